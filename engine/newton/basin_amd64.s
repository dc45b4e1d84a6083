//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// LOW_HALVES packs the low halves of eight 64-bit lanes.
#define LOW_HALVES(first, second, out) \
	VSHUFPS $0x88, second, first, out; \
	VPERMQ  $0xd8, out, out

// NEARER notes the root in Y14 and Y15, whose number is in Y13, for the points that it is nearest to so far.
#define NEARER(x, y, least, best) \
	VSUBPD  Y14, x, Y8;           \
	VSUBPD  Y15, y, Y9;           \
	VMULPD  Y8, Y8, Y8;           \
	VMULPD  Y9, Y9, Y9;           \
	VADDPD  Y9, Y8, Y8;           \
	VCMPPD  $0x11, least, Y8, Y9; \
	VMINPD  least, Y8, least;     \
	VPAND   Y13, Y9, Y9;          \
	VPMAXSD Y9, best, best

// func nearestAVX2(a *arrivals, points *group, roots []complex128)
TEXT ·nearestAVX2(SB), NOSPLIT, $0-40
	MOVQ     a+0(FP), DI
	MOVQ     points+8(FP), SI
	VPCMPEQD Y12, Y12, Y12    // -1
	VPSRLQ   $53, Y12, Y11
	VPSLLQ   $52, Y11, Y11    // infinity
	XORL     CX, CX

eight:
	VMOVUPD group_x(SI)(CX*8), Y0
	VMOVUPD group_y(SI)(CX*8), Y1
	VMOVUPD (group_x+32)(SI)(CX*8), Y4
	VMOVUPD (group_y+32)(SI)(CX*8), Y5
	VMOVAPD Y11, Y2
	VMOVAPD Y11, Y6
	VPXOR   Y3, Y3, Y3
	VPXOR   Y7, Y7, Y7
	VPXOR   Y13, Y13, Y13
	MOVQ    roots_base+16(FP), BX
	MOVQ    roots_len+24(FP), DX

root:
	VBROADCASTSD (BX), Y14
	VBROADCASTSD 8(BX), Y15
	NEARER(Y0, Y1, Y2, Y3)
	NEARER(Y4, Y5, Y6, Y7)
	VPSUBD       Y12, Y13, Y13
	ADDQ         $16, BX
	DECQ         DX
	JNZ          root

	LOW_HALVES(Y3, Y7, Y3)
	VMOVDQU Y3, arrivals_root(DI)(CX*4)
	ADDL    $8, CX
	CMPL    CX, $(group_y/8)
	JLT     eight
	VZEROUPPER
	RET

// SPREAD puts a whole number in all eight lanes.
#define SPREAD(number, low, out) \
	MOVL         number, AX; \
	VMOVD        AX, low;    \
	VPBROADCASTD low, out

// func timesAVX2(a *arrivals, points *group, logDigits *[field.Group]float32, tolerance float64, needed, last float32)
TEXT ·timesAVX2(SB), NOSPLIT, $0-40
	MOVQ         a+0(FP), DI
	MOVQ         points+8(FP), SI
	MOVQ         logDigits+16(FP), DX
	VBROADCASTSD tolerance+24(FP), Y15
	VBROADCASTSS needed+32(FP), Y14
	VBROADCASTSS last+36(FP), Y13
	SPREAD($const_confirmingSteps, X12, Y12)
	SPREAD($const_darkestShade, X11, Y11)
	SPREAD($0x7f7fffff, X10, Y10)        // field.Never
	SPREAD($const_shadesPerStep, X9, Y9)
	VCVTDQ2PS    Y9, Y9
	SPREAD($1, X8, Y8)
	VCVTDQ2PS    Y8, Y8
	VXORPS       Y7, Y7, Y7
	XORL         CX, CX

eight:
	VMOVDQU   group_count(SI)(CX*8), Y0
	LOW_HALVES(Y0, (group_count+32)(SI)(CX*8), Y0)
	VPSUBD    Y12, Y0, Y0
	VCVTDQ2PS Y0, Y0
	VMOVUPS   (DX)(CX*4), Y1
	VSUBPS    Y14, Y1, Y1               // spare
	VSUBPS    Y1, Y8, Y1
	VMAXPS    Y7, Y1, Y1
	VADDPS    Y1, Y0, Y0
	VMAXPS    Y7, Y0, Y0                // the time

	VMULPS     Y9, Y0, Y1
	VCVTTPS2DQ Y1, Y1
	VPMINSD    Y11, Y1, Y1
	VMOVDQU    Y1, arrivals_shade(DI)(CX*4)

	VCMPPD    $0x19, group_moved(SI)(CX*8), Y15, Y1      // not arrived
	VCMPPD    $0x19, (group_moved+32)(SI)(CX*8), Y15, Y2
	LOW_HALVES(Y1, Y2, Y1)
	VCMPPS    $0x1e, Y13, Y0, Y2
	VORPS     Y2, Y1, Y1
	VBLENDVPS Y1, Y10, Y0, Y0
	VMOVUPS   Y0, arrivals_time(DI)(CX*4)

	ADDL $8, CX
	CMPL CX, $(group_y/8)
	JLT  eight
	VZEROUPPER
	RET
