package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

func flameEntries(stem, text string) ([]Entry, error) {
	flames, err := flameElements(text)
	entries := make([]Entry, len(flames))
	for i, e := range flames {
		name := cmp.Or(strings.Join(strings.Fields(e.get("name")), " "), fmt.Sprintf("%s-%d", stem, i+1))
		entries[i] = Entry{Name: name, Read: func(o Options) (Figure, error) { return readFlame(e, o.Lenient) }}
	}

	if times, ok := keyTimes(flames); ok {
		entries[0].Keyframes = func(lenient bool) ([]anim.Track, error) { return keyframes(entries, times, lenient) }
	}
	return entries, err
}

// A flameReader turns one flame into parameters.
type flameReader struct {
	numberReader
	flame       *element
	figure      Figure
	unsupported []string // what frond cannot draw of it
}

func (r *flameReader) note(text string) { r.figure.Notes = append(r.figure.Notes, text) }

func (r *flameReader) lack(feature string) { r.unsupported = append(r.unsupported, feature) }

// flameNumbers maps a flame's attributes to the parameters that take them as they are.
var flameNumbers = map[string]string{
	"brightness":        "brightness",
	"gamma":             "gamma",
	"gamma_threshold":   "gamma-threshold",
	"vibrancy":          "vibrancy",
	"highlight_power":   "highlight",
	"filter":            "filter",
	"estimator_radius":  "estimator-radius",
	"estimator_minimum": "estimator-minimum",
	"estimator_curve":   "estimator-curve",
}

func readFlame(e *element, lenient bool) (Figure, error) {
	if e.fault != nil {
		return Figure{}, e.fault
	}

	r := &flameReader{flame: e, figure: Figure{
		System:   "flame",
		Params:   engine.Values{},
		Settings: engine.Values{},
		Sweep:    fullTurn("spin", 0, 1),
	}}
	for _, a := range e.attributes {
		if param, ok := flameNumbers[a.name]; ok && a.value != "" {
			r.figure.Params[param] = engine.Number(r.number(e, a.name, 0))
		}
	}
	r.readCamera()
	r.readSampling()
	r.readTransforms()
	r.readBackground()
	r.readPalette()

	r.reportUnsupported(lenient)
	return r.figure, r.err
}

// reportUnsupported refuses a flame that would be drawn wrongly or, if lenient, warns of it.
func (r *flameReader) reportUnsupported(lenient bool) {
	slices.Sort(r.unsupported)
	features := strings.Join(slices.Compact(r.unsupported), ", ")
	if features == "" {
		return
	}

	if r.err == nil && !lenient {
		r.fail(r.flame, "the flame uses %s, which frond lacks; --lenient draws the rest of it", features)
	} else {
		r.note("warning: the picture is not the author's: it is drawn without " + features)
	}
}

// These are flam3's defaults, in pixels.
const (
	defaultSide  = 100
	defaultScale = 50 // to a unit of the plane
)

func (r *flameReader) readCamera() {
	e := r.flame
	size := r.numbers(e, "size", defaultSide, defaultSide)
	center := r.numbers(e, "center", 0, 0)
	scale := r.number(e, "scale", defaultScale) * math.Exp2(r.number(e, "zoom", 0)) * r.number(e, "cam_zoom", 1)
	width, height := size[0], size[1]
	if !(min(width, height, scale) > 0) {
		r.fail(e, "size and scale must be above 0")
		return
	}

	// The file's y points down, and the view's up.
	x, y := center[0], -center[1]
	halfX, halfY := width/scale/2, height/scale/2
	r.figure.Params["view"] = engine.Numbers(x-halfX, y-halfY, x+halfX, y+halfY)
	r.figure.Settings["size"] = engine.Text(fmt.Sprintf("%dx%d", pictureSide(width/height), pictureSide(height/width)))

	// Some files give the turn as angle instead: in radians, and the other way round.
	rotate := r.number(e, "rotate", -r.number(e, "angle", 0)*180/math.Pi)
	r.figure.Params["rotate"] = engine.Number(-rotate)

	r.readSpaceCamera()
}

// pictureSide is the length of a side that is ratio times the other. It is even, as video needs.
func pictureSide(ratio float64) int {
	const (
		area     = 720 * 720 // files ask for anything from a thumbnail to a poster, so only their shape is kept
		maxRatio = 100.0     // so that no side shrinks to nothing
	)
	return 2 * int(math.Round(math.Sqrt(area*clamp(ratio, 1/maxRatio, maxRatio))/2))
}

// Quality is chosen afresh, since files hold anything from 5 to thousands. A sweep draws many frames, and gets less.
const (
	stillQuality = 100
	sweepQuality = 10

	maxSupersample      = 4 // the flame system's limit
	maxSweepSupersample = 2

	maxBoost = 4 // a zoomed flame takes at most so many times as long
)

func (r *flameReader) readSampling() {
	e, params := r.flame, r.figure.Params

	// flam3 multiplies the samples by 4 for each step of zoom. Quality takes back what lies outside 1..maxBoost.
	boost := math.Pow(4, r.number(e, "zoom", 0))
	if boost != 1 {
		params["boost"] = engine.Number(boost)
	}
	share := clamp(boost, 1, maxBoost) / boost
	quality := func(usual float64) engine.Value {
		return engine.Number(math.Ceil(usual*share*1000) / 1000) // up to a thousandth, the lowest quality
	}
	params["quality"] = quality(stillQuality)
	r.figure.SweepParams = engine.Values{"quality": quality(sweepQuality)}

	supersample := r.number(e, "supersample", r.number(e, "oversample", 1))
	supersample = clamp(math.Round(supersample), 1, maxSupersample)
	params["supersample"] = engine.Number(supersample)
	if supersample > maxSweepSupersample {
		r.figure.SweepParams["supersample"] = engine.Number(maxSweepSupersample)
	}

	shape := e.get("filter_shape")
	if shape != "" && !strings.EqualFold(shape, "gaussian") {
		r.note(fmt.Sprintf("the filter %.40q is drawn as a Gaussian one", shape))
	}
}
