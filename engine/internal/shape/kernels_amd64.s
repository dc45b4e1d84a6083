//go:build !purego

#include "go_asm.h"
#include "textflag.h"

DATA columns<>+0(SB)/4, $0.0
DATA columns<>+4(SB)/4, $1.0
DATA columns<>+8(SB)/4, $2.0
DATA columns<>+12(SB)/4, $3.0
DATA columns<>+16(SB)/4, $4.0
DATA columns<>+20(SB)/4, $5.0
DATA columns<>+24(SB)/4, $6.0
DATA columns<>+28(SB)/4, $7.0
GLOBL columns<>(SB), RODATA|NOPTR, $32

DATA half<>+0(SB)/4, $0.5
GLOBL half<>(SB), RODATA|NOPTR, $4

DATA eight<>+0(SB)/4, $8.0
GLOBL eight<>(SB), RODATA|NOPTR, $4

DATA full<>+0(SB)/4, $255.0
GLOBL full<>(SB), RODATA|NOPTR, $4

#define ZERO Y15
#define HALF Y14
#define ONE  Y13
#define COLUMN Y12
#define ROW  Y11

#define CONSTANTS \
	VXORPS       ZERO, ZERO, ZERO;  \
	VBROADCASTSS half<>(SB), HALF;  \
	VADDPS       HALF, HALF, ONE

// RAMP is ramp.at, for the ramp at an offset from SI. It overwrites Y10.
#define RAMP(offset, out) \
	VBROADCASTSS (offset+ramp_dx)(SI), out;    \
	VMULPS       COLUMN, out, out;             \
	VBROADCASTSS (offset+ramp_start)(SI), Y10; \
	VADDPS       Y10, out, out;                \
	VBROADCASTSS (offset+ramp_dy)(SI), Y10;    \
	VMULPS       ROW, Y10, Y10;                \
	VADDPS       Y10, out, out

// BETWEEN leaves between(a, b) in a.
#define BETWEEN(a, b) \
	VADDPS HALF, a, a; \
	VADDPS HALF, b, b; \
	VMAXPS ZERO, a, a; \
	VMAXPS ZERO, b, b; \
	VMINPS ONE, a, a;  \
	VMINPS ONE, b, b;  \
	VADDPS b, a, a;    \
	VSUBPS ONE, a, a;  \
	VMAXPS ZERO, a, a

// func capsuleSharesAVX2(shares *float32, width, height int, c *capsuleBlock)
TEXT ·capsuleSharesAVX2(SB), NOSPLIT, $0-32
	MOVQ shares+0(FP), DI
	MOVQ height+16(FP), DX
	MOVQ c+24(FP), SI
	CONSTANTS
	VBROADCASTSS eight<>(SB), Y9
	VBROADCASTSS capsuleBlock_length(SI), Y8
	VBROADCASTSS capsuleBlock_radius(SI), Y7
	VBROADCASTSS capsuleBlock_taper(SI), Y6
	VXORPS       ROW, ROW, ROW

row:
	MOVQ    width+8(FP), CX
	VMOVUPS columns<>(SB), COLUMN

pixels:
	RAMP(capsuleBlock_along, Y0)
	RAMP(capsuleBlock_beyond, Y1)
	RAMP(capsuleBlock_across, Y2)
	VMAXPS  ZERO, Y0, Y3
	VMINPS  Y8, Y3, Y3
	VMULPS  Y6, Y3, Y3
	VADDPS  Y7, Y3, Y3   // radius
	VSUBPS  Y0, ZERO, Y0
	VMAXPS  Y1, Y0, Y0
	VMAXPS  ZERO, Y0, Y0 // past
	VMULPS  Y0, Y0, Y0
	VMULPS  Y2, Y2, Y2
	VADDPS  Y0, Y2, Y2
	VSQRTPS Y2, Y2       // distance
	VSUBPS  Y2, Y3, Y0
	VADDPS  Y2, Y3, Y1
	BETWEEN(Y0, Y1)
	VMOVUPS Y0, (DI)

	ADDQ   $32, DI
	VADDPS Y9, COLUMN, COLUMN
	SUBQ   $8, CX
	JG     pixels
	VADDPS ONE, ROW, ROW
	DECQ   DX
	JG     row
	VZEROUPPER
	RET

// func squareSharesAVX2(inside, outline *float32, width, height int, s *squareBlock)
TEXT ·squareSharesAVX2(SB), NOSPLIT, $0-40
	MOVQ inside+0(FP), DI
	MOVQ outline+8(FP), BX
	MOVQ height+24(FP), DX
	MOVQ s+32(FP), SI
	CONSTANTS
	VBROADCASTSS eight<>(SB), Y9
	VBROADCASTSS squareBlock_halfLine(SI), Y8
	VXORPS       ROW, ROW, ROW

row:
	MOVQ    width+16(FP), CX
	VMOVUPS columns<>(SB), COLUMN

pixels:
	RAMP(squareBlock_left, Y0)
	RAMP(squareBlock_right, Y1)
	RAMP(squareBlock_bottom, Y2)
	RAMP(squareBlock_top, Y3)
	VMINPS  Y1, Y0, Y4
	VMINPS  Y3, Y2, Y5
	VMINPS  Y5, Y4, Y4 // depth
	BETWEEN(Y0, Y1)
	BETWEEN(Y2, Y3)
	VMULPS  Y2, Y0, Y0
	VMOVUPS Y0, (DI)
	VADDPS  Y4, Y8, Y0
	VSUBPS  Y4, Y8, Y1
	BETWEEN(Y0, Y1)
	VMOVUPS Y0, (BX)

	ADDQ   $32, DI
	ADDQ   $32, BX
	VADDPS Y9, COLUMN, COLUMN
	SUBQ   $8, CX
	JG     pixels
	VADDPS ONE, ROW, ROW
	DECQ   DX
	JG     row
	VZEROUPPER
	RET

// LENGTH leaves the length of x, y in x.
#define LENGTH(x, y) \
	VMULPS  x, x, x; \
	VMULPS  y, y, y; \
	VADDPS  y, x, x; \
	VSQRTPS x, x

// func discSharesAVX2(inside, outline *float32, width, height int, d *discBlock)
TEXT ·discSharesAVX2(SB), NOSPLIT, $0-40
	MOVQ inside+0(FP), DI
	MOVQ outline+8(FP), BX
	MOVQ height+24(FP), DX
	MOVQ d+32(FP), SI
	CONSTANTS
	VBROADCASTSS eight<>(SB), Y9
	VBROADCASTSS discBlock_halfLine(SI), Y8
	VBROADCASTSS discBlock_thickness(SI), Y7
	VBROADCASTSS discBlock_nudge(SI), Y6
	VBROADCASTSS discBlock_slopeNudge(SI), Y5
	VXORPS       ROW, ROW, ROW

row:
	MOVQ    width+16(FP), CX
	VMOVUPS columns<>(SB), COLUMN

pixels:
	RAMP(discBlock_a, Y0)
	RAMP(discBlock_b, Y1)
	RAMP(discBlock_dx, Y2)
	RAMP(discBlock_dy, Y3)
	LENGTH(Y0, Y1)     // radius
	LENGTH(Y2, Y3)     // slope
	VSUBPS  Y0, HALF, Y1
	VADDPS  Y6, Y0, Y0
	VMULPS  Y1, Y0, Y0
	VADDPS  Y5, Y2, Y2
	VDIVPS  Y2, Y0, Y4
	VMULPS  HALF, Y7, Y0
	VMINPS  Y0, Y4, Y4 // depth
	VMOVAPS Y4, Y0
	VSUBPS  Y4, Y7, Y1
	BETWEEN(Y0, Y1)
	VMOVUPS Y0, (DI)
	VADDPS  Y4, Y8, Y0
	VSUBPS  Y4, Y8, Y1
	BETWEEN(Y0, Y1)
	VMOVUPS Y0, (BX)

	ADDQ   $32, DI
	ADDQ   $32, BX
	VADDPS Y9, COLUMN, COLUMN
	SUBQ   $8, CX
	JG     pixels
	VADDPS ONE, ROW, ROW
	DECQ   DX
	JG     row
	VZEROUPPER
	RET

// COVER is paint.cover for the pair of pixels i. Y8 holds the ink twice.
#define COVER(i) \
	VBROADCASTSS (8*i)(SI), Y0;      \
	VBROADCASTSS (8*i+4)(SI), Y1;    \
	VBLENDPS     $0xf0, Y1, Y0, Y0;  \
	VMULPS       Y8, Y0, Y0;         \
	VPERMILPS    $0xff, Y0, Y1;      \
	VSUBPS       Y1, ONE, Y1;        \
	VMULPS       (32*i)(AX), Y1, Y1; \
	VADDPS       Y0, Y1, Y1;         \
	VMOVUPS      Y1, (32*i)(AX)

// func coverBlockAVX2(block *paint, stride int, shares *float32, width, height int, ink *paint)
TEXT ·coverBlockAVX2(SB), NOSPLIT, $0-48
	MOVQ block+0(FP), DI
	MOVQ stride+8(FP), BX
	SHLQ $4, BX
	MOVQ shares+16(FP), SI
	MOVQ height+32(FP), DX
	MOVQ ink+40(FP), AX
	CONSTANTS
	VBROADCASTF128 (AX), Y8

row:
	MOVQ width+24(FP), CX
	MOVQ DI, AX

pixels:
	COVER(0)
	COVER(1)
	COVER(2)
	COVER(3)
	ADDQ $32, SI
	ADDQ $128, AX
	SUBQ $8, CX
	JG   pixels
	ADDQ BX, DI
	DECQ DX
	JG   row
	VZEROUPPER
	RET

// func strokeBlockAVX2(block *stroke, stride int, shares *float32, width, height int, ink stroke)
TEXT ·strokeBlockAVX2(SB), NOSPLIT, $0-44
	MOVQ block+0(FP), DI
	MOVQ stride+8(FP), BX
	MOVQ shares+16(FP), SI
	MOVQ width+24(FP), CX
	MOVQ height+32(FP), DX
	MOVL ink+40(FP), AX
	VBROADCASTSS half<>(SB), HALF
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	VPSRLD       $24, Y0, Y8
	VCVTDQ2PS    Y8, Y8      // the ink's opacity
	VPSLLD       $8, Y0, Y9
	VPSRLD       $8, Y9, Y9  // and its colour

row:
	XORQ AX, AX

pixels:
	VMULPS     (SI), Y8, Y0
	VADDPS     HALF, Y0, Y0
	VCVTTPS2DQ Y0, Y0
	VPSLLD     $24, Y0, Y0
	VPOR       Y9, Y0, Y0
	VPMAXUD    (DI)(AX*4), Y0, Y0
	VMOVDQU    Y0, (DI)(AX*4)

	ADDQ $32, SI
	ADDQ $8, AX
	CMPQ AX, CX
	JL   pixels
	LEAQ (DI)(BX*4), DI
	DECQ DX
	JG   row
	VZEROUPPER
	RET

// LAY composites the pair of pixels i, and leaves their channels in out as whole numbers. Y8 holds 255.
#define LAY(i, out) \
	VPMOVZXBD  (8*i)(DI), out;        \
	VCVTDQ2PS  out, out;              \
	VPERMILPS  $0xff, (32*i)(SI), Y4; \
	VSUBPS     Y4, ONE, Y4;           \
	VMULPS     Y4, out, out;          \
	VMULPS     (32*i)(SI), Y8, Y4;    \
	VADDPS     Y4, out, out;          \
	VADDPS     HALF, out, out;        \
	VCVTTPS2DQ out, out

// Packing works within each half of a vector. This puts the pixels back in order.
DATA unshuffled<>+0(SB)/8, $0x0703060205010400
GLOBL unshuffled<>(SB), RODATA|NOPTR, $8

// func layPaintsAVX2(out *byte, row *paint, count int)
TEXT ·layPaintsAVX2(SB), NOSPLIT, $0-24
	MOVQ out+0(FP), DI
	MOVQ row+8(FP), SI
	MOVQ count+16(FP), CX
	CONSTANTS
	VBROADCASTSS full<>(SB), Y8
	VPMOVZXBD    unshuffled<>(SB), Y9

pixels:
	LAY(0, Y0)
	LAY(1, Y1)
	LAY(2, Y2)
	LAY(3, Y3)
	VPACKUSDW Y1, Y0, Y0
	VPACKUSDW Y3, Y2, Y2
	VPACKUSWB Y2, Y0, Y0
	VPERMD    Y0, Y9, Y0
	VMOVDQU   Y0, (DI)

	ADDQ $32, DI
	ADDQ $128, SI
	SUBQ $8, CX
	JG   pixels
	VZEROUPPER
	RET

// These shuffles take four strokes to their red, green and blue, and to their opacity in every byte.
DATA strokeColors<>+0(SB)/8, $0x8004060580000201
DATA strokeColors<>+8(SB)/8, $0x800c0e0d80080a09
GLOBL strokeColors<>(SB), RODATA|NOPTR, $16

DATA strokeAlphas<>+0(SB)/8, $0x0707070703030303
DATA strokeAlphas<>+8(SB)/8, $0x0f0f0f0f0b0b0b0b
GLOBL strokeAlphas<>(SB), RODATA|NOPTR, $16

// MIX blends half of the channels in 16 bits: Y0 by Y1, and Y2 by Y3. The high half of a product with 257
// divides by 255, and the 128 before it rounds.
#define MIX(unpack, out) \
	unpack   ZERO, Y0, out; \
	unpack   ZERO, Y1, Y6;  \
	VPMULLW  Y6, out, out;  \
	unpack   ZERO, Y2, Y6;  \
	unpack   ZERO, Y3, Y7;  \
	VPMULLW  Y6, Y7, Y6;    \
	VPADDW   Y6, out, out;  \
	VPADDW   Y12, out, out; \
	VPMULHUW Y13, out, out

// func layStrokesAVX2(out *byte, row *stroke, count int)
TEXT ·layStrokesAVX2(SB), NOSPLIT, $0-24
	MOVQ out+0(FP), DI
	MOVQ row+8(FP), SI
	MOVQ count+16(FP), CX
	VPXOR          ZERO, ZERO, ZERO
	VBROADCASTI128 strokeColors<>(SB), Y8
	VBROADCASTI128 strokeAlphas<>(SB), Y9
	VPCMPEQD       Y10, Y10, Y10
	VPSLLD         $24, Y10, Y11 // opaque
	VPSRLW         $15, Y10, Y12
	VPSLLW         $7, Y12, Y12  // 128
	VPABSB         Y10, Y13      // 257

pixels:
	VMOVDQU   (SI), Y0
	VPSHUFB   Y9, Y0, Y1
	VPSHUFB   Y8, Y0, Y0
	VPOR      Y11, Y0, Y0
	VMOVDQU   (DI), Y2
	VPXOR     Y10, Y1, Y3
	MIX(VPUNPCKLBW, Y4)
	MIX(VPUNPCKHBW, Y5)
	VPACKUSWB Y5, Y4, Y4
	VMOVDQU   Y4, (DI)

	ADDQ $32, DI
	ADDQ $32, SI
	SUBQ $8, CX
	JG   pixels
	VZEROUPPER
	RET
