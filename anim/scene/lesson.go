package scene

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// lessonSettings mean something only in a lesson.
var lessonSettings = []string{"pace", "slow-steps", "narration"}

// explains reports whether the section is a lesson. The other verbs show its figure as they would any other.
func (sec *section) explains() bool { return sec.settings["explain"].On() && sec.mode() == modeGrow }

// asLesson makes a part a lesson, with the lesson's words wherever the section has none of its own.
func (sec *section) asLesson(part anim.Part) anim.Part {
	v := sec.settings
	part.Curve = v["curve"].Text() // so that one which is given is refused
	part.Explain = &anim.Explanation{
		Pace: engine.LessonPace{SlowSeconds: v["pace"].Float(), SlowSteps: v["slow-steps"].Int()},
	}
	for _, sentence := range v["narration"].Items() {
		part.Explain.Narration = append(part.Explain.Narration, sentence.Text())
	}

	if !sec.has("title") && !sec.sets("title.text") {
		part.Title = "{topic}"
	}
	if !sec.has("caption") && !sec.sets("caption.text") {
		part.Caption = "{narration}"
	}
	return part
}

// motionSeconds is how long a part of a section lasts, unless its frames are given.
func (sec *section) motionSeconds(part anim.Part) (float64, error) {
	if part.Explain == nil || sec.hasAny("duration", "frames") {
		return sec.setting("duration").Float(), nil
	}
	return part.LessonSeconds(context.Background())
}

// yieldToLesson drops what the scene says of its own way to grow, so that --explain suits any source.
func (s *Scene) yieldToLesson(given *section) (err error) {
	if given.has("pace") || given.has("slow-steps") {
		s.unset("duration", "frames") // or they would only change the chapters' shares
	}
	if !given.settings["explain"].On() {
		return nil
	}
	if err := checkLessonFlags(given); err != nil {
		return err
	}

	given.settings["mode"] = engine.Text(modeGrow)
	if s.explains() {
		return nil
	}
	if len(s.parts)+len(s.vary)+len(s.sheet) > 0 {
		s.note("a lesson explains one figure, so it takes the place of the scene's parts, tracks and sheet")
		s.unset("title") // it told of them
	}
	for _, axis := range s.sheet {
		if declares(s.system, axis.Param) {
			s.params, err = s.system.AllParams().Apply(s.params, engine.Values{axis.Param: axis.Values[0]})
			if err != nil {
				return err
			}
		}
	}
	if (s.varies("zoom") || s.varies(s.rival("zoom"))) && declares(s.system, "guides") {
		delete(s.params, "view") // it was where the zoom began, and a game must be seen whole
	}
	s.parts, s.vary, s.sheet = nil, nil, nil

	s.unset("curve", "frames", "fps", "duration", "hold", "bounce", "ease", "camera", "motion-blur", "caption")
	delete(s.params, "guides")
	s.layers = slices.DeleteFunc(s.layers, func(layer layerEntry) bool { return layer.kind.Name == "trail" })
	return nil
}

// checkLessonFlags refuses the flags that contradict --explain.
func checkLessonFlags(given *section) error {
	variesFigure := slices.ContainsFunc(given.vary, func(t anim.Track) bool { return declares(given.system, t.Param) })
	switch {
	case given.has("mode") && given.mode() != modeGrow:
		return fmt.Errorf("--explain shows a figure growing, which %s does not: use grow", given.mode())
	case variesFigure:
		return errors.New("--explain explains one figure, so it cannot be varied or morphed: use --set")
	case given.has("curve"):
		return errors.New("--explain sets its own pace, so it takes no --curve: use --pace and --slow-steps")
	case given.params["guides"].On():
		return errors.New("--explain draws guides of its own: leave out --guides")
	case given.has("pace") && given.hasAny("duration", "frames"):
		return errors.New("--duration and --frames stretch the whole lesson, so --pace could not hold: give one")
	}
	return nil
}
