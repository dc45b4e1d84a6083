//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func log2sAVX2(xs *[Group]float32, scale, shift float32)
TEXT ·log2sAVX2(SB), NOSPLIT, $0-16
	MOVQ         xs+0(FP), SI
	VBROADCASTSS scale+8(FP), Y8
	VBROADCASTSS shift+12(FP), Y9
	VBROADCASTSS ·logSeries+0(SB), Y10
	VBROADCASTSS ·logSeries+4(SB), Y11
	VBROADCASTSS ·logSeries+8(SB), Y12
	VPCMPEQD     Y13, Y13, Y13
	VPSRLD       $25, Y13, Y14         // 127
	VPSRLD       $9, Y13, Y13          // the bits of a fraction
	VPSLLD       $23, Y14, Y15         // 1.0
	XORQ         CX, CX

eight:
	VMULPS    (SI)(CX*4), Y8, Y0
	VADDPS    Y9, Y0, Y0
	VPAND     Y13, Y0, Y1
	VPOR      Y15, Y1, Y1
	VSUBPS    Y15, Y1, Y1        // m
	VPSRLD    $23, Y0, Y0
	VPSUBD    Y14, Y0, Y0
	VCVTDQ2PS Y0, Y0
	VADDPS    Y1, Y0, Y0
	VMULPS    Y10, Y1, Y2
	VADDPS    Y11, Y2, Y2
	VMULPS    Y1, Y2, Y2
	VADDPS    Y12, Y2, Y2        // bend
	VSUBPS    Y1, Y15, Y3
	VMULPS    Y1, Y3, Y3
	VMULPS    Y2, Y3, Y3
	VADDPS    Y3, Y0, Y0
	VMOVUPS   Y0, (SI)(CX*4)
	ADDQ      $8, CX
	CMPQ      CX, $const_Group
	JB        eight
	VZEROUPPER
	RET

// func narrowAVX2(out *[Group]float32, xs *[Group]float64, scale float64)
TEXT ·narrowAVX2(SB), NOSPLIT, $0-24
	MOVQ         out+0(FP), DI
	MOVQ         xs+8(FP), SI
	VBROADCASTSD scale+16(FP), Y15
	XORQ         CX, CX

eight:
	VMULPD      (SI)(CX*8), Y15, Y0
	VMULPD      32(SI)(CX*8), Y15, Y1
	VCVTPD2PSY  Y0, X0
	VCVTPD2PSY  Y1, X1
	VINSERTF128 $1, X1, Y0, Y0
	VMOVUPS     Y0, (DI)(CX*4)
	ADDQ        $8, CX
	CMPQ        CX, $const_Group
	JB          eight
	VZEROUPPER
	RET
