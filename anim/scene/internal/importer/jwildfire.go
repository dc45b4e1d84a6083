package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// This file reads what JWildfire adds to a flame, but for its layers.

// readPostSymmetry reads the symmetry that copies each point as it is plotted.
func (r *flameReader) readPostSymmetry() {
	const maxOrder = 64 // JWildfire's
	e := r.flame
	center := engine.Point{X: r.number(e, "post_symmetry_centre_x", 0), Y: r.number(e, "post_symmetry_centre_y", 0)}
	gap, degrees := r.number(e, "post_symmetry_distance", 1.25)/2, r.number(e, "post_symmetry_rotation", 6)
	turn := func(degrees float64) engine.Affine { return engine.Similarity(1, degrees, engine.Point{}) }

	var copies []engine.Affine
	kind := r.word(e, "post_symmetry_type")
	switch strings.ToLower(kind) {
	case "", "none":
	case "point":
		order := int(clamp(r.number(e, "post_symmetry_order", 3), 1, maxOrder))
		for k := range order {
			copies = append(copies, turn(360*float64(k)/float64(order)))
		}
	case "x_axis":
		copies = []engine.Affine{
			turn(-degrees).After(engine.Affine{A: 1, D: 1, E: gap}),
			turn(degrees).After(engine.Affine{A: -1, D: 1, E: -gap}),
		}
	case "y_axis":
		copies = []engine.Affine{
			turn(-degrees).After(engine.Affine{A: 1, D: 1, F: gap}),
			turn(degrees).After(engine.Affine{A: 1, D: -1, F: -gap}),
		}
	default:
		r.skipAttribute(attribute{"post_symmetry_type", kind})
	}

	for i, m := range copies {
		m.E, m.F = m.E+center.X, m.F+center.Y
		copies[i] = m.After(engine.Affine{A: 1, D: 1, E: -center.X, F: -center.Y})
	}
	if len(copies) > 1 {
		r.figure.Params["copies"] = engine.MapTable(copies)
	}
}

// readCornerBackground reads a background that has a colour for each corner, and perhaps for the centre.
func (r *flameReader) readCornerBackground() {
	kind := strings.ToLower(r.word(r.flame, "background_type"))
	if !strings.HasPrefix(kind, "gradient_2x2") {
		if kind != "" && kind != "single_color" {
			r.skipAttribute(attribute{"background_type", kind})
		}
		return
	}

	at := func(place string) swatch { return r.unitColor("background_" + place) }
	upperLeft, upperRight, lowerLeft, lowerRight := at("ul"), at("ur"), at("ll"), at("lr")
	center := *upperLeft.mix(upperRight, 0.5).mix(*lowerLeft.mix(lowerRight, 0.5), 0.5)
	if kind == "gradient_2x2_c" {
		center = at("cc")
	}

	sameAcross := upperLeft == upperRight && lowerLeft == lowerRight
	sameDown := upperLeft == lowerLeft && upperRight == lowerRight
	direction, stops := "diagonal:", []swatch{upperLeft, center, lowerRight}
	switch {
	case sameAcross && sameDown && upperLeft == center:
		direction, stops = "", []swatch{center}
	case sameAcross && sameDown:
		direction, stops = "radial:", []swatch{center, upperLeft}
	case sameAcross:
		direction = "down:"
	case sameDown:
		direction = "right:"
	}
	r.figure.Settings["background"] = engine.Text(direction + palette.New(colorsOf(stops)...).String())
	if direction != "" {
		r.note("the corners of background_type are drawn as the gradient that is most like them")
	}
}

// readColorType reads the way in which an xform colours a point.
func (r *flameReader) readColorType(words *wordList, e *element) {
	kind := e.get("color_type")
	switch strings.ToLower(kind) {
	case "", "unset", "diffusion":
	case "none":
		words.set("color_speed", 0)
	default:
		r.skipAttribute(attribute{"color_type", kind})
	}
}

const prioritySuffix = "_fx_priority"

// namedPriority is the stage that a variation's name gives it: -1 before the others, and 1 after them.
func namedPriority(name string) float64 {
	name = flam3Name(name)
	switch {
	case strings.HasPrefix(name, "pre_"):
		return -1
	case strings.HasPrefix(name, "post_"):
		return 1
	}
	return 0
}

// checkPriority names a priority that cannot be drawn: one that moves a pre_ or post_ variation.
func (r *flameReader) checkPriority(e *element, a attribute) {
	name := strings.TrimSuffix(a.name, prioritySuffix)
	own := namedPriority(name)
	weight, _ := parseFinite(e.get(name))
	priority := r.number(e, a.name, own)
	if weight != 0 && priority != own && (own != 0 || math.Abs(priority) != 1) {
		r.skipAttribute(a)
	}
}

// stageOf returns "pre" or "post" if a priority moves the variation that an attribute is, or belongs to.
func stageOf(e *element, name string) string {
	for end := len(name); end > 0; end = strings.LastIndex(name[:end], "_") {
		priority, isGiven := parseFinite(e.get(name[:end] + prioritySuffix))
		switch {
		case !isGiven:
		case namedPriority(name) == 0 && priority == -1:
			return "pre"
		case namedPriority(name) == 0 && priority == 1:
			return "post"
		default:
			return ""
		}
	}
	return ""
}

var curvePart = anyOf(`enabled view_[xy]m(in|ax) interpolation selected_idx locked point_count parent_curve [xy]\d+`)

// motionCurveOf returns the name of the curve that an attribute is a part of, or "".
func motionCurveOf(e *element, name string) string {
	for i := range name {
		if name[i] == '_' && curvePart().MatchString(name[i+1:]) && e.get(name[:i]+"_point_count") != "" {
			return name[:i]
		}
	}
	return ""
}

// skipMotionCurves passes over the curves that animate an element. The attributes that they move hold a still's values.
func (r *flameReader) skipMotionCurves(e *element) {
	for _, a := range e.attributes {
		curve := motionCurveOf(e, a.name)
		if curve == "" {
			continue
		}

		r.markRead(e, a.name)
		isColorCurve := strings.HasPrefix(curve, "mixer_") || strings.HasPrefix(curve, "grad_edit_")
		if !isColorCurve && a.name == curve+"_enabled" && strings.EqualFold(a.value, "true") {
			r.skip("JWildfire's motion curves")
		}
	}
}

// mixChannels applies the channel mixer's curves to a palette. JWildfire applies
// them to each pixel's mean colour, which is the same where colours do not overlap.
func (r *flameReader) mixChannels(colors []swatch) {
	mode := strings.ToLower(r.word(r.flame, "mixer_mode"))
	if !slices.Contains([]string{"brightness", "rgb", "full"}, mode) {
		if mode != "" && mode != "off" {
			r.skipAttribute(attribute{"mixer_mode", mode})
		}
		return
	}
	r.note("the curves of mixer_mode are applied to the palette, with straight lines between their points")

	var curves [3][3][]engine.Point // by the channel that is made, and the one that it is made from
	for to := range curves {
		for from := range curves[to] {
			if to == from || mode == "full" {
				curves[to][from] = r.mixerCurve(to, from)
			}
		}
	}

	for i, old := range colors {
		luma := max(0.299*old[0]+0.588*old[1]+0.113*old[2], 1e-9)
		for to, row := range curves {
			colors[i][to] = polyline(row[0], old[0]) + polyline(row[1], old[1]) + polyline(row[2], old[2])
			if mode == "brightness" {
				colors[i][to] = old[to] * polyline(curves[0][0], luma) / luma
			}
		}
	}
}

// mixerCurve returns a curve in levels of 255. Without points, a channel is made of itself alone.
func (r *flameReader) mixerCurve(to, from int) []engine.Point {
	const unitsPerLevel = 100
	var points []engine.Point
	prefix := fmt.Sprintf("mixer_%c%c_curve_", "rgb"[to], "rgb"[from])
	for i := 0; r.flame.get(fmt.Sprint(prefix, "x", i)) != ""; i++ {
		x, y := r.number(r.flame, fmt.Sprint(prefix, "x", i), 0), r.number(r.flame, fmt.Sprint(prefix, "y", i), 0)
		points = append(points, engine.Point{X: x / unitsPerLevel, Y: y / unitsPerLevel})
	}
	if len(points) == 0 && to == from {
		return []engine.Point{{}, {X: 255, Y: 255}}
	}
	slices.SortStableFunc(points, func(p, q engine.Point) int { return cmp.Compare(p.X, q.X) })
	return points
}

// polyline is level beyond its ends, and 0 if it has no points.
func polyline(points []engine.Point, x float64) float64 {
	next := slices.IndexFunc(points, func(p engine.Point) bool { return p.X > x })
	switch {
	case len(points) == 0:
		return 0
	case next == 0:
		return points[0].Y
	case next < 0:
		return points[len(points)-1].Y
	}
	p, q := points[next-1], points[next]
	return p.Y + (q.Y-p.Y)*(x-p.X)/(q.X-p.X)
}
