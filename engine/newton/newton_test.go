package newton

import (
	"fmt"
	"image"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/enginetest"
)

func among(roots []complex128, want complex128) bool {
	return slices.ContainsFunc(roots, func(root complex128) bool { return cmplx.Abs(root-want) < 1e-6 })
}

func TestKnownRoots(t *testing.T) {
	third := cmplx.Rect(1, 2*math.Pi/3)
	for text, want := range map[string][]complex128{
		"z^3 - 1":           {1, third, third * third},
		"z^4 + z - 1":       {0.7244919590, -1.2207440846, 0.2481260628 + 1.0339820610i, 0.2481260628 - 1.0339820610i},
		"2z^3 - (1+2i)z":    {0, cmplx.Sqrt(0.5 + 1i), -cmplx.Sqrt(0.5 + 1i)},
		"(x − 2)(x + i)/4":  {2, -1i},
		"z² = -4":           {2i, -2i},
		"-z**2 + 1e2*z + 0": {0, 100},
	} {
		f, err := parsePolynomial(text)
		if err != nil {
			t.Fatal(err)
		}

		roots := f.roots()
		missing := func(w complex128) bool { return !among(roots, w) }
		if len(roots) != len(want) || slices.ContainsFunc(want, missing) {
			t.Errorf("the roots of %s are %v, want %v", text, roots, want)
		}
	}
}

func TestReleasedSpellings(t *testing.T) {
	for text, want := range map[string]polynomial{
		"2iZ^2 - Jx + I": {1i, -1i, 2i},
		"zx = z":         {0, -1, 1},
		"z/2i":           {0, 0.5i},
		"xi^2 – –1":      {1, -1},
		"z^2(z × 3.)":    {0, 0, 0, 3},
		"0x + z^2.0·z":   {0, 0, 0, 1},
	} {
		got, err := parsePolynomial(text)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s is %v (%v), want %v", text, got, err, want)
		}
	}
}

func TestRootsOfAProductAreItsFactors(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		places := rapid.SliceOfNDistinct(rapid.IntRange(0, 48), 1, 9, rapid.ID).Draw(r, "places")
		text := "1"
		for _, place := range places {
			text += fmt.Sprintf("(z - (%d + %di))", place%7-3, place/7-3)
		}
		f, err := parsePolynomial(text)
		for _, place := range places {
			if err != nil || !among(f.roots(), complex(float64(place%7-3), float64(place/7-3))) {
				r.Fatalf("%s: %v", text, err)
			}
		}
	})
}

func TestEachPointHasTheColourOfTheRootThatItReaches(t *testing.T) {
	figure := enginetest.Build(t, System(), "samples=1")
	stage := enginetest.Stage(figure, 41) // its middle pixel is 0, where the derivative is too
	stage.Palette, _ = engine.Values{"palette": engine.Text("red,lime,blue")}.Palette()
	m := enginetest.Draw(t, figure, stage, 60)
	toPlane := stage.Projection().Inverse()

	for i := range 41 * 41 {
		p := toPlane.Apply(engine.Point{X: float64(i%41) + 0.5, Y: float64(i/41) + 0.5})
		z, steps := complex(p.X, p.Y), 0
		for ; steps < 12 && cmplx.Abs(z*z*z-1) > 1e-6; steps++ {
			z -= (z*z*z - 1) / (3 * z * z)
		}

		rgb := m.Pix[4*i : 4*i+3]
		root := (int(math.Round(cmplx.Phase(z)*3/2/math.Pi)) + 3) % 3
		if steps < 12 && cmplx.Abs(z) < 2 && rgb[root] != slices.Max(rgb) || m.Pix[4*i+3] != 255 {
			t.Fatalf("%v reaches root %d, and has the colour %v", p, root, rgb)
		}
	}
}

func TestSameBits(t *testing.T) {
	for _, settings := range [][]string{
		{"polynomial=z^5 + z^3 + z - 1"},
		{"polynomial=(z-1)^2(z+i)", "samples=3"},
		{"coloring=blur"},
		{"polynomial=z"},
		{"relaxation=1,0.4"},
		{"function=sin(z) - z^2.5", "samples=1"},
		{"function=tan z", "coloring=blur", "samples=1"},
	} {
		enginetest.SameBits(t, enginetest.Build(t, System(), settings...))
	}
	enginetest.SameBits(t, unfinished{enginetest.Build(t, System(), "coloring=blur")})
}

// unfinished stops a step short, so that each kernel iterates, and none is served from the cache.
type unfinished struct{ engine.Figure }

func (u unfinished) Steps() int64 { return u.Figure.Steps() - 1 }

func TestRefusals(t *testing.T) {
	enginetest.Refuses(t, System(), "at character 7", "polynomial=z^3 + * 1")
	enginetest.Refuses(t, System(), "is constant", "polynomial=z - z + 4")
	enginetest.Refuses(t, System(), "limit of 64", "polynomial=(z^9)^9")
}

func FuzzPolynomial(f *testing.F) {
	f.Add("2z^3 - (1+2i)z = x²/4e-1")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := parsePolynomial(text)
		if err != nil {
			return
		}

		roots := p.roots()
		if len(roots) != p.degree() || len(roots) > maxDegree {
			t.Errorf("%v has the roots %v", p, roots)
		}
		stage := engine.Stage{Size: image.Pt(3, 3), View: engine.View{Scale: 1}}
		enginetest.Draw(t, enginetest.Build(t, System(), "polynomial="+text), stage, 60)
	})
}
