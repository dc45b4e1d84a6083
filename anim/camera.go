package anim

import (
	"errors"
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine"
)

// The share of the short side that is left blank on each side of a fitted figure.
const (
	figureMargin = 0.05
	snugMargin   = 0.025
)

// A framing is what the camera must hold, whatever the picture's size: a box in
// the plane, and the angles that the picture turns through.
type framing struct {
	box                engine.Rect
	minAngle, maxAngle float64
	deepest            float64 // as engine.Deep gives it; 0 for other figures
	magnification      float64 // log2 of the greatest zoom, or of 1 over the least radius
}

func emptyFraming() framing {
	return framing{box: engine.Enclose(), minAngle: math.Inf(1), maxAngle: math.Inf(-1), deepest: math.Inf(1)}
}

func (f framing) union(other framing) framing {
	return framing{
		box:      f.box.Union(other.box),
		minAngle: min(f.minAngle, other.minAngle),
		maxAngle: max(f.maxAngle, other.maxAngle),
		deepest:  min(f.deepest, other.deepest),

		magnification: max(f.magnification, other.magnification),
	}
}

// sideways reports whether the picture is turned by a quarter all along.
func (f framing) sideways() bool {
	return f.minAngle == f.maxAngle && math.Abs(math.Mod(f.minAngle, 180)) == 90
}

// extent is the room that the box needs on the screen, in units of the plane.
func (f framing) extent() engine.Point {
	const samples = 36
	turn := min(f.maxAngle-f.minAngle, 180) // a box looks the same after half a turn

	var room engine.Point
	for i := 0.0; i <= samples && (i == 0 || turn > 0); i++ {
		size := engine.Similarity(1, f.minAngle+turn*i/samples, engine.Point{}).Image(f.box).Size()
		room = engine.Point{X: max(room.X, size.X), Y: max(room.Y, size.Y)}
	}

	if lonePoint := !(room.Len() > 1e-9*f.box.Center().Len()); lonePoint {
		return engine.Point{X: 1, Y: 1}
	}
	return room
}

// A viewport is where a panel lies in the frame. The figure is fitted to the
// safe part; one that fills its frame may spill over the rest of the area.
type viewport struct {
	area, safe image.Rectangle
	snug       bool // as in Clip
}

func point(p image.Point) engine.Point { return engine.Point{X: float64(p.X), Y: float64(p.Y)} }

func (v viewport) margin() float64 {
	if v.snug {
		return snugMargin
	}
	return figureMargin
}

// view aims the camera, as the values view, center, zoom, radius and rotate ask.
func (v viewport) view(held framing, system *engine.System, values engine.Values) (engine.View, error) {
	deepest := held.deepest
	room := point(v.safe.Size())
	switch {
	case values["view"].IsSet():
		sides := values["view"].Floats()
		box := engine.Rect{Min: engine.Point{X: sides[0], Y: sides[1]}, Max: engine.Point{X: sides[2], Y: sides[3]}}
		if box.Min.X == box.Max.X || box.Min.Y == box.Max.Y {
			return engine.View{}, errors.New("view is empty: two sides are the same in the 16 digits that it keeps; " +
				"for a deep place give center and radius")
		}
		if box.Min.X > box.Max.X || box.Min.Y > box.Max.Y {
			return engine.View{}, errors.New("view is empty: give left, bottom, right and top, in that order")
		}
		held = framing{box: box}
	case system.FullFrame && v.snug && held.sideways(): // its width lies along the frame's height
	case system.FullFrame:
		held = framing{box: held.box} // it has no corners to keep in sight as it turns
	default:
		margins := 2 * v.margin() * min(room.X, room.Y)
		room = room.Sub(engine.Point{X: margins, Y: margins})
	}

	extent := held.extent()
	fitted := min(room.X/extent.X, room.Y/extent.Y)
	view := engine.View{Center: held.box.Center(), Angle: values["rotate"].Float()}
	if values["center"].IsSet() {
		view.Center = values["center"].Point()
	}

	reached := depth{fitted: math.Log2(fitted)}
	if radius := cameraRadius(system, values); radius.IsSet() {
		if zoom, _ := system.AllParams().Lookup("zoom"); values["zoom"].Float() != zoom.Default.Float() {
			return view, errors.New("zoom and radius are two ways to say the same: leave out one of them")
		}
		halfSide := float64(min(v.area.Dx(), v.area.Dy())) / 2
		view.Scale = halfSide / radius.Float()
		reached.byRadius = true
		reached.halfSide = math.Log2(halfSide)
		reached.scale = reached.halfSide - radius.Log2()
	} else {
		view.Scale = fitted * values["zoom"].Float()
		reached.scale = reached.fitted + values["zoom"].Log2()
	}
	if err := reached.check(view.Center, deepest); err != nil {
		return view, err
	}

	if deepest > 0 {
		view.Scale = min(view.Scale, greatestScale)
		view.Place = exactPlace(view, values["center"], reached.scale)
	}
	return recentered(view, v.safe, v.area), nil
}

// magnification is log2 of the zoom, or of 1 over the radius.
func magnification(system *engine.System, values engine.Values) float64 {
	if radius := cameraRadius(system, values); radius.IsSet() {
		return -radius.Log2()
	}
	return values["zoom"].Log2()
}

// cameraRadius is the value radius, unless the system has a parameter of its own by that name.
func cameraRadius(system *engine.System, values engine.Values) engine.Value {
	if slices.Contains(system.Params.Names(), "radius") {
		return engine.Value{}
	}
	return values["radius"]
}

// recentered returns the view of one area that agrees with that of another.
func recentered(view engine.View, from, to image.Rectangle) engine.View {
	twiceShift := point(to.Min.Add(to.Max).Sub(from.Min).Sub(from.Max))
	toPlane := engine.Similarity(0.5/view.Scale, -view.Angle, view.Center)
	view.Center = toPlane.Apply(engine.Point{X: twiceShift.X, Y: -twiceShift.Y})

	if view.Place != nil && twiceShift != (engine.Point{}) {
		turn := engine.Similarity(0.5, -view.Angle, engine.Point{})
		view.Place = shifted(*view.Place, turn.Apply(engine.Point{X: twiceShift.X, Y: -twiceShift.Y}))
	}
	return view
}

// widen turns a panel's stage into that of the whole frame, with the plane in the same place.
func (v viewport) widen(stage engine.Stage, frame image.Point) engine.Stage {
	stage.Size, stage.Safe = frame, stage.Safe.Add(v.area.Min)
	stage.View = recentered(stage.View, v.area, image.Rectangle{Max: frame})
	return stage
}

// projection maps the plane of a panel's stage to the frame's pixels.
func (v viewport) projection(stage engine.Stage) engine.Affine {
	return engine.Similarity(1, 0, point(v.area.Min)).After(stage.Projection())
}
