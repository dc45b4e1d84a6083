package pen

import (
	"image/color"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
)

// The sizes of letters, in units.
const (
	TextSize  = 25.0
	SmallText = 19.0
)

// Where a line of text stands on its place.
const (
	Left   = 0.0
	Middle = 0.5
	Right  = 1.0
)

// Text writes a plain line, with the middle of its height at a place.
func (p Pen) Text(text string, at engine.Point, anchor, size float64, ink color.NRGBA) {
	if faded := p.tint(ink); faded.A > 0 {
		p.Write(shape.Label{Text: text, At: at, Anchor: anchor, Size: size * p.Unit, Ink: faded})
	}
}

// Width is that of a line of text, in pixels.
func (p Pen) Width(text string, size float64) float64 { return p.Stage.Font.Width(text, size*p.Unit) }

// PlateSize is that of the plate under a label, in pixels.
func (p Pen) PlateSize(text string, size float64) engine.Point {
	height := 1.4 * size * p.Unit
	return engine.Point{X: max(p.Width(text, size)+0.6*height, height), Y: height}
}

// Label writes text on a plate of the ground's colour, so that it can be read over
// any figure. It is centred on a place, or as near as keeps it in the picture.
func (p Pen) Label(text string, at engine.Point, size float64, ink color.NRGBA) {
	const plateOpacity = 0.85
	box := p.keptInside(at, p.PlateSize(text, size))
	middle, height := box.Center(), box.Size().Y

	half := engine.Point{X: (box.Size().X - height) / 2}
	p.Line(middle.Sub(half), middle.Add(half), height/p.Unit, shape.Faded(p.Stage.Ground(), plateOpacity))
	p.Text(text, middle, Middle, size, ink)
	p.KeepClear(box)
}

// LabelBeside writes a Label next to a point, in the given direction if there is room, and
// else in the nearest that is clear of the labels and dots so far. A point out of sight gets none.
func (p Pen) LabelBeside(text string, point, direction engine.Point, size float64, ink color.NRGBA) {
	if !p.Stage.Frame().Overlaps(engine.Enclose(point)) {
		return
	}
	plate := p.PlateSize(text, size)
	gap := (Large + 2*Thin) * p.Unit
	wanted := math.Atan2(direction.Y, direction.X) * 180 / math.Pi

	best, leastCovered := point, math.Inf(1)
	for _, turn := range []float64{0, 45, -45, 90, -90, 135, -135, 180} {
		// The plate is pushed out until its edge is a gap away from the point.
		away := engine.Polar(1, wanted+turn)
		reach := min((plate.X/2+gap)/math.Abs(away.X), (plate.Y/2+gap)/math.Abs(away.Y))
		box := p.keptInside(point.Add(away.Mul(reach)), plate)

		covered := overlap(box, engine.Enclose(point).Grow(Large*p.Unit))
		for _, other := range *p.taken {
			covered += overlap(box, other)
		}
		if covered < leastCovered {
			best, leastCovered = box.Center(), covered
		}
	}
	p.Label(text, best, size, ink)
}

// KeepClear tells later labels to avoid a box.
func (p Pen) KeepClear(box engine.Rect) { *p.taken = append(*p.taken, box) }

func (p Pen) keptInside(middle, size engine.Point) engine.Rect {
	room, half := p.Stage.SafeFrame().Grow(-Thin*p.Unit), size.Mul(0.5)
	middle.X = max(min(middle.X, room.Max.X-half.X), room.Min.X+half.X)
	middle.Y = max(min(middle.Y, room.Max.Y-half.Y), room.Min.Y+half.Y)
	return engine.Rect{Min: middle.Sub(half), Max: middle.Add(half)}
}

// overlap is the area that two boxes share.
func overlap(a, b engine.Rect) float64 {
	width := min(a.Max.X, b.Max.X) - max(a.Min.X, b.Min.X)
	height := min(a.Max.Y, b.Max.Y) - max(a.Min.Y, b.Min.Y)
	return max(width, 0) * max(height, 0)
}
