//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// KEEP stores a new value in the lanes that are live, which Y6 marks.
#define KEEP(new, old, field) \
	VBLENDVPD Y6, new, old, new; \
	VMOVUPD   new, field(SI)(AX*8)

// func advanceOrbitsAVX2(o *orbits, bailout, dc, floor float64)
//
// The orbits stay in memory: eight vectors of them hide the time that each step waits for the one before.
TEXT ·advanceOrbitsAVX2(SB), NOSPLIT, $0-32
	MOVQ         o+0(FP), SI
	VBROADCASTSD bailout+8(FP), Y15
	VBROADCASTSD dc+16(FP), Y14
	VBROADCASTSD floor+24(FP), Y13
	MOVQ         $0x4010000000000000, AX // 4.0
	VMOVQ        AX, X12
	VBROADCASTSD X12, Y12
	MOVQ         $const_burst, CX

step:
	XORL AX, AX
	XORL DX, DX // counts the vectors that have a live lane

vector:
	VMOVUPD orbits_zx(SI)(AX*8), Y0
	VMOVUPD orbits_zy(SI)(AX*8), Y1
	VMULPD  Y0, Y0, Y2
	VMULPD  Y1, Y1, Y3
	VADDPD  Y3, Y2, Y4
	VCMPPD  $0x11, Y15, Y4, Y6
	VTESTPD Y6, Y6
	JZ      next
	INCL    DX

	// z = z² + c
	VADDPD Y0, Y0, Y7
	VADDPD Y1, Y1, Y8
	VSUBPD Y3, Y2, Y2
	VADDPD orbits_cx(SI)(AX*8), Y2, Y2
	VMULPD Y1, Y7, Y3
	VADDPD orbits_cy(SI)(AX*8), Y3, Y3
	KEEP(Y2, Y0, orbits_zx)
	KEEP(Y3, Y1, orbits_zy)

	// d = 2zd + dc
	VMOVUPD orbits_dx(SI)(AX*8), Y0
	VMOVUPD orbits_dy(SI)(AX*8), Y1
	VMULPD  Y0, Y7, Y2
	VMULPD  Y1, Y8, Y3
	VSUBPD  Y3, Y2, Y2
	VADDPD  Y14, Y2, Y2
	VMULPD  Y1, Y7, Y3
	VMULPD  Y0, Y8, Y5
	VADDPD  Y5, Y3, Y3
	KEEP(Y2, Y0, orbits_dx)
	KEEP(Y3, Y1, orbits_dy)

	// Nothing reads the contraction of an orbit that has escaped.
	VMULPD  Y12, Y4, Y4
	VMULPD  orbits_contraction(SI)(AX*8), Y4, Y4
	VMAXPD  Y4, Y13, Y4
	VMOVUPD Y4, orbits_contraction(SI)(AX*8)

	VMOVDQU orbits_count(SI)(AX*8), Y5
	VPSUBQ  Y6, Y5, Y5
	VMOVDQU Y5, orbits_count(SI)(AX*8)

next:
	ADDL $4, AX
	CMPL AX, $(orbits_zy/8)
	JLT  vector

	TESTL DX, DX
	JZ    done
	DECQ  CX
	JNZ   step

done:
	VZEROUPPER
	RET
