//go:build !amd64 || purego

package shape

import "image"

func capsuleShares(shares []float32, size image.Point, c *capsuleBlock) {
	capsuleSharesGo(shares, size, c)
}

func squareShares(inside, outline []float32, size image.Point, s *squareBlock) {
	squareSharesGo(inside, outline, size, s)
}

func discShares(inside, outline []float32, size image.Point, d *discBlock) {
	discSharesGo(inside, outline, size, d)
}

func coverBlock(block []paint, stride int, shares []float32, size image.Point, ink *paint) {
	coverBlockGo(block, stride, shares, size, ink)
}

func strokeBlock(block []stroke, stride int, shares []float32, size image.Point, ink stroke) {
	strokeBlockGo(block, stride, shares, size, ink)
}

func layPaints(out []byte, row []paint) { layPaintsGo(out, row) }

func layStrokes(out []byte, row []stroke) { layStrokesGo(out, row) }
