// Package anim says when a figure is drawn. A Clip describes growth, sweeps and
// text; its Plan is the checked schedule of every frame; rendering the plan
// streams the frames to a Sink.
//
// A frame depends only on the clip and its index: not on the number of threads,
// nor on which other frames are rendered.
package anim

import (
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
	maxLayers  = 256
	maxMargin  = 0.4
	maxWeight  = 10
	minFPS     = 0.001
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

	Music Music // gives formulas and texts their signals
	// React makes every part move with the Music: its time surges and its figure swells on each beat.
	React      bool
	timingNote string // what TimedToMusic has to tell

	Background color.NRGBA // the zero colour is transparent
	Backdrop   Backdrop    // if set, it shows instead, and Background must be its mean colour
	Ink        color.NRGBA // of text and guides; when zero, one that suits the background
	Font       *text.Font  // the embedded one when nil
	// MarginTop and MarginBottom are shares of the height that figure and text keep clear of.
	MarginTop, MarginBottom float64
	// Snug makes the most of a small screen: figures get narrow margins, one that the camera crops runs on
	// under MarginTop and MarginBottom, and a sheet has no labels where they would be too small to read.
	Snug bool
	// Weight multiplies the widths of lines and dots that figures choose themselves; 0 counts as 1.
	Weight float64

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
	// resting counts the last of the Frames, in which only the music moves the part. They were its hold.
	resting int

	// Curve maps frames to steps: auto, linear, exponential, power:K, staged,
	// levels, unfold, or a formula in frame, frames, t, steps and a Track's signals.
	// When it is empty, every frame shows the finished figure.
	Curve string
	// Explain, if set, shows the figure's lesson in place of a curve, over all the frames.
	Explain *Explanation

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
	// They are short for layers of those names.
	Title, Caption string
	// Layers are drawn over the figure, each above those before it.
	Layers []Layer
}

// An Explanation asks for a lesson. Texts can show its {topic} and its {narration}.
type Explanation struct {
	Pace engine.LessonPace
	// Narration takes the place of the lesson's own sentences, in order.
	Narration []string
}

// A Layer is one use of a kind of layer. Its parameters have paths such as
// "title.size", which the part's Values, Tracks, Sheet and texts can name.
type Layer struct {
	Kind   *engine.LayerKind
	Name   string // the kind's when empty
	Values engine.Values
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
