package pichart

import "github.com/frond/frond/engine"

// A layout places the parts of the chart, in the units of the plane.
type layout struct {
	page, plot, inset engine.Rect
	tableAt           engine.Point // where its first row begins
	bare              bool         // there is only the plot, without labels
}

func layoutNamed(name string) layout {
	switch name {
	case "tall":
		return layout{
			page: box(0, 0, 100, 118), plot: box(13, 52, 93, 111), inset: box(9, 3, 45, 39),
			tableAt: engine.Point{X: 51, Y: 36},
		}
	case "bare":
		return layout{page: box(0, 0, 32, 32), plot: box(1, 1, 31, 31), bare: true}
	}
	return layout{
		page: box(0, 0, 160, 90), plot: box(15, 13, 106, 84), inset: box(114, 44, 154, 84),
		tableAt: engine.Point{X: 112, Y: 39.5},
	}
}
