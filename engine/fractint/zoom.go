package fractint

import (
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/zoom"
)

var _ engine.Zoomable = figure{}

// viewNames are the variables through which a formula sees the camera or the screen.
var viewNames = [...]string{"scrnpix", "whitesq", "center", "magxmag", "rotskew"}

// StartZoom shares work only where a point looks the same from every view.
func (f figure) StartZoom(stage engine.Stage, path []engine.View) engine.Zoom {
	// The plane is distorted about the camera's centre and along its axes, and mirrored as far as it sees.
	p := f.set.plane
	aimsElsewhere := func(v engine.View) bool { return v.Center != stage.View.Center || v.Angle != stage.View.Angle }
	distortionMoves := p.distortion != engine.Affine{A: 1, D: 1} && slices.ContainsFunc(path, aimsElsewhere)
	if f.set.seesView || p.symmetry != "none" || distortionMoves {
		return nil
	}
	return zoom.Start(stage, path, f.Source(f.withInside(stage)))
}
