//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// (re, im) = (re, im) * z + (addRe, addIm), with z in Y0 and Y1.
#define HORNER(re, im, addRe, addIm) \
	VMULPD Y1, im, Y8;    \
	VMULPD Y1, re, Y9;    \
	VMULPD Y0, re, re;    \
	VMULPD Y0, im, im;    \
	VSUBPD Y8, re, re;    \
	VADDPD im, Y9, im;    \
	VADDPD addRe, re, re; \
	VADDPD addIm, im, im

// func iterateAVX2(points *group, coefficients []complex128, limit int64, tolerance float64)
//
// Each round steps the group's four vectors in turn. They do not depend on one
// another, so the processor overlaps them.
TEXT ·iterateAVX2(SB), NOSPLIT, $0-48
	MOVQ         points+0(FP), SI
	MOVQ         coefficients_base+8(FP), DI
	MOVQ         coefficients_len+16(FP), DX
	MOVQ         limit+32(FP), CX
	VBROADCASTSD tolerance+40(FP), Y15
	SHLQ         $4, DX
	LEAQ         -16(DI)(DX*1), DX         // the leading coefficient
	MOVQ         $0x3ff0000000000000, AX
	VMOVQ        AX, X13
	VBROADCASTSD X13, Y13                  // 1.0

round:
	VXORPD Y14, Y14, Y14 // the points that are still live
	XORQ   BX, BX

four:
	VMOVUPD      group_x(SI)(BX*1), Y0
	VMOVUPD      group_y(SI)(BX*1), Y1
	VBROADCASTSD (DX), Y4               // the slope is in Y4 and Y5
	VBROADCASTSD 8(DX), Y5
	VMOVAPD      Y4, Y2                 // the value is in Y2 and Y3
	VMOVAPD      Y5, Y3
	LEAQ         -16(DX), AX

coefficient:
	VBROADCASTSD (AX), Y6
	VBROADCASTSD 8(AX), Y7
	HORNER(Y2, Y3, Y6, Y7)
	CMPQ         AX, DI
	JE           divide
	HORNER(Y4, Y5, Y2, Y3)
	SUBQ         $16, AX
	JMP          coefficient

divide:
	VMULPD Y4, Y4, Y6
	VMULPD Y5, Y5, Y7
	VADDPD Y7, Y6, Y6
	VDIVPD Y6, Y13, Y6
	VMULPD Y4, Y2, Y7
	VMULPD Y5, Y3, Y8
	VADDPD Y8, Y7, Y7
	VMULPD Y6, Y7, Y7  // dx
	VMULPD Y4, Y3, Y8
	VMULPD Y5, Y2, Y9
	VSUBPD Y9, Y8, Y8
	VMULPD Y6, Y8, Y8  // dy

	VMOVUPD   group_moved(SI)(BX*1), Y10
	VCMPPD    $0x1e, Y15, Y10, Y11       // live before this step
	VSUBPD    Y7, Y0, Y2
	VSUBPD    Y8, Y1, Y3
	VBLENDVPD Y11, Y2, Y0, Y0
	VBLENDVPD Y11, Y3, Y1, Y1
	VMOVUPD   Y0, group_x(SI)(BX*1)
	VMOVUPD   Y1, group_y(SI)(BX*1)
	VMULPD    Y7, Y7, Y7
	VMULPD    Y8, Y8, Y8
	VADDPD    Y8, Y7, Y7
	VBLENDVPD Y11, Y7, Y10, Y10
	VMOVUPD   Y10, group_moved(SI)(BX*1)
	VMOVDQU   group_count(SI)(BX*1), Y12
	VPSUBQ    Y11, Y12, Y12
	VMOVDQU   Y12, group_count(SI)(BX*1)
	VCMPPD    $0x1e, Y15, Y10, Y11
	VORPD     Y11, Y14, Y14

	ADDQ    $32, BX
	CMPQ    BX, $group_y
	JB      four
	VTESTPD Y14, Y14
	JZ      done
	DECQ    CX
	JNZ     round

done:
	VZEROUPPER
	RET
