package scene

import (
	"fmt"
	"image"
	"image/color"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/backdrop"
	"github.com/frond/frond/anim/internal/picture"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

var (
	// pictureName matches the endings of pictures, also of those that cannot be read, and slips such as .pgn.
	pictureName = regexp.MustCompile(`(?i)\.([png]{3,4}|[jpeg]{3,5}|[gif]{3}|jfif|svg|webp|avif|hei[cf]|tiff?|bmp|` +
		`ico|pdf|psd|eps|pmg|pnh|pnf|ong|jog|jph|jpf)$`)
	pathStart = regexp.MustCompile(`^(\.{1,2}|~|[A-Za-z]:)?[/\\][^/\\\s]`)
	fileName  = regexp.MustCompile(`(?i)\.[a-z]\w*$`)
)

// namesPicture tells the path of a picture from a text such as @handle or example.com/me.
func namesPicture(text string) bool {
	return pictureName.MatchString(text) || pathStart.MatchString(text)
}

// isPictureBackground reports whether the value of background is a path.
func isPictureBackground(text string) bool {
	_, notGradient := backdrop.ParseGradient(text)
	return notGradient != nil && (namesPicture(text) || fileName.MatchString(text))
}

// asRead declares a setting for one of its values: a background may be a file.
func asRead(p engine.Param, v engine.Value) engine.Param {
	if p.Name == "background" && isPictureBackground(v.Text()) {
		p.Kind = engine.KindFile
	}
	return p
}

func checkBackground(name, text string) error {
	_, notColor := palette.ParseColor(text)
	if notColor == nil || isPictureBackground(text) {
		return nil
	}

	_, err := backdrop.ParseGradient(text)
	switch {
	case err == nil:
		return nil
	case strings.ContainsAny(text, ",:") && !strings.Contains(text, "("):
		return fmt.Errorf("%s: %w; a gradient looks like navy,black or radial:navy,black", name, err)
	}
	return fmt.Errorf("%s: %w", name, notColor)
}

func readPicture(path string) (*image.RGBA, error) {
	data, err := readFile(path, maxAssetBytes)
	if err != nil {
		return nil, err
	}
	pixels, err := picture.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	return pixels, nil
}

// setBackdrop gives a clip the scene's gradient or picture, if it has one, and its mean colour as the background.
func (s *Scene) setBackdrop(clip *anim.Clip) error {
	text := s.settings["background"].Text()
	if _, err := palette.ParseColor(text); err == nil || !s.has("background") {
		return nil
	}

	if isPictureBackground(text) {
		pixels, err := readPicture(text)
		if err != nil {
			return fmt.Errorf("background: %w", err)
		}
		clip.Backdrop = backdrop.Photo{Pixels: pixels, Ground: s.themeBackground()}
	} else {
		clip.Backdrop, _ = backdrop.ParseGradient(text) // checked when it was set
	}

	const side = 32 // of a sample that has the clip's shape
	sample := clip.Size.Mul(side).Div(max(clip.Size.X, clip.Size.Y, 1)).Add(image.Pt(1, 1))
	clip.Background = backdrop.Mean(clip.Backdrop.Picture(sample))
	return nil
}

func (s *Scene) themeBackground() color.NRGBA {
	if s.setting("theme").Text() == "paper" {
		return paper
	}
	return night
}
