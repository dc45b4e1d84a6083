package orbit

// A game with a rule is a Markov chain. Its state is all that the rule remembers:
// the last choice, and how many times running it was made. A free game has one state.

func (g *Game) states() int {
	if !g.hasRule() {
		return 1
	}
	return len(g.maps) * int(g.after)
}

// state numbers the states of a game with a rule.
func (g *Game) state(last, run int32) int32 { return last*g.after + run - 1 }

// runAfter is how many times running a choice has been made, when it follows a run of last.
func (g *Game) runAfter(choice, last, run int32) int32 {
	repeats := ((choice ^ last) - 1) >> 31 // all ones if so; a branch on that could not be predicted
	return min(run&repeats+1, g.after)     // a longer run bars no more, and could overflow
}

// A move is the chance of a choice in some state, and the state that it leads to.
type move struct {
	chance float64
	next   int32
}

// moves lists them by choice, and then by state.
func (g *Game) moves() [][]move {
	moves := make([][]move, len(g.maps))
	for k := range moves {
		moves[k] = make([]move, g.states())
		if !g.hasRule() {
			moves[k][0].chance = g.free.chance(k)
			continue
		}

		choice := int32(k)
		for last := range int32(len(g.maps)) {
			for run := int32(1); run <= g.after; run++ {
				next := g.state(choice, g.runAfter(choice, last, run))
				moves[k][g.state(last, run)] = move{g.inForce(last, run).chance(k), next}
			}
		}
	}
	return moves
}
