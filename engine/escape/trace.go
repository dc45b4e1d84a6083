package escape

import (
	"context"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/simd"
)

const (
	// overshoot is the most iterations from |z| = 2 to the largest bailout.
	overshoot = 6
	// quickSteps is the most iterations at which a whole row is too quick to be worth interrupting.
	quickSteps = 1000
)

func (s set) tracer(stage engine.Stage) field.Tracer {
	colors := newColorCycle(stage.Palette)

	return func(ctx context.Context, points field.Points, out []field.Sample) {
		var g group
		for at := 0; at < len(out); at += field.Group {
			if s.steps > quickSteps && ctx.Err() != nil {
				return
			}
			s.load(&g, points.X[at:], points.Y[at:])
			g.iterate(s.steps+overshoot, s.bailout)
			s.color(&g, out[at:min(at+field.Group, len(out))], colors)
		}
		fadeOutside(out, stage.Background)
	}
}

func (s set) count(ctx context.Context, points field.Points, out []int64) {
	// The kernel counts the values of z that it has looked at, and a Julia set's begin with z₀.
	var first int64
	if s.julia {
		first = 1
	}

	var g group
	for at := 0; at < len(out) && ctx.Err() == nil; at += field.Group {
		s.load(&g, points.X[at:], points.Y[at:])
		g.iterate(s.steps+first, s.bailout)
		for i := range min(field.Group, len(out)-at) {
			out[at+i] = g.count[i] - first
			if g.size[i] < s.bailout || out[at+i] > s.steps {
				out[at+i] = never
			}
		}
	}
}

// load sets a group at the start of the points' orbits.
func (s *set) load(g *group, xs, ys []float64) {
	g.zx, g.zy = [field.Group]float64(xs), [field.Group]float64(ys)
	g.size = [field.Group]float64{}
	g.count = [field.Group]int64{}

	if s.julia {
		if g.cx[0] != s.c.X || g.cy[0] != s.c.Y { // else the group before has left them
			for i := range field.Group {
				g.cx[i], g.cy[i] = s.c.X, s.c.Y
			}
		}
		return
	}

	// The Mandelbrot set's orbits start at z = c, one iteration after 0. Those
	// that are known to stay are marked as done, later than the last step.
	g.cx, g.cy = g.zx, g.zy
	if s.radius >= 2 {
		g.settleMainBulbs(s.steps+2*overshoot, s.bailout)
	}
}

// settleMainBulbs gives a count and a size to the points that lie in them. The others must have 0 for both.
func (g *group) settleMainBulbs(count int64, size float64) {
	if hasAssembly && simd.AVX2 {
		settleMainBulbsAVX2(g, count, size)
		return
	}
	for i := range field.Group {
		if inMainBulbs(g.cx[i], g.cy[i]) {
			g.count[i], g.size[i] = count, size
		}
	}
}

// knownToStay reports whether a point needs no iteration. An orbit that stays may still pass a bailout below 2.
func (s *set) knownToStay(x, y float64) bool {
	return !s.julia && s.radius >= 2 && inMainBulbs(x, y)
}

// inMainBulbs reports whether c lies where no orbit escapes: in the cardioid,
// whose cusp is at 1/4, or in the disc of radius 1/4 around -1.
func inMainBulbs(x, y float64) bool { return inCardioid(x, y) || inMainDisc(x, y) }

// inCardioid and inMainDisc round as the kernel does: the casts forbid fused multiply-adds.
func inCardioid(x, y float64) bool {
	u, yy := x-0.25, float64(y*y)
	q := float64(u*u) + yy
	return q*(q+u) < yy*0.25
}

func inMainDisc(x, y float64) bool { return float64((x+1)*(x+1))+float64(y*y) < 1.0/16 }

// convexCore tells apart the disc, and the cardioid to the left of its cusp.
func convexCore(x, y float64) uint8 {
	switch {
	case x < 0.25 && inCardioid(x, y):
		return 1
	case inMainDisc(x, y):
		return 2
	}
	return 0
}
