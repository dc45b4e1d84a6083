package dynamics

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/pen"
)

// viewAt is the camera a share of the way from an overview to the stage's own view. Orbits
// seldom stay in the figure's view, so a lesson shows them in an overview, and then glides.
func viewAt(stage engine.Stage, overview Disc, share float64) engine.View {
	target := stage.View
	safe := stage.SafeFrame()
	firstScale := min(safe.Size().X, safe.Size().Y) / (2 * overview.Radius)

	shift := safe.Center().Sub(stage.Frame().Center())
	toPlane := engine.Similarity(1/firstScale, -target.Angle, overview.Center)
	firstCenter := toPlane.Apply(engine.Point{X: -shift.X, Y: shift.Y})

	// The scale changes by equal ratios, while the target's centre slides evenly across the screen.
	scale := firstScale * math.Pow(target.Scale/firstScale, share)
	offset := firstCenter.Sub(target.Center).Mul((1 - share) * firstScale / scale)
	return engine.View{Center: target.Center.Add(offset), Scale: scale, Angle: target.Angle}
}

// A board is a pen for the empty plane.
type board struct{ pen.Pen }

func newBoard(p pen.Pen) board {
	const enlarged = 1.2 // there are few marks, and they are all that there is to see
	p.Unit *= enlarged
	return board{p}
}

func (b board) faded(share float64) board { return board{b.Faded(share)} }

// drawAxes draws the real and the imaginary axis, as far as an overview can show them.
func (b board) drawAxes(overview Disc) {
	const opacity, radii = 0.3, 8

	reach := overview.Center.Len() + radii*overview.Radius
	for _, end := range []engine.Point{{X: reach}, {Y: reach}} {
		b.Faded(opacity).Line(b.At(end.Mul(-1)), b.At(end), pen.Thin, b.Stage.Ink)
	}
}

// drawCircle draws a dashed circle around 0.
func (b board) drawCircle(radius float64) {
	const dashes, opacity = 72, 0.75
	const period = 360.0 / dashes

	for i := range dashes {
		angle := period * float64(i)
		from, to := engine.Polar(radius, angle-period/4), engine.Polar(radius, angle+period/4)
		b.Faded(opacity).Line(b.At(from), b.At(to), hopWidth, b.Stage.Ink)
	}
}
