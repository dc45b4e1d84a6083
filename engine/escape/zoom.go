package escape

import (
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/zoom"
)

var (
	_ engine.Zoomable = figure{}
	_ engine.Zoomable = typedFigure{}
)

func (f figure) StartZoom(stage engine.Stage, path []engine.View) engine.Zoom {
	return zoom.Start(stage, path, f.Source(stage))
}

func (f typedFigure) StartZoom(stage engine.Stage, path []engine.View) engine.Zoom {
	return zoom.Start(stage, path, f.Source(stage))
}
