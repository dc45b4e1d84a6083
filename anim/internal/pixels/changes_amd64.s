//go:build !purego

#include "textflag.h"

#define EQUAL(i) \
	VMOVDQU   (32*i)(SI), Y0;     \
	VPCMPEQD  (32*i)(DI), Y0, Y0; \
	VMOVMSKPS Y0, BX;             \
	SHLL      $(8*i), BX;         \
	ORL       BX, AX

// func changesAVX2(a, b *[4 * Span]byte) uint32
TEXT ·changesAVX2(SB), NOSPLIT, $0-20
	MOVQ a+0(FP), SI
	MOVQ b+8(FP), DI
	XORL AX, AX
	EQUAL(0)
	EQUAL(1)
	EQUAL(2)
	EQUAL(3)
	NOTL AX
	MOVL AX, ret+16(FP)
	VZEROUPPER
	RET
