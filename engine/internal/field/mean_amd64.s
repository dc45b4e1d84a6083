//go:build !purego

#include "textflag.h"

// pairs puts each channel of two colours side by side.
DATA pairs<>+0(SB)/8, $0x0703060205010400
DATA pairs<>+8(SB)/8, $0x0f0b0e0a0d090c08
GLOBL pairs<>(SB), RODATA|NOPTR, $16

// func finishAVX2(out *Color, samples []Sample, each int, undecided Color)
TEXT ·finishAVX2(SB), NOSPLIT, $0-44
	MOVQ           out+0(FP), DI
	MOVQ           samples_base+8(FP), SI
	MOVQ           samples_len+16(FP), CX
	MOVQ           each+32(FP), DX
	MOVL           undecided+40(FP), AX
	VMOVD          AX, X15
	VPBROADCASTD   X15, Y15
	MOVL           $0x7f7fffff, AX        // Never
	VMOVD          AX, X14
	VPBROADCASTD   X14, Y14
	VBROADCASTI128 pairs<>(SB), Y13
	VPCMPEQB       Y12, Y12, Y12
	VPABSW         Y12, Y11               // 1 in each word
	VPABSB         Y12, Y12               // and in each byte

eight:
	VMOVUPS    (SI), Y0
	VSHUFPS    $0x88, 32(SI), Y0, Y1 // the times of samples 0 1 4 5 and 2 3 6 7
	VSHUFPS    $0xdd, 32(SI), Y0, Y0 // their colours
	VPCMPEQD   Y14, Y1, Y1
	VBLENDVPS  Y1, Y15, Y0, Y0
	VPSHUFB    Y13, Y0, Y0
	VPMADDUBSW Y12, Y0, Y0           // the sums of pairs
	VPADDW     Y11, Y0, Y0           // for rounding
	CMPQ       DX, $2
	JE         halves

	VEXTRACTI128 $1, Y0, X1
	VPADDW       X1, X0, X0
	VPSRLW       $2, X0, X0
	VPACKUSWB    X0, X0, X0
	VMOVQ        X0, (DI)
	ADDQ         $8, DI
	JMP          next

halves:
	VPERMQ       $0xd8, Y0, Y0
	VPSRLW       $1, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPACKUSWB    X1, X0, X0
	VMOVDQU      X0, (DI)
	ADDQ         $16, DI

next:
	ADDQ $64, SI
	SUBQ $8, CX
	JNZ  eight
	VZEROUPPER
	RET
