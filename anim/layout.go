package anim

import (
	"fmt"
	"image"
	"math"

	"github.com/frond/frond/anim/internal/caption"
)

// A layout divides the frame among an act's text and its panels, which never overlap.
type layout struct {
	title, caption caption.Block
	places         []place
	labels         []caption.Block
}

// Sizes as shares of the frame's short side.
const (
	titleSize   = 0.056
	captionSize = 0.042
	labelSize   = 0.028
	textMargin  = 0.04
)

func (a *act) layOut(clip *Clip) (layout, error) {
	var l layout
	frame := image.Rectangle{Max: clip.Size}
	short, height := float64(min(clip.Size.X, clip.Size.Y)), float64(clip.Size.Y)
	body := place{area: frame, safe: frame}
	body.safe.Min.Y, body.safe.Max.Y = int(math.Ceil(clip.MarginTop*height)), int((1-clip.MarginBottom)*height)

	margin := int(textMargin * short)
	room, gap := image.Pt(clip.Size.X-3*margin, body.safe.Dy()/5), 0
	if a.System.FullFrame {
		gap = margin * 2 / 3
	}
	if len(a.titles) > 0 {
		l.title = caption.Measure(clip.Font, a.titles, room, titleSize*short)
		l.title.Area = l.title.Area.Add(image.Pt(3*margin/2, body.safe.Min.Y+margin))
		body.safe.Min.Y = l.title.Area.Max.Y + gap
		body.area.Min.Y = body.safe.Min.Y
	}
	if len(a.captions) > 0 {
		l.caption = caption.Measure(clip.Font, a.captions, room, captionSize*short)
		l.caption.Area = l.caption.Area.Add(image.Pt(3*margin/2, body.safe.Max.Y-margin-l.caption.Area.Dy()))
		body.safe.Max.Y = l.caption.Area.Min.Y - gap
		body.area.Max.Y = body.safe.Max.Y
	}
	if !a.System.FullFrame {
		body.area = body.safe
	}
	if l.places = []place{body}; len(a.Sheet) > 0 {
		a.layOutSheet(&l, clip, body.safe.Inset(margin/2), labelSize*short)
	}
	for _, p := range l.places {
		if p.safe.Empty() {
			return l, fmt.Errorf("at %dx%d there is no room for the figure: use a larger size", clip.Size.X, clip.Size.Y)
		}
	}
	return l, nil
}

func (a *act) layOutSheet(l *layout, clip *Clip, body image.Rectangle, size float64) {
	n, columns := len(a.panels), a.columns(body.Size())
	cell := image.Pt(body.Dx()/columns, body.Dy()/((n+columns-1)/columns))
	pad := min(cell.X, cell.Y) / 40
	labels := make([]string, n)
	for i, p := range a.panels {
		labels[i] = p.label
	}
	label := caption.Measure(clip.Font, labels, image.Pt(cell.X-2*pad, max(cell.Y/7, int(1.4*min(size, float64(cell.Y)/8)))), min(size, float64(cell.X)/13))
	l.places = nil
	for i := range n {
		corner := body.Min.Add(image.Pt(i%columns*cell.X, i/columns*cell.Y))
		area := image.Rectangle{Min: corner, Max: corner.Add(cell)}.Inset(pad)
		area.Max.Y -= label.Area.Dy() + pad
		own := label
		own.Area = label.Area.Add(image.Pt(area.Min.X, area.Max.Y+pad/2))
		l.places, l.labels = append(l.places, place{area, area}), append(l.labels, own)
	}
}

// columns is the number that makes the panels largest, unless it is given.
func (a *act) columns(room image.Point) int {
	if len(a.Sheet) == 2 {
		return len(a.Sheet[1].Values)
	}
	n, best := len(a.panels), a.Columns
	for columns, largest := 1, -1; a.Columns == 0 && columns <= n; columns++ {
		if side := min(room.X/columns, room.Y/((n+columns-1)/columns)); side >= largest {
			best, largest = columns, side
		}
	}
	return min(best, n)
}
