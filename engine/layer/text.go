package layer

import (
	"context"
	"image"
	"image/color"
	"io"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// Sizes, as shares of the frame's short side.
const (
	titleSize      = 0.056
	captionSize    = 0.042
	sheetLabelSize = 0.028
	textMargin     = 0.04
)

// Title is text above the figure.
func Title() *engine.LayerKind {
	return &engine.LayerKind{
		Name:    "title",
		Summary: "text above the figure",
		Params:  bannerParams(titleSize),
		Flag:    []string{"text"},
		Build:   func(layout *engine.Layout) (engine.Layer, error) { return newBanner(layout, top), nil },
	}
}

// Caption is text below the figure.
func Caption() *engine.LayerKind {
	return &engine.LayerKind{
		Name:    "caption",
		Summary: "text below the figure",
		Params:  bannerParams(captionSize),
		Flag:    []string{"text"},
		Build:   func(layout *engine.Layout) (engine.Layer, error) { return newBanner(layout, bottom), nil },
	}
}

func textParam() engine.Param {
	return engine.Param{
		Name: "text", Kind: engine.KindText, Fields: true, Help: "what it says; fields such as {step} are filled in",
	}
}

func bannerParams(size float64) engine.Params {
	return engine.Params{
		textParam(),
		{
			Name: "size", Kind: engine.KindNumber, Default: engine.Number(size), Min: 0.005, Max: 0.2,
			Help: "the height of the letters, as a share of the frame's short side; they shrink to fit",
		},
		{
			Name: "place", Kind: engine.KindWord, Default: engine.Text("beside"), Words: []string{"beside", "over"},
			Help: "in a strip of its own, or over the figure, which then keeps the whole frame",
		},
		{
			Name: "scrim", Kind: engine.KindNumber, Default: engine.Number(0.65), Max: 1,
			Help: "the strength of the soft veil behind text that lies over a picture",
		},
		{
			Name: "enter", Kind: engine.KindWord, Default: engine.Text("whole"),
			Words: []string{"whole", "fade", "type"}, Help: "it is there at once, fades in, or types itself in",
		},
		{
			Name: "entrance", Kind: engine.KindNumber, Default: engine.Number(1.2), Min: 0.01, Max: 3600,
			Unit: engine.UnitSeconds, Help: "the seconds that the fading or typing takes",
		},
	}
}

type edge int

const (
	top edge = iota
	bottom
)

// A banner is text along an edge of the frame.
type banner struct {
	block   textBlock
	largest float64 // the value of size for which the block was fitted
	scrim   *scrim  // nil on a plain ground
}

func newBanner(layout *engine.Layout, side edge) banner {
	var b banner
	for _, values := range layout.Samples {
		b.largest = max(b.largest, values["size"].Float())
		layout.Overlay = layout.Overlay || values["place"].Text() == "over"
	}
	texts := sampleTexts(layout)
	if len(texts) == 0 {
		return b
	}

	// The text has a margin and a half on each side, and a fifth of the height at most.
	short := layout.Stage.Short()
	margin := int(textMargin * short)
	room := image.Pt(layout.Free.Dx()-3*margin, layout.Safe.Dy()/5)
	b.block = fitTextBlock(layout.Stage.Font, texts, room, b.largest*short)

	gap := 0 // other figures have a margin of their own
	if layout.System.FullFrame {
		gap = margin * 2 / 3
	}
	left := layout.Free.Min.X + 3*margin/2
	if side == top {
		b.block.moveTo(left, layout.Free.Min.Y+margin)
		layout.Free.Min.Y = b.block.area.Max.Y + gap
	} else {
		b.block.moveTo(left, layout.Free.Max.Y-margin-b.block.area.Dy())
		layout.Free.Max.Y = b.block.area.Min.Y - gap
	}

	if layout.Overlay || hardToRead(layout.Backdrop, b.block.area, layout.Stage.Ink) {
		b.scrim = new(scrimBehind(b.block.area, side, short))
	}
	return b
}

// sampleTexts lists the texts that a layer must make room for.
func sampleTexts(layout *engine.Layout) []string {
	var texts []string
	for _, values := range layout.Samples {
		if text := values["text"].Text(); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// blockAt follows a track that moves the size.
func (b banner) blockAt(now engine.Moment) textBlock {
	block := b.block
	block.size *= now.Values["size"].Float() / b.largest
	if now.Values["enter"].Text() == "type" {
		return block.typed(entered(now))
	}
	return block
}

// entered is the share of its entrance that a banner has behind it.
func entered(now engine.Moment) float64 { return min(now.Age/now.Values["entrance"].Float(), 1) }

// Opacity fades the text in with its scrim.
func (banner) Opacity(now engine.Moment) float64 {
	if now.Values["enter"].Text() == "fade" {
		return 1 - easeOff(entered(now))
	}
	return 1
}

func (b banner) Draw(_ context.Context, dst *image.RGBA, stage engine.Stage, now engine.Moment) error {
	if b.scrim != nil {
		b.scrim.draw(dst, foil(stage), now.Values["scrim"].Float())
	}
	b.blockAt(now).draw(dst, now.Values["text"].Text(), stage.Ink)
	return nil
}

func (b banner) SVG(_ context.Context, w io.Writer, stage engine.Stage, now engine.Moment) error {
	if b.scrim != nil {
		if err := b.scrim.svg(w, foil(stage), now.Values["scrim"].Float()); err != nil {
			return err
		}
	}
	return b.blockAt(now).svg(w, now.Values["text"].Text(), stage.Ink)
}

// SheetLabel is the text under one panel of a sheet. The Safe area of its
// layout is the panel's cell, and the Samples have the texts of all panels.
func SheetLabel() *engine.LayerKind {
	return &engine.LayerKind{
		Name:    "sheet-label",
		Summary: "the text under a panel of a sheet",
		Params:  engine.Params{{Name: "text", Kind: engine.KindText, Help: "what it says"}},
		Build:   newSheetLabel,
	}
}

type sheetLabel struct {
	block   textBlock
	inverse bool // the ink would be lost on the backdrop here
}

func newSheetLabel(layout *engine.Layout) (engine.Layer, error) {
	cell := layout.Safe.Size()
	pad := min(cell.X, cell.Y) / 40
	size := sheetLabelSize * layout.Stage.Short()

	// A label gets a seventh of its cell's height, or more if one line needs it.
	oneLine := int(1.4 * min(size, float64(cell.Y)/8))
	room := image.Pt(cell.X-2*pad, max(cell.Y/7, oneLine))
	const fewestLetters = 13 // ems to a line, so that a narrow cell gets small letters
	block := fitTextBlock(layout.Stage.Font, sampleTexts(layout), room, min(size, float64(cell.X)/fewestLetters))

	layout.Free = layout.Free.Inset(pad)
	layout.Free.Max.Y -= block.area.Dy() + pad
	block.moveTo(layout.Free.Min.X, layout.Free.Max.Y+pad/2)
	return sheetLabel{block, foilReadsBetter(layout, block.area)}, nil
}

// softInk sets a label back from the title.
func softInk(stage engine.Stage) color.NRGBA { return palette.Mix(stage.Ink, stage.Background, 0.15) }

func (l sheetLabel) Draw(_ context.Context, dst *image.RGBA, stage engine.Stage, now engine.Moment) error {
	if l.inverse {
		stage.Ink = foil(stage)
	}
	l.block.draw(dst, now.Values["text"].Text(), softInk(stage))
	return nil
}

func (l sheetLabel) SVG(_ context.Context, w io.Writer, stage engine.Stage, now engine.Moment) error {
	if l.inverse {
		stage.Ink = foil(stage)
	}
	return l.block.svg(w, now.Values["text"].Text(), stage.Ink)
}
