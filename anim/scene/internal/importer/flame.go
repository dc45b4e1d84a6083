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
		entries[i] = Entry{Name: name, Read: func(lenient bool) (Figure, error) { return readFlame(e, lenient) }}
	}
	if times := keyTimes(flames); times != nil {
		entries[0].Keyframes = func(lenient bool) ([]anim.Track, error) { return keyframes(entries, times, lenient) }
	}
	return entries, err
}

// A flameReader turns one flame into parameters.
type flameReader struct {
	numberReader
	flame  *element
	figure Figure
	lacks  []string // what frond cannot draw of it
}

// flameNumbers maps a flame's attributes to the parameters that take them as they are.
var flameNumbers = map[string]string{
	"brightness": "brightness", "gamma": "gamma", "gamma_threshold": "gamma-threshold", "vibrancy": "vibrancy", "highlight_power": "highlight", "filter": "filter",
	"estimator_radius": "estimator-radius", "estimator_minimum": "estimator-minimum", "estimator_curve": "estimator-curve",
}

func readFlame(e *element, lenient bool) (Figure, error) {
	if e.fault != nil {
		return Figure{}, e.fault
	}
	r := &flameReader{flame: e, figure: Figure{System: "flame", Params: engine.Values{}, Settings: engine.Values{}, Sweep: turning("spin", 0, 1)}}
	for _, a := range e.attributes {
		if param := flameNumbers[a.name]; param != "" && a.value != "" {
			r.figure.Params[param] = engine.Number(r.number(e, a.name, 0))
		}
	}
	r.camera()
	r.sampling()
	r.transforms()
	r.palette()
	lacks := strings.Join(slices.Compact(slices.Sorted(slices.Values(r.lacks))), ", ")
	if r.err == nil && lacks != "" && !lenient {
		r.fail(e, "the flame uses %s, which frond lacks; --lenient draws the rest of it", lacks)
	} else if lacks != "" {
		r.figure.Notes = append(r.figure.Notes, "warning: the picture is not the author's: it is drawn without "+lacks)
	}
	return r.figure, r.err
}

func (r *flameReader) camera() {
	const area = 720 * 720
	e := r.flame
	size, center := r.numbers(e, "size", 100, 100), r.numbers(e, "center", 0, 0)
	perUnit := r.number(e, "scale", 50) * math.Exp2(r.number(e, "zoom", 0)) * r.number(e, "cam_zoom", 1)
	if !(min(size[0], size[1], perUnit) > 0) {
		r.fail(e, "size and scale must be above 0")
		return
	}
	halfX, halfY := size[0]/perUnit/2, size[1]/perUnit/2
	r.figure.Params["view"] = engine.Numbers(center[0]-halfX, -center[1]-halfY, center[0]+halfX, -center[1]+halfY)
	r.figure.Params["rotate"] = engine.Number(-r.number(e, "rotate", -r.number(e, "angle", 0)*180/math.Pi))
	side := func(share float64) int { return 2 * int(math.Round(math.Sqrt(area*min(max(share, 0.01), 100))/2)) }
	r.figure.Settings["size"] = engine.Text(fmt.Sprintf("%dx%d", side(size[0]/size[1]), side(size[1]/size[0])))
	for _, name := range []string{"cam_pitch", "cam_yaw", "cam_roll", "cam_dof", "cam_pos_x", "cam_pos_y"} {
		if r.number(e, name, 0) != 0 {
			r.lacks = append(r.lacks, "a 3D camera ("+name+")")
		}
	}
}

// sampling chooses the quality afresh: files hold anything from 5 to thousands.
func (r *flameReader) sampling() {
	const stillQuality, sweepQuality, mostBoost = 100, 10, 4
	e, params := r.flame, r.figure.Params
	boost := math.Pow(4, r.number(e, "zoom", 0))
	if boost != 1 {
		params["boost"] = engine.Number(boost)
	}
	share := min(max(boost, 1), mostBoost) / boost
	quality := func(usual float64) engine.Value { return engine.Number(math.Ceil(usual*share*1000) / 1000) }
	params["quality"], r.figure.SweepParams = quality(stillQuality), engine.Values{"quality": quality(sweepQuality)}
	side := min(max(math.Round(r.number(e, "supersample", r.number(e, "oversample", 1))), 1), 4)
	if params["supersample"] = engine.Number(side); side > 2 {
		r.figure.SweepParams["supersample"] = engine.Number(2)
	}
	if shape := e.get("filter_shape"); shape != "" && !strings.EqualFold(shape, "gaussian") {
		r.figure.Notes = append(r.figure.Notes, fmt.Sprintf("the filter %.40q is drawn as a Gaussian one", shape))
	}
}

// keyTimes returns the flames' times as shares of the whole, or nil unless they rise.
func keyTimes(flames []*element) []float64 {
	var times []float64
	for i, e := range flames {
		time, ok := finite(e.get("time"))
		if times = append(times, time); !ok || i > 0 && time <= times[i-1] {
			return nil
		}
	}
	if len(times) < 2 {
		return nil
	}
	first, last := times[0], times[len(times)-1]
	for i := range times {
		times[i] = (times[i] - first) / (last - first)
	}
	return times
}

// keyframes returns a track for each parameter in which the entries differ.
func keyframes(entries []Entry, times []float64, lenient bool) (tracks []anim.Track, err error) {
	figures := make([]Figure, len(entries))
	for i, entry := range entries {
		if figures[i], err = entry.Read(lenient); err != nil {
			return nil, err
		}
	}
	flameParams := flame.System().AllParams()
	for _, p := range flameParams {
		if slices.Contains([]string{"quality", "boost", "supersample", "palette-mode", "palette-alpha"}, p.Name) {
			continue
		}
		track, moves := anim.Track{Param: p.Name}, false
		for i, f := range figures {
			v, _ := flameParams.Get(flameParams.WithDefaults(f.Params), p.Name) // the name is the table's own
			track.Keys = append(track.Keys, anim.Key{At: times[i], Value: v})
			moves = moves || v.String() != track.Keys[0].Value.String()
		}
		if moves && p.Name != "center" {
			tracks = append(tracks, track)
		}
	}
	return tracks, nil
}
