//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Y15 holds the low byte of each 16 bits.
#define LOW_BYTES \
	VPCMPEQD Y15, Y15, Y15 \
	VPSRLW   $8, Y15, Y15

// WEIGHT turns the low byte of each 32 bits into a factor for LERP, in both halves.
#define WEIGHT(w, spare) \
	VPSLLD $24, w, w       \
	VPSRLD $17, w, spare   \
	VPSRLD $1, w, w        \
	VPOR   spare, w, w

// SPLIT leaves red and blue in c, and moves green and alpha to odd.
#define SPLIT(c, odd) \
	VPSRLW $8, c, odd \
	VPAND  Y15, c, c

// LERP moves from towards to, which it overwrites.
#define LERP(from, to, w) \
	VPSUBW    from, to, to \
	VPMULHRSW w, to, to    \
	VPADDW    to, from, from

// AXIS is axis.at, for the axis at an offset in the lookup.
#define AXIS(coordinates, offset, scale, out) \
	VPBROADCASTD (offset+axis_shift)(R8), out \
	VPADDD       (coordinates)(AX*4), out, out \
	VPSRLD       $const_droppedBits, out, out \
	VCVTDQ2PS    out, out                     \
	VMULPS       scale, out, out              \
	VCVTTPS2DQ   out, out                     \
	VPBROADCASTD (offset+axis_most)(R8), Y2   \
	VPMINUD      Y2, out, out

// PAIR loads two neighbouring texels of two rows for a pixel, whose index waits in its place
// of the output, into a quarter of above and below. Plain loads are much quicker than gathers.
// It also asks for the texels of a later row.
#define PAIR(pixel, quarter, above, below) \
	MOVL         (4*pixel)(DI)(AX*4), BX    \
	PREFETCHT0   (R11)(BX*4)                \
	PREFETCHT0   (R12)(BX*4)                \
	VPBROADCASTQ (R9)(BX*4), Y8             \
	VPBROADCASTQ (R10)(BX*4), Y9            \
	VPBLENDD     $quarter, Y8, above, above \
	VPBLENDD     $quarter, Y9, below, below

// PAIRS does so for four pixels, in the order that ROW's shuffles undo.
#define PAIRS(first, above, below) \
	MOVL         (4*first)(DI)(AX*4), BX \
	PREFETCHT0   (R11)(BX*4)             \
	PREFETCHT0   (R12)(BX*4)             \
	VPBROADCASTQ (R9)(BX*4), above       \
	VPBROADCASTQ (R10)(BX*4), below      \
	PAIR((first+1), 0x0c, above, below)  \
	PAIR((first+4), 0x30, above, below)  \
	PAIR((first+5), 0xc0, above, below)

// ROW interpolates between the pairs in two vectors by the weights in Y0, and leaves the result SPLIT in them.
#define ROW(even, odd) \
	VSHUFPS $0xdd, odd, even, Y9   \
	VSHUFPS $0x88, odd, even, even \
	SPLIT(even, odd)               \
	SPLIT(Y9, Y8)                  \
	LERP(even, Y9, Y0)             \
	LERP(odd, Y8, Y0)

// The frame holds two weights for each pixel of the longest run.
//
// func resampleAVX2(out *colors, xs, ys *uint32, n int, l *lookup, texels *field.Color, stride, ahead int)
TEXT ·resampleAVX2(SB), 0, $512-64
	MOVQ         out+0(FP), DI
	MOVQ         xs+8(FP), SI
	MOVQ         ys+16(FP), DX
	MOVQ         n+24(FP), CX
	MOVQ         l+32(FP), R8
	MOVQ         texels+40(FP), R9
	MOVQ         stride+48(FP), BX
	LEAQ         (R9)(BX*4), R10 // the row below
	MOVQ         ahead+56(FP), R11
	LEAQ         (R10)(R11*4), R12
	LEAQ         (R9)(R11*4), R11
	VMOVQ        BX, X10
	VPBROADCASTD X10, Y10
	VBROADCASTSS (lookup_across+axis_scale)(R8), Y11
	VBROADCASTSS (lookup_down+axis_scale)(R8), Y12
	VPBROADCASTD lookup_top(R8), Y13
	VPBROADCASTD lookup_wrap(R8), Y14
	LOW_BYTES
	XORQ         AX, AX

	// First all the places are found, so that the loads need not wait for them.
locate:
	AXIS(SI, lookup_across, Y11, Y0)
	AXIS(DX, lookup_down, Y12, Y1)
	VPADDD  Y13, Y1, Y1
	VPSUBD  Y14, Y1, Y2
	VPMINUD Y2, Y1, Y1

	VPSRLD  $const_subtexelBits, Y1, Y2
	VPSRLD  $const_subtexelBits, Y0, Y3
	VPMULLD Y10, Y2, Y2
	VPADDD  Y3, Y2, Y2
	WEIGHT(Y0, Y8)
	WEIGHT(Y1, Y8)
	VMOVDQU Y2, (DI)(AX*4)
	VMOVDQU Y0, (SP)(AX*4)
	VMOVDQU Y1, (4*const_longestRun)(SP)(AX*4)
	ADDQ    $const_lanes, AX
	CMPQ    AX, CX
	JB      locate
	XORQ    AX, AX

eight:
	PAIRS(0, Y4, Y6)
	PAIRS(2, Y5, Y7)
	VMOVDQU (SP)(AX*4), Y0
	VMOVDQU (4*const_longestRun)(SP)(AX*4), Y1
	ROW(Y4, Y5)
	ROW(Y6, Y7)
	LERP(Y4, Y6, Y1)
	LERP(Y5, Y7, Y1)

	VPSLLW  $8, Y5, Y5
	VPOR    Y5, Y4, Y4
	VMOVDQU Y4, (DI)(AX*4)
	ADDQ    $const_lanes, AX
	CMPQ    AX, CX
	JB      eight
	VZEROUPPER
	RET

// func blendAVX2(c, others *colors, weights *uint8, n int)
TEXT ·blendAVX2(SB), NOSPLIT, $0-32
	MOVQ c+0(FP), DI
	MOVQ others+8(FP), SI
	MOVQ weights+16(FP), DX
	MOVQ n+24(FP), CX
	LOW_BYTES
	XORQ AX, AX

eight:
	VPMOVZXBD (DX)(AX*1), Y0
	VMOVDQU   (DI)(AX*4), Y1
	VMOVDQU   (SI)(AX*4), Y3
	WEIGHT(Y0, Y8)
	SPLIT(Y1, Y2)
	SPLIT(Y3, Y4)
	LERP(Y1, Y3, Y0)
	LERP(Y2, Y4, Y0)
	VPSLLW    $8, Y2, Y2
	VPOR      Y2, Y1, Y1
	VMOVDQU   Y1, (DI)(AX*4)
	ADDQ      $const_lanes, AX
	CMPQ      AX, CX
	JB        eight
	VZEROUPPER
	RET

// func storeAVX2(out *byte, c *colors)
TEXT ·storeAVX2(SB), NOSPLIT, $0-16
	MOVQ out+0(FP), DI
	MOVQ c+8(FP), SI
	XORQ AX, AX

eight:
	VMOVDQU (SI)(AX*4), Y0
	VMOVDQU Y0, (DI)(AX*4)
	ADDQ    $const_lanes, AX
	CMPQ    AX, $const_longestRun
	JB      eight
	VZEROUPPER
	RET
