package orbit

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/simd"
	"github.com/frond/frond/engine/internal/work"
)

// Waves is the map x' = A0 sin(F0 y) + A1 cos(F1 x), y' = A2 sin(F2 x) + A3 cos(F3 y),
// with amplitudes A and frequencies F. A point's tint is the length of its jump.
type Waves struct{ Amplitude, Frequency [4]float64 }

// longestJump is about the longest that a jump gets.
func (w Waves) longestJump() float64 {
	a := w.Amplitude
	return 1.5 * engine.Point{X: math.Abs(a[0]) + math.Abs(a[1]), Y: math.Abs(a[2]) + math.Abs(a[3])}.Len()
}

func (w Waves) trace(s State, _ work.Key, _ int, out []State) {
	a, f, p, longest := &w.Amplitude, &w.Frequency, s.At, w.longestJump()
	for i := range out {
		next := engine.Point{
			X: float64(a[0]*math.Sin(f[0]*p.Y)) + float64(a[1]*math.Cos(f[1]*p.X)),
			Y: float64(a[2]*math.Sin(f[2]*p.X)) + float64(a[3]*math.Cos(f[3]*p.Y)),
		}
		out[i], p = State{At: next, Tint: next.Sub(p).Len() / longest}, next
	}
}

// waveTables holds frequencies in turns, and the constants of sinTurns for the vector kernel.
type waveTables struct {
	amplitude, frequency [4]float32
	series               [5]float32
	tintScale            float32
}

// sineSeries is the Taylor series of sin(2πu), highest power first; within a
// quarter turn it errs by 4e-6, far less than a pixel.
var sineSeries = [5]float32{42.058694, -76.70586, 81.60525, -41.3417, 6.2831855}

func (w Waves) kernel(engine.Rect) kernel {
	t := &waveTables{series: sineSeries, tintScale: float32(1 / w.longestJump())}
	for i := range 4 {
		t.amplitude[i], t.frequency[i] = float32(w.Amplitude[i]), float32(w.Frequency[i]/(2*math.Pi))
	}
	return kernel{plane: engine.Affine{A: 1, D: 1}, jitter: 0.01, run: func(l *lanes, b *Batch) {
		if hasAssembly && simd.AVX2 {
			wavesAVX2(t, l, b)
		} else {
			t.run(l, b)
		}
	}}
}

func (t *waveTables) run(l *lanes, b *Batch) {
	wave := func(i int, v, phase float32) float32 {
		return float32(t.amplitude[i] * sinTurns(float32(t.frequency[i]*v)+phase))
	}
	for i := range BatchSize {
		lane := i % Lanes
		x := wave(0, l.y[lane], 0) + wave(1, l.x[lane], 0.25)
		y := wave(2, l.x[lane], 0) + wave(3, l.y[lane], 0.25)
		dx, dy := x-l.x[lane], y-l.y[lane]
		l.x[lane], l.y[lane], b.X[i], b.Y[i] = x, y, x, y
		b.Tint[i] = float32(math.Sqrt(float64(float32(dx*dx)+float32(dy*dy)))) * t.tintScale
	}
}

func sinTurns(u float32) float32 {
	u -= float32(math.RoundToEven(float64(u)))
	u = max(min(u, 0.5-u), -0.5-u)
	square, sum := float32(u*u), sineSeries[0]
	for _, c := range sineSeries[1:] {
		sum = float32(sum*square) + c
	}
	return float32(sum * u)
}
