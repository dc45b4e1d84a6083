package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame"
)

func flameEntries(stem, text string) ([]Entry, error) {
	flames, err := flameElements(text)
	entries := make([]Entry, len(flames))
	for i, e := range flames {
		name := cmp.Or(strings.Join(strings.Fields(e.get("name")), " "), fmt.Sprintf("%s-%d", stem, i+1))
		entries[i] = Entry{Name: name, Read: func(o Options) (Figure, error) { return readFlame(e, o.Lenient) }}
	}

	if times, ok := keyTimes(flames); ok {
		entries[0].Keyframes = func(lenient bool) ([]anim.Track, []string, error) {
			return keyframes(flames, times, lenient)
		}
	}
	return entries, err
}

// A flameReader turns one flame into parameters.
type flameReader struct {
	numberReader
	flame       *element
	figure      Figure
	unsupported []string          // what frond cannot draw of it
	skipped     []string          // what it leaves out with a note
	unseen      map[*element]bool // elements that are switched off

	// Keyframes are blended from these.
	framing    framing
	background swatch
	colors     []swatch
}

func newFlameReader(e *element) *flameReader {
	return &flameReader{
		numberReader: numberReader{read: map[*element]map[string]bool{}},
		flame:        e,
		unseen:       map[*element]bool{},
		figure: Figure{
			System:   "flame",
			Params:   engine.Values{},
			Settings: engine.Values{},
			Sweep:    fullTurn("spin", 0, 1),
		},
	}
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
	r := newFlameReader(e)
	err := r.readAll(lenient)
	return r.figure, err
}

func (r *flameReader) readAll(lenient bool) error {
	e := r.flame
	if e.fault != nil {
		return e.fault
	}

	r.skipMotionCurves(e)
	for _, a := range e.attributes {
		if param, ok := flameNumbers[a.name]; ok && a.value != "" {
			r.figure.Params[param] = engine.Number(r.number(e, a.name, 0))
		}
	}
	r.readCamera()
	r.readSampling()
	r.readLayers()
	r.readPostSymmetry()
	r.readBackground()
	r.readCurves()
	saturation := r.number(e, "saturation", 1)
	if saturation != 1 {
		r.figure.Params["saturation"] = engine.Number(clamp(saturation, 0, 2))
	}

	r.reportUnsupported(lenient)
	r.reportSkipped()
	return r.err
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

// A framing is the part of the plane that a file shows.
type framing struct {
	width, height float64 // in pixels
	x, y          float64 // of the centre
	scale, zoom   float64 // pixels to a unit, and doublings of that
}

func (f framing) view() engine.Value {
	scale := f.scale * math.Exp2(f.zoom)
	halfX, halfY := f.width/scale/2, f.height/scale/2
	return engine.Numbers(f.x-halfX, -f.y-halfY, f.x+halfX, -f.y+halfY) // the file's y points down, and the view's up
}

func (r *flameReader) readCamera() {
	e := r.flame
	size := r.numbers(e, "size", defaultSide, defaultSide)
	center := r.numbers(e, "center", 0, 0)
	width, height := size[0], size[1]
	r.framing = framing{
		width: width, height: height, x: center[0], y: center[1],
		scale: r.number(e, "scale", defaultScale) * r.number(e, "cam_zoom", 1), zoom: r.number(e, "zoom", 0),
	}
	if !(min(width, height, r.framing.scale*math.Exp2(r.framing.zoom)) > 0) {
		r.fail(e, "size and scale must be above 0")
		return
	}

	r.figure.Params["view"] = r.framing.view()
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

// boostAt is flam3's factor for the samples: 4 for each step of zoom.
func boostAt(zoom float64) float64 {
	const limit = 1e6 // the flame system's
	return clamp(math.Pow(4, zoom), 1/limit, limit)
}

// qualityAt takes back what of the boost lies outside 1..maxBoost.
func qualityAt(zoom, usual float64) float64 {
	boost := boostAt(zoom)
	share := clamp(boost, 1, maxBoost) / boost
	return min(math.Ceil(usual*share*1000)/1000, 1e6) // the lowest quality is a thousandth, and the highest a million
}

func (r *flameReader) readSampling() {
	e, params := r.flame, r.figure.Params

	zoom := r.number(e, "zoom", 0)
	if zoom != 0 {
		params["boost"] = engine.Number(boostAt(zoom))
	}
	params["quality"] = engine.Number(qualityAt(zoom, stillQuality))
	r.figure.SweepParams = engine.Values{"quality": engine.Number(qualityAt(zoom, sweepQuality))}

	supersample := r.number(e, "supersample", r.number(e, "oversample", 1))
	supersample = clamp(math.Round(supersample), 1, maxSupersample)
	params["supersample"] = engine.Number(supersample)
	if supersample > maxSweepSupersample {
		r.figure.SweepParams["supersample"] = engine.Number(maxSweepSupersample)
	}

	r.readFilterShape("filter_kernel", nil) // JWildfire's name
	if r.madeBy("ember") || r.madeBy("frond") {
		r.readFilterShape("filter_shape", nil)
	} else {
		r.readFilterShape("filter_shape", flam3Filters)
	}
}

// flam3Filters gives the shapes that flam3 draws under another's name. Fractorium draws each as it is called.
var flam3Filters = map[string]string{
	"lanczos3": "mitchell", "mitchell": "catrom", "catrom": "hamming", "hamming": "lanczos3",
	"lanczos2": "blackman", "blackman": "hanning", "hanning": "lanczos2",
}

func (r *flameReader) readFilterShape(name string, meant map[string]string) {
	given := r.word(r.flame, name)
	shape := cmp.Or(meant[strings.ToLower(given)], strings.ToLower(given))
	param, _ := flame.System().Params.Lookup("filter-shape")
	switch {
	case shape == "" || shape == param.Default.Text():
	case slices.Contains(param.Words, shape):
		r.figure.Params[param.Name] = engine.Text(shape)
	default:
		r.note(fmt.Sprintf("%s=%.40q is drawn as a Gaussian filter", name, given))
	}
}
