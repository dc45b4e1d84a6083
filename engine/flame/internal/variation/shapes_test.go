package variation

import (
	"math"
	"math/cmplx"
	"testing"
)

// shapeOf makes a form with these parameters, and the defaults for the rest.
func shapeOf(t *testing.T, name string, weight float64, given params) SpaceFunc {
	t.Helper()
	form := Find(name)
	if form == nil {
		t.Fatalf("no variation is called %s", name)
	}
	return form.InSpace(Setup{Weight: weight, Stage: form.Stage, Param: func(param string) float64 {
		standard, known := form.Params[param]
		if !known {
			t.Fatalf("%s has no parameter %s", name, param)
		}
		if value, ok := given[param]; ok {
			return value
		}
		return standard
	}})
}

// mapOf is a form of weight 1, with a stream of random numbers of its own.
func mapOf(t *testing.T, name string, given params) func(Vec) Vec {
	t.Helper()
	f, p := shapeOf(t, name, 1, given), &Point{}
	return func(v Vec) Vec {
		p.In = v
		return f(p)
	}
}

// cubePoints are spread over the cube from -half to half.
func cubePoints(n int, half float64) []Vec {
	random := Random(1 << 40)
	points := make([]Vec, n)
	for i := range points {
		points[i] = Vec{2*random.Float() - 1, 2*random.Float() - 1, 2*random.Float() - 1}.scaled(half)
	}
	return points
}

func asComplex(v Vec) complex128 { return complex(v.X, v.Y) }

func gapBetween(a, b Vec) float64 {
	d := a.Plus(b.scaled(-1))
	return math.Sqrt(d.dot(d))
}

func isCloseTo(got, want complex128) bool { return cmplx.Abs(got-want) <= 1e-4*(1+cmplx.Abs(want)) }

func TestShapesAtKnownPoints(t *testing.T) {
	const root2 = math.Sqrt2
	for _, c := range []struct {
		name     string
		weight   float64
		given    params
		in, want Vec
	}{
		{"twoface", 1, nil, Vec{2, 0, 1}, Vec{0.5, 0, 0}},
		{"pre_twoface", 2, nil, Vec{-2, 1, 1}, Vec{-4, 2, 1}},
		{"unpolar", tau, nil, Vec{pi / 2, 1, 0}, Vec{math.E, 0, 0}},
		{"wdisc", 4, nil, Vec{0, 3, 0}, Vec{-root2, root2, 0}},
		{"wdisc", 4, nil, Vec{0, -3, 0}, Vec{-root2, -root2, 0}},
		{"deltaa", 2, nil, Vec{0, 1, 0}, Vec{root2, root2, 0}},
		{"deltaa", 1, nil, Vec{3, 0, 0}, Vec{2, 0, 0}},
		{"epispiral", 1, params{"n": 2.0 / 3, "holes": 0.5}, Vec{0, 7, 0}, Vec{0, 1.5, 0}},
		{"barycentroid", 1, params{"a": 0, "b": 1, "c": -1, "d": 0}, Vec{3, 4, 1}, Vec{5, -5, 1}},
		{"barycentroid", 1, params{"d": 0}, Vec{3, 4, 0}, Vec{}},
		{"hypershift", 2, params{"shift": 0.5}, Vec{1, 0, 1}, Vec{1.5, 0, 0}},
		{"pow_block", 1, params{"root": 0, "correctn": 3}, Vec{0, 4, 0}, Vec{-root2, root2, 0}},
		{"btransform", 1, params{"move": 1, "split": 2}, Vec{1e-9, 0, 0}, Vec{math.Tanh(1.5), 0, 0}},
		{"btransform", 1, params{"move": 1, "split": 2}, Vec{-1e-9, 0, 0}, Vec{math.Tanh(-0.5), 0, 0}},
		{"btransform", 1, params{"rotate": -pi / 2}, Vec{}, Vec{0, 1, 0}},
		{"julia3d", 1, params{"power": -1}, Vec{0, 3, 4}, Vec{0, -0.12, 0.16}},
		{"julia3dz", 1, params{"power": -0.2}, Vec{0, 2, 4}, Vec{0, -0.5, 1}},
		{"bwraps", 2, params{"cellsize": 0}, Vec{1, 2, 3}, Vec{2, 4, 6}},
		{"bwraps", 1, nil, Vec{0.1, 0.1, 0}, Vec{0.1, 0.1, 0}},
		{"bwraps", 1, params{"outer_twist": pi / 2, "inner_twist": 1}, Vec{-1, 0.5, 0}, Vec{-0.5, 1, 0}},
		{"bwraps", 1, params{"gain": 4, "cellsize": 4, "space": 1}, Vec{2.125, 2, 0}, Vec{3, 2, 0}},

		{"crop", 2, params{"left": 3, "right": -2}, Vec{-5, 4, 1}, Vec{-4, 2, 2}},
		{"crop", 1, params{"zero": 1}, Vec{0.5, 4, 1}, Vec{0, 0, 1}},
		{"crop", 1, params{"zero": 1}, Vec{0.5, -1, 1}, Vec{0.5, -1, 1}},
		{"circlecrop", 2, params{"x": 1, "zero": 0}, Vec{4, 4, 1}, Vec{2.2, 1.6, 2}},
		{"post_circlecrop", 2, params{"y": 1}, Vec{0.5, 1, 1}, Vec{1, 1, 1}},
		{"post_circlecrop", 2, params{"y": 1}, Vec{5, 1, 1}, Vec{0, 0, 1}},
		{"bcircle", 1, params{"scale": 2}, Vec{0.3, 0, 0}, Vec{0.6, 0, 0}},
		{"bcircle", 1, params{"scale": 2}, Vec{0.6, 0, 0}, Vec{}},
		{"blur_pixelize", 1, params{"size": 2, "scale": 0}, Vec{2.1, -0.1, 1}, Vec{3, -1, 1}},

		{"linear3d", 2, nil, Vec{1, 2, 3}, Vec{2, 4, 6}},
		{"spherical3d", 9, nil, Vec{1, 2, 2}, Vec{1, 2, 2}},
		{"foci_3d", 1, nil, Vec{0, pi / 2, pi / 6}, Vec{0, 1, 0.5}},
		{"foci_3d", 1, nil, Vec{0, pi / 6, 0}, Vec{0, 0.5, 1}},
		{"bubble2", 1, params{"x": 2, "z": 3}, Vec{2, 2, -2}, Vec{1, 0.5, -6.5}},
		{"zscale", 2, nil, Vec{1, 2, 3}, Vec{0, 0, 6}},
		{"pre_zscale", 2, nil, Vec{1, 2, 3}, Vec{1, 2, 6}},
		{"zcone", 2, nil, Vec{3, 4, 1}, Vec{0, 0, 10}},
		{"ztranslate", 2, nil, Vec{3, 4, 1}, Vec{0, 0, 2}},
		{"post_flatten", 5, nil, Vec{1, 2, 3}, Vec{1, 2, 0}},
		{"pre_rotate_x", 1, nil, Vec{1, 2, 3}, Vec{1, 3, -2}},
		{"pre_rotate_y", 1, nil, Vec{1, 2, 3}, Vec{-3, 2, 1}},
		{"post_rotate_z", 1, nil, Vec{1, 2, 3}, Vec{2, -1, 3}},

		{"x", 1, params{"super": 4, "super_m": 0}, Vec{0, 3, 0}, Vec{0, 5, 0}},
		{"z", 1, params{"star": math.Cos(pi/5 - 0.05)}, Vec{1, 0, 0}, Vec{1 + math.Cos(0.05), 0, 0}},
		{"y", 1, params{"star": 1, "star_n": 4, "star_slope": pi / 4}, Vec{1, 0, 0}, Vec{0.5, 0, 0}},
		{"z", 1, params{"lituus": 3}, Vec{0, 1, 0}, Vec{0, 3, 0}},
		{"z", 1, params{"hypergon": 1}, Vec{1, 1, 0}, Vec{2 - root2/2, 2 - root2/2, 0}},
		{"z", 1, params{"hypergon": 1, "hypergon_r": 0.5}, Vec{1, 0, 0}, Vec{2, 0, 0}},
		{"w", 1, params{"lituus": 1, "angle": pi / 2}, Vec{0.9, 0, 0}, Vec{0, 0.6, 0}},
		{"w", 1, params{"lituus": 1, "angle": pi / 2}, Vec{1.1, 0, 0}, Vec{1.1, 0, 0}},

		{"bubble", 1, nil, Vec{1, 0, 5}, Vec{0.8, 0, 0.6}},
		{"bubble", 1, params{"spike": 1}, Vec{2, 0, 5}, Vec{1, 0, 2}},
		{"cylinder", 2, nil, Vec{pi, 1, 5}, Vec{0, 2, -2}},
		{"hemisphere", 3, nil, Vec{2, 2, 5}, Vec{2, 2, 1}},
	} {
		got := shapeOf(t, c.name, c.weight, c.given)(&Point{In: c.in})
		if !(gapBetween(got, c.want) < 1e-4) {
			t.Errorf("%s %v takes %v to %v, want %v", c.name, c.given, c.in, got, c.want)
		}
	}
}

func TestShapesThatReplaceTheSum(t *testing.T) {
	for name, want := range map[string]Vec{
		"flatten": {1, 2, 0}, "circlecrop": {0, 0, 3}, "hypershift": {}, "mirror_y": {},
		"rotate_x": {0, 2, 3}, "rotate_y": {1, 0, 3}, "rotate_z": {1, 2, 0},
	} {
		p := Point{In: Vec{5, 5, 5}, Sum: Vec{1, 2, 3}}
		shapeOf(t, name, 1, nil)(&p)
		if p.Sum != want {
			t.Errorf("%s leaves the sum %v, want %v", name, p.Sum, want)
		}
	}
}

func TestCropsHideOnlyWhatIsOutside(t *testing.T) {
	for _, name := range []string{"crop", "post_circlecrop"} {
		for _, hide := range []float64{0, 1} {
			f := shapeOf(t, name, 1, params{"zero": 1, "hide": hide})
			inside, outside := Point{In: Vec{X: 0.5}}, Point{In: Vec{X: 2}}
			f(&inside)
			f(&outside)
			if inside.Hidden || outside.Hidden != (hide == 1) {
				t.Errorf("%s with hide=%g hides inside: %t, outside: %t", name, hide, inside.Hidden, outside.Hidden)
			}
		}
	}
}

func TestShapesAreFiniteByDefault(t *testing.T) {
	for _, v := range shapes() {
		for _, stage := range []Stage{Main, Pre, Post} {
			f := mapOf(t, stage.Prefix()+v.Name, nil)
			for _, in := range cubePoints(50, 3) {
				out := f(in)
				if !(out.dot(out) < math.MaxFloat64) {
					t.Fatalf("%s takes %v to %v", stage.Prefix()+v.Name, in, out)
				}
			}
		}
	}
}

// hyperbolicGap grows with the distance between two points of the Poincaré ball.
func hyperbolicGap(a, b Vec) float64 { return gapBetween(a, b) / math.Sqrt((1-a.dot(a))*(1-b.dot(b))) }

func TestHypertilesKeepHyperbolicDistances(t *testing.T) {
	const p, q = 5, 4
	step := math.Tanh(math.Acosh(math.Cos(pi/q) / math.Sin(pi/p))) // twice the radius of a tile's inner circle
	for name, depth := range map[string]float64{
		"hypertile": 0, "hypertile1": 0, "hypertile2": 0, "hypertile3d": 1, "hypertile3d1": 1, "hypertile3d2": 1,
	} {
		f := shapeOf(t, name, 1, params{"p": p, "q": q, "n": 2})
		for i, a := range cubePoints(50, 0.5) {
			a.Z *= depth
			image, centre := f(&Point{In: a, Random: Random(i)}), f(&Point{Random: Random(i)})
			if math.Abs(hyperbolicGap(image, centre)-hyperbolicGap(a, Vec{})) > 1e-4 {
				t.Fatalf("%s changes the distance of %v from the centre", name, a)
			}
			if !isCloseTo(cmplx.Pow(asComplex(centre)/complex(step, 0), p), 1) {
				t.Fatalf("%s takes the centre to %v, which is no neighbour's", name, centre)
			}
		}
	}
}

func TestRootsAreUndoneByTheirPowers(t *testing.T) {
	cube := func(z complex128) complex128 { return z * z * z }
	chebyshev := func(z complex128) complex128 { return 4*cube(z) - 3*z }
	for _, c := range []struct {
		name     string
		given    params
		branches int
		undo     func(complex128) complex128
	}{
		{"julia3d", params{"power": 3}, 3, cube},
		{"julia3dz", params{"power": -3}, 3, func(z complex128) complex128 { return 1 / cube(z) }},
		{"pow_block", params{"numerator": 1, "denominator": 3}, 3, cube},
		{"ejulia", params{"power": 3}, 3, chebyshev},
		{"ejulia", params{"power": -3}, 3, func(z complex128) complex128 { return 1 / cmplx.Conj(chebyshev(z)) }},
		{"btransform", params{"power": 3}, 3, func(z complex128) complex128 {
			w := cube((z + 1) / (z - 1))
			return (w + 1) / (w - 1)
		}},
	} {
		f := mapOf(t, c.name, c.given)
		for _, in := range cubePoints(20, 2) {
			in.Z = 0
			seen := map[Vec]bool{}
			for range 40 {
				out := f(in)
				seen[out] = true
				if !isCloseTo(c.undo(asComplex(out)), asComplex(in)) {
					t.Fatalf("%s %v: %v is no root of %v", c.name, c.given, out, in)
				}
			}
			if len(seen) != c.branches {
				t.Fatalf("%s %v has %d branches at %v, want %d", c.name, c.given, len(seen), in, c.branches)
			}
		}
	}
}

func TestGlynniaIsARootOrItsInverse(t *testing.T) {
	f := mapOf(t, "glynnia", nil)
	for _, in := range cubePoints(200, 1.5) {
		z, got := asComplex(in), asComplex(f(in))
		root := cmplx.Conj(cmplx.Sqrt(z))
		if cmplx.Abs(z) < 1 {
			root = -cmplx.Sqrt(z)
		}
		if !isCloseTo(got, root) && !isCloseTo(got, 1/root) {
			t.Fatalf("glynnia takes %v to %v, want %v or its inverse", z, got, root)
		}
	}
}

func TestCurl3DIsAShiftBetweenInversions(t *testing.T) {
	curl, inverse := mapOf(t, "curl3d", params{"cx": 0.1, "cy": 0.2, "cz": 0.3}), mapOf(t, "spherical3d", nil)
	for _, in := range cubePoints(50, 2) {
		want := inverse(inverse(in).Plus(Vec{0.1, -0.2, 0.3}))
		if gapBetween(curl(in), want) > 1e-9 {
			t.Fatalf("curl3d takes %v to %v, want %v", in, curl(in), want)
		}
	}
}

func TestRandomShapesHaveTheirMoments(t *testing.T) {
	const samples = 20000
	for _, c := range []struct {
		name     string
		given    params
		in       Vec
		mean     Vec
		variance float64 // summed over the axes
	}{
		{"blur_circle", nil, Vec{3, 3, 1}, Vec{0, 0, 1}, 1.0 / 2},
		{"blur_square", nil, Vec{3, 3, 1}, Vec{}, 2.0 / 3},
		{"blur_linear", params{"length": 2, "angle": pi / 2}, Vec{1, 1, 0}, Vec{1, 2, 0}, 1.0 / 3},
		{"blur_zoom", params{"length": 1, "x": 1, "y": 1}, Vec{1, 1, 0}, Vec{1, 2, 0}, 1.0 / 3},
		{"blur_pixelize", params{"size": 2}, Vec{0.1, -0.1, 0}, Vec{1, -1, 0}, 2.0 / 3},
		{"gaussian", nil, Vec{1, 2, 0}, Vec{1, 2, 0}, 1.0 / 3},
		{"blur3d", nil, Vec{1, 2, 3}, Vec{}, 1.0 / 3},
		{"zblur", nil, Vec{1, 2, 3}, Vec{}, 1.0 / 3},
		{"mirror_x", nil, Vec{1, 2, 3}, Vec{0, 2, 3}, 1},
		{"mirror_z", nil, Vec{3, 2, 1}, Vec{3, 2, 0}, 1},
		{"tile_hlp", params{"width": 3}, Vec{4, 1, 0}, Vec{3.25, 1, 0}, 27.0 / 16},
		{"tile_hlp", params{"width": 3}, Vec{-2, 1, 0}, Vec{0.25, 1, 0}, 27.0 / 16},
		{"tile_log", params{"spread": 1 / math.Log(9)}, Vec{1, 1, 0}, Vec{1, 1, 0}, 15.0 / 32},
		{"epispiral", params{"thickness": 2}, Vec{5, 0, 0}, Vec{}, 1.0 / 3},
		{"crop", params{"scatter_area": 1}, Vec{5, -5, 0}, Vec{0.5, -0.5, 0}, 1.0 / 6},
		{"circlecrop", params{"scatter_area": 3, "zero": 0}, Vec{5, 0, 0}, Vec{1.25, 0, 0}, 1.0 / 48},
		{"bcircle", params{"borderwidth": -5}, Vec{0, 5, 0}, Vec{0, 1.5, 0}, 1.0 / 12},
	} {
		f := mapOf(t, c.name, c.given)
		var mean Vec
		square := 0.0
		for range samples {
			out := f(c.in)
			mean = mean.Plus(out.scaled(1.0 / samples))
			square += out.dot(out) / samples
		}

		variance := square - mean.dot(mean)
		if !(gapBetween(mean, c.mean) < 0.03 && math.Abs(variance/c.variance-1) < 0.06) {
			t.Errorf("%s %v at %v has mean %v and variance %g, want %v and %g",
				c.name, c.given, c.in, mean, variance, c.mean, c.variance)
		}
	}
}
