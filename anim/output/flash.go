package output

import (
	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/flash"
)

// findings are what is learnt by looking at the frames of a render.
type findings struct {
	blank   *blankFrames
	flashes *flash.Detector
}

func newFindings(plan *anim.Plan) *findings {
	return &findings{blank: &blankFrames{plan: plan}, flashes: flash.NewDetector(plan.Clip().FPS)}
}

// watch returns a sink that looks at each frame as it plays, and passes it on.
func (f *findings) watch(sink anim.Sink) anim.Sink {
	return f.blank.watch(anim.SinkFunc(func(frame anim.Frame) error {
		f.flashes.Add(frame.Image, frame.Ticks)
		return sink.Write(frame)
	}))
}

// noteFlashes warns of a clip that may harm people with photosensitive epilepsy.
func (j *Job) noteFlashes(flashes *flash.Detector) {
	seconds, found := flashes.Finish(j.plan.Clip().Plays != 1)
	if found {
		j.note("from %.1f s the clip flashes more than three times a second, which can cause seizures: "+
			"slow it down or lessen the change in brightness, or post it with a warning", seconds)
	}
}
