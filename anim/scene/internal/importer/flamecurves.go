package importer

import (
	"math"
	"slices"

	"github.com/frond/frond/engine"
)

// curveNames pairs Fractorium's attributes with the parameters, in the order of Apophysis's list.
var curveNames = [...]struct{ attribute, param string }{
	{"overall_curve", "curve"},
	{"red_curve", "curve-red"}, {"green_curve", "curve-green"}, {"blue_curve", "curve-blue"},
}

// The attribute curves holds four points of x, y and weight for each curve.
const (
	controlPoints = 4
	curveNumbers  = 3 * controlPoints
)

// readCurves reads the colour curves. Fractorium writes Apophysis's list too, but means its points as a spline's.
func (r *flameReader) readCurves() {
	e := r.flame
	list := r.list(e, attribute{"curves", r.word(e, "curves")})
	if len(list) != 0 && len(list) < len(curveNames)*curveNumbers {
		r.skipAttribute(attribute{"curves", e.get("curves")})
		list = nil
	}
	isSpline := r.madeBy("ember") || e.get("overall_curve") != ""
	untouched := slices.Repeat([]float64{0, 0, 1, 0, 0, 1, 1, 1, 1, 1, 1, 1}, len(curveNames))
	if slices.Equal(list, untouched) || slices.Equal(list, make([]float64, len(list))) {
		list = nil
	}

	for i, name := range curveNames {
		points := pointsOf(r.list(e, attribute{name.attribute, r.word(e, name.attribute)}), 2)
		if len(points) == 0 && len(list) > 0 {
			own := list[i*curveNumbers:][:curveNumbers]
			points = pointsOf(own, 3)
			if !isSpline {
				points = sampleBezier(own)
				r.figure.Params["curve-scope"] = engine.Text("flame")
			}
		}

		if !isDiagonal(points) {
			rows := make([]engine.Value, len(points))
			for n, p := range points {
				rows[n] = engine.Numbers(p.X, p.Y)
			}
			r.figure.Params[name.param] = engine.List(rows...)
		}
	}
}

// pointsOf takes x and y from each run of so many numbers.
func pointsOf(numbers []float64, run int) []engine.Point {
	var points []engine.Point
	for i := 0; i+run <= len(numbers); i += run {
		points = append(points, engine.Point{X: clamp(numbers[i], 0, 1), Y: clamp(numbers[i+1], 0, 1)})
	}
	return points
}

// isDiagonal reports whether a curve changes nothing. Some files list only the first points of the diagonal.
func isDiagonal(points []engine.Point) bool {
	const tolerance = 1e-4
	isOff := func(p engine.Point) bool { return math.Abs(p.X-p.Y) > tolerance }
	return !slices.ContainsFunc(points, isOff)
}

// sampleBezier reads a curve as Apophysis does: the level is the parameter of a rational Bézier curve, and x is unused.
func sampleBezier(numbers []float64) []engine.Point {
	const steps = 16
	points := make([]engine.Point, steps+1)
	for i := range points {
		t := float64(i) / steps
		s := 1 - t

		var sum, total float64
		for n, basis := range [controlPoints]float64{s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t} {
			y, weight := numbers[3*n+1], numbers[3*n+2]
			sum += basis * weight * y
			total += basis * weight
		}
		points[i].X = t
		y := sum / total
		if y > 0 { // not NaN
			points[i].Y = math.Round(min(y, 1)*1e4) / 1e4
		}
	}
	return points
}
