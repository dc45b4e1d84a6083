//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// (re, im) = (re, im) * (x, y) + (addRe, addIm)
#define HORNER(re, im, addRe, addIm, x, y, s, t) \
	VMOVAPD      addRe, s;  \
	VMOVAPD      addIm, t;  \
	VFNMADD231PD y, im, s;  \
	VFMADD231PD  y, re, t;  \
	VFMADD213PD  s, x, re;  \
	VFMADD213PD  t, x, im

// (dx, dy) = (re, im) / (slopeRe, slopeIm)
#define DIVIDE(re, im, slopeRe, slopeIm, one, k, dx, dy) \
	VMULPD       slopeRe, slopeRe, k; \
	VFMADD231PD  slopeIm, slopeIm, k; \
	VDIVPD       k, one, k;           \
	VMULPD       slopeRe, re, dx;     \
	VMULPD       slopeRe, im, dy;     \
	VFMADD231PD  slopeIm, im, dx;     \
	VFNMADD231PD slopeIm, re, dy;     \
	VMULPD       k, dx, dx;           \
	VMULPD       k, dy, dy

// func iterateAVX2(points *group, coefficients []complex128, limit int64, tolerance float64)
//
// Each round steps the group's vectors in turn. They do not depend on one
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
	VMOVUPD group_moved(SI)(BX*1), Y10
	VCMPPD  $0x1e, Y15, Y10, Y11       // live before this step
	VTESTPD Y11, Y11
	JZ      next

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
	HORNER(Y2, Y3, Y6, Y7, Y0, Y1, Y8, Y9)
	CMPQ         AX, DI
	JE           divide
	HORNER(Y4, Y5, Y2, Y3, Y0, Y1, Y8, Y9)
	SUBQ         $16, AX
	JMP          coefficient

divide:
	DIVIDE(Y2, Y3, Y4, Y5, Y13, Y6, Y7, Y8)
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

next:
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

// func iterateAVX512(points *group, coefficients []complex128, limit int64, tolerance float64)
TEXT ·iterateAVX512(SB), NOSPLIT, $0-48
	MOVQ         points+0(FP), SI
	MOVQ         coefficients_base+8(FP), DI
	MOVQ         coefficients_len+16(FP), DX
	MOVQ         limit+32(FP), CX
	VBROADCASTSD tolerance+40(FP), Z15
	SHLQ         $4, DX
	LEAQ         -16(DI)(DX*1), DX
	MOVQ         $0x3ff0000000000000, AX
	VPBROADCASTQ AX, Z13
	VPTERNLOGQ   $0xff, Z14, Z14, Z14      // -1

round:
	KXORB K2, K2, K2
	XORQ  BX, BX

eight:
	VMOVUPD      group_x(SI)(BX*1), Z0
	VMOVUPD      group_y(SI)(BX*1), Z1
	VBROADCASTSD (DX), Z4
	VBROADCASTSD 8(DX), Z5
	VMOVAPD      Z4, Z2
	VMOVAPD      Z5, Z3
	LEAQ         -16(DX), AX

coefficient:
	VBROADCASTSD (AX), Z6
	VBROADCASTSD 8(AX), Z7
	HORNER(Z2, Z3, Z6, Z7, Z0, Z1, Z8, Z9)
	CMPQ         AX, DI
	JE           divide
	HORNER(Z4, Z5, Z2, Z3, Z0, Z1, Z8, Z9)
	SUBQ         $16, AX
	JMP          coefficient

divide:
	DIVIDE(Z2, Z3, Z4, Z5, Z13, Z6, Z7, Z8)
	VMOVUPD   group_moved(SI)(BX*1), Z10
	VCMPPD    $0x1e, Z15, Z10, K1
	VSUBPD    Z7, Z0, K1, Z0
	VSUBPD    Z8, Z1, K1, Z1
	VMOVUPD   Z0, group_x(SI)(BX*1)
	VMOVUPD   Z1, group_y(SI)(BX*1)
	VMULPD    Z7, Z7, Z7
	VMULPD    Z8, Z8, Z8
	VADDPD    Z8, Z7, K1, Z10
	VMOVUPD   Z10, group_moved(SI)(BX*1)
	VMOVDQU64 group_count(SI)(BX*1), Z12
	VPSUBQ    Z14, Z12, K1, Z12
	VMOVDQU64 Z12, group_count(SI)(BX*1)
	VCMPPD    $0x1e, Z15, Z10, K1
	KORB      K1, K2, K2

	ADDQ     $64, BX
	CMPQ     BX, $group_y
	JB       eight
	KORTESTB K2, K2
	JZ       done
	DECQ     CX
	JNZ      round

done:
	VZEROUPPER
	RET
