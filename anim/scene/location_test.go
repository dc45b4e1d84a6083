package scene_test

import (
	"fmt"
	"image/color"
	"math"
	"math/big"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/frond/frond/anim/scene"
)

func parseFile(name, text string) (*scene.Scene, error) {
	return scene.Parse(name, []byte(text), scene.Options{})
}

// countsOf lists the counts of a still's pixels, row by row from the top.
func countsOf(t *testing.T, s *scene.Scene, width, height int) (counts []int) {
	t.Helper()
	s = must(s.With(
		scene.Flag{Name: "mode", Value: "still"}, scene.Flag{Name: "size", Value: fmt.Sprintf("%dx%d", width, height)},
	))

	var table strings.Builder
	if err := must(must(s.Clip()).Plan(t.Context())).WriteCSV(t.Context(), &table); err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Fields(table.String())[1:] {
		counts = append(counts, must(strconv.Atoi(strings.Split(row, ",")[2])))
	}
	return counts
}

func checkCounts(t *testing.T, name string, got, want []int) {
	t.Helper()
	const chaoticShare, fewestKinds = 0.05, 5

	misses := 0
	for i := range want {
		if got[i] != want[i] {
			misses++
		}
	}
	kinds := len(slices.Compact(slices.Sorted(slices.Values(want))))
	if float64(misses) > chaoticShare*float64(len(want)) || kinds < fewestKinds {
		t.Errorf("%s: %d of %d pixels differ, among %d different counts", name, misses, len(want), kinds)
	}
}

func turned(z complex128, degrees float64) complex128 { return z * cmplx.Rect(1, degrees*math.Pi/180) }

func stretched(z complex128, factor, degrees float64) complex128 {
	z = turned(z, -degrees)
	return turned(complex(real(z)*factor, imag(z)/factor), degrees)
}

// The offsets are those that each program computes for a pixel, from its place to the right of and above the middle.
func TestALocationIsShownAsItsProgramShowsIt(t *testing.T) {
	const (
		width, height, limit = 24, 14, 90
		zoom, bailout        = 3, 100
		center               = -0.55 - 0.45i

		kfr = "Re: -0.55\r\nIm: -0.45\r\nZoom: 3E0\r\nIterations: 90\r\n" +
			"BailoutRadiusPreset: 3\r\nBailoutRadiusCustom: 100\r\n"
		kfrSkew = "RotateAngle: 30\nStretchAmount: 0.8\nStretchAngle: 20\n"
		f3      = `location = { real = "-0.55", imag = "-0.45", zoom = "3" }
			bailout = { iterations = 90, escape_radius = 100.0 }
			`
		f3Skew = "transform.rotate = 30\ntransform.stretch_amount = 80.0\ntransform.stretch_angle = 20.0\n"
		f3Ship = "[[formula]]\nabs_x = true\nabs_y = true\n"
	)
	factor := math.Exp2(0.8)
	same := func(z complex128) complex128 { return z }
	ship := func(z complex128) complex128 { return complex(math.Abs(real(z)), math.Abs(imag(z))) }
	kfrDown := func(p complex128) complex128 { return stretched(turned(cmplx.Conj(p), 30), factor, 20) }
	kfrUp := func(p complex128) complex128 { return cmplx.Conj(kfrDown(p)) }
	f3Up := func(p complex128) complex128 { return turned(stretched(p, factor, 20), 30) }
	f3Down := func(p complex128) complex128 { return turned(stretched(cmplx.Conj(p), factor, 20), -30) }

	for i, c := range []struct {
		name, text   string
		offset, fold func(complex128) complex128
		power        int
	}{
		{"a.kfr", kfr, cmplx.Conj, same, 2},
		{"pasted", kfr + "ImagPointsUp: 1\nPower: 3", same, same, 3},
		{"a.kfr", kfr + "FractalType: 4", cmplx.Conj, cmplx.Conj, 2},
		{"a.kfr", kfr + kfrSkew + "FractalType: 1", kfrDown, ship, 2},
		{"a.kfr", kfr + kfrSkew + "FractalType: 1\nImagPointsUp: 1", kfrUp, ship, 2},
		{
			"a.KFR", kfr + "UseHybridFormula: 1\nHybridFormula: 0/1|1,1,0,0,3,1,0;0,0,0,0,0,0,0;0",
			cmplx.Conj, ship, 3,
		},
		{"a.f3.toml", f3, same, same, 2},
		{"a.f3.toml", f3 + f3Skew, f3Up, same, 2},
		{"a.f3.toml", f3 + f3Skew + "transform.reflect = true\n" + f3Ship + f3Ship, f3Down, ship, 2},
		{"a.f3.toml", f3 + "[[formula]]\nneg_x = true", same, cmplx.Conj, 2},
		{"a.f3.toml", f3 + `formula = [{ opcodes = "negy store sqr sqr mul add" }]`, same, cmplx.Conj, 5},
	} {
		want := slices.Repeat([]int{-1}, width*height)
		for pixel := range want {
			p := complex(float64(pixel%width)+0.5-width/2, height/2-float64(pixel/width)-0.5)
			point := center + c.offset(p*4/zoom/height)

			var z complex128
			for n := 1; n <= limit && want[pixel] < 0; n++ {
				z = cmplx.Pow(c.fold(z), complex(float64(c.power), 0)) + point
				if cmplx.Abs(z) > bailout {
					want[pixel] = n
				}
			}
		}
		checkCounts(t, fmt.Sprint(i, c.name), countsOf(t, must(parseFile(c.name, c.text)), width, height), want)
	}
}

// The palette is a quarter each of red, green, blue and white, in the file's order of blue, green, red.
func TestAKallesFileSpreadsItsColorsByItsOwnRule(t *testing.T) {
	const width, height, limit, radius, offset = 32, 18, 60, 10000, 300
	quarters := []color.RGBA{{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}}
	colors := ""
	for _, c := range quarters {
		colors += strings.Repeat(fmt.Sprintf("%d,%d,%d,", c.B, c.G, c.R), 32)
	}

	const file = "Re: -0.5\nIm: 0.3\nZoom: 1.5\nIterations: %d\nIterDiv: 0.01\nColorOffset: %d\nColors: %s"
	s := must(parseFile("a.kfr", fmt.Sprintf(file, limit, offset, colors)))
	s = must(s.With(
		scene.Flag{Name: "mode", Value: "still"}, scene.Flag{Name: "size", Value: fmt.Sprintf("%dx%d", width, height)},
		scene.Flag{Name: "set", Value: "samples=1"},
	))
	picture := strip(t, s)

	seen := map[color.RGBA]bool{}
	for pixel := range width * height {
		x, y := pixel%width, pixel/width
		c := -0.5 + 0.3i + complex(float64(x)+0.5-width/2, float64(y)+0.5-height/2)*4/1.5/height
		z, n := c, 1.0
		for ; n < limit/2 && cmplx.Abs(z) <= radius; n++ {
			z = z*z + c
		}

		slot := (n-math.Log2(math.Log(cmplx.Abs(z))/math.Log(radius)))/0.01 + offset
		quarter, within := math.Modf(math.Mod(slot, 1024) / 256)
		if n == limit/2 || within < 0.1 || within > 0.9 {
			continue
		}
		want := quarters[int(quarter)]
		seen[want] = true
		if got := picture.RGBAAt(x, y); got != want {
			t.Fatalf("the pixel %d,%d in slot %.0f is %v, want %v", x, y, slot, got, want)
		}
	}
	if len(seen) != len(quarters) {
		t.Errorf("only %d colours were checked", len(seen))
	}
}

func TestWhatALocationCannotHaveIsNamed(t *testing.T) {
	for _, c := range [][3]string{
		{"a.kfr", "FractalType: 3", "FractalType 3 is not supported"},
		{"a.kfr", "UseHybridFormula: 1\nHybridFormula: 0/1|0,0,0,0,2,1,0;1,1,0,0,2,1,0;0", "HybridFormula"},
		{"a.kfr", "Re: 0\nSeedR: 0.1", "SeedR"},
		{"a.kfr", "Re: 0\nZoom: -3", "must be above 0"},
		{"a.kfr", "Re: 0\nIterations: 0.5", "Iterations is 0.5"},
		{"a.kfr", "Re: 0\nRe: 1", "line 2"},
		{"a.kfr", "Re: nowhere", "nowhere"},
		{"a.kfr", "IterDiv: 1", "no place"},
		{"a.kfr", "Re: 0\nColors: 1,2,", "Colors is damaged"},
		{"a.kfr", "Re: 0\nColors: 1,2,3,4,5,6,\nColorMethod: 4", "ColorMethod 4 is not supported"},
		{"a.kfr", "Re: 0\nSlopes: 1\nSlopePower: 50\nFlat: 1", "left out: SlopePower=50 Flat=1"},
		{"a.kfr", "Re: 0\nFlavor: 2\nimag: 1\nMultiColor: 1\nUseOpenGL: 0\nGLSL: x", "left out: Flavor=2 MultiColor=1"},
		{"a.f3.toml", "[[formula]]\npower = 2\n[[formula]]\npower = 3", "hybrid of 2"},
		{"a.f3.toml", "[[formula]]\nabs_x = true", "signs"},
		{"a.f3.toml", "[[formula]]\nopcodes = 'sqr absx add'", "sqr absx"},
		{"a.f3.toml", "location.real = 0.1", "in quotes"},
		{"a.f3.toml", "image.width = 0", "at least 1x1"},
		{"a.f3.toml", "\nlocation.real = ", "line 2"},
		{"a.toml", "location.zoom = '2'\ntransform.exponential_map = true", "left out: transform.exponential_map"},
	} {
		var said string
		if s, err := parseFile(c[0], c[1]); err != nil {
			said = err.Error()
		} else {
			said = strings.Join(s.Notes(), "\n")
		}
		if !strings.Contains(said, c[2]) {
			t.Errorf("%q: it says %q, want %q", c[1], said, c[2])
		}
	}
}

func TestALocationsSceneHasItsDigitsColorsAndDive(t *testing.T) {
	digits := strings.Repeat("123456789", 70)
	s := must(parseFile("a.kfr", "Re: -0."+digits+"\nIm: 0.5\n"+digits+"\nZoom: 2.5E600\nColors: 1,2,3,4,5,6,"))

	text := string(s.TOML())
	for _, want := range []string{"-0." + digits, "-0.5" + digits, "2.5e+600", "#030201", "[[sweep.vary]]"} {
		if !strings.Contains(text, want) {
			t.Errorf("%.20s is not in\n%s", want, text)
		}
	}
	if again := must(parseFile("a.f3.toml", text)).TOML(); string(again) != text {
		t.Errorf("the scene is read back as\n%s", again)
	}
}

func TestPublicLocationsOpen(t *testing.T) {
	const folder = "../../../shared/corpus/location"
	paths := corpusFiles(t, folder, "*-*")

	for _, path := range paths {
		s, err := scene.Load(path, scene.Options{})
		if err != nil {
			t.Error(err)
		} else if notes := strings.Join(s.Notes(), "\n"); strings.Contains(notes, "not supported") {
			t.Errorf("%s: %s", path, notes)
		}
	}

	// The two programs show one place as mirror images.
	const side = 8
	kalles := must(scene.Load(folder+"/fd-06-seahorse-1e24.kfr", scene.Options{}))
	kalles = must(kalles.With(scene.Flag{Name: "set", Value: "bailout=256"}))
	rows := slices.Collect(slices.Chunk(countsOf(t, kalles, side, side), side))
	slices.Reverse(rows)
	fraktaler := must(scene.Load(folder+"/fd-06-seahorse-1e24.f3.toml", scene.Options{}))
	checkCounts(t, "seahorse", slices.Concat(rows...), countsOf(t, fraktaler, side, side))
}

// corpusFiles skips the test if there are none, or fails it if all tests are to run.
func corpusFiles(t *testing.T, folder, pattern string) []string {
	t.Helper()
	paths := must(filepath.Glob(filepath.Join(folder, pattern)))
	if len(paths) == 0 && os.Getenv("FROND_TEST_ALL") == "1" {
		t.Fatal(folder, "is missing")
	}
	if len(paths) == 0 {
		t.Skip(folder, "is missing")
	}
	return paths
}

// exactCount is Fractint's count for z → zⁿ + c from z on, where the first pass is numbered first.
func exactCount(z, c [2]*big.Float, power, first, limit int) int {
	mul := func(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }

	for count := first; count < limit; count++ {
		x, y := z[0], z[1]
		for range power - 1 {
			re, im := mul(x, z[0]), mul(x, z[1])
			x, y = re.Sub(re, mul(y, z[1])), im.Add(im, mul(y, z[0]))
		}
		z = [2]*big.Float{x.Add(x, c[0]), y.Add(y, c[1])}

		re, _ := x.Float64()
		im, _ := y.Float64()
		if re*re+im*im >= 9 {
			return count
		}
	}
	return -1
}

// At each of these places the orbit lands on a repelling cycle, so there is detail at every depth.
func TestADeepParameterSetHasFractintsCounts(t *testing.T) {
	const (
		width, height, limit = 8, 6, 400
		precision            = 200
		tip                  = "-1.2599210498948731647672106072782283505702514647015" // its cube is -2
	)
	number := func(text string) *big.Float {
		x, _ := new(big.Float).SetPrec(precision).SetString(text)
		return x
	}

	for _, c := range []struct {
		kind, x, y   string
		power, first int
	}{
		{"mandel params=0/0", "0", "1", 2, 1},
		{"mandel4", tip, "0", 4, 1},
		{"manzpower params=0/0/4/0", tip, "0", 4, 1},
		{"julia params=0/1", "-1", "1", 2, 0},
	} {
		var want []int
		for pixel := range width * height {
			// The corner pixels' centres are the corners of the view, which is mirrored, skewed and turned.
			x := -(2*float64(pixel%width)/(width-1) - 1) * 4 / 3 / 1.5
			y := 1 - 2*float64(pixel/width)/(height-1)
			offset := turned(complex(x+y*math.Tan(10*math.Pi/180), y), -30) / 1e30

			z := [2]*big.Float{number(c.x), number(c.y)}
			z[0].Add(z[0], big.NewFloat(real(offset)))
			z[1].Add(z[1], big.NewFloat(imag(offset)))
			constant := z
			if c.first == 0 {
				constant = [2]*big.Float{number("0"), number("1")}
			}
			want = append(want, exactCount(z, constant, c.power, c.first, limit))
		}

		const keys = "type=%s center-mag=%s/%s/1e30/-1.5/30/10 maxiter=%d bailout=9"
		s := must(parse(fmt.Sprintf(keys, c.kind, c.x, c.y, limit)))
		checkCounts(t, c.kind, countsOf(t, s, width, height), want)
	}
}

func fuzzLocation(f *testing.F, name string) {
	f.Fuzz(func(t *testing.T, text string) {
		s, err := parseFile(name, text)
		if err != nil {
			return
		}
		if _, err := parseFile("a.toml", string(s.TOML())); err != nil {
			t.Errorf("its scene cannot be read: %v", err)
		}
	})
}

func FuzzKallesFraktaler(f *testing.F) {
	f.Add("Re: -1.7\r\nIm: 0.01\r\nZoom: 4E533\r\nIterations: 99\r\nColors: 0,0,0,1,2,3,\r\nStretchAmount: 2\r\n")
	f.Add("Power: 3\nUseHybridFormula: 1\nHybridFormula: 0/1|1,1,0,0,2,1,0;0,0,0,0,0,0,0;0\nSmoothMethod: 2")
	fuzzLocation(f, "a.kfr")
}

func FuzzFraktaler3(f *testing.F) {
	f.Add("location.real = \"\"\"\\\n-1.7\\\n5\"\"\"\nlocation.zoom = '1e400'\n" +
		"image.width = 9\ntransform.reflect = true")
	f.Add("[transform]\nrotate = 3.0\n[[formula]]\nopcodes = 'absx absy store sqr mul add'\npower = 3")
	fuzzLocation(f, "a.f3.toml")
}
