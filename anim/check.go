package anim

import (
	"errors"
	"fmt"
	"image"
)

// within is false for NaN too.
func within(x, low, high float64) bool { return x >= low && x <= high }

func checkSize(size image.Point) error {
	if size.X < 1 || size.Y < 1 || size.X > MaxSide || size.Y > MaxSide || size.X*size.Y > MaxPixels {
		return fmt.Errorf("size %dx%d is past the limits: 1 to %d pixels a side, and %d in all",
			size.X, size.Y, MaxSide, MaxPixels)
	}
	return nil
}

// check holds a clip to its limits, without building a figure.
func (c *Clip) check() error {
	frames, seconds := 0, c.HoldStart
	for _, part := range c.Parts {
		if err := part.check(); err != nil {
			return err
		}
		frames += part.Frames
		seconds += part.Hold + float64(part.Frames)/c.FPS
	}

	switch {
	case len(c.Parts) < 1 || len(c.Parts) > maxParts:
		return fmt.Errorf("a clip needs 1 to %d parts, not %d", maxParts, len(c.Parts))
	case !within(c.FPS, minFPS, MaxFPS):
		return fmt.Errorf("fps is %.6g; it must be from %g to %d", c.FPS, minFPS, MaxFPS)
	case frames > MaxFrames:
		return fmt.Errorf("the clip has %d frames; the limit is %d", frames, MaxFrames)
	case c.HoldStart < 0 || !within(seconds, 0, MaxSeconds):
		return fmt.Errorf("the clip would last %.6g s; the limit is %d s, and holds may not be negative",
			seconds, MaxSeconds)
	case c.Plays < 0 || c.Plays > MaxPlays:
		return fmt.Errorf("a clip plays 1 to %d times, or 0 for ever; not %d", MaxPlays, c.Plays)
	case !within(c.MarginTop, 0, maxMargin) || !within(c.MarginBottom, 0, maxMargin):
		return fmt.Errorf("a margin must be from 0 to %g of the height", maxMargin)
	case !within(c.Weight, 0, maxWeight):
		return fmt.Errorf("the weight of lines is %.6g; it must be from 0 to %d", c.Weight, maxWeight)
	case c.Parts[0].Fade > 0:
		return errors.New("the first part has nothing to fade from: move fade to the part after it")
	}
	return checkSize(c.Size)
}

func (p Part) check() error {
	longestText := max(len(p.Title), len(p.Caption))
	switch {
	case p.System == nil:
		return errors.New("a part has no system")
	case p.Frames < 1 || p.Frames > MaxFrames:
		return fmt.Errorf("there would be %d frames; there must be 1, and the limit is %d", p.Frames, MaxFrames)
	case !within(p.Hold, 0, MaxSeconds) || !within(p.Fade, 0, MaxSeconds):
		return fmt.Errorf("hold and fade must be from 0 to %d s", MaxSeconds)
	case p.Blur < 0 || p.Blur > maxBlur:
		return fmt.Errorf("motion blur takes up to %d moments, not %d", maxBlur, p.Blur)
	case p.Blur > 1 && len(p.Tracks) == 0:
		return errors.New("motion blur needs something that moves: add --vary, or leave it out")
	case longestText > maxText:
		return fmt.Errorf("a title or caption is %d bytes long; the limit is %d", longestText, maxText)
	}
	return p.checkLayers()
}
