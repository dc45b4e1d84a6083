package orbit

import "github.com/frond/frond/engine"

// A Focus puts the points where the view is. An attractor is made of copies of
// itself, one for each word of choices; a Focus lists the copies that the view
// shows, and every point is sent into one of them.
type Focus []piece

type piece struct {
	place  engine.Affine // the word's maps, composed
	tint   Tint
	choice int32   // the last of the word's choices; -1 for the empty word
	chance float64 // of the word
	upTo   float64 // the share of this piece and those before it
}

// Unfocused returns the Focus that leaves points where they are.
func Unfocused() Focus {
	return Focus{{place: engine.Affine{A: 1, D: 1}, tint: Tint{Keep: 1}, choice: -1, chance: 1, upTo: 1}}
}

// Whole reports whether f leaves points where they are.
func (f Focus) Whole() bool { return f[0].choice < 0 }

// Focus returns the pieces that projection takes into frame. It is Unfocused
// when half the points would land there anyway, and for sources whose copies
// are not independent of the choices before them.
func (q *Sequence) Focus(projection engine.Affine, frame engine.Rect) Focus {
	const mostPieces, mostRounds = 4096, 1000
	game, ok := q.source.(*Game)
	if !ok || game.ruled() {
		return Unfocused()
	}
	hull := q.Attractor.Grow(q.Attractor.Span() / 100)
	pieces := Unfocused()
	for range mostRounds {
		var finer Focus
		split := false
		for _, p := range pieces {
			box := projection.After(p.place).Image(hull)
			switch {
			case !box.Overlaps(frame):
			case box.Span() < frame.Span()/8 || frame.Union(box) == frame:
				finer = append(finer, p)
			default:
				finer, split = game.appendCopies(finer, p), true
			}
			if len(finer) > mostPieces {
				return pieces.shared()
			}
		}
		if pieces = finer; !split {
			break
		}
	}
	return pieces.shared()
}

func (g *Game) appendCopies(pieces Focus, p piece) Focus {
	for k, m := range g.maps {
		inner := piece{place: p.place.After(m), choice: p.choice, chance: p.chance * g.chances[k]}
		inner.tint = Tint{p.tint.Keep * g.tints[k].Keep, p.tint.Keep*g.tints[k].Add + p.tint.Add}
		if p.choice < 0 {
			inner.choice = int32(k)
		}
		if inner.chance > 0 {
			pieces = append(pieces, inner)
		}
	}
	return pieces
}

func (f Focus) shared() Focus {
	total := 0.0
	for i := range f {
		total += f[i].chance
		f[i].upTo = total
	}
	if total == 0 || total > 0.5 {
		return Unfocused()
	}
	for i := range f {
		f[i].upTo /= total
	}
	return f
}
