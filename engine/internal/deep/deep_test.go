package deep

import (
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// A place is the middle of a picture and half its height.
type place struct{ x, y, radius *big.Float }

func parse(text string) *big.Float {
	n, _, err := big.ParseFloat(text, 10, uint(4*len(text)+64), big.ToNearestEven)
	if err != nil {
		panic(err)
	}
	return n
}

func newPlace(x, y, radius string) place { return place{parse(x), parse(y), parse(radius)} }

// grid returns the pixels' centres, row by row from the top.
func (p place) grid(width, height int, limit int64) Batch {
	mantissa := new(big.Float)
	b := Batch{Exponent: p.radius.MantExp(mantissa), Limit: limit, Derivative: true}
	radius, _ := mantissa.Float64()
	b.Size = 2 * radius / float64(height)
	for i := range width * height {
		b.DX = append(b.DX, (float64(i%width)-float64(width-1)/2)*b.Size)
		b.DY = append(b.DY, (float64(height-1)/2-float64(i/width))*b.Size)
	}
	return b
}

func (b Batch) log2Scale() float64 { return -math.Log2(b.Size) - float64(b.Exponent) }

func (b Batch) part(from, to int) Batch {
	b.DX, b.DY = b.DX[from:to], b.DY[from:to]
	return b
}

func iterate(t testing.TB, r *Reference, b Batch) []Outcome {
	t.Helper()
	out := make([]Outcome, len(b.DX))
	if err := r.Iterate(t.Context(), b, out); err != nil {
		t.Fatal(err)
	}
	return out
}

func TestKnownCounts(t *testing.T) {
	for _, line := range strings.Split(strings.TrimSpace(shared(t, "cases/escape-counts.tsv")), "\n")[1:] {
		row := strings.Split(line, "\t")
		p := newPlace(row[1], row[2], row[3])
		limit, _ := strconv.ParseInt(row[4], 10, 64)
		b := p.grid(5, 5, limit)

		// A reference that is made for a deeper zoom goes on through the passes near 0 at which another ends.
		for _, deeper := range []float64{0, 20, 50, 80, 200, 1000} {
			out := iterate(t, NewReference(Formula{Power: 2}, p.x, p.y, b.log2Scale()+deeper, 256), b)
			for i, want := range strings.Fields(row[5]) {
				if want != "?" && want != strconv.FormatInt(out[i].Count, 10) {
					t.Errorf("%s, %g octaves deeper, sample %d: count %d, want %s",
						row[0], deeper, i, out[i].Count, want)
				}
			}
		}
	}
}

// BenchmarkPlaces iterates Kalles Fraktaler's places row by row, the reference included.
func BenchmarkPlaces(b *testing.B) {
	const width, height = 640, 360
	for _, name := range []string{"kf-1e14", "kf-1e50", "kf-5e113", "kf-4e533", "kf-1e1086"} {
		b.Run(name, func(b *testing.B) {
			keys := map[string]string{}
			for line := range strings.Lines(shared(b, "corpus/location/"+name+".kfr")) {
				key, value, _ := strings.Cut(line, ":")
				keys[key] = strings.TrimSpace(value)
			}
			p := newPlace(keys["Re"], keys["Im"], "2")
			p.radius.Quo(p.radius, parse(keys["Zoom"]))
			limit, _ := strconv.ParseInt(keys["Iterations"], 10, 64)
			batch := p.grid(width, height, limit)

			for b.Loop() {
				r := NewReference(Formula{Power: 2}, p.x, p.y, batch.log2Scale(), 256)
				for row := range height {
					iterate(b, r, batch.part(row*width, (row+1)*width))
				}
			}
		})
	}
}

func testingAll() bool { return os.Getenv("FROND_TEST_ALL") == "1" }

// shared reads one of the files that lie beside the module.
func shared(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("../../../../shared", name))
	if err != nil && testingAll() {
		t.Fatal(err)
	} else if err != nil {
		t.Skip("this test needs ../shared/" + name)
	}
	return string(text)
}
