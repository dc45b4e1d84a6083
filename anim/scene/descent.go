package scene

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/ease"
	"github.com/frond/frond/engine"
)

const (
	// doublingsPerSecond is a pace at which the eye can still follow a shape from the middle to the edge.
	doublingsPerSecond = 2
	// rampSeconds is how long a descent takes to set off, and again to come to rest.
	rampSeconds = 3
	// restSeconds is the hold at the end of a descent.
	restSeconds = 2
	// fewestFramesPerDoubling is where a zoom stops looking like motion.
	fewestFramesPerDoubling = 4
	// longestGIFSeconds is about where the GIF of a zoom, in which every pixel changes, passes 100 MB.
	longestGIFSeconds = 15
)

// descent returns a sweep from the whole figure to the center and zoom of params, whose length follows the depth.
func descent(system *engine.System, params engine.Values) (*section, error) {
	params = system.AllParams().WithDefaults(params)
	opening, err := openingZoom(system, params)
	if err != nil {
		return nil, err
	}

	doublings := math.Abs(params["zoom"].Log2() - opening.Log2())
	seconds := math.Ceil(doublings/doublingsPerSecond) + rampSeconds
	ramp := min(rampSeconds/seconds, ease.LongestRamp)

	sweep := newSection(system)
	sweep.settings["duration"] = engine.Number(seconds)
	sweep.settings["hold"] = engine.Number(restSeconds)
	sweep.vary = []anim.Track{{
		Param: "zoom",
		Keys:  evenKeys([]engine.Value{opening, params["zoom"]}),
		Ease:  fmt.Sprintf("%s:%.2g", ease.Cruise, ramp),
	}}
	return &sweep, nil
}

// openingZoom shows the whole figure although the camera looks at the center, which a descent never leaves.
func openingZoom(system *engine.System, params engine.Values) (engine.Value, error) {
	if !params["center"].IsSet() || params["view"].IsSet() {
		return engine.Number(1), nil
	}
	whole := maps.Clone(params)
	whole["zoom"] = engine.Number(1) // a deep figure is slow to build
	figure, err := system.Build(context.Background(), whole)
	if err != nil {
		return engine.Value{}, err
	}

	size := figure.Bounds().Size()
	aside := params["center"].Point().Sub(figure.Bounds().Center())
	zoom := min(size.X/(size.X+2*math.Abs(aside.X)), size.Y/(size.Y+2*math.Abs(aside.Y)))
	return engine.Number(math.Ceil(zoom*100) / 100), nil
}

// descentDoublings is how far the section zooms at a cruising pace, or 0 if it does not.
func (sec *section) descentDoublings() float64 {
	i := slices.IndexFunc(sec.vary, isCruisingZoom)
	if i < 0 || sec.mode() != modeSweep {
		return 0
	}
	keys := sec.vary[i].Keys
	return math.Abs(keys[1].Value.Log2() - keys[0].Value.Log2())
}

func isCruisingZoom(t anim.Track) bool {
	return t.Param == "zoom" && len(t.Keys) == 2 && strings.HasPrefix(t.Ease, ease.Cruise)
}

// isLongDescent reports whether the scene is a zoom that only a video can hold, whether or not it grows as well.
func (s *Scene) isLongDescent() bool {
	return slices.ContainsFunc(s.vary, isCruisingZoom) && s.settings["duration"].Float() > longestGIFSeconds
}

// suitDescentTo heeds the length and the rate that flags give a descent, and tells if they leave it too few frames.
func (s *Scene) suitDescentTo(given *section) {
	doublings := s.descentDoublings()
	if doublings == 0 || !given.hasAny("frames", "duration", "fps", "for") {
		return
	}
	if s.sweepGuessed && given.hasAny("frames", "duration") && !given.has("hold") {
		s.unset("hold") // as for growth, a length that is given is the whole length
	}

	// Clip reports the errors of these steps.
	target, _ := s.target()
	own, err := s.timing(target)
	needed := math.Ceil(doublings * fewestFramesPerDoubling)
	if err == nil && float64(own.frames) < needed {
		s.note("%d frames are few for %.0f doublings of the zoom, so the clip will strobe: it needs at least %.0f, "+
			"or --duration %.0f at this rate", own.frames, doublings, needed, math.Ceil(needed/own.fps))
	}
}
