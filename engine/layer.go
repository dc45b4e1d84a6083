package engine

import (
	"context"
	"image"
	"io"
	"slices"
)

// A LayerKind is something that can be drawn with a figure, such as a title or
// axes. Like a System it declares its parameters, so that flags, scene files,
// sweeps, the reference pages and the studio need not know of it.
type LayerKind struct {
	Name    string
	Summary string
	Params  Params

	// Flag names the parameters that the value of the kind's flag sets, parted
	// by colons. Without any, the flag is a switch.
	Flag []string
	// Repeats makes each use of the flag add another layer.
	Repeats bool

	// InPanel layers belong to the figure: they are drawn over each panel of a
	// sheet, and blurred with its motion. Others are drawn once, over the frame.
	InPanel bool
	// Build places a layer. It is called for each part and size of a clip, and
	// should leave slow work to the layer's first drawing.
	Build func(*Layout) (Layer, error)
}

// A Layer draws over a figure. It is safe for concurrent use, and its picture
// depends on the stage and the moment alone.
type Layer interface {
	// Draw paints over dst, which has the stage's size but any origin.
	Draw(ctx context.Context, dst *image.RGBA, stage Stage, now Moment) error
	// SVG writes the same picture as SVG elements, in the stage's pixels.
	SVG(ctx context.Context, w io.Writer, stage Stage, now Moment) error
}

// A Layout is what a layer is built for, and the room that is left in the frame.
type Layout struct {
	// Stage has the frame's size, colours and font, but no view or palette.
	Stage  Stage
	System *System
	// Figure is the first that the layer will be drawn over.
	Figure Figure
	// Stepwise says that it is drawn step by step, and not by generations or as a lesson.
	Stepwise bool
	// Samples are the layer's values in enough frames to tell the room that it needs.
	Samples []Values
	// CameraMoves says that the view may change from frame to frame.
	CameraMoves bool

	// Backdrop is the gradient or picture that will be put behind the frame, or nil.
	Backdrop *image.RGBA

	// Safe is the part of the frame that a site's own buttons leave clear.
	Safe image.Rectangle
	// Free is what the layers before have left of Safe. A layer that must not
	// cover the figure shrinks it, and the figure gets what remains.
	Free image.Rectangle
	// Overlay is set by a layer that shrinks Free only to keep other layers away: the figure runs on under it.
	Overlay bool
}

// A Moment is an instant of a clip, and what the clip shows at it.
type Moment struct {
	Frame   int     // among the clip's frames of motion, from 0
	Seconds float64 // since the clip began
	T       float64 // from 0 to 1 through the part, as its tracks count time
	Step    float64 // how far the figure has grown
	Age     float64 // seconds since the layer appeared; infinite in the clip's last frame

	// Safe is the part of the layer's stage that a site's own buttons leave clear.
	Safe image.Rectangle
	// Free is what titles, captions and legends leave of Safe.
	Free image.Rectangle

	Figure       Figure
	FigureValues Values // those that the figure was built from
	Values       Values // the layer's own, with defaults and with the fields of texts filled in
}

// longestClip bounds the times of layers, in seconds.
const longestClip = 24 * 3600

// AllParams lists the kind's own parameters and then those that every layer
// has: opacity, appear, leave and fade.
func (k *LayerKind) AllParams() Params {
	return withCommon(k.Params, Params{
		{Name: "opacity", Kind: KindNumber, Default: Number(1), Max: 1, Help: "from 0, unseen, to 1"},
		{Name: "appear", Kind: KindNumber, Max: longestClip, Help: "the second of the clip at which it appears"},
		{Name: "leave", Kind: KindNumber, Max: longestClip, Help: "the second of the clip by which it has gone"},
		{
			Name: "fade", Kind: KindNumber, Default: Number(0.3), Max: longestClip,
			Help: "the seconds that it takes to appear and to leave",
		},
	})
}

// withCommon returns own, and then those of common whose names own has not taken.
func withCommon(own, common Params) Params {
	all := slices.Clone(own)
	for _, p := range common {
		if own.index(p.Name) < 0 {
			all = append(all, p)
		}
	}
	return all
}
