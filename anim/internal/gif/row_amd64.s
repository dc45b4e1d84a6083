//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define ZERO      Y15
#define OPAQUE    Y14
#define RED_BLUE  Y13
#define SIX_BITS  Y12
#define TOP_BYTES Y11
#define PIXEL     Y0
#define CHANGED   Y1
#define ENTRY     Y2
#define SHOWN     Y3
#define MISS      Y4

// DISTANCE replaces the colours in c with their distances from PIXEL. It overwrites Y10.
#define DISTANCE(c) \
	VPSUBUSB c, PIXEL, Y10;    \
	VPSUBUSB PIXEL, c, c;      \
	VPOR     Y10, c, c;        \
	VPANDN   c, OPAQUE, c;     \
	VPSRLW   $8, c, Y10;       \
	VPAND    RED_BLUE, c, c;   \
	VPMADDWD Y10, Y10, Y10;    \
	VPMADDWD c, c, c;          \
	VPADDD   Y10, c, c

// func updateRowAVX2(u *rowUpdate)
TEXT ·updateRowAVX2(SB), NOSPLIT, $0-8
	MOVQ u+0(FP), BX
	MOVQ rowUpdate_row(BX), SI
	MOVQ rowUpdate_before(BX), DI
	MOVQ rowUpdate_shown(BX), R8
	MOVQ rowUpdate_indices(BX), R9
	MOVQ rowUpdate_changes(BX), R10
	MOVQ rowUpdate_nearest(BX), R11
	MOVQ rowUpdate_redrawn(BX), R12
	MOVQ rowUpdate_left(BX), R13
	XORQ CX, CX // the column

	VPXOR        ZERO, ZERO, ZERO
	VPCMPEQD     Y0, Y0, Y0
	VPSLLD       $24, Y0, OPAQUE
	VPSRLW       $8, Y0, RED_BLUE
	VPSRLD       $26, Y0, SIX_BITS
	MOVL         $0x0f0b0703, AX
	VMOVD        AX, X0
	VPBROADCASTD X0, TOP_BYTES

pixels:
	VMOVDQU   (SI)(CX*4), PIXEL
	VPCMPEQD  (DI)(CX*4), PIXEL, CHANGED
	VMOVMSKPS CHANGED, AX
	XORL      DX, DX
	XORL      $0xff, AX
	JZ        next
	VMOVDQU   PIXEL, (DI)(CX*4)
	VPCMPEQD  ZERO, CHANGED, CHANGED

	// The entry of the pixel's cell.
	VPSRLD     $2, PIXEL, Y5
	VPSRLD     $10, PIXEL, Y6
	VPSRLD     $18, PIXEL, Y7
	VPAND      SIX_BITS, Y5, Y5
	VPAND      SIX_BITS, Y6, Y6
	VPAND      SIX_BITS, Y7, Y7
	VPSLLD     $6, Y6, Y6
	VPSLLD     $12, Y7, Y7
	VPOR       Y6, Y5, Y5
	VPOR       Y7, Y5, Y5
	VMOVDQA    CHANGED, Y6
	VPXOR      ENTRY, ENTRY, ENTRY
	VPGATHERDD Y6, (R11)(Y5*4), ENTRY

	// Y8 is the pixels that have an entry and are opaque, and Y9 those that are left.
	VPCMPEQD ZERO, ENTRY, Y5
	VPAND    OPAQUE, PIXEL, Y8
	VPCMPEQD OPAQUE, Y8, Y8
	VPANDN   Y8, Y5, Y8
	VPANDN   CHANGED, Y8, Y9

	// A pixel stays if what shows is nearly as good.
	VMOVDQA      ENTRY, MISS
	DISTANCE(MISS)
	VMOVDQU      (R8)(CX*4), SHOWN
	VMOVDQA      SHOWN, Y5
	DISTANCE(Y5)
	VPBROADCASTD rowUpdate_hysteresis(BX), Y6
	VPADDD       MISS, Y6, Y6
	VPCMPGTD     Y6, Y5, Y5
	VPCMPEQD     ZERO, MISS, Y6
	VPCMPEQD     ZERO, SHOWN, Y7
	VPOR         Y6, Y5, Y5
	VPOR         Y7, Y5, Y5
	VPAND        Y5, Y8, Y8

	// Y7 is those that may be dithered. The first pixels of a row have none before them to compare with.
	VPBROADCASTD rowUpdate_ditherMiss(BX), Y6
	VPCMPGTD     Y6, MISS, Y7
	TESTQ        CX, CX
	JZ           sorted
	VMOVDQU      -4(SI)(CX*4), Y5
	VMOVDQU      -8(SI)(CX*4), Y6
	DISTANCE(Y5)
	DISTANCE(Y6)
	VPADDD       Y6, Y5, Y5
	VPBROADCASTD rowUpdate_smooth(BX), Y6
	VPCMPGTD     Y6, Y5, Y5
	VPANDN       Y7, Y5, Y7

sorted:
	VPAND     Y8, Y7, Y7
	VPOR      Y7, Y9, Y9
	VPANDN    Y8, Y7, Y8
	VMOVMSKPS Y9, DX

	// The rest are redrawn, unless they show that colour already.
	VPOR      OPAQUE, ENTRY, Y5
	VPCMPEQD  SHOWN, Y5, Y6
	VPANDN    Y8, Y6, Y8
	VMOVMSKPS Y8, AX
	VPBLENDVB Y8, Y5, SHOWN, SHOWN
	VMOVDQU   SHOWN, (R8)(CX*4)

	VPAND        Y8, ENTRY, ENTRY
	VPSHUFB      TOP_BYTES, ENTRY, ENTRY
	VEXTRACTI128 $1, ENTRY, X5
	VPUNPCKLDQ   X5, X2, X2
	VMOVQ        X2, (R10)(CX*1)
	VMOVQ        (R9)(CX*1), X5
	VPCMPEQB     X15, X2, X6
	VPBLENDVB    X6, X5, X2, X2
	VMOVQ        X2, (R9)(CX*1)

next:
	MOVB AX, (R12)
	MOVB DX, (R13)
	INCQ R12
	INCQ R13
	ADDQ $8, CX
	CMPQ CX, rowUpdate_width(BX)
	JL   pixels
	VZEROUPPER
	RET
