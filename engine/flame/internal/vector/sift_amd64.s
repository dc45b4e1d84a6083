//go:build !purego

#include "textflag.h"

// FIND_EIGHT appends the places of the lowest eight bits of BX, counted from X2, and goes on to the next eight.
#define FIND_EIGHT \
	MOVBLZX   BX, R9;         \
	SHRL      $8, BX;         \
	VPMOVZXBW (R8)(R9*8), X1; \
	VPADDW    X2, X1, X1;     \
	VMOVDQU   X1, (DI)(AX*2); \
	VPADDW    X3, X2, X2;     \
	POPCNTL   R9, R9;         \
	ADDQ      R9, AX

// func findAVX2(places *uint16, values *uint8, n int, value uint8, table *bitTable) int
TEXT ·findAVX2(SB), NOSPLIT, $0-48
	MOVQ         places+0(FP), DI
	MOVQ         values+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVBLZX      value+24(FP), AX
	MOVQ         table+32(FP), R8
	VMOVD        AX, X0
	VPBROADCASTB X0, Y0
	VPXOR        X2, X2, X2
	MOVL         $8, AX
	VMOVD        AX, X3
	VPBROADCASTW X3, X3
	XORL         AX, AX

next:
	VPCMPEQB  (SI), Y0, Y1
	VPMOVMSKB Y1, BX
	FIND_EIGHT
	FIND_EIGHT
	FIND_EIGHT
	FIND_EIGHT
	ADDQ      $32, SI
	SUBQ      $32, CX
	JG        next

	MOVQ AX, ret+40(FP)
	VZEROUPPER
	RET

// READ takes eight cells and inks, and sets a bit for each that is kept.
#define READ(at, CELLS, INKS, MASK) \
	VMOVDQU   at(DI)(DX*4), CELLS; \
	VMOVDQU   at(SI)(DX*4), INKS;  \
	VPCMPEQD  CELLS, Y0, Y1;       \
	VMOVMSKPS Y1, MASK;            \
	XORL      $0xff, MASK

#define KEEP(CELLS, INKS, MASK) \
	VPMOVZXBD (R8)(MASK*8), Y1;  \
	VPERMD    CELLS, Y1, CELLS;  \
	VPERMD    INKS, Y1, INKS;    \
	VMOVDQU   CELLS, (DI)(AX*4); \
	VMOVDQU   INKS, (SI)(AX*4);  \
	POPCNTL   MASK, MASK;        \
	ADDQ      MASK, AX

// func dropAVX2(cells, inks *uint32, n int, spare uint32, table *bitTable) int
TEXT ·dropAVX2(SB), NOSPLIT, $0-48
	MOVQ         cells+0(FP), DI
	MOVQ         inks+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVL         spare+24(FP), AX
	MOVQ         table+32(FP), R8
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	XORL         AX, AX
	XORL         DX, DX

next:
	READ(0, Y2, Y3, R9)
	READ(32, Y4, Y5, R10)
	READ(64, Y6, Y7, R11)
	READ(96, Y8, Y9, R12)
	KEEP(Y2, Y3, R9)
	KEEP(Y4, Y5, R10)
	KEEP(Y6, Y7, R11)
	KEEP(Y8, Y9, R12)
	ADDQ $32, DX
	CMPQ DX, CX
	JB   next

	MOVQ AX, ret+40(FP)
	VZEROUPPER
	RET
