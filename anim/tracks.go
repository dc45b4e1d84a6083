package anim

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// trackPlans are the tracks of one part.
type trackPlans []trackPlan

func newTrackPlans(tracks []Track, params engine.Params) (trackPlans, error) {
	var all trackPlans
	for _, track := range tracks {
		planned, err := newTrackPlan(track, params)
		if err == nil && all.find(track.Param) != nil {
			err = errors.New("it is varied twice: keep one")
		}
		if err != nil {
			return nil, fmt.Errorf("vary %s: %w", track.Param, err)
		}
		all = append(all, planned)
	}
	return all, nil
}

func (ts trackPlans) find(param string) *trackPlan {
	if i := slices.IndexFunc(ts, func(t trackPlan) bool { return t.Param == param }); i >= 0 {
		return &ts[i]
	}
	return nil
}

// cyclic reports whether there are tracks, and all of them end where they began.
func (ts trackPlans) cyclic() bool {
	return len(ts) > 0 && !slices.ContainsFunc(ts, func(t trackPlan) bool { return !t.cyclic() })
}

// allJump reports whether there are tracks, and all of them hold one value after another.
func (ts trackPlans) allJump() bool {
	return len(ts) > 0 && !slices.ContainsFunc(ts, func(t trackPlan) bool { return !t.jumps() })
}

// integerStops lists the frames in which a whole number is at one of its keys or listed values.
func (ts trackPlans) integerStops(frames int) []int {
	var stops []int
	for _, t := range ts {
		if t.param.Kind != engine.KindInteger {
			continue
		}
		for _, key := range t.Keys {
			stops = append(stops, int(math.Round(key.At*float64(frames-1))))
		}
		for i := range t.Values {
			stops = append(stops, max((i+1)*frames/len(t.Values)-1, 0))
		}
	}
	return stops
}

func (ts trackPlans) at(now instant) engine.Values {
	changes := make(engine.Values, len(ts))
	zoom := ts.zoom()
	for i := range ts {
		track := &ts[i]
		if zoom != nil && len(zoom.Keys) == 2 && len(track.Keys) == 2 && track.isSteeredBy(zoom) {
			changes[track.Param] = steeredCenter(track, zoom, now)
		} else {
			changes[track.Param] = track.at(now)
		}
	}
	return changes
}

// isSteeredBy reports whether the track is that of the centre or, in a deep zoom, of one of its coordinates.
func (t *trackPlan) isSteeredBy(zoom *trackPlan) bool {
	goesDeep := slices.ContainsFunc(zoom.Keys, func(k Key) bool { return isDeep(zoom.Param, k.Value) })
	return t.Param == "center" || goesDeep && strings.HasPrefix(t.Param, "center.")
}

// zoom returns the track of the camera's zoom or radius, or nil.
func (ts trackPlans) zoom() *trackPlan {
	if radius := ts.find("radius"); radius != nil && radius.param.Precise { // a system's own radius is not
		return radius
	}
	return ts.find("zoom")
}

// steeredCenter is the value of a range of centres while a range of zooms moves too. The camera
// must close in on its goal as fast as the view shrinks, or the goal would leave the picture.
func steeredCenter(center, zoom *trackPlan, now instant) engine.Value {
	start, end := center.Keys[0], center.Keys[1]
	from, to := zoom.at(instant{t: start.At}), zoom.at(instant{t: end.At})
	if from.String() == to.String() || now.t <= start.At || now.t >= end.At {
		return center.at(now)
	}

	// A centre with no easing of its own keeps pace with a zoom of the same times.
	pace := center.eases[1]
	if cmp.Or(end.Ease, center.Ease) == "" && start.At == zoom.Keys[0].At && end.At == zoom.Keys[1].At {
		pace = zoom.eases[1]
	}
	share := pace((now.t - start.At) / (end.At - start.At))

	reached := zoom.between(from, to, share)
	if zoom.Param == "radius" {
		return steeredExactly(start.Value, end.Value, from.Log2(), to.Log2(), reached.Log2())
	}
	if max(from.Float(), to.Float()) > shallowZoom {
		return steeredExactly(start.Value, end.Value, -from.Log2(), -to.Log2(), -reached.Log2())
	}

	width := 1 / reached.Float()
	firstWidth, lastWidth := 1/from.Float(), 1/to.Float()
	if firstWidth == lastWidth {
		return center.at(now)
	}
	return center.between(end.Value, start.Value, (width-lastWidth)/(firstWidth-lastWidth))
}
