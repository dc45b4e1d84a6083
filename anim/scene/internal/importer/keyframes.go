package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame"
)

// keyTimes returns the flames' times as shares of the whole. Keyframes are several, and their times rise.
func keyTimes(flames []*element) (times []float64, ok bool) {
	if len(flames) < 2 {
		return nil, false
	}
	for i, e := range flames {
		time, ok := parseFinite(e.get("time"))
		if !ok || i > 0 && time <= times[i-1] {
			return nil, false
		}
		times = append(times, time)
	}

	first, last := times[0], times[len(times)-1]
	for i := range times {
		times[i] = (times[i] - first) / (last - first)
	}
	return times, true
}

// A keyframe is a flame that has been read, at its time.
type keyframe struct {
	*flameReader
	at float64
}

// keyframes returns a track for each parameter in which the flames differ, as flam3-animate plays them.
func keyframes(flames []*element, times []float64, lenient bool) (tracks []anim.Track, notes []string, err error) {
	frames := make([]keyframe, len(flames))
	for i, e := range flames {
		r := newFlameReader(e)
		if err := r.readAll(lenient); err != nil {
			return nil, nil, err
		}
		frames[i] = keyframe{r, times[i]}
	}

	var held []string
	for _, p := range flame.System().AllParams() {
		keys := make([]anim.Key, len(frames))
		for i, f := range frames {
			keys[i] = anim.Key{At: f.at, Value: f.valueOf(p, frames[0])}
		}

		differs := func(k anim.Key) bool { return k.Value.String() != keys[0].Value.String() }
		switch {
		case p.Name == "supersample" || !slices.ContainsFunc(keys, differs): // that is a frame's cost, not its look
		case !canBlend(p, keys):
			held = append(held, p.Name)
		default:
			tracks = append(tracks, anim.Track{Param: p.Name, Keys: shapeKeys(p, keys, frames)})
		}
	}
	return tracks, keyframeNotes(frames, held), nil
}

// valueOf returns a parameter as a sweep that starts at the first keyframe needs it.
func (f keyframe) valueOf(p engine.Param, first keyframe) engine.Value {
	own := f.figure.Params[p.Name]
	switch {
	case p.Name == "quality":
		return f.figure.SweepParams[p.Name]
	case p.Name == "background-shift":
		shift := func(i int) float64 { return (f.background[i] - first.background[i]) / 255 }
		return engine.Numbers(shift(0), shift(1), shift(2))
	case own.IsSet():
		return own
	case p.Kind == engine.KindTable && p.Blend != nil: // a curve
		return engine.List(engine.Numbers(0, 0), engine.Numbers(1, 1))
	}
	return p.Default
}

// canBlend reports whether there are values between the keys.
func canBlend(p engine.Param, keys []anim.Key) bool {
	count := len(keys[0].Value.Floats())
	unlike := func(k anim.Key) bool { return len(k.Value.Floats()) != count }
	return p.Blend != nil || count > 0 && !slices.ContainsFunc(keys, unlike)
}

// shapeKeys makes a track leave the straight line where flam3 does.
func shapeKeys(p engine.Param, keys []anim.Key, frames []keyframe) []anim.Key {
	switch p.Name {
	case "xforms":
		for i, f := range frames {
			lines := slices.Clone(keys[i].Value.Items())
			for n, line := range lines {
				lines[n] = engine.Text(line.Text() + f.interpolation())
			}
			keys[i].Value = engine.List(lines...)
		}
	case "final":
		for i, f := range frames {
			keys[i].Value = engine.Text(f.finalLine(frames[max(i-1, 0):min(i+2, len(frames))]) + f.interpolation())
		}
	case "view":
		return viewPath().keys(keys, frames)
	case "boost":
		return samplingPath(p, boostAt).keys(keys, frames)
	case "quality":
		return samplingPath(p, func(zoom float64) float64 { return qualityAt(zoom, sweepQuality) }).keys(keys, frames)
	case "palette":
		return palettePath().keys(keys, frames)
	}
	return keys
}

// interpolation returns the word that tells the flame system how transforms leave this keyframe.
func (f keyframe) interpolation() string {
	switch strings.ToLower(f.flame.get("interpolation_type") + f.flame.get("interpolation_space")) {
	case "linear":
		return " interpolation=1"
	case "old", "older":
		return " interpolation=3"
	}
	return " interpolation=2"
}

// finalLine spells out a missing final transform, since flam3 gives it a colour by its place among the others.
func (f keyframe) finalLine(neighbours []keyframe) string {
	if own := f.figure.Params["final"].Text(); own != "" {
		return own
	}
	place := 0
	for _, other := range neighbours {
		place = max(place, len(other.figure.Params["xforms"].Items()))
	}
	return fmt.Sprint("linear=1 color_speed=0 color=", place%2)
}

// keyframeNotes tells what the sweep does not follow. The first flame's own notes are told elsewhere.
func keyframeNotes(frames []keyframe, held []string) (notes []string) {
	if len(held) > 0 {
		notes = append(notes, "a sweep keeps the first keyframe's "+strings.Join(held, ", "))
	}

	// The first and the last stretch are straight in flam3 too.
	isSmooth := func(f keyframe) bool { return strings.EqualFold(f.flame.get("interpolation"), "smooth") }
	if slices.ContainsFunc(frames[1:max(len(frames)-2, 1)], isSmooth) {
		notes = append(notes, `a sweep plays interpolation="smooth" as linear`)
	}

	var later []string
	for _, f := range frames[1:] {
		later = slices.Concat(later, f.skipped, f.unsupported)
	}
	slices.Sort(later)
	isTold := func(what string) bool {
		return slices.Contains(frames[0].skipped, what) || slices.Contains(frames[0].unsupported, what)
	}
	later = slices.DeleteFunc(slices.Compact(later), isTold)
	if len(later) > 0 {
		notes = append(notes, "a sweep draws the later keyframes without "+strings.Join(later, ", "))
	}
	return notes
}
