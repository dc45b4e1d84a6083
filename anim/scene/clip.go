package scene

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/palette"
)

// usualHold is the pause on the finished figure, when the user has not said how long the clip is.
const usualHold = 1.5

// The themes' backgrounds.
var (
	night      = color.NRGBA{0x0a, 0x0c, 0x14, 255}
	paper      = color.NRGBA{255, 255, 255, 255}
	clearPaper = color.NRGBA{255, 255, 255, 0} // transparent, but light, so that the ink is dark
)

// Clip returns the clip that the scene describes.
func (s *Scene) Clip() (anim.Clip, error) { return s.ClipContext(context.Background()) }

// ClipContext is like Clip, but gives up listening to the music when ctx ends.
func (s *Scene) ClipContext(ctx context.Context) (anim.Clip, error) {
	s, err := s.With()
	if err != nil {
		return anim.Clip{}, err
	}
	timed, err := s.withAudioLength(ctx)
	if err != nil {
		return anim.Clip{}, err
	}
	clip, err := timed.silentClip()
	if err != nil {
		return anim.Clip{}, err
	}
	return s.setToMusic(ctx, clip)
}

func (s *Scene) silentClip() (anim.Clip, error) {
	target, err := s.target()
	if err != nil {
		return anim.Clip{}, err
	}
	if err := s.takeVariant(target); err != nil {
		return anim.Clip{}, err
	}
	whole, err := s.timing(target)
	if err != nil {
		return anim.Clip{}, err
	}
	parts, err := s.clipParts(whole, target)
	if err != nil {
		return anim.Clip{}, err
	}

	clip := anim.Clip{
		Size: s.size(target), FPS: whole.fps, Parts: parts,
		MarginTop: target.MarginTop, MarginBottom: target.MarginBottom,
	}
	if s.mode() == modeStill {
		clip.Parts = []anim.Part{lastFrameOf(parts[len(parts)-1])}
	} else {
		clip.HoldStart = s.setting("hold-start").Float()
		clip.Bounce = s.setting("bounce").On()
		clip.Plays = s.setting("loop").Int()
		clip.Poster = s.settings["poster"].On() || !s.has("poster") && s.has("for")
	}

	clip.Background, clip.Ink = s.colors(target)
	if err := s.setBackdrop(&clip); err != nil {
		return anim.Clip{}, err
	}
	if s.tailored() {
		s.tailor(&clip)
	}
	clip.Font, err = s.font()
	return clip, err
}

func lastFrameOf(part anim.Part) anim.Part {
	part.Frames = 1
	part.KeepEnds = true
	part.Hold, part.Fade = 0, 0
	part.Curve, part.Explain = "", nil
	part.Follow = false
	part.Blur = 0
	return part
}

func (s *Scene) clipParts(whole timing, target output.Target) ([]anim.Part, error) {
	if len(s.parts) == 0 {
		part := s.clipPart(&s.section)
		part.Frames = whole.frames
		if part.Curve != "" && !s.hasAny("hold", "frames", "duration") {
			part.Hold = usualHold
		}
		return []anim.Part{part}, nil
	}

	shared := s.section.clone()
	shared.unset(flagsThatAre(perPart)...)
	parts := make([]anim.Part, len(s.parts))
	for i, own := range s.parts {
		sec, err := shared.under(&own)
		if err != nil {
			return nil, fmt.Errorf("part %d: %w", i+1, err)
		}
		if sec.mode() != modeGrow && !own.has("curve") {
			sec.unset("curve")
		}
		parts[i] = s.clipPart(&sec)
	}

	parts[len(parts)-1].Hold += s.settings["hold"].Float()
	return parts, s.timeParts(parts, whole, target)
}

// clipPart completes a section's part with the sheet, and with what is said of the layers that it has.
func (s *Scene) clipPart(sec *section) anim.Part {
	part := sec.part()
	part.Sheet = s.sheet
	part.Columns = s.settings["columns"].Int()

	// The scene may speak of a layer that only other parts have.
	present := layerNames(part)
	for _, layer := range sec.layers {
		if !layer.adds && slices.Contains(present, layer.name) {
			maps.Copy(part.Values, layer.byPath())
		}
	}
	part.Tracks = tracksWithin(sec.system, present, part.Tracks)
	return part
}

func (sec *section) part() anim.Part {
	v := sec.settings
	part := anim.Part{
		System:   sec.system,
		Values:   maps.Clone(sec.params),
		Layers:   sec.addedLayers(),
		Tracks:   slices.Clone(sec.vary),
		Hold:     v["hold"].Float(),
		Fade:     v["fade"].Float(),
		Curve:    v["curve"].Text(),
		Loops:    v["cyclic"].On(),
		KeepEnds: sec.has("cyclic") && !v["cyclic"].On(),
		Follow:   v["camera"].Text() == "follow",
		Blur:     v["motion-blur"].Int(),
		Title:    v["title"].Text(),
		Caption:  v["caption"].Text(),
	}
	if sec.mode() == modeGrow || sec.mode() == modeSheet {
		part.Curve = sec.setting("curve").Text()
	}
	for i := range part.Tracks {
		part.Tracks[i].Ease = cmp.Or(part.Tracks[i].Ease, v["ease"].Text())
	}
	if sec.explains() {
		return sec.asLesson(part)
	}
	return part
}

// size is the one given, the target's, or one that suits the sheet.
func (s *Scene) size(target output.Target) image.Point {
	name := "size"
	switch {
	case s.has("gif-size") && s.writesOnlyGIFs():
		name = "gif-size"
	case s.has("size"):
	case target.Name != "":
		return target.Size
	case len(s.sheet) > 0:
		return s.sheetSize()
	}
	size, _ := parseSize(s.setting(name).Text()) // checked when it was set
	return size
}

func (s *Scene) sheetSize() image.Point {
	const (
		longestSide  = 1440 // fits a laptop's screen
		largestCell  = 480
		smallestCell = 40
		withLabel    = 1.1 // a panel's height, in widths
	)
	panels := len(s.sheet[0].Values)
	columns := cmp.Or(s.settings["columns"].Int(), int(math.Ceil(math.Sqrt(float64(panels)))))
	if len(s.sheet) > 1 {
		columns = len(s.sheet[1].Values)
		panels *= columns
	}
	columns = max(min(columns, panels), 1)
	rows := (panels + columns - 1) / columns

	cell := float64(max(min(longestSide/max(columns, rows), largestCell), smallestCell))
	even := func(x float64) int { return 2 * int(x/2) } // video needs even sides
	return image.Pt(even(cell*float64(columns)), even(cell*float64(rows)*withLabel))
}

// colors returns a zero ink if none is set. The colours were checked when they were set.
func (s *Scene) colors(target output.Target) (background, ink color.NRGBA) {
	onPaper := s.setting("theme").Text() == "paper"
	switch {
	case s.has("background"):
		background, _ = palette.ParseColor(s.settings["background"].Text())
	case target.Transparent:
	default:
		background = s.themeBackground()
	}
	if background.A == 0 && onPaper {
		background = clearPaper
	}

	if s.has("ink") {
		ink, _ = palette.ParseColor(s.settings["ink"].Text())
	}
	return background, ink
}
