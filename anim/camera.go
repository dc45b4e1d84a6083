package anim

import (
	"errors"
	"fmt"
	"image"
	"math"

	"github.com/frond/frond/engine"
)

// figureMargin is the share of the short side left blank on each side of a fitted figure.
const figureMargin = 0.05

// A shot is what the camera must hold, whatever the picture's size: a box in the
// plane, and the angles that the picture turns through.
type shot struct {
	box    engine.Rect
	angles [2]float64
}

func emptyShot() shot { return shot{engine.Enclose(), [2]float64{math.Inf(1), math.Inf(-1)}} }

func (s shot) union(other shot) shot {
	return shot{s.box.Union(other.box), [2]float64{min(s.angles[0], other.angles[0]), max(s.angles[1], other.angles[1])}}
}

// extent is the room that the box needs on the screen, in units of the plane.
func (s shot) extent() engine.Point {
	const samples = 36
	var room engine.Point
	turn := min(s.angles[1]-s.angles[0], 180)
	for i := 0.0; i <= samples && (i == 0 || turn > 0); i++ {
		size := engine.Similarity(1, s.angles[0]+turn*i/samples, engine.Point{}).Image(s.box).Size()
		room = engine.Point{X: max(room.X, size.X), Y: max(room.Y, size.Y)}
	}
	if !(room.Len() > 1e-9*s.box.Center().Len()) { // a lone point
		return engine.Point{X: 1, Y: 1}
	}
	return room
}

// A place is where a panel lies in the frame. The figure is fitted to the safe
// part; one that fills its frame may spill over the rest of the area.
type place struct{ area, safe image.Rectangle }

// view frames a shot, as the values view, center, zoom and rotate ask.
func (p place) view(s shot, fullFrame bool, v engine.Values) (engine.View, error) {
	room := engine.Point{X: float64(p.safe.Dx()), Y: float64(p.safe.Dy())}
	if given := v["view"].Floats(); given != nil {
		if given[0] >= given[2] || given[1] >= given[3] {
			return engine.View{}, errors.New("view is empty: give left, bottom, right and top, in that order")
		}
		s = shot{box: engine.Enclose(engine.Point{X: given[0], Y: given[1]}, engine.Point{X: given[2], Y: given[3]})}
	} else if fullFrame {
		s.angles = [2]float64{}
	} else {
		margins := 2 * figureMargin * min(room.X, room.Y)
		room = room.Sub(engine.Point{X: margins, Y: margins})
	}
	extent, zoom := s.extent(), v["zoom"].Float()
	view := engine.View{Center: s.box.Center(), Scale: min(room.X/extent.X, room.Y/extent.Y) * zoom, Angle: v["rotate"].Float()}
	if v["center"].IsSet() {
		view.Center = v["center"].Point()
	}
	// A pixel must span a few of the gaps between neighbouring float64s.
	finest := 0x1p50 / max(math.Abs(view.Center.X), math.Abs(view.Center.Y), 1e-200)
	if !(view.Scale <= finest) {
		return view, fmt.Errorf("zoom %.3g is past what float64 can resolve: at this centre and size the limit is %.2g", zoom, zoom*finest/view.Scale*0.95)
	}
	shift := p.area.Min.Add(p.area.Max).Sub(p.safe.Min).Sub(p.safe.Max)
	view.Center = engine.Similarity(0.5/view.Scale, -view.Angle, view.Center).Apply(engine.Point{X: float64(shift.X), Y: -float64(shift.Y)})
	return view, nil
}

// follow smooths the boxes of successive frames. Each is first widened to hold
// its neighbours, so their mean never crops the figure.
func follow(boxes []engine.Rect, whole engine.Rect, loops bool) []engine.Rect {
	const closest, longestReach = 0.04, 90
	n := len(boxes)
	reach := min(max(n/12, 1), longestReach)
	index := func(i int) int {
		if loops {
			return (i%n + n) % n
		}
		return min(max(i, 0), n-1)
	}
	wide, smooth := make([]engine.Rect, n), make([]engine.Rect, n)
	for i := range wide {
		wide[i] = engine.Enclose()
		for d := -reach; d <= reach; d++ {
			wide[i] = wide[i].Union(boxes[index(i+d)])
		}
		if !(wide[i].Span() >= 0) {
			wide[i] = whole
		}
		wide[i] = wide[i].Grow(max(closest*whole.Span()-wide[i].Span(), 0) / 2)
	}
	for i := range smooth {
		for d := -reach; d <= reach; d++ {
			box, weight := wide[index(i+d)], (1+math.Cos(math.Pi*float64(d)/float64(reach+1)))/float64(2*reach+2)
			smooth[i] = engine.Rect{Min: smooth[i].Min.Add(box.Min.Mul(weight)), Max: smooth[i].Max.Add(box.Max.Mul(weight))}
		}
	}
	return smooth
}
