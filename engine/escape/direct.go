package escape

import (
	"context"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/simd"
)

const (
	// burst is the iterations between two looks at the orbits, at which those that are done make room for others.
	burst = 32
	// attracted is the contraction below which an orbit is taken to end in a cycle.
	attracted = 1e-12
	// leastContraction keeps a contraction from the subnormal numbers, which are slow.
	leastContraction = 1e-100
)

// orbits are those of z² + c that are iterated side by side, with their derivatives.
type orbits struct {
	zx, zy, cx, cy [field.Group]float64
	dx, dy         [field.Group]float64 // the derivative of z by the point
	contraction    [field.Group]float64 // the product of all |2z|²
	count          [field.Group]int64
}

// advance takes a burst of steps. An orbit stops where |z|² reaches the bailout. dc is the derivative of c.
func (o *orbits) advance(bailout, dc float64) {
	if hasAssembly && simd.AVX2 {
		advanceOrbitsAVX2(o, bailout, dc, leastContraction)
		return
	}

	for i := range field.Group {
		x, y, dx, dy := o.zx[i], o.zy[i], o.dx[i], o.dy[i]
		for range burst {
			// The casts forbid fused multiply-adds, which would round differently from the vector kernel.
			xx, yy := float64(x*x), float64(y*y)
			size := xx + yy
			if !(size < bailout) {
				break
			}
			twoX, twoY := x+x, y+y
			dx, dy = float64(twoX*dx)-float64(twoY*dy)+dc, float64(twoX*dy)+float64(twoY*dx)
			x, y = xx-yy+o.cx[i], float64(twoX*y)+o.cy[i]
			o.contraction[i] = max(4*size*o.contraction[i], leastContraction)
			o.count[i]++
		}
		o.zx[i], o.zy[i], o.dx[i], o.dy[i] = x, y, dx, dy
	}
}

// iterateDirectly gives for z² + c what deep.Reference.Iterate does, where float64 can tell the samples apart.
func (s set) iterateDirectly(ctx context.Context, center engine.Point, b deep.Batch, out []deep.Outcome) error {
	const idle = -1
	unit := math.Ldexp(1, b.Exponent)
	dc := 1.0
	if s.julia {
		dc = 0
	}

	var o orbits
	var samples [field.Group]int // the one in each lane
	for lane := range samples {
		samples[lane] = idle
		o.zx[lane] = math.Inf(1)
	}

	next, busy := 0, 0
	for bursts := 0; ; bursts++ {
		for lane, sample := range &samples {
			if sample != idle {
				if !o.finish(lane, s.bailout, b.Limit, b.Size*unit, &out[sample]) {
					continue
				}
				samples[lane] = idle
				o.zx[lane] = math.Inf(1)
				busy--
			}

			for ; next < len(out) && samples[lane] == idle; next++ {
				x, y := center.X+float64(b.DX[next]*unit), center.Y+float64(b.DY[next]*unit)
				if s.knownToStay(x, y) {
					out[next] = deep.Outcome{Count: deep.Never, Interior: true}
					continue
				}
				s.begin(&o, lane, x, y)
				samples[lane] = next
				busy++
			}
		}

		if busy == 0 {
			return nil
		}
		if bursts%quickSteps == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		o.advance(s.bailout, dc)
	}
}

// begin puts a point in a lane. The Mandelbrot set's orbits start at z = c, one iteration after 0.
func (s *set) begin(o *orbits, lane int, x, y float64) {
	o.zx[lane], o.zy[lane] = x, y
	o.dx[lane], o.dy[lane] = 1, 0
	o.contraction[lane] = 1
	if s.julia {
		o.cx[lane], o.cy[lane] = s.c.X, s.c.Y
		o.count[lane] = 0
	} else {
		o.cx[lane], o.cy[lane] = x, y
		o.count[lane] = 1
	}
}

// finish reports whether the orbit in a lane is done, and then writes its outcome.
func (o *orbits) finish(lane int, bailout float64, limit int64, sampleSize float64, out *deep.Outcome) bool {
	x, y, count := o.zx[lane], o.zy[lane], o.count[lane]
	size := float64(x*x) + float64(y*y)
	if size < bailout || count > limit {
		*out = deep.Outcome{Count: deep.Never, Interior: size < bailout && o.contraction[lane] < attracted}
		return out.Interior || count >= limit
	}

	*out = deep.Outcome{Count: count, Size: size}
	dx, dy := o.dx[lane], o.dy[lane]
	lengths := math.Sqrt(size * (float64(dx*dx) + float64(dy*dy)))
	if lengths > 0 && lengths <= math.MaxFloat64 { // else the point is too near the set to tell
		inverse := 1 / lengths
		out.Distance = float32(size*inverse/sampleSize) * field.Log2(float32(size)) * (math.Ln2 / 2)
		out.NormalX = float32((float64(x*dx) + float64(y*dy)) * inverse)
		out.NormalY = float32((float64(y*dx) - float64(x*dy)) * inverse)
	}
	return true
}
