package lsystem

// A size is what a body comes to once it is rewritten. Where rules are picked
// at random, the counts are expected values and the distances upper bounds.
type size struct {
	segments, symbols float64
	// Distances count steps of the turtle: to the body's end, and to its farthest tip.
	advance, reach float64
}

// sizes holds the size of each body, by depth and then by id.
type sizes [][]size

// measure counts without expanding: each depth follows from the one before.
func (g *grammar) measure(depth int) sizes {
	table := make(sizes, depth+1)
	for d := range table {
		table[d] = make([]size, len(g.bodies))
		for _, b := range g.bodies {
			total := &table[d][b.id]
			for i := range b.tokens {
				s := table.of(&b.tokens[i], d)
				total.segments += s.segments
				total.symbols += s.symbols + 1
				total.reach = max(total.reach, total.advance+s.reach)
				total.advance += s.advance
			}
		}
	}
	return table
}

func (table sizes) of(t *token, depth int) size {
	var s size
	switch {
	case t.rule != nil && depth > 0:
		for i, successor := range t.rule.successors {
			option, chance := table[depth-1][successor.id], t.rule.weights[i]/t.rule.total
			s.segments += chance * option.segments
			s.symbols += chance * option.symbols
			s.advance, s.reach = max(s.advance, option.advance), max(s.reach, option.reach)
		}
	case t.action == branch:
		s = table[depth][t.branch.id]
		s.advance = 0
	case t.action == draw:
		s = size{segments: 1, advance: 1, reach: 1}
	case t.action == move:
		s = size{advance: 1, reach: 1}
	}
	return s
}
