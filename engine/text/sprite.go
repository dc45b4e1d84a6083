package text

import (
	"bytes"
	"image"
	"image/png"
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

const (
	subpixels        = 4    // glyphs are drawn at this many places within a pixel, so moving text glides
	maxCachedSprites = 4096 // text that changes its size would otherwise fill memory
	fixedOne         = 64   // 1 as a fixed.Int26_6
)

// A sprite is a drawn glyph, with its origin at (0, 0): a mask for the ink, a picture, or nothing.
type sprite struct {
	mask    *image.Alpha
	picture *image.RGBA
}

type spriteKey struct {
	typeface *typeface
	id       font.GID
	size     fixed.Int26_6
	subpixel int
}

// sprite returns a drawn glyph from the cache. The caller holds f.mu.
func (f *Font) sprite(key spriteKey) sprite {
	if s, ok := f.sprites[key]; ok {
		return s
	}
	if len(f.sprites) >= maxCachedSprites {
		clear(f.sprites)
	}

	face := f.face(key.typeface)
	scale := float64(key.size) / fixedOne / float64(face.Upem())
	toPixels := matrix{scale, 0, float64(key.subpixel) / subpixels, 0, -scale, 0}

	s := sprite{picture: colorGlyph(face, key.id, toPixels)}
	if s.picture == nil {
		outline, _ := face.GlyphDataOutline(key.id) // Fallbacks reports a glyph that cannot be read
		s.mask = fillOutline(outline, toPixels)
	}
	f.sprites[key] = s
	return s
}

// drawable is false of the box that stands for a missing glyph, and of a glyph in a format that is not read.
func (f *Font) drawable(g glyph) bool {
	if g.id == 0 {
		return false
	}

	switch data := f.face(g.typeface).GlyphData(g.id).(type) {
	case font.GlyphBitmap:
		return data.Format == font.PNG || data.Outline != nil
	case font.GlyphSVG:
		return len(data.Outline.Segments) > 0
	default:
		return data != nil
	}
}

// A box is the extent of a glyph's ink across the line, in ems.
type box struct{ left, right float64 }

func (f *Font) inkBox(g glyph) box {
	face := f.face(g.typeface)
	extents, _ := face.GlyphExtents(g.id)
	em := float64(face.Upem())
	return box{float64(extents.XBearing) / em, float64(extents.XBearing+extents.Width) / em}
}

// colorGlyph returns nil for a glyph that has no colours of its own.
func colorGlyph(face *font.Face, id font.GID, toPixels matrix) *image.RGBA {
	if layers, ok := face.GlyphDataColor(id); ok {
		return painter{face: face}.paint(layers.Paint, toPixels)
	}

	bitmap, ok := face.GlyphDataBitmap(id)
	if !ok || bitmap.Format != font.PNG {
		return nil
	}
	picture, err := png.Decode(bytes.NewReader(bitmap.Data))
	extents, ok := face.GlyphExtents(id)
	if err != nil || !ok {
		return nil
	}

	width, height := float64(picture.Bounds().Dx()), float64(picture.Bounds().Dy())
	place := toPixels.after(matrix{
		float64(extents.Width) / width, 0, float64(extents.XBearing),
		0, float64(extents.Height) / height, float64(extents.YBearing),
	})
	scaled := image.NewRGBA(pixelAt(place.apply(0, 0)).Union(pixelAt(place.apply(width, height))))
	draw.CatmullRom.Transform(scaled, f64.Aff3(place), picture, picture.Bounds(), draw.Src, nil)
	return scaled
}

func pixelAt(x, y float64) image.Rectangle {
	column, row := int(math.Floor(x)), int(math.Floor(y))
	return image.Rect(column, row, column+1, row+1)
}

// fillOutline returns an outline's coverage, which is empty for a space.
func fillOutline(outline font.GlyphOutline, toPixels matrix) *image.Alpha {
	const mostPixels = 1 << 26 // only a damaged font has a larger glyph

	var bounds image.Rectangle
	for _, segment := range outline.Segments {
		for _, p := range segment.ArgsSlice() {
			bounds = bounds.Union(pixelAt(toPixels.apply(float64(p.X), float64(p.Y))))
		}
	}
	if bounds.Empty() || float64(bounds.Dx())*float64(bounds.Dy()) > mostPixels {
		return &image.Alpha{}
	}

	path := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	toPath := translation(float64(-bounds.Min.X), float64(-bounds.Min.Y)).after(toPixels)
	for _, segment := range outline.Segments {
		var x, y [len(segment.Args)]float32
		for i, p := range segment.ArgsSlice() {
			px, py := toPath.apply(float64(p.X), float64(p.Y))
			x[i], y[i] = float32(px), float32(py)
		}

		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			path.ClosePath()
			path.MoveTo(x[0], y[0])
		case opentype.SegmentOpLineTo:
			path.LineTo(x[0], y[0])
		case opentype.SegmentOpQuadTo:
			path.QuadTo(x[0], y[0], x[1], y[1])
		case opentype.SegmentOpCubeTo:
			path.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	path.ClosePath()

	mask := image.NewAlpha(bounds)
	path.DrawOp = draw.Src
	path.Draw(mask, bounds, image.Opaque, image.Point{})
	return mask
}
