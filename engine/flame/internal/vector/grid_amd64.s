//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// PLACE rounds down px + qy + r, and sets all bits of inside where that is from 0 up to last.
// What is negative, huge or NaN becomes a large unsigned number.
#define PLACE(p, q, r, last, place, inside) \
	VMULPS    (R8)(AX*4), p, place;  \
	VMULPS    (R9)(AX*4), q, inside; \
	VADDPS    inside, place, place;  \
	VADDPS    r, place, place;       \
	VROUNDPS  $9, place, place;      \
	VCVTPS2DQ place, place;          \
	VPMINUD   last, place, inside;   \
	VPCMPEQD  place, inside, inside

// func locateAVX2(grid *Grid, cells, inks *uint32, x, y, color *float32, random *uint64, n int)
TEXT ·locateAVX2(SB), NOSPLIT, $0-64
	MOVQ         grid+0(FP), BX
	MOVQ         cells+8(FP), DI
	MOVQ         x+24(FP), R8
	MOVQ         y+32(FP), R9
	MOVQ         n+56(FP), CX
	VBROADCASTSS Grid_A(BX), Y4
	VBROADCASTSS Grid_B(BX), Y5
	VBROADCASTSS Grid_E(BX), Y6
	VBROADCASTSS Grid_C(BX), Y7
	VBROADCASTSS Grid_D(BX), Y8
	VBROADCASTSS Grid_F(BX), Y9
	VPBROADCASTD Grid_Width(BX), Y10
	VPBROADCASTD Grid_Height(BX), Y11
	VPMULLD      Y10, Y11, Y12        // the spare cell
	VPCMPEQD     Y0, Y0, Y0
	VPADDD       Y0, Y10, Y13         // the last column
	VPADDD       Y0, Y11, Y14         // the last row
	XORL         AX, AX

cell:
	PLACE(Y4, Y5, Y6, Y13, Y0, Y1)
	PLACE(Y7, Y8, Y9, Y14, Y2, Y3)
	VPMULLD   Y10, Y2, Y2
	VPADDD    Y2, Y0, Y0
	VPAND     Y3, Y1, Y1
	VBLENDVPS Y1, Y0, Y12, Y0
	VMOVDQU   Y0, (DI)(AX*4)
	ADDQ      $8, AX
	CMPQ      AX, CX
	JB        cell

	MOVQ         inks+16(FP), DI
	MOVQ         color+40(FP), R8
	MOVQ         random+48(FP), R9
	VPBROADCASTD Grid_DitherMask(BX), Y4
	MOVL         $(const_Inks<<const_DitherBits), AX
	VMOVD        AX, X5
	VPBROADCASTD X5, Y5
	VCVTDQ2PS    Y5, Y5
	MOVL         $(const_Inks-1), AX
	VMOVD        AX, X6
	VPBROADCASTD X6, Y6
	VPXOR        Y7, Y7, Y7
	XORL         AX, AX

ink:
	VMULPS     (R8)(AX*4), Y5, Y0
	VMAXPS     Y7, Y0, Y0
	VMINPS     Y5, Y0, Y0
	VCVTTPS2DQ Y0, Y0
	VMOVDQU    (R9)(AX*8), Y1
	VSHUFPS    $0x88, 32(R9)(AX*8), Y1, Y1 // the low halves of the random numbers
	VPERMQ     $0xd8, Y1, Y1
	VPSRLD     $const_DitherShift, Y1, Y1
	VPAND      Y4, Y1, Y1
	VPADDD     Y1, Y0, Y0
	VPSRLD     $const_DitherBits, Y0, Y0
	VPMINUD    Y6, Y0, Y0
	VMOVDQU    Y0, (DI)(AX*4)
	ADDQ       $8, AX
	CMPQ       AX, CX
	JB         ink
	VZEROUPPER
	RET
