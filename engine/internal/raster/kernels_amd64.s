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

// func addAhead(cells *uint64, at, colors *uint32, n int, table *ColorTable) int
TEXT ·addAhead(SB), NOSPLIT, $0-48
	MOVQ cells+0(FP), DI
	MOVQ at+8(FP), SI
	MOVQ colors+16(FP), DX
	MOVQ n+24(FP), CX
	MOVQ table+32(FP), BX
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

// ADD_AT leaves the carry set when the cell is full.
#define ADD_AT(i, cell) \
	MOVBLZX (4*i)(DX)(AX*4), CX; \
	MOVQ    (BX)(CX*8), CX;      \
	ADDQ    CX, (DI)(cell*8)

// func addNear(cells *uint64, at, colors *uint32, n int, table *ColorTable) int
TEXT ·addNear(SB), NOSPLIT, $0-48
	MOVQ cells+0(FP), DI
	MOVQ at+8(FP), SI
	MOVQ colors+16(FP), DX
	MOVQ table+32(FP), BX
	XORQ AX, AX
	PCALIGN $64

eight:
	// The addresses come first, so that no addition has to wait to learn whether an earlier one is to its cell.
	MOVL 0(SI)(AX*4), R8
	MOVL 4(SI)(AX*4), R9
	MOVL 8(SI)(AX*4), R10
	MOVL 12(SI)(AX*4), R11
	MOVL 16(SI)(AX*4), R12
	MOVL 20(SI)(AX*4), R13
	MOVL 24(SI)(AX*4), R14
	MOVL 28(SI)(AX*4), R15
	ADD_AT(0, R8)
	JCS  full0
	ADD_AT(1, R9)
	JCS  full1
	ADD_AT(2, R10)
	JCS  full2
	ADD_AT(3, R11)
	JCS  full3
	ADD_AT(4, R12)
	JCS  full4
	ADD_AT(5, R13)
	JCS  full5
	ADD_AT(6, R14)
	JCS  full6
	ADD_AT(7, R15)
	JCS  full7
	ADDQ $const_unrolledNear, AX
	CMPQ AX, n+24(FP)
	JB   eight
	JMP  full0

full7:
	INCQ AX

full6:
	INCQ AX

full5:
	INCQ AX

full4:
	INCQ AX

full3:
	INCQ AX

full2:
	INCQ AX

full1:
	INCQ AX

full0:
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

// These bring a cell's count and sums, in the order of a Lit, to the low bits.
DATA fields<>+0(SB)/8, $const_countShift
DATA fields<>+8(SB)/8, $(2*const_sumBits)
DATA fields<>+16(SB)/8, $const_sumBits
DATA fields<>+24(SB)/8, $0
GLOBL fields<>(SB), RODATA|NOPTR, $32

// func unpackAVX2(out *Lit, cells *[chunkCells]uint64, mask uint32, x int32)
TEXT ·unpackAVX2(SB), NOSPLIT, $0-24
	MOVQ         out+0(FP), DI
	MOVQ         cells+8(FP), SI
	MOVL         mask+16(FP), CX
	MOVL         x+20(FP), DX
	VPCMPEQD     X4, X4, X4
	VPSRLD       $(32-const_sumBits), X4, X5
	VPSRLD       $31, X4, X4
	VCVTDQ2PS    X4, X4                      // ones
	VMOVDQU      fields<>+0(SB), X6
	VMOVDQU      fields<>+16(SB), X7

cell:
	TZCNTL       CX, AX
	VPBROADCASTQ (SI)(AX*8), X0
	VPSRLVQ      X7, X0, X1
	VPSRLVQ      X6, X0, X0
	VSHUFPS      $0x88, X1, X0, X0
	VPAND        X5, X0, X0
	VCVTDQ2PS    X0, X0
	VDIVSS       X0, X4, X1
	VSHUFPS      $0, X1, X1, X1
	VMULPS       X1, X0, X1
	VBLENDPS     $1, X0, X1, X1
	ADDL         DX, AX
	MOVL         AX, Lit_X(DI)
	VMOVUPS      X1, Lit_Hits(DI)
	ADDQ         $Lit__size, DI
	LEAL         -1(CX), AX
	ANDL         AX, CX
	JNZ          cell
	RET
