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
	// A jump from corner to corner would be twice the reach, but none comes near that.
	const reaches = 1.5

	a := w.Amplitude
	reach := engine.Point{X: math.Abs(a[0]) + math.Abs(a[1]), Y: math.Abs(a[2]) + math.Abs(a[3])}
	return reaches * reach.Len()
}

func (w Waves) trace(s State, _ work.Key, _ int, out []State) {
	a, f := &w.Amplitude, &w.Frequency
	longest := w.longestJump()

	p := s.At
	for i := range out {
		// The casts forbid fused multiply-adds.
		next := engine.Point{
			X: float64(a[0]*math.Sin(f[0]*p.Y)) + float64(a[1]*math.Cos(f[1]*p.X)),
			Y: float64(a[2]*math.Sin(f[2]*p.X)) + float64(a[3]*math.Cos(f[3]*p.Y)),
		}
		out[i] = State{At: next, Tint: next.Sub(p).Len() / longest}
		p = next
	}
}

// waveTables holds frequencies in turns, and the constants of sinTurns for the vector kernel.
type waveTables struct {
	amplitude, frequency [4]float32
	series               [len(sineSeries)]float32
	tintScale            float32
}

// waveJitter moves each lane's start. The map has no randomness, so lanes that
// set out from one settled state would otherwise draw the same points.
const waveJitter = 0.01

func (w Waves) kernel(engine.Rect) kernel {
	t := &waveTables{series: sineSeries, tintScale: float32(1 / w.longestJump())}
	for i := range w.Amplitude {
		t.amplitude[i] = float32(w.Amplitude[i])
		t.frequency[i] = float32(w.Frequency[i] / (2 * math.Pi))
	}

	run := func(l *lanes, b *Batch) {
		switch {
		case !hasAssembly || !simd.AVX2:
			t.run(l, b)
		case simd.AVX512:
			wavesAVX512(t, l, b)
		default:
			wavesAVX2(t, l, b)
		}
	}
	return kernel{run: run, toPlane: identity, jitter: waveJitter}
}

// run is the portable kernel. The casts forbid fused multiply-adds.
func (t *waveTables) run(l *lanes, b *Batch) {
	const sine, cosine = 0, 0.25 // phases, in turns
	wave := func(term int, v, phase float32) float32 {
		return float32(t.amplitude[term] * sinTurns(float32(t.frequency[term]*v)+phase))
	}

	for i := range BatchSize {
		lane := i % Lanes
		x := wave(0, l.y[lane], sine) + wave(1, l.x[lane], cosine)
		y := wave(2, l.x[lane], sine) + wave(3, l.y[lane], cosine)
		dx, dy := x-l.x[lane], y-l.y[lane]

		l.x[lane], l.y[lane] = x, y
		b.X[i], b.Y[i] = x, y
		b.Tint[i] = float32(math.Sqrt(float64(float32(dx*dx)+float32(dy*dy)))) * t.tintScale
	}
}

// sineSeries is the Taylor series of sin(2πu), odd powers only and the highest
// first. Within a quarter turn it errs by 4e-6, far less than a pixel.
var sineSeries = [5]float32{42.058694, -76.70586, 81.60525, -41.3417, 6.2831855}

// sinTurns is sin(2πu).
func sinTurns(u float32) float32 {
	// Drop the whole turns, and mirror what is left about the crest or the trough, into a quarter turn of 0.
	u -= float32(math.RoundToEven(float64(u)))
	u = max(min(u, 0.5-u), -0.5-u)

	square := float32(u * u)
	sum := sineSeries[0]
	for _, c := range sineSeries[1:] {
		sum = float32(sum*square) + c
	}
	return float32(sum * u)
}
