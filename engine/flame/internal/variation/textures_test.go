package variation

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

// A probe feeds points to one form of a variation.
type probe struct {
	f     SpaceFunc
	point Point
}

func newProbe(name string, changes params) *probe {
	form := Find(name)
	param := func(name string) float64 {
		value, changed := changes[name]
		if changed {
			return value
		}
		value, known := form.Params[name]
		if !known {
			panic(form.Name + " has no parameter " + name)
		}
		return value
	}
	return &probe{f: form.InSpace(Setup{Weight: 1, Coefs: [6]float64{0: 1, 3: 1}, Param: param, Stage: form.Stage})}
}

func (p *probe) at(v Vec) Vec {
	p.point.In, p.point.Affine = v, v
	return p.f(&p.point)
}

const probeSamples = 20000

// mean averages a measure over many results for one point.
func (p *probe) mean(v Vec, measure func(Vec) float64) (mean float64) {
	for range probeSamples {
		mean += measure(p.at(v)) / probeSamples
	}
	return mean
}

// share is how many of the results for one point pass a test.
func (p *probe) share(v Vec, passes func(Vec) bool) float64 {
	return p.mean(v, func(out Vec) float64 {
		if passes(out) {
			return 1
		}
		return 0
	})
}

func norm(v Vec) float64     { return math.Sqrt(v.dot(v)) }
func apart(v, w Vec) float64 { return norm(Vec{v.X - w.X, v.Y - w.Y, v.Z - w.Z}) }

func wantNumber(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestTexturesTakeKnownPointsToTheirPlaces(t *testing.T) {
	for _, c := range []struct {
		name     string
		params   params
		in, want Vec
	}{
		{"hexes", params{"rotate": 0}, Vec{2.3, -1.1, 0}, Vec{2.3, -1.1, 0}},
		{"hexes", params{"rotate": 0, "scale": 0, "cellsize": 2}, Vec{3.4, 1, 0}, Vec{3, math.Sqrt(3), 0}},
		{"hexes", params{"rotate": 0.25}, Vec{0.2, 0, 0}, Vec{0, -0.2, 0}},
		{"hexes", params{"rotate": 0.25}, Vec{0.99, 0, 0}, Vec{0, -0.99 * math.Sqrt(3) / 2, 0}},
		{"hexes", params{"rotate": 0, "power": 2}, Vec{0.5, 0, 0}, Vec{0.25, 0, 0}},
		{"gnarly", nil, Vec{0.05, 0.05, 0}, Vec{0.05, 0.05, 0}},
		{"gnarly", params{"twist": pi / 2 / math.Log(4)}, Vec{0.75, 0.5, 0}, Vec{0.5, 0.75, 0}},
		{"gnarly", params{"cellsize": 0}, Vec{1, 2, 0}, Vec{1, 2, 0}},
		{"shredlin", nil, Vec{1.9, -0.1, 3}, Vec{1.7, -0.3, 3}},
		{"shredrad", params{"width": 0}, Vec{-3, 4, 1}, Vec{0, 5, 1}},
		{"shredrad", params{"width": -1}, Vec{4, 3, 0}, Vec{4, -3, 0}},
		{"hypercrop", nil, Vec{0.2, 0.2, 1}, Vec{0.2, 0.2, 1}},
		{"hypercrop", nil, Vec{0.7, 0.6, 1}, Vec{0.4, 0.2, 0}},
		{"hypercrop", params{"zero": 1}, Vec{0.7, 0.6, 1}, Vec{}},
		{"hypercrop", params{"zero": 2}, Vec{-0.7, 0.6, 1}, Vec{-1, 1, 0}},
		{"smartshape", nil, Vec{1, 1, 0}, Vec{math.Sqrt2, math.Sqrt2, 0}},
		{"smartshape", params{"distortion": 0}, Vec{1, 2, 0}, Vec{1, 2, 0}},
		{"smartshape", params{"compensation": 1}, Vec{math.Cos(pi / 8), math.Sin(pi / 8), 0}, Vec{1, 0.5, 0}},
		{"smartshape", params{"roundstr": math.Sqrt2}, Vec{1, 1, 0}, Vec{1, 1, 0}},
		{"cropn", params{"power": 4}, Vec{4, 2, 0}, Vec{1, 0.5, 0}},
		{"cropn", params{"power": -4}, Vec{0.4, 0.2, 0}, Vec{1, 0.5, 0}},
		{"cropn", params{"power": 4, "zero": 1}, Vec{4, 2, 0}, Vec{}},
		{"cropn", params{"power": 4, "zero": 1}, Vec{0.9, 0.9, 0}, Vec{0.9, 0.9, 0}},
		{"post_smartcrop", params{"static": 2}, Vec{0.9, 0.9, 1}, Vec{0.9, 0.9, 1}},
		{"post_smartcrop", params{"static": 2}, Vec{4, 2, 1}, Vec{1, 0.5, 1}},
		{"post_smartcrop", params{"static": 2, "offset": 1}, Vec{4, 2, 0}, Vec{2, 1, 0}},
		{"post_smartcrop", params{"static": 2, "radius": -1}, Vec{0.4, 0.2, 0}, Vec{1, 0.5, 0}},
		{"post_smartcrop", params{"static": 2, "distortion": 0}, Vec{3, 4, 0}, Vec{0.6, 0.8, 0}},
		{"post_smartcrop", params{"static": 2, "cropmode": 0}, Vec{4, 2, 1}, Vec{}},
		{"post_smartcrop", params{"static": 2, "cropmode": -1, "rotation": 1}, Vec{4, 2, 0}, Vec{-2, 4, 0}},
		{"post_smartcrop", params{"static": 2, "power": 0.5}, Vec{4, 2, 0}, Vec{4, 2, 0}},
		{"post_smartcrop", params{"static": 1}, Vec{4, 2, 0}, Vec{5, 2.5, 0}},
		{"post_smartcrop", params{"static": 0}, Vec{0.4, 0.2, 0}, Vec{0.8, 0.4, 0}},
		{"post_smartcrop", params{"static": -1}, Vec{4, 2, 0}, Vec{1, 0.5, 0}},
		{"falloff", nil, Vec{0.1, 0.2, 0.3}, Vec{0.1, 0.2, 0.3}},
		{"falloff", params{"type": 2}, Vec{0.1, 0.2, 0.3}, Vec{0.1, 0.2, 0.3}},
		{"falloff2", params{"type": 1}, Vec{0.1, -0.2, 0.3}, Vec{0.1, -0.2, 0.3}},
		{"falloff2", params{"invert": 1}, Vec{3, 4, 5}, Vec{3, 4, 5}},
		{"falloff3", params{"blur_shape": 1, "blur_type": 2}, Vec{0.4, 0.4, 0.4}, Vec{0.4, 0.4, 0.4}},
		{"depth_blur2", params{"x0": 5, "muly": 3}, Vec{5, 2.9, 0}, Vec{5, 2.9, 0}},
		{"depth", params{"power": 2}, Vec{1, 2, -2}, Vec{5, 10, -10}},
		{"glynnsim2", params{"contrast": 1, "pow": 0}, Vec{3, 4, 0}, Vec{0.12, 0.16, 0}},
		{"glynnsim1", params{"contrast": 0}, Vec{3, 4, 0}, Vec{3, 4, 0}},
		{"dc_gridout", nil, Vec{0.1, -2, 0}, Vec{1.1, -2, 0}},
		{"dc_gridout", nil, Vec{2, 0.1, 0}, Vec{2, 1.1, 0}},
		{"dc_gridout", nil, Vec{0.1, 2, 0}, Vec{-0.9, 2, 0}},
		{"dc_gridout", nil, Vec{-2, 0.1, 0}, Vec{-2, -0.9, 0}},
	} {
		got := newProbe(c.name, c.params).at(c.in)
		if !(apart(got, c.want) < 1e-5) {
			t.Errorf("%s %v takes %v to %v, want %v", c.name, c.params, c.in, got, c.want)
		}
	}
}

func TestSpotsHaveTheirDistributions(t *testing.T) {
	square := func(v Vec) float64 { return norm(v) * norm(v) }
	for _, c := range []struct {
		name    string
		params  params
		measure func(Vec) float64
		want    float64
	}{
		{"circleblur", nil, square, 0.5},
		{"sineblur", nil, square, 0.5 - 2/(pi*pi)},
		{"sineblur", params{"power": 3}, func(v Vec) float64 { return (1 + math.Cos(pi*norm(v))) / 2 }, 0.25},
		{"sphereblur", nil, func(v Vec) float64 { return math.Pow(norm(v), 1.5) }, 0.5},
		{"sphereblur", nil, func(v Vec) float64 { return v.Z * v.Z / square(v) }, 1.0 / 3},
		// These are a square with corners at 1, and one with sides at 1.
		{"starblur", params{"power": 4, "range": math.Sqrt2 / 2}, square, 1.0 / 3},
		{"nblur", params{"numedges": 4, "exactcalc": 1}, square, 2.0 / 3},
		{"nblur", params{"numedges": 4, "exactcalc": 1, "ratiohole": 0.5}, square, 2.0 / 3 * 1.25},
		{"nblur", params{"circumcircle": 1, "adjusttolinear": 0, "equalblur": 0}, square, 1.0 / 3},
		{"farblur", params{"x_origin": 1}, square, 1.0 / 3},
		{"dc_carpet", nil, square, 2},
		{"dc_perlin", params{"select_range": 2}, square, 1.0 / 6},
		{"dc_perlin", params{"select_range": 2, "shape": cloudDisc}, square, 1.0 / 8},
		{"dc_perlin", params{"select_range": 2, "shape": cloudBlur}, square, 1.0 / 12},
		{"blur_heart", params{"a": 0}, func(v Vec) float64 { return math.Floor(square(v) - 1e-9) }, 0},
	} {
		wantNumber(t, "the mean of "+c.name, newProbe(c.name, c.params).mean(Vec{}, c.measure), c.want, 0.01)
	}
}

func TestBlursGrowWithDistance(t *testing.T) {
	in := Vec{X: 3}
	for _, c := range []struct {
		name   string
		params params
		want   float64 // the mean square of the step
	}{
		{"falloff", nil, 0.01 * 2 / 12},
		{"falloff2", params{"mul_z": 2}, 0.01 * 6 / 12},
		{"falloff2", params{"type": 1, "mul_x": 0}, 0.01 * 9 / 12},
		{"falloff2", params{"type": 2, "mul_z": 1}, 0.01 / 12},
		{"falloff3", params{"mul_z": 1, "center_x": -2.5}, 0.04 / 12},
		{"rblur", nil, 16.0 * 2 / 12},
		{"depth_gaussian", nil, 0.04 * 2},
		{"depth_gaussian2", params{"exp": 2}, 0.16 * 2},
		{"depth_sine2", params{"mulx": 1.5}, 0.01 * (0.5 - 2/(pi*pi))},
		{"depth_ngon", params{"power": 4}, 0.04 * 4 / pi},
		{"depth_blur", params{"power": 4, "range": math.Sqrt2 / 2}, 0.04 / 3},
	} {
		got := newProbe(c.name, c.params).mean(in, func(v Vec) float64 { return apart(v, in) * apart(v, in) })
		wantNumber(t, "the spread of "+c.name, got, c.want, 0.03*c.want)
	}
}

func TestNBlurLeavesGapsBetweenItsStripes(t *testing.T) {
	for _, stripes := range []float64{3, -3} {
		for _, ratio := range []float64{0.4, 1, 1.6} {
			// Stripes are centred on the corners. Negative ones fill what those leave.
			onStripe := func(v Vec) bool {
				turns := (math.Atan2(v.X, v.Y)/(pi/2) + 0.5) * 3
				return math.Abs(turns-math.Round(turns)) < ratio/4
			}
			p := newProbe("nblur", params{"numedges": 4, "numstripes": stripes, "ratiostripes": ratio})
			wantNumber(t, "the share on stripes", p.share(Vec{}, onStripe), max(stripes/3, 0), 1e-3)
		}
	}
}

func TestGlynnSimsTurnTheInsideIntoRings(t *testing.T) {
	rings := newProbe("glynnsim3", params{"thickness": 1})
	for radius, want := range map[float64]float64{2: 0.8, 0.5: 0.2} {
		got := rings.share(Vec{}, func(v Vec) bool { return math.Abs(norm(v)-radius) < 1e-5 })
		wantNumber(t, "the share on a ring", got, want, 0.01)
	}

	arc := newProbe("glynnsim2", params{"thickness": 1, "phi2": 90})
	onArc := func(v Vec) bool { return v.X >= 0 && v.Y >= 0 && norm(v) >= 0.5 && norm(v) <= 2 }
	wantNumber(t, "the share on the arc", arc.share(Vec{}, onArc), 1, 1e-3)

	bead := newProbe("glynnsim1", params{"thickness": 1, "phi1": 90})
	wantNumber(t, "the bead's radius", apart(bead.at(Vec{}), Vec{Y: 1}), 0.1, 1e-5)
}

func TestSmartCropRepeatsTheLastPointItKept(t *testing.T) {
	crop := newProbe("post_smartcrop", params{"static": 2, "cropmode": 2})
	inside, outside := Vec{0.1, 0.2, 0.3}, Vec{X: 5}
	crop.at(outside)
	if !crop.point.Hidden {
		t.Error("a point is shown before any was kept")
	}

	crop.point.Color = 0.7
	crop.at(inside)
	crop.point.Color = 0.1
	got := crop.at(outside)
	if got != inside || crop.point.Color != 0.7 {
		t.Errorf("got %v in colour %v, want %v in 0.7", got, crop.point.Color, inside)
	}
}

func TestSmartCropSharesPointsBetweenTheEdgesOfASector(t *testing.T) {
	crop := newProbe("post_smartcrop", params{"static": 2, "power": 0.5})
	for _, edge := range []Vec{{X: 5}, {Y: 5}} {
		got := crop.share(Vec{-3, -4, 0}, func(v Vec) bool { return apart(v, edge) < 1e-5 })
		wantNumber(t, "the share on an edge", got, 0.5, 0.02)
	}
}

func TestCrackleAtPowerZeroDrawsTheBordersOfCells(t *testing.T) {
	const spacing, distortion = 0.25, 0.4
	grid := newSiteGrid(spacing, distortion, 0)
	grid.remember(2)
	onBorder := func(v Vec) bool {
		nearest, second := math.Inf(1), math.Inf(1)
		for _, s := range grid.known {
			distance := length(v.X-s.x, v.Y-s.y)
			nearest, second = min(nearest, distance), min(second, max(nearest, distance))
		}
		return second-nearest < 1e-9
	}
	p := newProbe("crackle", params{"cellsize": 2 * spacing, "distort": distortion, "power": 0})
	wantNumber(t, "the share on borders", p.share(Vec{}, onBorder), 1, 1e-3)
}

func TestRememberedSitesAreTheComputedOnes(t *testing.T) {
	fresh, remembering := newSiteGrid(0.3, 1, 0.5), newSiteGrid(0.3, 1, 0.5)
	remembering.remember(1)
	for column := -8; column <= 8; column++ {
		for row := -8; row <= 8; row++ {
			var got, want [9]site
			remembering.around(column, row, &got)
			fresh.around(column, row, &want)
			if got != want {
				t.Fatalf("around %d, %d: got %v, want %v", column, row, got, want)
			}
		}
	}
}

func TestNoiseIsSmoothAndBounded(t *testing.T) {
	noise := sharedNoise()
	rapid.Check(t, func(r *rapid.T) {
		coordinate := rapid.Float64Range(-2000, 2000)
		x, y, z := coordinate.Draw(r, "x"), coordinate.Draw(r, "y"), coordinate.Draw(r, "z")
		here, beside := noise.at(x, y, z), noise.at(x+1e-3, y-1e-3, z+1e-3)
		if math.Abs(here) > 1 || math.Abs(here-beside) > 0.02 {
			r.Errorf("the noise goes from %v to %v", here, beside)
		}
	})
}

func TestVoronDrawsPointsToSitesThatStay(t *testing.T) {
	p := newProbe("voron", params{"k": 0, "num": 3})
	rapid.Check(t, func(r *rapid.T) {
		in := Vec{X: rapid.Float64Range(-9, 9).Draw(r, "x"), Y: rapid.Float64Range(-9, 9).Draw(r, "y")}
		site := p.at(in)
		if apart(site, in) > 0.25*math.Sqrt2 || p.at(site) != site {
			r.Errorf("%v goes to %v, and then to %v", in, site, p.at(site))
		}
	})
}

func TestDirectColorsFollowThePlace(t *testing.T) {
	for _, c := range []struct {
		name   string
		params params
		in     Vec
		want   float64
	}{
		{"dc_linear", nil, Vec{0.5, 9, 0}, 0.75},
		{"dc_linear", params{"angle": pi / 2, "scale": 2}, Vec{9, -1, 0}, 0.25},
		{"dc_bubble", params{"scale": 4}, Vec{2, 0, 0}, 0.25},
		{"dc_cylinder", params{"blur": 0}, Vec{pi / 2, 0, 0}, 0.625},
		{"dc_gridout", nil, Vec{2, 0, 0}, 0.75},
	} {
		p := newProbe(c.name, c.params)
		p.at(c.in)
		wantNumber(t, "the colour of "+c.name, p.point.Color, c.want, 1e-5)
	}

	cube := newProbe("dc_cube", params{"c3": 1})
	onlyOneFace := func(v Vec) bool { return (v.Y == -1) == (cube.point.Color == 1) }
	wantNumber(t, "the share in its face's colour", cube.share(Vec{}, onlyOneFace), 1, 1e-9)

	lift := newProbe("dc_ztransl", params{"x0": 0.75, "x1": 0.25, "factor": 3})
	lift.point.Color = 0.5
	wantNumber(t, "the height", lift.at(Vec{Z: 7}).Z, 1.5, 1e-9)
}

func TestCloudsKeepToTheirBandOfNoise(t *testing.T) {
	for mapping := range cloudTallBubble + 1 {
		p := newProbe("dc_perlin", params{
			"map": float64(mapping), "scale": 5, "select_centre": 0.2, "select_range": 0.1, "select_bailout": 1000,
			"centre": 0, "range": 1,
		})
		inBand := func(Vec) bool { return p.point.Color > 0.099 && p.point.Color < 0.301 }
		wantNumber(t, "the share in the band", p.share(Vec{}, inBand), 1, 1e-9)
	}
}

func TestTexturesKeepTheColorInThePaletteWhateverTheirParameters(t *testing.T) {
	values := []float64{0, 1, -1, 2, 0.5, 3, 1e-300, 1e300, -1e300}
	var random Random
	pick := func() float64 { return values[int(random.Float()*float64(len(values)))] }

	for _, v := range textures() {
		for range 50 {
			setup := Setup{Weight: pick(), Param: func(string) float64 { return pick() }}
			f := Find(v.Only.Prefix() + v.Name).InSpace(setup)
			for _, in := range []Vec{{}, {pick(), pick(), pick()}, {X: math.NaN()}, {Y: math.Inf(-1)}} {
				p := Point{In: in, Affine: in, Sum: in, Color: 0.5, Random: random}
				f(&p)
				if !(p.Color >= 0 && p.Color <= 1) {
					t.Fatalf("%s gives %v the colour %v", v.Name, in, p.Color)
				}
			}
		}
	}
}

func BenchmarkTextures(b *testing.B) {
	for _, v := range textures() {
		b.Run(v.Name, func(b *testing.B) {
			p := newProbe(v.Only.Prefix()+v.Name, params{"distort": 1})
			for b.Loop() {
				p.at(Vec{X: 4 * p.point.Random.centered(), Y: 4 * p.point.Random.centered()})
			}
		})
	}
}
