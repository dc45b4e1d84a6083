//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// PREPARE loads what the other macros need of the toneMap at BX.
#define PREPARE \
	VMOVUPS      toneMap_background(BX), X6; \
	MOVSS        $(0.5), X5;                 \
	VBROADCASTSS X5, X5;                     \
	LEAQ         toneMap_shades(BX), BX;     \
	XORL         R8, R8;                     \
	MOVL         $(const_shadeCount-1), R9

// SHADE leaves in AX the offset of the shade for the density in X1, and its alpha in X2.
#define SHADE \
	VMOVD        X1, AX;                 \
	SHRL         $const_shadeShift, AX;  \
	SUBL         $const_darkestBits, AX; \
	CMOVLLT      R8, AX;                 \
	CMPL         AX, R9;                 \
	CMOVLGT      R9, AX;                 \
	IMUL3L       $shade__size, AX, AX;   \
	VBROADCASTSS shade_alpha(BX)(AX*1), X2

// BLEND takes X0 from hits, red, green and blue to the bytes of a pixel.
#define BLEND \
	VPSRLDQ      $4, X0, X0;                  \
	VBROADCASTSS shade_keep(BX)(AX*1), X1;    \
	VMULPS       X1, X0, X0;                  \
	VADDPS       shade_add(BX)(AX*1), X0, X0; \
	VSUBPS       X6, X0, X0;                  \
	VMULPS       X2, X0, X0;                  \
	VADDPS       X6, X0, X0;                  \
	VADDPS       X5, X0, X0;                  \
	VCVTTPS2DQ   X0, X0;                      \
	VPACKUSDW    X0, X0, X0;                  \
	VPACKUSWB    X0, X0, X0

// func putRowAVX2(t *toneMap, row *uint8, cells *lit, n int, gain float32)
TEXT ·putRowAVX2(SB), NOSPLIT, $0-36
	MOVQ   t+0(FP), BX
	MOVQ   row+8(FP), DI
	MOVQ   cells+16(FP), SI
	MOVQ   n+24(FP), CX
	VMOVSS gain+32(FP), X7
	PREPARE

cell:
	VMOVUPS lit_Hits(SI), X0
	VMULSS  X7, X0, X1
	SHADE
	BLEND
	MOVL    lit_X(SI), AX
	VMOVD   X0, (DI)(AX*4)

	ADDQ $lit__size, SI
	DECQ CX
	JNZ  cell
	RET

// func putSumsAVX2(t *toneMap, row *uint8, sums *pixelSum, n int, gain float32)
TEXT ·putSumsAVX2(SB), NOSPLIT, $0-36
	MOVQ   t+0(FP), BX
	MOVQ   row+8(FP), DI
	MOVQ   sums+16(FP), SI
	MOVQ   n+24(FP), CX
	VMOVSS gain+32(FP), X7
	PREPARE
	VADDPS X5, X5, X8      // ones
	VXORPS X9, X9, X9

pixel:
	CMPL         pixelSum_coverage(SI), $0
	JLE          next
	VBROADCASTSS pixelSum_coverage(SI), X3
	VMINPS       X8, X3, X3
	VMOVUPS      pixelSum_hits(SI), X0
	VDIVSS       X3, X0, X1
	VMULSS       X7, X1, X1
	VDIVSS       X0, X8, X4
	VBROADCASTSS X4, X4
	VMULPS       X4, X0, X0
	SHADE
	VMULPS       X3, X2, X2
	BLEND
	VMOVD        X0, (DI)
	MOVL         R8, pixelSum_coverage(SI)
	VMOVUPS      X9, pixelSum_hits(SI)

next:
	ADDQ $4, DI
	ADDQ $pixelSum__size, SI
	DECQ CX
	JNZ  pixel
	RET

// func addRowAVX2(sums *pixelSum, centers *lit, n, shift int, stampRow *float32, width int)
TEXT ·addRowAVX2(SB), NOSPLIT, $0-48
	MOVQ sums+0(FP), DI
	MOVQ centers+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ shift+24(FP), R8
	MOVQ stampRow+32(FP), R9
	MOVQ width+40(FP), R10

center:
	VBROADCASTSS lit_Hits(SI), X1
	VMULPS       lit_Hits(SI), X1, X0
	VBLENDPS     $1, X1, X0, X0       // the hits, and the colour times them
	MOVL         lit_X(SI), AX
	ADDQ         R8, AX
	IMUL3Q       $pixelSum__size, AX, AX
	ADDQ         DI, AX
	XORL         DX, DX

pixel:
	VBROADCASTSS (R9)(DX*4), X1
	VADDSS       pixelSum_coverage(AX), X1, X2
	VMOVSS       X2, pixelSum_coverage(AX)
	VMULPS       X0, X1, X1
	VADDPS       pixelSum_hits(AX), X1, X1
	VMOVUPS      X1, pixelSum_hits(AX)
	ADDQ         $pixelSum__size, AX
	INCQ         DX
	CMPQ         DX, R10
	JB           pixel

	ADDQ $lit__size, SI
	DECQ CX
	JNZ  center
	RET
