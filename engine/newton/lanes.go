package newton

import (
	"context"
	"math"
	"math/bits"

	"github.com/frond/frond/engine/internal/dynamics"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/simd"
)

// lanes are the searches that run side by side. Their points are in the evaluator.
type lanes struct {
	evaluator
	stepX, stepY column
	count        [batchLanes]int64
	time         [batchLanes]float32
	origin       [batchLanes]int // the index of the search's point
}

func (l *lanes) get(lane int) search {
	return search{z: l.z(lane), step: complex(l.stepX[lane], l.stepY[lane]), count: l.count[lane], time: l.time[lane]}
}

func (l *lanes) set(lane int, p *search) {
	l.setZ(lane, p.z)
	l.stepX[lane], l.stepY[lane] = real(p.step), imag(p.step)
	l.count[lane], l.time[lane] = p.count, p.time
}

// solve searches from the first n points, and reports each root that is reached within so many steps.
func (s *solver) solve(ctx context.Context, points field.Points, n int, steps int64, found func(int, *search)) {
	e := s.idle.Get().(*evaluator)
	defer s.idle.Put(e)
	l := lanes{evaluator: *e}
	usual := stride{
		relaxationX: real(s.relaxation), relaxationY: imag(s.relaxation), steps: steps,
		shortest: max(s.tolerance, leastSquare), least: leastSquare, most: mostSquare,
	}

	var p search
	for next, live := 0, 0; (next < n || live > 0) && ctx.Err() == nil; {
		for ; live < batchLanes && next < n; live++ {
			p = s.begin(complex(points.X[next], points.Y[next]))
			l.set(live, &p)
			l.origin[live] = next
			next++
		}
		l.run(live)

		// Backwards, so that the last search has had its turn when it fills the lane of one that ends.
		for rest := usual.take(&l, live); rest != 0; {
			i := bits.Len64(rest) - 1
			rest &^= 1 << i

			p = l.get(i)
			s.advance(&p, l.value(i), l.slope(i))
			if p.fate == dynamics.Converged && p.time <= float32(steps) {
				found(l.origin[i], &p)
			}
			if p.fate != dynamics.Undecided || p.count > steps+confirmingSteps {
				live--
				p, l.origin[i] = l.get(live), l.origin[live]
			}
			l.set(i, &p)
		}
	}
}

// Between these, the schoolbook rule for division neither overflows nor underflows.
const leastSquare, mostSquare = 1e-140, 1e140

// usualStep is f/f' by that rule, which is quick. The casts forbid fused multiply-adds.
func usualStep(value, slope complex128) (step complex128, ok bool) {
	vx, vy, sx, sy := real(value), imag(value), real(slope), imag(slope)
	size := float64(sx*sx) + float64(sy*sy)
	k := 1 / size
	dx, dy := float64((float64(vx*sx)+float64(vy*sy))*k), float64((float64(vy*sx)-float64(vx*sy))*k)

	length := float64(dx*dx) + float64(dy*dy)
	return complex(dx, dy), size > leastSquare && size < mostSquare && length > leastSquare && length < mostSquare
}

// A stride is solver.advance for the searches that are far from a root and from their last step, as most are.
type stride struct {
	relaxationX, relaxationY float64
	steps                    int64
	shortest                 float64 // a step's square must be above it
	least, most              float64 // leastSquare and mostSquare, for the kernel
}

// take moves such searches among the first lanes, and returns a bit for each of the others.
func (s *stride) take(l *lanes, live int) (rest uint64) {
	if hasAssembly && simd.AVX2 {
		return ^strideAVX2(s, l, live) & (math.MaxUint64 >> (batchLanes - live))
	}

	for i := range live {
		step, ok := usualStep(l.value(i), l.slope(i))
		dx, dy := real(step), imag(step)
		if !ok || float64(dx*dx)+float64(dy*dy) <= s.shortest || l.count[i] >= s.steps {
			rest |= 1 << i
			continue
		}

		l.x[i] -= float64(s.relaxationX*dx) - float64(s.relaxationY*dy)
		l.y[i] -= float64(s.relaxationX*dy) + float64(s.relaxationY*dx)
		l.stepX[i], l.stepY[i] = dx, dy
		l.count[i]++
	}
	return rest
}
