// Package anim says when a figure is drawn. A Clip describes growth, sweeps and
// text; its Plan is the checked schedule of every frame; rendering the plan
// streams the frames to a Sink.
//
// A frame depends only on the clip and its index: not on the number of threads,
// nor on which other frames are rendered.
package anim

import (
	"errors"
	"fmt"
	"image"
	"image/color"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/text"
)

// The limits of a clip.
const (
	MaxSide    = 16384
	MaxPixels  = 8192 * 8192
	MaxFrames  = 1_000_000
	MaxFPS     = 240
	MaxSeconds = 24 * 3600
	MaxPlays   = 65535
	maxPanels  = 256
	maxParts   = 256
	maxBlur    = 64
	maxText    = 2000
)

// A Clip describes an animation. Size, FPS and a part are required.
type Clip struct {
	Size  image.Point
	FPS   float64
	Parts []Part

	HoldStart float64 // seconds for which the first frame stays longer
	Bounce    bool    // play forwards and then backwards
	Plays     int     // 0 for ever
	Poster    bool    // open on the finished figure, and fade into the growth

	Background color.NRGBA // the zero colour is transparent
	Ink        color.NRGBA // of text and guides; when zero, one that suits the background
	Font       *text.Font  // the embedded one when nil
	// MarginTop and MarginBottom are shares of the height that figure and text keep clear of.
	MarginTop, MarginBottom float64

	Threads int // all cores when 0
	// Progress, if set, is told what share of a render is done, by one goroutine at a time.
	Progress func(share float64)
}

// A Part is a stretch of a clip that shows one system.
type Part struct {
	System *engine.System
	Values engine.Values
	Frames int
	Hold   float64 // seconds for which the last frame stays longer
	Fade   float64 // seconds of cross-fade from the part before; 0 for a cut

	// Curve maps frames to steps: auto, linear, exponential, power:K, staged,
	// levels, or a formula in frame, frames, t and steps. When it is empty, every
	// frame shows the finished figure.
	Curve  string
	Tracks []Track
	// A repeating clip whose tracks end where they began stops one frame short, so
	// that its seam is not shown twice. Loops says so of other tracks too, as of a
	// zoom into a self-similar figure; KeepEnds shows both ends in any case.
	Loops, KeepEnds bool
	Follow          bool // the view tracks the figure instead of holding all of it
	Blur            int  // moments averaged in each frame of a sweep; 0 or 1 for none

	// Sheet makes a grid of panels from one list, or from a list of rows and one of columns.
	Sheet   []Axis
	Columns int // of a sheet with one axis; chosen to suit the size when 0

	// Title and Caption may hold {step}, {frame}, and {NAME} or {NAME:DECIMALS} of a parameter.
	Title, Caption string
}

// An Axis gives a parameter another value in each panel of a sheet.
type Axis struct {
	Param  string
	Values []engine.Value
	Labels []string // made from the values when empty
}

// A Frame is a picture and its time on screen.
type Frame struct {
	Image *image.RGBA // valid only during Write, and not to be changed
	Index int         // among the frames of motion, from 0
	Ticks int         // it stays for Ticks/FPS seconds
}

// A Sink takes a clip's frames in the order in which they play.
type Sink interface {
	Write(Frame) error
}

// SinkFunc makes a function a Sink.
type SinkFunc func(Frame) error

// Write calls f.
func (f SinkFunc) Write(frame Frame) error { return f(frame) }

// within is false for NaN too.
func within(x, low, high float64) bool { return x >= low && x <= high }

func checkSize(size image.Point) error {
	if size.X < 1 || size.Y < 1 || size.X > MaxSide || size.Y > MaxSide || size.X*size.Y > MaxPixels {
		return fmt.Errorf("size %dx%d is past the limits: 1 to %d pixels a side, and %d in all", size.X, size.Y, MaxSide, MaxPixels)
	}
	return nil
}

func (c *Clip) check() error {
	frames, seconds := 0, c.HoldStart
	for i := range c.Parts {
		if err := c.Parts[i].check(); err != nil {
			return err
		}
		frames, seconds = frames+c.Parts[i].Frames, seconds+c.Parts[i].Hold+float64(c.Parts[i].Frames)/c.FPS
	}
	switch {
	case len(c.Parts) < 1 || len(c.Parts) > maxParts:
		return fmt.Errorf("a clip needs 1 to %d parts, not %d", maxParts, len(c.Parts))
	case !within(c.FPS, 0.001, MaxFPS):
		return fmt.Errorf("fps is %.6g; it must be from 0.001 to %d", c.FPS, MaxFPS)
	case frames > MaxFrames:
		return fmt.Errorf("the clip has %d frames; the limit is %d", frames, MaxFrames)
	case c.HoldStart < 0 || !within(seconds, 0, MaxSeconds):
		return fmt.Errorf("the clip would last %.6g s; the limit is %d s, and holds may not be negative", seconds, MaxSeconds)
	case c.Plays < 0 || c.Plays > MaxPlays:
		return fmt.Errorf("a clip plays 1 to %d times, or 0 for ever; not %d", MaxPlays, c.Plays)
	case !within(c.MarginTop, 0, 0.4) || !within(c.MarginBottom, 0, 0.4):
		return errors.New("a margin must be from 0 to 0.4 of the height")
	case c.Parts[0].Fade > 0:
		return errors.New("the first part has nothing to fade from: move fade to the part after it")
	}
	return checkSize(c.Size)
}

func (p *Part) check() error {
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
	case max(len(p.Title), len(p.Caption)) > maxText:
		return fmt.Errorf("a title or caption is %d bytes long; the limit is %d", max(len(p.Title), len(p.Caption)), maxText)
	}
	return nil
}
