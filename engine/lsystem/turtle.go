package lsystem

import (
	"context"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// A pose is all that a bracket saves.
type pose struct {
	at       engine.Point
	headings [2]engine.Point
	step     float64
	distance float64 // steps from the root
	level    int     // open brackets
	mirrored bool
	color    uint8
}

// A segment is one drawn step; its pose is the turtle's before it.
type segment struct {
	pose
	to    engine.Point
	index int64
}

// A call is a body that the turtle is part of the way through.
type call struct {
	tokens   []token
	next     int
	depth    int // rewritings still to do
	key      work.Key
	isBranch bool
}

// A turtle expands and draws at once, with a stack as deep as the rewriting.
// Random choices are keyed by their place in the expansion, so skipping a
// branch changes nothing else.
type turtle struct {
	segment
	plant *plant
	now   pose
	calls []call
	saved []pose
	reach float64
	drawn int64
	// Branches that lie wholly outside these distances are skipped.
	near, far float64
}

func (p *plant) newTurtle(depth int) *turtle {
	const white = 15 // Fractint's first colour
	return &turtle{
		plant: p, now: pose{headings: [2]engine.Point{p.heading, p.heading}, step: 1, color: white},
		calls: []call{{tokens: p.axiom.tokens, depth: depth, key: p.key}},
		reach: p.whole(depth).reach, far: math.Inf(1),
	}
}

// advance moves on to the next segment. It reports false at the end, or when ctx has ended.
func (t *turtle) advance(ctx context.Context) bool {
	for symbols := 1; len(t.calls) > 0; symbols++ {
		if (symbols%(1<<16) == 0 || symbols == 1 && t.drawn%(1<<14) == 0) && ctx.Err() != nil {
			return false
		}
		c := &t.calls[len(t.calls)-1]
		if c.next == len(c.tokens) || t.now.distance >= t.far {
			if c.isBranch {
				t.now, t.saved = t.saved[len(t.saved)-1], t.saved[:len(t.saved)-1]
			}
			t.calls = t.calls[:len(t.calls)-1]
			continue
		}
		tok, key := &c.tokens[c.next], c.key.Child(int64(c.next))
		c.next++
		switch {
		case tok.rule != nil && c.depth > 0:
			t.calls = append(t.calls, call{tokens: tok.rule.pick(key).tokens, depth: c.depth - 1, key: key})
		case tok.action == branch:
			if t.now.distance+t.plant.sizes[c.depth][tok.branch.id].reach > t.near {
				t.saved = append(t.saved, t.now)
				t.now.level++
				t.calls = append(t.calls, call{tokens: tok.branch.tokens, depth: c.depth, key: key, isBranch: true})
			}
		case tok.action != idle && t.act(tok, key):
			return true
		}
	}
	return false
}

func (r *rule) pick(key work.Key) *body {
	last := len(r.successors) - 1
	if last > 0 {
		u := key.Float(-1) * r.total
		for i, weight := range r.weights[:last] {
			if u -= weight; u < 0 {
				return r.successors[i]
			}
		}
	}
	return r.successors[last]
}

// act obeys a token, and reports whether it drew.
func (t *turtle) act(tok *token, key work.Key) bool {
	now, p := &t.now, t.plant
	heading := &now.headings[0]
	if tok.second {
		heading = &now.headings[1]
	}
	switch tok.action {
	case draw, move:
		if p.sway > 0 {
			// The wind bends what stands across it, and thin twigs most.
			supple := (0.4 + 1.2*now.distance/t.reach) * (1 + 0.25*float64(now.level))
			rotate(heading, engine.Polar(1, -p.sway*p.wind.Push(key, now.distance/t.reach)*supple*heading.Y/t.reach))
		}
		t.pose, t.to, t.index = *now, now.at.Add(heading.Mul(now.step)), t.drawn
		now.at = t.to
		now.distance++
		if tok.action == draw {
			t.drawn++
			return true
		}
	case turn:
		by := tok.turn
		if now.mirrored {
			by.Y = -by.Y
		}
		if rotate(heading, by); p.jitter > 0 {
			rotate(heading, engine.Polar(1, p.jitter*(2*key.Float(-1)-1)))
		}
	case turnRound:
		rotate(heading, tok.turn)
	case mirror:
		now.mirrored = !now.mirrored
	case scale:
		now.step *= tok.amount
	case setColor:
		now.color = uint8(tok.amount)
	case addColor:
		// Colour 0 is the background, and is stepped over.
		if now.color += uint8(int(tok.amount)); now.color == 0 {
			now.color = uint8(int(math.Copysign(1, tok.amount)))
		}
	default:
	}
	return false
}

func rotate(v *engine.Point, by engine.Point) {
	*v = engine.Point{X: v.X*by.X - v.Y*by.Y, Y: v.X*by.Y + v.Y*by.X}
}
