//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// WEIGH gives the luma and weight of eight pixels, and their chroma times the weight.
#define WEIGH(row, luma, weight, u, v) \
	VMOVDQU  (row)(AX*8), Y0;                        \
	VPSRLD   $8, Y0, Y1;                             \
	VPAND    factors_bytes(BX), Y0, Y0;              \
	VPAND    factors_bytes(BX), Y1, Y1;              \
	VPMADDWD factors_lumaRB(BX), Y0, luma;           \
	VPMADDWD factors_halfLumaG(BX), Y1, Y2;          \
	VPADDD   factors_lumaBias(BX), luma, luma;       \
	VPADDD   Y2, Y2, Y2;                             \
	VPADDD   Y2, luma, luma;                         \
	VPSRLD   $16, luma, luma;                        \
	VPSUBD   Y14, luma, weight;                      \
	VPABSD   weight, weight;                         \
	VPSRLD   $2, weight, weight;                     \
	VPADDD   factors_baseWeight(BX), weight, weight; \
	VPSLLD   $16, weight, Y2;                        \
	VPOR     weight, Y2, Y2;                         \
	VPMULLW  Y2, Y0, Y0;                             \
	VPMULLW  Y2, Y1, Y1;                             \
	VPMADDWD factors_uRB(BX), Y0, u;                 \
	VPMADDWD factors_uG(BX), Y1, Y2;                 \
	VPADDD   Y2, u, u;                               \
	VPMADDWD factors_vRB(BX), Y0, v;                 \
	VPMADDWD factors_vG(BX), Y1, Y2;                 \
	VPADDD   Y2, v, v

// func blocksAVX2(b *blockRow, n, ground int, f *factors)
TEXT ·blocksAVX2(SB), NOSPLIT, $0-32
	MOVQ         b+0(FP), AX
	MOVQ         blockRow_top(AX), SI
	MOVQ         blockRow_bottom(AX), DI
	MOVQ         blockRow_upper(AX), R8
	MOVQ         blockRow_lower(AX), R9
	MOVQ         blockRow_us(AX), R10
	MOVQ         blockRow_vs(AX), R11
	MOVQ         n+8(FP), CX
	VMOVQ        ground+16(FP), X14
	VPBROADCASTD X14, Y14
	MOVQ         f+24(FP), BX
	XORQ         AX, AX

four:
	WEIGH(SI, Y3, Y4, Y5, Y6)
	WEIGH(DI, Y7, Y8, Y9, Y10)

	VPACKUSDW    Y7, Y3, Y3
	VPACKUSWB    Y3, Y3, Y3
	VEXTRACTI128 $1, Y3, X7
	VPUNPCKLDQ   X7, X3, X3
	VMOVQ        X3, (R8)(AX*2)
	VPEXTRQ      $1, X3, (R9)(AX*2)

	// Each half then holds two blocks, as u u v v.
	VPADDD       Y8, Y4, Y4
	VPADDD       Y9, Y5, Y5
	VPADDD       Y10, Y6, Y6
	VPHADDD      Y4, Y4, Y4
	VPHADDD      Y6, Y5, Y5
	VPSLLD       $const_chromaShift, Y4, Y4
	VCVTDQ2PS    Y4, Y4
	VCVTDQ2PS    Y5, Y5
	VDIVPS       Y4, Y5, Y5
	VADDPS       factors_chromaBias(BX), Y5, Y5
	VCVTTPS2DQ   Y5, Y5
	VPACKUSDW    Y5, Y5, Y5
	VPACKUSWB    Y5, Y5, Y5
	VEXTRACTI128 $1, Y5, X6
	VPUNPCKLWD   X6, X5, X5
	VMOVD        X5, (R10)(AX*1)
	VPEXTRD      $1, X5, (R11)(AX*1)

	ADDQ $4, AX
	CMPQ AX, CX
	JB   four
	VZEROUPPER
	RET
