package newton

import (
	"math"

	"golang.org/x/sys/cpu"

	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/simd"
)

// A group is the points that are iterated side by side.
type group struct {
	x, y [field.Group]float64
	// A point is done once moved, the square of its last step, is not above the
	// tolerance; a zero derivative or an overflow makes it NaN, which is done too.
	moved [field.Group]float64
	count [field.Group]int64
}

// run iterates the first points of xs and ys until each is done, at most limit times.
func (g *group) run(f polynomial, xs, ys []float64, limit int64, tolerance float64) {
	g.x, g.y = [field.Group]float64(xs), [field.Group]float64(ys)
	g.count = [field.Group]int64{}
	for i := range g.moved {
		g.moved[i] = math.MaxFloat64
	}

	switch {
	case !hasAssembly || !simd.AVX2 || !cpu.X86.HasFMA:
		g.iterateEach(f, limit, tolerance)
	case simd.AVX512:
		iterateAVX512(g, f, limit, tolerance)
	default:
		iterateAVX2(g, f, limit, tolerance)
	}
}

func (g *group) iterateEach(f polynomial, limit int64, tolerance float64) {
	for i := range field.Group {
		for ; g.count[i] < limit && g.moved[i] > tolerance; g.count[i]++ {
			dx, dy := f.newtonStep(g.x[i], g.y[i])
			g.x[i], g.y[i] = g.x[i]-dx, g.y[i]-dy
			g.moved[i] = float64(dx*dx) + float64(dy*dy)
		}
	}
}

// newtonStep is f/f' by Horner's rule. It fuses just the multiply-adds that the
// vector kernels do, so that all round alike; the casts forbid any others.
func (p polynomial) newtonStep(x, y float64) (dx, dy float64) {
	horner := func(re, im, addRe, addIm float64) (float64, float64) {
		return math.FMA(re, x, math.FMA(-im, y, addRe)), math.FMA(im, x, math.FMA(re, y, addIm))
	}

	// The value is vx + i vy, and the slope sx + i sy.
	n := p.degree()
	sx, sy := real(p[n]), imag(p[n])
	vx, vy := horner(sx, sy, real(p[n-1]), imag(p[n-1]))
	for i := n - 2; i >= 0; i-- {
		sx, sy = horner(sx, sy, vx, vy)
		vx, vy = horner(vx, vy, real(p[i]), imag(p[i]))
	}

	k := 1 / math.FMA(sy, sy, sx*sx)
	return float64(math.FMA(vy, sy, vx*sx) * k), float64(math.FMA(-vx, sy, vy*sx) * k)
}
