package fractint

import (
	"iter"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/zoom"
)

var _ engine.Zoomable = figure{}

// viewNames are the variables through which a formula sees the camera or the screen.
var viewNames = [...]string{"scrnpix", "whitesq", "center", "magxmag", "rotskew"}

// StartZoom shares work only where a point looks the same from every view.
func (f figure) StartZoom(stage engine.Stage, path iter.Seq[engine.View]) engine.Zoom {
	if f.set.seesView || !f.set.plane.isSteady(stage.View, path) {
		return nil
	}
	return zoom.Start(stage, path, f.Source(f.withInside(stage)))
}

// isSteady reports whether all views of a path see the plane as one of them does. It is
// distorted about the camera's centre and along its axes, and mirrored as far as the camera sees.
func (p plane) isSteady(one engine.View, path iter.Seq[engine.View]) bool {
	if p.distortion != (engine.Affine{A: 1, D: 1}) {
		for view := range path {
			if view.Center != one.Center || view.Angle != one.Angle {
				return false
			}
		}
	}
	return p.symmetry == "none"
}
