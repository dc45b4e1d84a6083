package vector

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/frond/frond/engine/internal/simd"
	"github.com/frond/frond/engine/internal/work"
)

// anyNumber is as often an ordinary number as any bits at all, or one at an edge.
func anyNumber(rng *rand.Rand) float32 {
	edges := []float64{0, math.Copysign(0, -1), 0.5, -1, 1, 127.5, -127, 1 << 23, 1e-42, math.Inf(1), math.Inf(-1)}
	switch rng.IntN(3) {
	case 0:
		return math.Float32frombits(rng.Uint32())
	case 1:
		return float32(edges[rng.IntN(len(edges))])
	}
	return float32(rng.NormFloat64() * 30)
}

func TestKernelsHaveTheBitsOfTheirTwins(t *testing.T) {
	if !hasAssembly || !simd.AVX2 {
		t.Skip("there are no kernels")
	}
	rng := rand.New(rand.NewPCG(1, 2))
	same := func(a, b float32) bool {
		return math.Float32bits(a) == math.Float32bits(b) || math.IsNaN(float64(a)) && math.IsNaN(float64(b))
	}

	for op := opAdd; op < opConstant; op++ {
		code := []instruction{{op: op, b: registerBytes, c: 2 * registerBytes, out: 3 * registerBytes}, {op: opStop}}
		for range 500 {
			var got [4]Register
			for i := range 3 * Width {
				got[i/Width][i%Width] = anyNumber(rng)
			}
			var random Streams
			for i := range random {
				random[i] = rng.Uint64()
			}
			want, wantRandom := got, random
			done, passed := runAVX2(&code[0], &got[0], &random)
			wantDone, wantPassed := runPortable(code, want[:], &wantRandom)
			if done != wantDone || passed != wantPassed || random != wantRandom {
				t.Fatalf("operation %d ends with %d, %t; want %d, %t", op, done, passed, wantDone, wantPassed)
			}
			for i := range Width {
				if !same(got[3][i], want[3][i]) {
					t.Fatalf("operation %d of %g, %g, %g gives %g, want %g",
						op, got[0][i], got[1][i], got[2][i], got[3][i], want[3][i])
				}
			}
		}
	}
}

func TestSeriesAreAccurate(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 20000 {
		a, b := float32(rng.NormFloat64()*10), float32(rng.NormFloat64()*10)
		x, y := float64(a), float64(b)
		for name, err := range map[string]float64{
			"sinPi": float64(sinPi(a)) - math.Sin(pi*x),
			"atan2": float64(atan2(b, a)) - math.Atan2(y, x),
			"exp2":  float64(exp2(a))/math.Exp2(x) - 1,
			"log2":  (float64(log2(abs(a))) - math.Log2(math.Abs(x))) / (1 + math.Abs(math.Log2(math.Abs(x)))),
		} {
			if !(math.Abs(err) < 5e-7) {
				t.Fatalf("%s errs by %g at %g, %g", name, err, x, y)
			}
		}
	}
}

func TestOneLaneFailsACheck(t *testing.T) {
	b := NewBuilder(1)
	b.Check(b.Sqrt(0), 2)
	m := b.Program().NewMachine()
	for lane := range Width {
		for x, want := range map[float32]bool{3: true, 4: false, -1: false} {
			*m.Input(0) = Register{}
			m.Input(0)[lane] = x
			if m.Run(new(Streams), Width) != want {
				t.Errorf("with %g in lane %d, the run passes: %t", x, lane, !want)
			}
		}
	}
}

func TestLocate(t *testing.T) {
	defer func(had bool) { simd.AVX2 = had }(simd.AVX2)
	const n = 3001
	rng := rand.New(rand.NewPCG(5, 6))
	var x, y, color [n + Width]float32
	var random [n + Width]uint64
	for i := range n {
		x[i], y[i], color[i], random[i] = anyNumber(rng), anyNumber(rng), anyNumber(rng)/30, rng.Uint64()
	}
	x[0], y[0], color[0], random[0] = 1.6, 2, 0.5, 0
	x[1], y[1], color[1] = -10.1, 2, 1

	grid := Grid{A: 2, B: 0.5, E: 19, C: -0.25, D: 1, F: 10, Width: 50, Height: 30, DitherMask: 255}
	var cells, inks [2][n + Width]uint32
	for i := range cells {
		grid.Locate(cells[i][:], inks[i][:], x[:n], y[:], color[:], random[:])
		simd.AVX2 = false
	}

	if !slices.Equal(cells[0][:n], cells[1][:n]) || !slices.Equal(inks[0][:n], inks[1][:n]) {
		t.Error("the kernel differs from its twin")
	}
	if !slices.Equal(cells[0][:2], []uint32{11*50 + 23, 50 * 30}) || !slices.Equal(inks[0][:2], []uint32{128, 255}) {
		t.Errorf("the first cells are %d, with the inks %d", cells[0][:2], inks[0][:2])
	}
}

func TestSiftingAndChildren(t *testing.T) {
	defer func(had bool) { simd.AVX2 = had }(simd.AVX2)
	const n = 10 * Width
	rng := rand.New(rand.NewPCG(7, 8))
	grid := Grid{Width: 1, Height: 2}

	for _, kernels := range []bool{simd.AVX2, false} {
		simd.AVX2 = kernels
		var values [n]uint8
		var cells, inks [n]uint32
		var keys [n]work.Key
		var wantPlaces []uint16
		var wantCells, wantInks []uint32
		var wantChildren []uint64
		for i := range n {
			values[i], keys[i] = uint8(rng.IntN(3)), work.Key(rng.Uint64())
			cells[i], inks[i] = uint32(values[i]), uint32(i)
			wantChildren = append(wantChildren, uint64(keys[i].Child(-7)))
			if values[i] == 2 {
				wantPlaces = append(wantPlaces, uint16(i))
			} else {
				wantCells, wantInks = append(wantCells, cells[i]), append(wantInks, inks[i])
			}
		}

		places, children := make([]uint16, n), make([]uint64, n)
		if !slices.Equal(places[:Find(places, values[:], 2)], wantPlaces) {
			t.Errorf("with kernels %t, Find lists the wrong places", kernels)
		}
		kept := grid.DropMisses(cells[:], inks[:])
		if !slices.Equal(cells[:kept], wantCells) || !slices.Equal(inks[:kept], wantInks) {
			t.Errorf("with kernels %t, DropMisses keeps the wrong points", kernels)
		}
		Children(children, keys[:], -7)
		if !slices.Equal(children, wantChildren) {
			t.Errorf("with kernels %t, Children differs from Key.Child", kernels)
		}
	}
}
