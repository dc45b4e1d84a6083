package importer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// A location is a place in a Mandelbrot set, as Kalles Fraktaler and Fraktaler 3 describe one.
type location struct {
	re, im engine.Value
	zoom   engine.Value // the picture's height is 4/zoom
	aspect float64      // its width over its height
	rule   foldedPower

	mirrored bool    // the imaginary axis points down
	rotate   float64 // degrees by which the picture is turned anticlockwise, after any mirroring

	// Offsets from the centre grow by 2^stretch along a line of the plane, and shrink by as much across it.
	stretch, stretchAngle float64
}

// A foldedPower is z → fold(z)^power + c. The fold drops the signs that it is told to, and then flips them.
type foldedPower struct {
	absX, absY, negX, negY bool
	power                  float64
}

const knownFormulas = "frond dives into the Mandelbrot set, the Burning Ship and the Mandelbar, of any whole power"

// fold returns the value of the parameter fold, if there is one for the rule or for its mirror image.
func (f foldedPower) fold(mirrored bool) (word string, ok bool) {
	if f.absX != f.absY || f.negX && math.Mod(f.power, 2) != 0 {
		return "", false
	}

	conjugate := f.negX != f.negY // an even power of -z is that of z
	switch {
	case f.absX && conjugate != mirrored:
		return "upright-ship", true
	case f.absX:
		return "ship", true
	case conjugate:
		return "conjugate", true
	default:
		return "none", true
	}
}

// A locationReader turns the keys of a location's file into the system mandelbrot.
type locationReader struct{ keyReader }

func locationEntry(name string, keys []fileKey, read func(*locationReader)) []Entry {
	return []Entry{{Name: name, Read: func(Options) (Figure, error) {
		figure := Figure{System: "mandelbrot", Params: locationLook(), Settings: engine.Values{}}
		r := &locationReader{keyReader{keys: slices.Clone(keys), figure: figure}}
		read(r)
		return r.figure, r.err
	}}}
}

// locationLook is the colouring that needs no tuning at any depth.
func locationLook() engine.Values {
	return engine.Values{
		"color-scale": engine.Text("adaptive"), "edges": engine.Number(0.7), "relief": engine.Number(0.8),
	}
}

// value takes a number with all its digits.
func (r *locationReader) value(name string, standard float64) engine.Value {
	text, _ := r.take(name)
	if text == "" {
		return engine.Number(standard)
	}
	return r.precise(name, strings.Replace(text, ",", ".", 1)) // some programs write their locale's decimal comma
}

func (r *locationReader) number(name string, standard float64) float64 {
	return r.value(name, standard).Float()
}

// isOn takes a switch.
func (r *locationReader) isOn(name string) bool {
	text, _ := r.take(name)
	switch strings.ToLower(text) {
	case "1", "true":
		return true
	case "0", "false", "":
	default:
		r.fail("%s is %.40q, and must be true or false, or 1 or 0", name, text)
	}
	return false
}

// takeIf takes a key that has the value at which it changes nothing. Any other is left to be named.
func (r *locationReader) takeIf(name string, neutral float64) {
	if x, ok := parseFinite(r.peek(name)); ok && x == neutral {
		r.take(name)
	}
}

// takeIfOff takes a switch that is off, with the keys that count only when it is on.
func (r *locationReader) takeIfOff(name string, dependents ...string) {
	if text := strings.ToLower(r.peek(name)); text != "" && text != "0" && text != "false" {
		return
	}
	for _, key := range append(dependents, name) {
		r.take(key)
	}
}

func (r *locationReader) readLimit(name string, standard engine.Value) {
	const mostSteps = 1e9

	r.figure.Params["steps"] = standard
	if !r.has(name) {
		return
	}

	steps := r.number(name, 0)
	if steps < 1 || steps != math.Trunc(steps) {
		r.fail("%s is %s, and must be a whole number from 1 up", name, engine.Number(steps))
	}
	if steps > mostSteps {
		r.note("%s = %s is cut to the limit of %.0f", name, engine.Number(steps), mostSteps)
	}
	r.figure.Params["steps"] = engine.Number(min(steps, mostSteps))
}

// setBailout keeps an escape radius within the range where the colours are smooth.
func (r *locationReader) setBailout(radius float64) {
	const least, greatest = 16, 1e9

	kept := clamp(radius, least, greatest)
	if kept != radius {
		r.note("the escape radius is %g in place of %g, for smooth colours: set bailout to change it", kept, radius)
	}
	r.figure.Params["bailout"] = engine.Number(kept)
}

// show aims the camera at a location. frond's imaginary axis always points up, so a mirrored
// location is shown as the conjugate place in the conjugate set, which is the same picture.
func (r *locationReader) show(l location) {
	const leastDive = 2 // a zoom below this shows the whole set, so a sweep cycles the colours instead

	fold, ok := l.rule.fold(l.mirrored)
	if !ok {
		r.fail("its formula treats the signs of the two parts of z in a way that is not supported: %s", knownFormulas)
	}
	if l.zoom.Float() <= 0 {
		r.fail("its zoom is %.40s, and must be above 0", l.zoom)
	}
	if r.err != nil {
		return
	}

	if l.mirrored {
		l.stretchAngle = 0 - l.stretchAngle
	}
	if l.mirrored && l.im.Float() != 0 {
		l.im = r.precise("center", strings.TrimPrefix("-"+l.im.String(), "--"))
	}

	p := r.figure.Params
	if fold != "none" {
		p["fold"] = engine.Text(fold)
	}
	if l.rule.power != 2 {
		p["power"] = engine.Number(l.rule.power)
	}
	if l.rotate != 0 {
		p["rotate"] = engine.Number(l.rotate)
	}
	if l.stretch != 0 {
		p["stretch"] = engine.Number(math.Exp2(-l.stretch))
		p["stretch-angle"] = engine.Number(l.stretchAngle)
	}

	// With this view, the zoom is the file's own number.
	halfWidth := 2 * min(l.aspect, 1)
	p["view"] = engine.Numbers(-halfWidth, -2, halfWidth, 2)
	p["center"] = engine.List(l.re, l.im)
	p["zoom"] = l.zoom

	r.figure.Settings["size"] = engine.Text(fmt.Sprintf("%dx%d", pictureSide(l.aspect), pictureSide(1/l.aspect)))
	r.figure.Descends = l.zoom.Float() >= leastDive
	if !r.figure.Descends {
		r.figure.Sweep = fullTurn("cycle", 0, 1)
	}
}
