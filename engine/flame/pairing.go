package flame

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine/flame/internal/breed"
	"github.com/frond/frond/engine/internal/cloud"
)

// A morphEnd is one of the two flames of a morph.
type morphEnd struct {
	lines []string
	specs []spec
	final string
}

func newMorphEnd(lines []string, final string) (morphEnd, error) {
	end := morphEnd{lines: lines, final: final}
	for i, line := range lines {
		s, err := parseSpec(line, i)
		if err != nil {
			return end, err
		}
		end.specs = append(end.specs, s)
	}
	return end, nil
}

// heaviestFirst lists n transforms. If the flame has fewer, its lightest fills the list:
// copies of a heavy one that drift apart would blur the whole figure.
func (e morphEnd) heaviestFirst(n int) []int {
	order := make([]int, len(e.specs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Compare(e.specs[j].number("weight"), e.specs[i].number("weight"))
	})
	return slices.Concat(order, slices.Repeat(order[len(order)-1:], n-len(order)))
}

// A pair is a transform of each end. One bends into the other or, where that would
// flatten it on the way, both keep their shapes and one fades in as the other fades out.
type pair struct {
	ends  [2]int
	fades bool
}

// A pairing is a way from one flame to another. A transform that is in several pairs shares its weight out.
type pairing struct {
	ends       [2]morphEnd
	pairs      []pair
	finalFades bool
}

// bestPairing starts from the order of weights, and keeps each random change that improves the worst frame.
func bestPairing(from, to morphEnd) pairing {
	n := max(len(from.lines), len(to.lines))
	tries := min(60, 300/n) // those of large flames are slow

	best := pairing{ends: [2]morphEnd{from, to}, pairs: make([]pair, n)}
	for side, end := range best.ends {
		for k, i := range end.heaviestFirst(n) {
			best.pairs[k].ends[side] = i
		}
	}

	d := breed.NewDice(0)
	bestWorth := best.worth(0)
	for range tries {
		p := best
		p.pairs = slices.Clone(best.pairs)
		a, b := &p.pairs[d.Below(n)], &p.pairs[d.Below(n)]
		switch {
		case d.Chance(0.2):
			p.finalFades = !p.finalFades
		case a == b || d.Chance(0.3):
			a.fades = !a.fades
		default:
			a.ends[1], b.ends[1] = b.ends[1], a.ends[1]
		}

		worth := p.worth(bestWorth)
		if worth > bestWorth {
			best, bestWorth = p, worth
		}
	}
	return best
}

// worth is how much the poorest frame has to show. It gives up once that is below toBeat.
func (p pairing) worth(toBeat float64) float64 {
	const (
		rounds   = 96
		ample    = 0.25 // a wider spread is no better
		fadeCost = 0.6  // if all pairs fade; a movement is better to watch
	)
	bonus := 1.0
	for _, pair := range p.pairs {
		if p.fades(pair) {
			bonus -= fadeCost / float64(len(p.pairs)+1)
		}
	}
	if p.finalFades {
		bonus -= fadeCost / float64(len(p.pairs)+1)
	}

	worst := math.Inf(1)
	for _, share := range []float64{0.5, 0.3, 0.7, 0.12, 0.88} {
		samples := probe(p.xformsAt(share), p.finalAt(share), rounds)
		if len(samples) == 0 {
			return 0
		}
		t := samples.Thumbnail(squareAround(samples))
		worst = min(worst, breed.Short(bonus*t.Detail()*min(t.Spread()/ample, 1)))
		if worst <= toBeat {
			break
		}
	}
	return worst
}

func (p pairing) fades(pair pair) bool {
	hasRoom := 2*len(p.pairs) <= cloud.MaxChoices
	a, b := p.ends[0].specs[pair.ends[0]], p.ends[1].specs[pair.ends[1]]
	return hasRoom && (pair.fades || flattens(a, b) || blurs(a) != blurs(b))
}

// blurs reports whether a transform scatters its points. Even a little of that turns a sharp one's work to fog.
func blurs(s spec) bool {
	for name := range s {
		if strings.HasSuffix(name, "blur") && s.number(name) != 0 {
			return true
		}
	}
	return false
}

// flattens reports whether a blend passes through a transform without area: when just
// one end mirrors, or an exponent such as julian_dist changes its sign.
func flattens(a, b spec) bool {
	for name := range a {
		isExponent := strings.HasSuffix(name, "_dist") || strings.HasSuffix(name, "_power")
		if isExponent && b[name] != nil && a.number(name)*b.number(name) < 0 {
			return true
		}
	}
	return a.affine("coefs").Det()*b.affine("coefs").Det() < 0 || a.affine("post").Det()*b.affine("post").Det() < 0
}

// xformsAt returns the transforms a share of the way along.
func (p pairing) xformsAt(share float64) []string {
	// A pair that fades makes two transforms.
	var origins []pair
	for _, pair := range p.pairs {
		origins = append(origins, pair)
		if p.fades(pair) {
			origins = append(origins, pair)
		}
	}

	var lines []string
	for _, pair := range p.pairs {
		from, fromWeight := p.lineAtEnd(0, pair, origins)
		to, toWeight := p.lineAtEnd(1, pair, origins)
		fromWeight, toWeight = (1-share)*fromWeight, share*toWeight
		if p.fades(pair) {
			lines = append(lines, withAttribute(from, "weight", fromWeight), withAttribute(to, "weight", toWeight))
		} else {
			blend := byTurning.blendLines(from, to, 0, share).Text()
			lines = append(lines, withAttribute(blend, "weight", fromWeight+toWeight))
		}
	}
	return lines
}

// lineAtEnd returns a pair's transform at one end, fit for any place among the origins, and its chance there.
func (p pairing) lineAtEnd(side int, of pair, origins []pair) (line string, chance float64) {
	end, i := p.ends[side], of.ends[side]
	s := end.specs[i]

	line = withAttribute(end.lines[i], "color", s.number("color"))
	if len(s["chaos"]) > 0 {
		chaos := make([]float64, len(origins))
		for next, origin := range origins {
			chaos[next] = s.chaos(origin.ends[side])
		}
		line = withAttribute(line, "chaos", chaos...)
	}

	total, copies := 0.0, 0.0
	for _, other := range end.specs {
		total += other.number("weight")
	}
	for _, other := range p.pairs {
		if other.ends[side] == i {
			copies++
		}
	}
	return line, s.number("weight") / total / copies
}

// finalAt returns the final transform a share of the way along. One that fades applies to fewer and fewer samples.
func (p pairing) finalAt(share float64) string {
	from, to := p.ends[0].final, p.ends[1].final
	a, _ := parseSpec(cmp.Or(from, identityLine), 0) // both ends have been drawn
	b, _ := parseSpec(cmp.Or(to, identityLine), 0)

	switch {
	case from == to:
		return from
	case !p.finalFades && !flattens(a, b):
		return byTurning.blendLines(cmp.Or(from, identityLine), cmp.Or(to, identityLine), 0, share).Text()
	case to == "":
		return withAttribute(from, "opacity", a.number("opacity")*(1-share))
	case from == "":
		return withAttribute(to, "opacity", b.number("opacity")*share)
	case share < 0.5:
		return withAttribute(from, "opacity", a.number("opacity")*(1-2*share))
	}
	return withAttribute(to, "opacity", b.number("opacity")*(2*share-1))
}
