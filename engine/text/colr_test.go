package text

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"golang.org/x/image/font/gofont/gomedium"
)

// layeredFont is Go Medium in which "A" is a red block under a blue dot.
func layeredFont(t *testing.T) *Font {
	t.Helper()
	id := func(char rune) uint16 { return uint16(bare().shaped(string(char)).glyphs[0].id) }
	table := func(tag string, words ...uint16) opentype.Table {
		content, _ := binary.Append(nil, binary.BigEndian, words)
		return opentype.Table{Tag: opentype.MustNewTag(tag), Content: content}
	}
	all := []opentype.Table{
		table("COLR", 0, 1, 0, 14, 0, 20, 2, id('A'), 0, 2, id('█'), 0, id('●'), 1),
		table("CPAL", 0, 2, 1, 2, 0, 14, 0, 0x0000, 0xffff, 0xff00, 0x00ff),
	}

	loader, _ := opentype.NewLoader(bytes.NewReader(gomedium.TTF))
	for _, tag := range loader.Tables() {
		content, _ := loader.RawTable(tag)
		all = append(all, opentype.Table{Tag: tag, Content: content})
	}
	slices.SortFunc(all, func(a, b opentype.Table) int { return cmp.Compare(a.Tag, b.Tag) })

	f, err := Parse(opentype.WriteTTF(all))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestLayersKeepTheirColours(t *testing.T) {
	m := drawn(layeredFont(t), "A", 0)
	block, dot := m.RGBAAt(22, 17), m.RGBAAt(22, 38)
	if block != (color.RGBA{R: 255, A: 255}) || dot != (color.RGBA{B: 255, A: 255}) {
		t.Errorf("the block is %v, and the dot %v", block, dot)
	}
}

func TestGradientsFollowTheirTransforms(t *testing.T) {
	f := layeredFont(t)
	redToBlue := tables.ColorLine{ColorStops: []tables.ColorStop{
		{Alpha: one214}, {StopOffset: one214, PaletteIndex: 1, Alpha: one214},
	}}
	block := uint16(f.shaped("█").glyphs[0].id)

	// The pixel (40, 30) has its centre at (405, 305) in the font's units.
	for want, fill := range map[float64]tables.PaintTable{
		0.405: tables.PaintLinearGradient{ColorLine: redToBlue, X1: 1000, Y2: 1000},
		0.305: tables.PaintRotate{
			Angle: one214 / 2, Paint: tables.PaintLinearGradient{ColorLine: redToBlue, X1: 1000, Y2: 1000},
		},
		0.5: tables.PaintTranslate{
			Dx: 5, Dy: 5, Paint: tables.PaintRadialGradient{ColorLine: redToBlue, Radius1: 1000},
		},
	} {
		m := painter{face: f.face(f.own)}.paint(tables.PaintGlyph{GlyphID: block, Paint: fill}, scaling(0.1, 0.1))
		if got := float64(m.RGBAAt(40, 30).B) / 255; math.Abs(got-want) > 0.005 {
			t.Errorf("%T is %.3f of the way, not %v", fill, got, want)
		}
	}
}
