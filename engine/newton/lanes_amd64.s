//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// DOT is out = a b + c d, and CROSS is out = a b - c d. Both spoil Y7.
#define DOT(a, b, c, d, out) \
	VMULPD a, b, out; \
	VMULPD c, d, Y7;  \
	VADDPD Y7, out, out

#define CROSS(a, b, c, d, out) \
	VMULPD a, b, out; \
	VMULPD c, d, Y7;  \
	VSUBPD Y7, out, out

// REQUIRE clears the lanes of Y8 in which low < high does not hold.
#define REQUIRE(low, high) \
	VCMPPD $0x11, high, low, Y7; \
	VANDPD Y7, Y8, Y8

// KEEP stores a new value in the lanes that Y8 marks.
#define KEEP(new, place) \
	VMOVUPD   place, Y7;       \
	VBLENDVPD Y8, new, Y7, Y7; \
	VMOVUPD   Y7, place

// func strideAVX2(s *stride, l *lanes, live int) (moved uint64)
TEXT ·strideAVX2(SB), NOSPLIT, $0-32
	MOVQ         s+0(FP), AX
	VBROADCASTSD stride_relaxationX(AX), Y15
	VBROADCASTSD stride_relaxationY(AX), Y14
	VPBROADCASTQ stride_steps(AX), Y13
	VBROADCASTSD stride_shortest(AX), Y12
	VBROADCASTSD stride_least(AX), Y11
	VBROADCASTSD stride_most(AX), Y10
	MOVQ         $0x3ff0000000000000, AX
	VMOVQ        AX, X9
	VBROADCASTSD X9, Y9                      // 1.0

	MOVQ l+8(FP), SI
	MOVQ (lanes_evaluator+evaluator_x)(SI), R8
	MOVQ (lanes_evaluator+evaluator_y)(SI), R9
	MOVQ (lanes_evaluator+evaluator_valueX)(SI), R10
	MOVQ (lanes_evaluator+evaluator_valueY)(SI), R11
	MOVQ (lanes_evaluator+evaluator_slopeX)(SI), R12
	MOVQ (lanes_evaluator+evaluator_slopeY)(SI), R13
	XORL CX, CX
	XORL DX, DX

four:
	VMOVUPD (R10)(CX*8), Y0
	VMOVUPD (R11)(CX*8), Y1
	VMOVUPD (R12)(CX*8), Y2
	VMOVUPD (R13)(CX*8), Y3

	// The step goes to Y5 and Y6.
	DOT(Y2, Y2, Y3, Y3, Y4)
	VCMPPD $0x11, Y4, Y11, Y8
	REQUIRE(Y4, Y10)
	VDIVPD Y4, Y9, Y4
	DOT(Y0, Y2, Y1, Y3, Y5)
	CROSS(Y1, Y2, Y0, Y3, Y6)
	VMULPD Y4, Y5, Y5
	VMULPD Y4, Y6, Y6

	DOT(Y5, Y5, Y6, Y6, Y4)
	REQUIRE(Y12, Y4)
	REQUIRE(Y4, Y10)
	VMOVDQU  lanes_count(SI)(CX*8), Y0
	VPCMPGTQ Y0, Y13, Y7
	VANDPD   Y7, Y8, Y8
	VPSUBQ   Y8, Y0, Y0
	VMOVDQU  Y0, lanes_count(SI)(CX*8)
	KEEP(Y5, lanes_stepX(SI)(CX*8))
	KEEP(Y6, lanes_stepY(SI)(CX*8))

	CROSS(Y15, Y5, Y14, Y6, Y0)
	DOT(Y15, Y6, Y14, Y5, Y1)
	VMOVUPD (R8)(CX*8), Y2
	VMOVUPD (R9)(CX*8), Y3
	VSUBPD  Y0, Y2, Y2
	VSUBPD  Y1, Y3, Y3
	KEEP(Y2, (R8)(CX*8))
	KEEP(Y3, (R9)(CX*8))

	VMOVMSKPD Y8, AX
	SHLQ      CX, AX
	ORQ       AX, DX
	ADDQ      $4, CX
	CMPQ      CX, live+16(FP)
	JLT       four

	MOVQ DX, moved+24(FP)
	VZEROUPPER
	RET
