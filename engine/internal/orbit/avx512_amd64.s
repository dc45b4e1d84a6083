//go:build !purego

// These are the AVX2 kernels at twice the width. With 32 registers, the tables
// and the orbits stay in them for a whole batch.

#include "go_asm.h"
#include "textflag.h"

// The constants of playAVX512. Only the lower half of a table is ever picked from.
#define A Z16
#define B Z17
#define C Z18
#define D Z19
#define E Z20
#define F Z21
#define KEEP Z22
#define ADD Z23
#define FIRST Z24
#define SECOND Z25
#define ONE Z26
#define AFTER Z27
#define FREE Z28

#define RANDOM(g, counter, r, k) \
	VPADDD  (lanes_stride+g)(SI), counter, counter; \
	VPSRLD  $16, counter, k;                        \
	VPXORD  k, counter, r;                          \
	VPMULLD FIRST, r, r;                            \
	VPSRLD  $15, r, k;                              \
	VPXORD  k, r, r;                                \
	VPMULLD SECOND, r, r;                           \
	VPSRLD  $1, r, r;                               \
	VPXORD  k, k, k

#define COUNT(cut, r, k) \
	VPCMPGTD cut, r, K1; \
	VPADDD   ONE, k, K1, k

// row = last, or unbarred while the run is shorter than after.
#define ROW(g, row) \
	VMOVDQU32 (lanes_last+g)(SI), row;      \
	VPCMPGTD  (lanes_run+g)(SI), AFTER, K1; \
	VMOVDQA32 FREE, K1, row

// run = min(after, 1 + (run if the choice repeats))
#define REMEMBER(g, k) \
	VPCMPEQD    (lanes_last+g)(SI), k, K1;  \
	VMOVDQU32.Z (lanes_run+g)(SI), K1, Z12; \
	VPADDD      ONE, Z12, Z12;              \
	VPMINSD     AFTER, Z12, Z12;            \
	VMOVDQU32   Z12, (lanes_run+g)(SI);     \
	VMOVDQU32   k, (lanes_last+g)(SI)

#define PICK_TIMES(table, k, v, out) \
	VPERMPS table, k, out; \
	VMULPS  v, out, out

#define MOVE(g, k, x, y, tint) \
	PICK_TIMES(A, k, x, Z12);          \
	PICK_TIMES(B, k, y, Z13);          \
	PICK_TIMES(C, k, x, Z14);          \
	PICK_TIMES(D, k, y, Z15);          \
	VADDPS    Z13, Z12, Z12;           \
	VADDPS    Z15, Z14, Z14;           \
	VPERMPS   E, k, x;                 \
	VPERMPS   F, k, y;                 \
	VADDPS    x, Z12, x;               \
	VADDPS    y, Z14, y;               \
	PICK_TIMES(KEEP, k, tint, Z12);    \
	VPERMPS   ADD, k, tint;            \
	VADDPS    tint, Z12, tint;         \
	VMOVUPS   x, (Batch_X+g)(DI);      \
	VMOVUPS   y, (Batch_Y+g)(DI);      \
	VMOVUPS   tint, (Batch_Tint+g)(DI); \
	VMOVDQU32 k, (Batch_Choice+g)(DI)

#define LOAD(field, low, high) \
	VMOVUPS field(SI), low; \
	VMOVUPS (field+64)(SI), high

#define STORE(field, low, high) \
	VMOVUPS low, field(SI); \
	VMOVUPS high, (field+64)(SI)

#define SPLAT(value, z) \
	MOVL         value, AX; \
	VPBROADCASTD AX, z

// func playAVX512(t *gameTables, l *lanes, b *Batch)
TEXT ·playAVX512(SB), NOSPLIT, $0-24
	MOVQ    t+0(FP), DX
	MOVQ    l+8(FP), SI
	MOVQ    b+16(FP), DI
	VMOVUPS gameTables_a(DX), A
	VMOVUPS gameTables_b(DX), B
	VMOVUPS gameTables_c(DX), C
	VMOVUPS gameTables_d(DX), D
	VMOVUPS gameTables_e(DX), E
	VMOVUPS gameTables_f(DX), F
	VMOVUPS gameTables_keep(DX), KEEP
	VMOVUPS gameTables_add(DX), ADD
	SPLAT($const_hashFirst, FIRST)
	SPLAT($const_hashSecond, SECOND)
	SPLAT($1, ONE)
	SPLAT($const_unbarred, FREE)
	SPLAT(gameTables_after(DX), AFTER)
	LOAD(lanes_x, Z0, Z1)
	LOAD(lanes_y, Z2, Z3)
	LOAD(lanes_tint, Z4, Z5)
	LOAD(lanes_counter, Z6, Z7)
	MOVQ    $(const_BatchSize/const_Lanes), CX

row:
	RANDOM(0, Z6, Z8, Z10)
	RANDOM(64, Z7, Z9, Z11)
	LEAQ  gameTables_thresholds(DX), R8
	MOVQ  gameTables_thresholdCount(DX), R9
	TESTQ R9, R9
	JZ    move
	CMPL  gameTables_after(DX), $0
	JNE   ruled

free:
	VPBROADCASTD (4*const_unbarred)(R8), Z12
	COUNT(Z12, Z8, Z10)
	COUNT(Z12, Z9, Z11)
	ADDQ $32, R8
	DECQ R9
	JNZ  free
	JMP  move

ruled:
	ROW(0, Z14)
	ROW(64, Z15)

barred:
	VMOVDQU (R8), Y13
	VPERMD  Z13, Z14, Z12
	VPERMD  Z13, Z15, Z13
	COUNT(Z12, Z8, Z10)
	COUNT(Z13, Z9, Z11)
	ADDQ    $32, R8
	DECQ    R9
	JNZ     barred
	REMEMBER(0, Z10)
	REMEMBER(64, Z11)

move:
	MOVE(0, Z10, Z0, Z2, Z4)
	MOVE(64, Z11, Z1, Z3, Z5)
	ADDQ $(4*const_Lanes), DI
	DECQ CX
	JNZ  row
	STORE(lanes_x, Z0, Z1)
	STORE(lanes_y, Z2, Z3)
	STORE(lanes_tint, Z4, Z5)
	STORE(lanes_counter, Z6, Z7)
	VZEROUPPER
	RET

// out = the pixel along one axis; K1 keeps the lanes in which 0 <= it < limit.
#define AXIS(first, second, shift, limit, out) \
	VMULPS     first, Z0, out;           \
	VMULPS     second, Z1, Z4;           \
	VADDPS     Z4, out, out;             \
	VADDPS     shift, out, out;          \
	VCMPPS     $0x1d, Z10, out, K1, K1;  \
	VCMPPS     $0x11, limit, out, K1, K1; \
	VCVTTPS2DQ out, out

// func projectAVX512(t *projectorTables, b *Batch, h *Hits)
//
// It takes the first 16 lanes through the batch, and then the other 16.
TEXT ·projectAVX512(SB), NOSPLIT, $0-24
	MOVQ         t+0(FP), DX
	MOVQ         b+8(FP), SI
	MOVQ         h+16(FP), DI
	VPXORD       Z10, Z10, Z10
	VBROADCASTSS projectorTables_width(DX), Z11
	VBROADCASTSS projectorTables_height(DX), Z12
	VPBROADCASTD projectorTables_stride(DX), Z13
	VPBROADCASTD projectorTables_miss(DX), Z14
	SPLAT($(const_Colors-1), Z15)
	XORQ         BX, BX

half:
	VMOVUPS projectorTables_a(DX)(BX*1), A
	VMOVUPS projectorTables_b(DX)(BX*1), B
	VMOVUPS projectorTables_c(DX)(BX*1), C
	VMOVUPS projectorTables_d(DX)(BX*1), D
	VMOVUPS projectorTables_e(DX)(BX*1), E
	VMOVUPS projectorTables_f(DX)(BX*1), F
	VMOVUPS projectorTables_keep(DX)(BX*1), KEEP
	VMOVUPS projectorTables_add(DX)(BX*1), ADD
	MOVQ    BX, CX

sixteen:
	VMOVUPS   Batch_X(SI)(CX*1), Z0
	VMOVUPS   Batch_Y(SI)(CX*1), Z1
	KXNORW    K0, K0, K1
	AXIS(A, B, E, Z11, Z2)
	AXIS(C, D, F, Z12, Z3)
	VPMULLD   Z13, Z3, Z3
	VPADDD    Z3, Z2, Z2
	VPBLENDMD Z2, Z14, K1, Z2
	VMOVDQU32 Z2, Hits_Cell(DI)(CX*1)

	VMULPS     Batch_Tint(SI)(CX*1), KEEP, Z0
	VADDPS     ADD, Z0, Z0
	VCVTTPS2DQ Z0, Z0
	VPMAXSD    Z10, Z0, Z0
	VPMINSD    Z15, Z0, Z0
	VMOVDQU32  Z0, Hits_Color(DI)(CX*1)

	ADDQ $(4*const_Lanes), CX
	CMPQ CX, $(4*const_BatchSize)
	JB   sixteen
	ADDQ $64, BX
	CMPQ BX, $(4*const_Lanes)
	JB   half
	VZEROUPPER
	RET

// func copyAVX512(m *map32, onto *grid, x, y, tint *float32, n int, cell, color *uint32)
TEXT ·copyAVX512(SB), NOSPLIT, $0-64
	MOVQ         m+0(FP), DX
	VBROADCASTSS map32_a(DX), A
	VBROADCASTSS map32_b(DX), B
	VBROADCASTSS map32_c(DX), C
	VBROADCASTSS map32_d(DX), D
	VBROADCASTSS map32_e(DX), E
	VBROADCASTSS map32_f(DX), F
	VBROADCASTSS map32_keep(DX), KEEP
	VBROADCASTSS map32_add(DX), ADD

	MOVQ         onto+8(FP), DX
	VPXORD       Z10, Z10, Z10
	VBROADCASTSS grid_width(DX), Z11
	VBROADCASTSS grid_height(DX), Z12
	VPBROADCASTD grid_stride(DX), Z13
	VPBROADCASTD grid_miss(DX), Z14
	SPLAT($(const_Colors-1), Z15)

	MOVQ x+16(FP), R8
	MOVQ y+24(FP), R9
	MOVQ tint+32(FP), R10
	MOVQ n+40(FP), BX
	MOVQ cell+48(FP), DI
	MOVQ color+56(FP), SI
	XORQ CX, CX

sixteen:
	VMOVUPS   (R8)(CX*4), Z0
	VMOVUPS   (R9)(CX*4), Z1
	KXNORW    K0, K0, K1
	AXIS(A, B, E, Z11, Z2)
	AXIS(C, D, F, Z12, Z3)
	VPMULLD   Z13, Z3, Z3
	VPADDD    Z3, Z2, Z2
	VPBLENDMD Z2, Z14, K1, Z2
	VMOVDQU32 Z2, (DI)(CX*4)

	VMULPS     (R10)(CX*4), KEEP, Z0
	VADDPS     ADD, Z0, Z0
	VCVTTPS2DQ Z0, Z0
	VPMAXSD    Z10, Z0, Z0
	VPMINSD    Z15, Z0, Z0
	VMOVDQU32  Z0, (SI)(CX*4)

	ADDQ $16, CX
	CMPQ CX, BX
	JB   sixteen
	VZEROUPPER
	RET

// The constants of wavesAVX512.
#define SINE Z24
#define COSINE Z25
#define CREST Z26
#define TROUGH Z27

// The four terms of the map go through each stage together, so that none waits for its own last result.
// Term i has its angle in u, and then the square of that in s, and the sum of the series in sum.
#define EACH_TERM(stage, c) \
	stage(0, c, Z4, Z8, Z12);  \
	stage(1, c, Z5, Z9, Z13);  \
	stage(2, c, Z6, Z10, Z14); \
	stage(3, c, Z7, Z11, Z15)

#define ANGLE(frequency, v, phase, u) \
	VMULPS v, frequency, u; \
	VADDPS phase, u, u

#define DROP_TURNS(i, c, u, s, sum) \
	VRNDSCALEPS $0, u, s; \
	VSUBPS      s, u, u

#define MIRROR(i, c, u, s, sum) \
	VSUBPS u, CREST, s;  \
	VMINPS s, u, s;      \
	VSUBPS u, TROUGH, u; \
	VMAXPS s, u, u

#define SQUARE(i, c, u, s, sum) \
	VMULPS  u, u, s; \
	VMOVAPS c, sum

#define HORNER(i, c, u, s, sum) \
	VMULPS s, sum, sum; \
	VADDPS c, sum, sum

#define AMPLIFY(i, c, u, s, sum) \
	VMULPS      u, sum, sum; \
	VMULPS.BCST (waveTables_amplitude+4*i)(DX), sum, sum

// WAVE moves the 16 lanes in x and y, and stores them at byte offset g of the batch's row.
#define WAVE(g, x, y) \
	ANGLE(Z28, y, SINE, Z4);                        \
	ANGLE(Z29, x, COSINE, Z5);                      \
	ANGLE(Z30, x, SINE, Z6);                        \
	ANGLE(Z31, y, COSINE, Z7);                      \
	EACH_TERM(DROP_TURNS, 0);                       \
	EACH_TERM(MIRROR, 0);                           \
	EACH_TERM(SQUARE, Z16);                         \
	EACH_TERM(HORNER, Z17);                         \
	EACH_TERM(HORNER, Z18);                         \
	EACH_TERM(HORNER, Z19);                         \
	EACH_TERM(HORNER, Z20);                         \
	EACH_TERM(AMPLIFY, 0);                          \
	VMOVAPS     x, Z4;                              \
	VMOVAPS     y, Z5;                              \
	VADDPS      Z13, Z12, x;                        \
	VADDPS      Z15, Z14, y;                        \
	VMOVUPS     x, (Batch_X+g)(DI);                 \
	VMOVUPS     y, (Batch_Y+g)(DI);                 \
	VSUBPS      Z4, x, Z4;                          \
	VSUBPS      Z5, y, Z5;                          \
	VMULPS      Z4, Z4, Z4;                         \
	VMULPS      Z5, Z5, Z5;                         \
	VADDPS      Z5, Z4, Z4;                         \
	VSQRTPS     Z4, Z4;                             \
	VMULPS.BCST waveTables_tintScale(DX), Z4, Z4;   \
	VMOVUPS     Z4, (Batch_Tint+g)(DI)

// func wavesAVX512(t *waveTables, l *lanes, b *Batch)
TEXT ·wavesAVX512(SB), NOSPLIT, $0-24
	MOVQ         t+0(FP), DX
	MOVQ         l+8(FP), SI
	MOVQ         b+16(FP), DI
	VBROADCASTSS (waveTables_series+0)(DX), Z16
	VBROADCASTSS (waveTables_series+4)(DX), Z17
	VBROADCASTSS (waveTables_series+8)(DX), Z18
	VBROADCASTSS (waveTables_series+12)(DX), Z19
	VBROADCASTSS (waveTables_series+16)(DX), Z20
	VBROADCASTSS (waveTables_frequency+0)(DX), Z28
	VBROADCASTSS (waveTables_frequency+4)(DX), Z29
	VBROADCASTSS (waveTables_frequency+8)(DX), Z30
	VBROADCASTSS (waveTables_frequency+12)(DX), Z31
	VPXORD       SINE, SINE, SINE
	SPLAT($0x3e800000, COSINE)                      // 0.25
	SPLAT($0x3f000000, CREST)                       // 0.5
	SPLAT($0xbf000000, TROUGH)                      // -0.5

	VMOVUPS lanes_x(SI), Z0
	VMOVUPS lanes_y(SI), Z1
	VMOVUPS (lanes_x+64)(SI), Z2
	VMOVUPS (lanes_y+64)(SI), Z3
	MOVQ    $(const_BatchSize/const_Lanes), CX

row:
	WAVE(0, Z0, Z1)
	WAVE(64, Z2, Z3)
	ADDQ $(4*const_Lanes), DI
	DECQ CX
	JNZ  row

	VMOVUPS Z0, lanes_x(SI)
	VMOVUPS Z1, lanes_y(SI)
	VMOVUPS Z2, (lanes_x+64)(SI)
	VMOVUPS Z3, (lanes_y+64)(SI)
	VZEROUPPER
	RET
