//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// ADD leaves the carry set when the cell is full.
#define ADD(i) \
	MOVL       (4*(i+const_Lookahead))(SI)(AX*4), R10; \
	PREFETCHT0 (DI)(R10*8);               \
	MOVL       (4*i)(SI)(AX*4), R8;       \
	MOVBLZX    (4*i)(DX)(AX*4), R9;       \
	MOVQ       (BX)(R9*8), R9;            \
	ADDQ       R9, (DI)(R8*8)

// func addAhead(cells *uint64, at, ink *uint32, n int, inks *Inks) int
TEXT ·addAhead(SB), NOSPLIT, $0-48
	MOVQ cells+0(FP), DI
	MOVQ at+8(FP), SI
	MOVQ ink+16(FP), DX
	MOVQ n+24(FP), CX
	MOVQ inks+32(FP), BX
	XORQ AX, AX

four:
	ADD(0)
	JCS  done
	ADD(1)
	JCS  one
	ADD(2)
	JCS  two
	ADD(3)
	JCS  three
	ADDQ $4, AX
	CMPQ AX, CX
	JB   four
	JMP  done

three:
	INCQ AX

two:
	INCQ AX

one:
	INCQ AX

done:
	MOVQ AX, ret+40(FP)
	RET

#define ZEROS(i) \
	VPCMPEQQ  (32*i)(SI), Y0, Y1; \
	VMOVMSKPD Y1, BX;             \
	SHLL      $(4*i), BX;         \
	ORL       BX, AX

// func nonZeroAVX2(cells *[chunkCells]uint64) uint32
TEXT ·nonZeroAVX2(SB), NOSPLIT, $0-12
	MOVQ  cells+0(FP), SI
	VPXOR Y0, Y0, Y0
	XORL  AX, AX
	ZEROS(0)
	ZEROS(1)
	ZEROS(2)
	ZEROS(3)
	ZEROS(4)
	ZEROS(5)
	ZEROS(6)
	ZEROS(7)
	NOTL  AX
	MOVL  AX, ret+8(FP)
	VZEROUPPER
	RET
