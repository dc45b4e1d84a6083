//go:build !purego

package shape

import (
	"image"

	"golang.org/x/sys/cpu"
)

// The kernels take blocks that are not empty, and are whole lanes wide.

func capsuleShares(shares []float32, size image.Point, c *capsuleBlock) {
	if cpu.X86.HasAVX2 {
		capsuleSharesAVX2(&shares[0], size.X, size.Y, c)
	} else {
		capsuleSharesGo(shares, size, c)
	}
}

func squareShares(inside, outline []float32, size image.Point, s *squareBlock) {
	if cpu.X86.HasAVX2 {
		squareSharesAVX2(&inside[0], &outline[0], size.X, size.Y, s)
	} else {
		squareSharesGo(inside, outline, size, s)
	}
}

func discShares(inside, outline []float32, size image.Point, d *discBlock) {
	if cpu.X86.HasAVX2 {
		discSharesAVX2(&inside[0], &outline[0], size.X, size.Y, d)
	} else {
		discSharesGo(inside, outline, size, d)
	}
}

func coverBlock(block []paint, stride int, shares []float32, size image.Point, ink *paint) {
	if cpu.X86.HasAVX2 {
		coverBlockAVX2(&block[0], stride, &shares[0], size.X, size.Y, ink)
	} else {
		coverBlockGo(block, stride, shares, size, ink)
	}
}

func strokeBlock(block []stroke, stride int, shares []float32, size image.Point, ink stroke) {
	if cpu.X86.HasAVX2 {
		strokeBlockAVX2(&block[0], stride, &shares[0], size.X, size.Y, ink)
	} else {
		strokeBlockGo(block, stride, shares, size, ink)
	}
}

func layPaints(out []byte, row []paint) {
	done := 0
	if cpu.X86.HasAVX2 && len(row) >= lanes {
		done = len(row) &^ (lanes - 1)
		layPaintsAVX2(&out[0], &row[0], done)
	}
	layPaintsGo(out[4*done:], row[done:])
}

func layStrokes(out []byte, row []stroke) {
	done := 0
	if cpu.X86.HasAVX2 && len(row) >= lanes {
		done = len(row) &^ (lanes - 1)
		layStrokesAVX2(&out[0], &row[0], done)
	}
	layStrokesGo(out[4*done:], row[done:])
}

//go:noescape
func capsuleSharesAVX2(shares *float32, width, height int, c *capsuleBlock)

//go:noescape
func squareSharesAVX2(inside, outline *float32, width, height int, s *squareBlock)

//go:noescape
func discSharesAVX2(inside, outline *float32, width, height int, d *discBlock)

//go:noescape
func coverBlockAVX2(block *paint, stride int, shares *float32, width, height int, ink *paint)

//go:noescape
func strokeBlockAVX2(block *stroke, stride int, shares *float32, width, height int, ink stroke)

//go:noescape
func layPaintsAVX2(out *byte, row *paint, count int)

//go:noescape
func layStrokesAVX2(out *byte, row *stroke, count int)
