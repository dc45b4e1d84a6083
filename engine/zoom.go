package engine

import (
	"context"
	"image"
	"iter"
)

// A Zoomable figure can share work among the frames of a clip in which only the camera moves.
type Zoomable interface {
	// StartZoom is given the views of all frames, in order, and the stage of the deepest. It
	// draws nothing yet, and returns nil if the frames are best drawn one by one.
	StartZoom(stage Stage, path iter.Seq[View]) Zoom
}

// A Zoom draws a finished figure from the views of a path, for one goroutine.
type Zoom interface {
	// Draw paints every pixel of dst, which has the stage's size but any origin. It is quickest
	// when the views come in order, but the picture must not depend on the calls before.
	Draw(ctx context.Context, dst *image.RGBA, view View) error
	// Memory is about the most bytes that drawing will take, for all threads together.
	Memory() int64
}
