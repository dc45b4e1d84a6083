//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// STEP is one step of (*iteration).run for the four lanes at byte offset o, which are bit and up.
// It reads the state at SI, writes that at DI, and marks in AX the lanes that were out of range.
// Four plain loads fetch the lanes' points, since a gather is slower on most processors.
#define STEP(o, bit) \
	MOVQ         (laneState_at+o)(SI), R8         \
	MOVQ         (laneState_at+o+8)(SI), R9       \
	MOVQ         (laneState_at+o+16)(SI), R10     \
	MOVQ         (laneState_at+o+24)(SI), R11     \
	VMOVUPD      (R8), X2                         \
	VMOVUPD      (R9), X3                         \
	VINSERTF128  $1, (R10), Y2, Y2                \
	VINSERTF128  $1, (R11), Y3, Y3                \
	VUNPCKLPD    Y3, Y2, Y0                       \ // Z in Y0, Y1
	VUNPCKHPD    Y3, Y2, Y1                       \
	VMOVUPD      (laneState_zx+o)(SI), Y2         \ // z in Y2, Y3
	VMOVUPD      (laneState_zy+o)(SI), Y3         \
	VADDPD       Y2, Y0, Y4                       \ // u in Y4, Y5
	VADDPD       Y3, Y1, Y5                       \
	VMULPD       Y5, Y5, Y6                       \ // size in Y6
	VFMADD231PD  Y4, Y4, Y6                       \
	VMULPD       Y3, Y3, Y7                       \
	VFMADD231PD  Y2, Y2, Y7                       \
	VCMPPD       $1, Y7, Y6, Y7                   \ // the lanes to rebase in Y7
	VMOVDQU      (laneState_at+o)(SI), Y8         \
	VPCMPEQQ     Y8, Y14, Y9                      \
	VORPD        Y9, Y7, Y7                       \
	VBLENDVPD    Y7, Y13, Y8, Y8                  \
	VPADDQ       (lanes_stride+o)(BX), Y8, Y8     \
	VMOVDQU      Y8, (laneState_at+o)(DI)         \
	VANDNPD      Y0, Y7, Y8                       \ // the rebased Z in Y8, Y9
	VANDNPD      Y1, Y7, Y9                       \
	VBLENDVPD    Y7, Y4, Y2, Y2                   \
	VBLENDVPD    Y7, Y5, Y3, Y3                   \
	VADDPD       Y4, Y8, Y0                       \ // z = (Z+u)·z + c
	VADDPD       Y5, Y9, Y1                       \
	VMOVUPD      (lanes_cx+o)(BX), Y8             \
	VMOVUPD      (lanes_cy+o)(BX), Y9             \
	VFMADD231PD  Y2, Y0, Y8                       \
	VFMADD231PD  Y3, Y0, Y9                       \
	VFNMADD231PD Y3, Y1, Y8                       \
	VFMADD231PD  Y2, Y1, Y9                       \
	VMOVUPD      Y8, (laneState_zx+o)(DI)         \
	VMOVUPD      Y9, (laneState_zy+o)(DI)         \
	VMOVUPD      (laneState_gain+o)(SI), Y2       \ // gain *= 4·size
	VMULPD       Y6, Y10, Y3                      \
	VMULPD       Y2, Y3, Y3                       \
	VMOVUPD      Y3, (laneState_gain+o)(DI)       \
	VMINPD       Y6, Y2, Y2                       \ // out of range?
	VCMPPD       $1, Y11, Y2, Y2                  \
	VCMPPD       $1, Y6, Y12, Y3                  \
	VORPD        Y3, Y2, Y2                       \
	VMOVMSKPD    Y2, R8                           \
	SHLL         $bit, R8                         \
	ORL          R8, AX

// DERIVE follows a STEP, and takes the derivative to 2u·derivative + side.
#define DERIVE(o) \
	VADDPD       Y4, Y4, Y4                       \
	VADDPD       Y5, Y5, Y5                       \
	VMOVUPD      (laneState_dx+o)(SI), Y2         \
	VMOVUPD      (laneState_dy+o)(SI), Y3         \
	VMOVUPD      (lanes_side+o)(BX), Y8           \
	VFMADD231PD  Y2, Y4, Y8                       \
	VMULPD       Y3, Y4, Y9                       \
	VFNMADD231PD Y3, Y5, Y8                       \
	VFMADD231PD  Y2, Y5, Y9                       \
	VMOVUPD      Y8, (laneState_dx+o)(DI)         \
	VMOVUPD      Y9, (laneState_dy+o)(DI)

// func stepAVX2(l *lanes, steps int) (taken int, stopped uint)
TEXT ·stepAVX2(SB), NOSPLIT, $0-32
	MOVQ         l+0(FP), BX
	MOVQ         $0x4010000000000000, AX // 4.0
	VMOVQ        AX, X10
	VBROADCASTSD X10, Y10
	VBROADCASTSD lanes_low(BX), Y11
	VBROADCASTSD lanes_high(BX), Y12
	VBROADCASTSD lanes_first(BX), Y13
	VBROADCASTSD lanes_last(BX), Y14

	LEAQ  lanes_states(BX), SI
	LEAQ  laneState__size(SI), DI
	CMPQ  lanes_current(BX), $0
	JEQ   begin
	XCHGQ SI, DI

begin:
	XORQ CX, CX

loop:
	XORL AX, AX
	CMPQ lanes_columns(BX), $0
	JNE  derive
	STEP(0, 0)
	STEP(32, 4)
	STEP(64, 8)
	STEP(96, 12)
	JMP  stepped

derive:
	STEP(0, 0)
	DERIVE(0)
	STEP(32, 4)
	DERIVE(32)
	STEP(64, 8)
	DERIVE(64)
	STEP(96, 12)
	DERIVE(96)

stepped:
	ANDQ lanes_active(BX), AX
	JNZ  done

	XCHGQ SI, DI
	INCQ  CX
	CMPQ  CX, steps+8(FP)
	JLT   loop

done:
	MOVQ CX, taken+16(FP)
	MOVQ AX, stopped+24(FP)
	ANDQ $1, CX
	XORQ CX, lanes_current(BX)
	VZEROUPPER
	RET
