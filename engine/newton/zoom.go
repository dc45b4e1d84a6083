package newton

import (
	"iter"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/zoom"
)

var _ engine.Zoomable = basinFigure{}

func (b basinFigure) StartZoom(stage engine.Stage, path iter.Seq[engine.View]) engine.Zoom {
	return zoom.Start(stage, path, b.Source(stage))
}
