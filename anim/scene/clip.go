package scene

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/engine/text"
	"github.com/frond/frond/palette"
)

// usualHold is the pause on the finished figure, when the user has not said how long the clip is.
const usualHold = 1.5

// Clip returns the clip that the scene describes.
func (s *Scene) Clip() (anim.Clip, error) {
	s, err := s.With()
	if err != nil {
		return anim.Clip{}, err
	}
	target, err := s.target()
	if err != nil {
		return anim.Clip{}, err
	}
	whole, err := s.timing(target)
	if err != nil {
		return anim.Clip{}, err
	}
	clip := anim.Clip{Size: s.size(target), FPS: whole.fps, MarginTop: target.MarginTop, MarginBottom: target.MarginBottom}
	if clip.Parts, err = s.clipParts(whole, target); err != nil {
		return clip, err
	}
	if s.mode() == modeStill {
		last := clip.Parts[len(clip.Parts)-1]
		last.Frames, last.Hold, last.Fade, last.Curve, last.Follow, last.Blur, last.KeepEnds = 1, 0, 0, "", false, 0, true
		clip.Parts = []anim.Part{last}
	} else {
		clip.HoldStart, clip.Bounce, clip.Plays = s.setting("hold-start").Float(), s.setting("bounce").On(), s.setting("loop").Int()
		clip.Poster = s.settings["poster"].On() || !s.has("poster") && s.has("for")
	}
	clip.Background, clip.Ink = s.colors(target)
	clip.Font, err = s.font()
	return clip, err
}

func (s *Scene) clipParts(whole timing, target output.Target) ([]anim.Part, error) {
	if len(s.parts) == 0 {
		part := s.part()
		part.Frames, part.Sheet, part.Columns = whole.frames, s.sheet, s.settings["columns"].Int()
		if part.Curve != "" && !slices.ContainsFunc([]string{"hold", "frames", "duration"}, s.has) {
			part.Hold = usualHold
		}
		return []anim.Part{part}, nil
	}
	shared := s.layer.clone()
	for _, name := range []string{"mode", "hold", "frames", "duration"} {
		delete(shared.settings, name)
	}
	parts := make([]anim.Part, len(s.parts))
	for i, own := range s.parts {
		l, err := shared.under(own)
		if err != nil {
			return nil, fmt.Errorf("part %d: %w", i+1, err)
		}
		if l.mode() != modeGrow && !own.has("curve") {
			delete(l.settings, "curve")
		}
		parts[i] = l.part()
		parts[i].Sheet, parts[i].Columns = s.sheet, s.settings["columns"].Int()
	}
	parts[len(parts)-1].Hold += s.settings["hold"].Float()
	return parts, s.timeParts(parts, whole, target)
}

func (l layer) part() anim.Part {
	part := anim.Part{
		System: l.system, Values: maps.Clone(l.params), Tracks: slices.Clone(l.vary),
		Hold: l.settings["hold"].Float(), Fade: l.settings["fade"].Float(), Curve: l.settings["curve"].Text(),
		Loops: l.settings["cyclic"].On(), KeepEnds: l.has("cyclic") && !l.settings["cyclic"].On(),
		Follow: l.settings["camera"].Text() == "follow", Blur: l.settings["motion-blur"].Int(),
		Title: l.settings["title"].Text(), Caption: l.settings["caption"].Text(),
	}
	if l.mode() == modeGrow || l.mode() == modeSheet {
		part.Curve = l.setting("curve").Text()
	}
	for i := range part.Tracks {
		part.Tracks[i].Ease = cmp.Or(part.Tracks[i].Ease, l.settings["ease"].Text())
	}
	return part
}

// size is the one given, the target's, or one that suits the sheet.
func (s *Scene) size(target output.Target) image.Point {
	const widest, largestCell, labelled = 1440, 480, 1.1
	size, _ := parseSize(s.setting("size").Text()) // checked when it was set
	switch {
	case s.has("size"):
	case target.Name != "":
		return target.Size
	case len(s.sheet) > 0:
		panels := len(s.sheet[0].Values)
		columns := cmp.Or(s.settings["columns"].Int(), int(math.Ceil(math.Sqrt(float64(panels)))))
		if len(s.sheet) > 1 {
			columns = len(s.sheet[1].Values)
			panels *= columns
		}
		columns = max(min(columns, panels), 1)
		rows := (panels + columns - 1) / columns
		cell := float64(max(min(widest/max(columns, rows), largestCell), 40))
		return image.Pt(2*int(cell*float64(columns)/2), 2*int(cell*float64(rows)*labelled/2))
	}
	return size
}

func (s *Scene) colors(target output.Target) (background, ink color.NRGBA) {
	paper := s.setting("theme").Text() == "paper"
	switch {
	case s.has("background"):
		background, _ = palette.ParseColor(s.settings["background"].Text()) // checked when it was set
	case target.Transparent:
	case paper:
		background = color.NRGBA{255, 255, 255, 255}
	default:
		background = color.NRGBA{0x0a, 0x0c, 0x14, 255}
	}
	if background.A == 0 && paper {
		background = color.NRGBA{255, 255, 255, 0} // so that the ink is dark
	}
	if s.has("ink") {
		ink, _ = palette.ParseColor(s.settings["ink"].Text())
	}
	return background, ink
}

func (s *Scene) font() (*text.Font, error) {
	if !s.has("font") {
		return text.Default(), nil
	}
	path := s.settings["font"].Text()
	data, err := readFile(path, maxAssetBytes)
	if err != nil {
		return nil, fmt.Errorf("font: %w", err)
	}
	font, err := text.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("font %s: %w", path, err)
	}
	return font, nil
}
