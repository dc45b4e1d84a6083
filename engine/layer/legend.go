package layer

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"math"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/legend"
	"github.com/frond/frond/engine/internal/pen"
	"github.com/frond/frond/engine/internal/shape"
	"github.com/frond/frond/engine/text"
)

// The measures of a legend, in ems.
const (
	rowHeight    = 1.5
	swatchWidth  = 1.6
	swatchHeight = 0.9
	swatchGap    = 0.45 // before its text
	columnGap    = 1.1
	legendMargin = 0.8
	rampLength   = 20.0 // the most
)

func legendKind() *engine.LayerKind {
	return &engine.LayerKind{
		Name:    "legend",
		Summary: "what the figure's colours stand for",
		Params: engine.Params{
			{Name: "text", Kind: engine.KindText, Fields: true, Help: "its heading; the figure's own when unset"},
			{
				Name: "side", Kind: engine.KindWord, Default: engine.Text("auto"),
				Words: []string{"auto", "right", "bottom"},
				Help:  "where it takes its room; auto is right in a wide frame, and else bottom",
			},
			{
				Name: "size", Kind: engine.KindNumber, Default: engine.Number(0.032), Min: 0.005, Max: 0.2,
				Help: "the height of the letters, as a share of the frame's short side; they shrink to fit",
			},
		},
		Build: newLegend,
	}
}

// A legendBox is the room of a legend. It is measured for the first figure, and later keys shrink to fit.
type legendBox struct {
	area    engine.Rect
	upright bool // it stands beside the figure
}

func newLegend(layout *engine.Layout) (engine.Layer, error) {
	const (
		wideFrom  = 1.25 // the aspect ratio from which a figure can spare width sooner than height
		mostShare = 0.3  // of the free room
	)
	key, err := legend.Of(layout.Figure, layout.Stage)
	if err != nil {
		return nil, err
	}

	p, em, side := pen.New(layout.Stage), 0.0, ""
	for _, values := range layout.Samples {
		em = max(em, legendEm(layout.Stage, values))
		side = values["side"].Text()
		if emsOf(p, values["text"].Text()) > emsOf(p, key.Title) {
			key.Title = values["text"].Text()
		}
	}

	free := rectOf(layout.Free)
	b := legendBox{area: free, upright: side == "right" || side == "auto" && free.Size().X > wideFrom*free.Size().Y}
	margin := legendMargin * em
	if b.upright {
		b.area.Min.X = free.Max.X - mostShare*free.Size().X
		layout.Free.Max.X -= int(math.Ceil(b.fit(p, key, em, margin).size().X + 2*margin))
		b.area.Min.X = float64(layout.Free.Max.X)
	} else {
		b.area.Min.Y = free.Max.Y - mostShare*free.Size().Y
		layout.Free.Max.Y -= int(math.Ceil(b.fit(p, key, em, margin).size().Y + 2*margin))
		b.area.Min.Y = float64(layout.Free.Max.Y)
	}

	needsPlate := layout.Stage.Background.A < math.MaxUint8 // anything may lie behind it
	if layout.Backdrop != nil {
		area := image.Rect(int(b.area.Min.X), int(b.area.Min.Y), int(b.area.Max.X), int(b.area.Max.Y))
		needsPlate = hardToRead(layout.Backdrop, area, layout.Stage.Ink)
	}

	return sketched(func(_ context.Context, stage engine.Stage, now engine.Moment) (*shape.Sketch, error) {
		key, err := legend.Of(now.Figure, stage)
		if err != nil {
			return nil, err
		}
		key.Title = cmp.Or(now.Values["text"].Text(), key.Title)

		p := pen.New(stage)
		fitted := b.fit(p, key, legendEm(stage, now.Values), margin)
		if needsPlate {
			p.Add(filledBox(boxAround(b.area.Center(), fitted.size()).Grow(margin/2), stage.Ground()))
		}
		fitted.draw(b.area.Center())
		return p.Sketch, nil
	}), nil
}

func legendEm(stage engine.Stage, values engine.Values) float64 {
	return values["size"].Float() * stage.Short()
}

func emsOf(p pen.Pen, text string) float64 { return p.Stage.Font.Width(text, 1) }

// fit lays a key out with the largest letters, up to em, that leave a margin in the box.
func (b legendBox) fit(p pen.Pen, key legend.Key, em, margin float64) keyLayout {
	room := b.area.Grow(-margin).Size()
	best := keyLayout{Pen: p, key: key, upright: b.upright, columns: 1}
	for _, entry := range key.Entries {
		best.textWidth = max(best.textWidth, emsOf(p, entry.Text))
	}
	for _, mark := range key.Marks {
		best.textWidth = max(best.textWidth, emsOf(p, mark.Text))
	}

	// Of layouts with equally large letters, the narrowest wins beside the figure, and the lowest under it.
	for columns := 1; columns <= max(len(key.Entries), 1); columns++ {
		next := best
		next.columns = columns
		need := next.ems()
		next.em = max(min(em, room.X/need.X, room.Y/need.Y), 0)
		if next.em > best.em || next.em == best.em && !b.upright && next.rows() < best.rows() {
			best = next
		}
	}
	return best
}

// A keyLayout is a key at one size: a heading over a table of entries, or over a ramp.
type keyLayout struct {
	pen.Pen
	key       legend.Key
	upright   bool
	columns   int
	textWidth float64 // of the longest entry or mark, in ems
	em        float64 // in pixels
}

func (k keyLayout) rows() int { return (len(k.key.Entries) + k.columns - 1) / k.columns }

func (k keyLayout) columnWidth() float64 { return swatchWidth + swatchGap + k.textWidth + columnGap }

// body is the size of all but the heading, in ems.
func (k keyLayout) body() engine.Point {
	switch {
	case len(k.key.Ramp) == 0:
		return engine.Point{X: float64(k.columns)*k.columnWidth() - columnGap, Y: float64(k.rows()) * rowHeight}
	case k.upright:
		return engine.Point{X: swatchHeight + swatchGap + k.textWidth, Y: rampLength}
	}
	return engine.Point{X: rampLength + k.textWidth, Y: swatchHeight + rowHeight}
}

func (k keyLayout) ems() engine.Point {
	body := k.body()
	return engine.Point{X: max(body.X, emsOf(k.Pen, k.key.Title)), Y: body.Y + rowHeight}
}

func (k keyLayout) size() engine.Point { return k.ems().Mul(k.em) }

func (k keyLayout) draw(middle engine.Point) {
	top := middle.Y - k.size().Y/2
	body := boxAround(middle.Add(engine.Point{Y: rowHeight / 2 * k.em}), k.body().Mul(k.em))

	// The text comes last, which lets the sketch draw all colours in one pass.
	var labels []shape.Label
	if len(k.key.Ramp) == 0 {
		labels = k.drawEntries(body)
	} else {
		labels = k.drawRamp(body)
	}
	k.Write(labels...)
	k.Write(k.label(k.key.Title, engine.Point{X: middle.X, Y: top + k.em/2}, pen.Middle))
}

func (k keyLayout) label(words string, at engine.Point, anchor float64) shape.Label {
	line := strings.ReplaceAll(text.Printable(words), "\n", " ")
	return shape.Label{Text: line, At: at, Anchor: anchor, Size: k.em, Ink: k.Stage.Ink}
}

func (k keyLayout) drawEntries(body engine.Rect) (labels []shape.Label) {
	for i, entry := range k.key.Entries {
		column, row := i%k.columns, i/k.columns
		if k.upright {
			column, row = i/k.rows(), i%k.rows()
		}
		cell := engine.Point{X: float64(column) * k.columnWidth(), Y: (float64(row) + 0.5) * rowHeight}
		at := func(ems float64) engine.Point { return body.Min.Add(cell.Add(engine.Point{X: ems}).Mul(k.em)) }

		k.drawColors(entry.Colors, at(0), at(swatchWidth))
		labels = append(labels, k.label(entry.Text, at(swatchWidth+swatchGap), pen.Left))
	}
	return labels
}

func (k keyLayout) drawRamp(body engine.Rect) (labels []shape.Label) {
	half := swatchHeight / 2 * k.em
	from := engine.Point{X: body.Min.X + k.textWidth/2*k.em, Y: body.Min.Y + half}
	to := from.Add(engine.Point{X: rampLength * k.em})
	out, anchor, toText := engine.Point{Y: 1}, pen.Middle, half+(rowHeight-0.5)*k.em
	if k.upright {
		from = engine.Point{X: body.Min.X + half, Y: body.Max.Y - k.em/2}
		to = engine.Point{X: from.X, Y: body.Min.Y + k.em/2}
		out, anchor, toText = engine.Point{X: 1}, pen.Left, half+swatchGap*k.em
	}

	k.drawColors(k.key.Ramp, from, to)
	for _, mark := range k.key.Marks {
		at := pen.Between(from, to, mark.At)
		k.Line(at.Add(out.Mul(half)), at.Add(out.Mul(half+swatchGap/2*k.em)), 1, k.Stage.Ink)
		labels = append(labels, k.label(mark.Text, at.Add(out.Mul(toText)), anchor))
	}
	return labels
}

// drawColors paints a level or upright bar a pixel at a time, so that no seam shows between its colours.
func (k keyLayout) drawColors(colors []color.NRGBA, from, to engine.Point) {
	const outlineOpacity = 0.4 // shows where a colour that is like the ground lies

	whole := func(p engine.Point) engine.Point { return engine.Point{X: math.Round(p.X), Y: math.Round(p.Y)} }
	from, to = whole(from), whole(to)
	length := int(to.Sub(from).Len())
	if length == 0 {
		return
	}
	along := to.Sub(from).Mul(1 / float64(length))
	across := engine.Point{X: along.Y, Y: along.X}.Mul(math.Round(swatchHeight / 2 * k.em))
	stretch := func(first, end int) engine.Rect {
		start, stop := from.Add(along.Mul(float64(first))), from.Add(along.Mul(float64(end)))
		return engine.Enclose(start.Sub(across), stop.Add(across))
	}

	colorAt := func(pixel int) color.NRGBA { return colors[pixel*(len(colors)-1)/max(length-1, 1)] }
	first := 0
	for end := 1; end <= length; end++ {
		if end == length || colorAt(end) != colorAt(first) {
			k.Add(filledBox(stretch(first, end), colorAt(first)))
			first = end
		}
	}
	outline(k.Faded(outlineOpacity), stretch(0, length).Grow(k.Unit/2).Corners(), 1, k.Stage.Ink)
}
