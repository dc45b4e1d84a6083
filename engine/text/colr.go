package text

import (
	"image"
	"image/color"
	"image/draw"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// A painter draws the glyphs of a COLR table, which are trees of outlines, fills and transforms.
type painter struct {
	face  *font.Face
	clip  image.Rectangle // what a fill must cover: the outline above it in the tree
	depth int
}

// paint never returns nil. What it does not know, such as the paints of a variable font, stays clear.
func (p painter) paint(node tables.PaintTable, toPixels matrix) *image.RGBA {
	const deepest = 16 // glyphs may refer to each other in a circle
	p.depth++
	if p.depth > deepest {
		return &image.RGBA{}
	}
	if inner, transform, ok := transformOf(node); ok {
		return p.paint(inner, toPixels.after(transform))
	}

	switch node := node.(type) {
	case tables.PaintColrLayersResolved:
		var layers []tables.PaintTable
		for _, layer := range node {
			fill := tables.PaintSolid{PaletteIndex: layer.PaletteIndex, Alpha: one214}
			layers = append(layers, tables.PaintGlyph{GlyphID: layer.GlyphID, Paint: fill})
		}
		return p.stack(layers, toPixels)
	case tables.PaintColrLayers:
		layers, _ := p.face.COLR.LayerList.Resolve(node)
		return p.stack(layers, toPixels)
	case tables.PaintColrGlyph:
		inner, _ := p.face.COLR.Search(node.GlyphID)
		return p.paint(inner, toPixels)
	case tables.PaintGlyph:
		outline, _ := p.face.GlyphDataOutline(font.GID(node.GlyphID))
		return p.masked(node.Paint, fillOutline(outline, toPixels), toPixels)
	case tables.PaintComposite:
		return p.composite(node, toPixels)
	}
	return p.fill(node, toPixels)
}

func (p painter) stack(layers []tables.PaintTable, toPixels matrix) *image.RGBA {
	var pictures []*image.RGBA
	var bounds image.Rectangle
	for _, layer := range layers {
		picture := p.paint(layer, toPixels)
		pictures = append(pictures, picture)
		bounds = bounds.Union(picture.Rect)
	}

	whole := image.NewRGBA(bounds)
	for _, picture := range pictures {
		draw.Draw(whole, picture.Rect, picture, picture.Rect.Min, draw.Over)
	}
	return whole
}

func (p painter) masked(node tables.PaintTable, mask image.Image, toPixels matrix) *image.RGBA {
	p.clip = mask.Bounds()
	picture := image.NewRGBA(p.clip)
	draw.DrawMask(picture, p.clip, p.paint(node, toPixels), p.clip.Min, mask, p.clip.Min, draw.Over)
	return picture
}

// composite leaves out the source of a blend mode, which emoji use for faint shading.
func (p painter) composite(node tables.PaintComposite, toPixels matrix) *image.RGBA {
	source, backdrop := node.SourcePaint, node.BackdropPaint
	switch node.CompositeMode {
	case tables.CompositeSrc:
		return p.paint(source, toPixels)
	case tables.CompositeSrcOver:
		return p.stack([]tables.PaintTable{backdrop, source}, toPixels)
	case tables.CompositeDestOver:
		return p.stack([]tables.PaintTable{source, backdrop}, toPixels)
	case tables.CompositeSrcIn:
		return p.intersect(source, backdrop, toPixels)
	case tables.CompositeDestIn:
		return p.intersect(backdrop, source, toPixels)
	default:
		return p.paint(backdrop, toPixels)
	}
}

// intersect draws shown where mask is opaque. Either may be a fill without an outline.
func (p painter) intersect(shown, mask tables.PaintTable, toPixels matrix) *image.RGBA {
	p.clip = p.clip.Union(p.paint(shown, toPixels).Rect)
	return p.masked(shown, p.paint(mask, toPixels), toPixels)
}

const one214 = 1 << 14 // 1 as a tables.Fixed214

func fraction(n tables.Fixed214) float64 { return float64(n) / one214 }

// transformOf unwraps a node that only moves another.
func transformOf(node tables.PaintTable) (inner tables.PaintTable, transform matrix, ok bool) {
	switch n := node.(type) {
	case tables.PaintTransform:
		t := n.Transform
		return n.Paint, matrix{
			float64(t.Xx), float64(t.Xy), float64(t.Dx),
			float64(t.Yx), float64(t.Yy), float64(t.Dy),
		}, true
	case tables.PaintTranslate:
		return n.Paint, translation(float64(n.Dx), float64(n.Dy)), true
	case tables.PaintScale:
		return n.Paint, scaling(fraction(n.ScaleX), fraction(n.ScaleY)), true
	case tables.PaintScaleAroundCenter:
		return n.Paint, scaling(fraction(n.ScaleX), fraction(n.ScaleY)).around(n.CenterX, n.CenterY), true
	case tables.PaintScaleUniform:
		return n.Paint, scaling(fraction(n.Scale), fraction(n.Scale)), true
	case tables.PaintScaleUniformAroundCenter:
		return n.Paint, scaling(fraction(n.Scale), fraction(n.Scale)).around(n.CenterX, n.CenterY), true
	case tables.PaintRotate:
		return n.Paint, rotation(fraction(n.Angle)), true
	case tables.PaintRotateAroundCenter:
		return n.Paint, rotation(fraction(n.Angle)).around(n.CenterX, n.CenterY), true
	case tables.PaintSkew:
		return n.Paint, skewing(fraction(n.XSkewAngle), fraction(n.YSkewAngle)), true
	case tables.PaintSkewAroundCenter:
		return n.Paint, skewing(fraction(n.XSkewAngle), fraction(n.YSkewAngle)).around(n.CenterX, n.CenterY), true
	}
	return nil, matrix{}, false
}

// color looks up the font's first palette. The entry that stands for the ink
// is grey, which shows on any background, as one sprite serves all inks.
func (p painter) color(index uint16, alpha tables.Fixed214) color.NRGBA {
	entry := tables.ColorRecord{Red: 128, Green: 128, Blue: 128, Alpha: 255}
	if palette := p.face.CPAL[0]; int(index) < len(palette) {
		entry = palette[index]
	}
	opacity := float64(entry.Alpha) * min(max(fraction(alpha), 0), 1)
	return color.NRGBA{R: entry.Red, G: entry.Green, B: entry.Blue, A: uint8(opacity)}
}
