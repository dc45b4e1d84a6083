//go:build !purego

// Each kernel does the operations of its portable twin in the same order,
// without fused multiply-adds, so the two give the same bits.

#include "go_asm.h"
#include "textflag.h"

#define SPLAT(value, x, y) \
	MOVL         value, AX; \
	VMOVD        AX, x;     \
	VPBROADCASTD x, y

// The macros of playAVX2 work on the eight lanes at byte offset g.

#define RANDOM(g, r, k) \
	VMOVDQU (lanes_counter+g)(SI), r;   \
	VPADDD  (lanes_stride+g)(SI), r, r; \
	VMOVDQU r, (lanes_counter+g)(SI);   \
	VPSRLD  $16, r, k;                  \
	VPXOR   k, r, r;                    \
	VPMULLD Y14, r, r;                  \
	VPSRLD  $15, r, k;                  \
	VPXOR   k, r, r;                    \
	VPMULLD Y15, r, r;                  \
	VPSRLD  $1, r, r;                   \
	VPXOR   k, k, k

// A true comparison is -1, so subtracting it counts.
#define COUNT(r, k) \
	VPCMPGTD Y12, r, Y13; \
	VPSUBD   Y13, k, k

#define COUNT_BARRED(row, r, k) \
	VPERMD (R8), row, Y12; \
	COUNT(r, k)

// row = last, or unbarred while the run is shorter than after (Y12).
#define ROW(g, row) \
	VPCMPGTD (lanes_run+g)(SI), Y12, row; \
	VPOR     (lanes_last+g)(SI), row, row

// run = min(after, 1 + (run if the choice repeats)); Y13 is -1.
#define REMEMBER(g, k) \
	VPCMPEQD (lanes_last+g)(SI), k, Y8; \
	VPAND    (lanes_run+g)(SI), Y8, Y8; \
	VPSUBD   Y13, Y8, Y8;               \
	VPMINSD  Y12, Y8, Y8;               \
	VMOVDQU  Y8, (lanes_run+g)(SI);     \
	VMOVDQU  k, (lanes_last+g)(SI)

#define COMBINE(k, first, second, shift, out) \
	VPERMPS first(DX), k, out;  \
	VMULPS  Y8, out, out;       \
	VPERMPS second(DX), k, Y12; \
	VMULPS  Y9, Y12, Y12;       \
	VADDPS  Y12, out, out;      \
	VPERMPS shift(DX), k, Y12;  \
	VADDPS  Y12, out, out

#define MOVE(g, k) \
	VMOVUPS (lanes_x+g)(SI), Y8;                               \
	VMOVUPS (lanes_y+g)(SI), Y9;                               \
	COMBINE(k, gameTables_a, gameTables_b, gameTables_e, Y10); \
	COMBINE(k, gameTables_c, gameTables_d, gameTables_f, Y11); \
	VPERMPS gameTables_keep(DX), k, Y8;                        \
	VMULPS  (lanes_tint+g)(SI), Y8, Y8;                        \
	VPERMPS gameTables_add(DX), k, Y9;                         \
	VADDPS  Y9, Y8, Y8;                                        \
	VMOVUPS Y10, (lanes_x+g)(SI);                              \
	VMOVUPS Y11, (lanes_y+g)(SI);                              \
	VMOVUPS Y8, (lanes_tint+g)(SI);                            \
	VMOVUPS Y10, (Batch_X+g)(DI);                              \
	VMOVUPS Y11, (Batch_Y+g)(DI);                              \
	VMOVUPS Y8, (Batch_Tint+g)(DI);                            \
	VMOVDQU k, (Batch_Choice+g)(DI)

// func playAVX2(t *gameTables, l *lanes, b *Batch)
TEXT ·playAVX2(SB), NOSPLIT, $0-24
	MOVQ t+0(FP), DX
	MOVQ l+8(FP), SI
	MOVQ b+16(FP), DI
	SPLAT($const_hashFirst, X14, Y14)
	SPLAT($const_hashSecond, X15, Y15)
	MOVQ $(const_BatchSize/const_Lanes), CX

row:
	RANDOM(0, Y0, Y4)
	RANDOM(32, Y1, Y5)
	RANDOM(64, Y2, Y6)
	RANDOM(96, Y3, Y7)
	LEAQ  gameTables_thresholds(DX), R8
	MOVQ  gameTables_thresholdCount(DX), R9
	TESTQ R9, R9
	JZ    move
	CMPL  gameTables_after(DX), $0
	JNE   ruled

free:
	VPBROADCASTD (4*const_unbarred)(R8), Y12
	COUNT(Y0, Y4)
	COUNT(Y1, Y5)
	COUNT(Y2, Y6)
	COUNT(Y3, Y7)
	ADDQ $32, R8
	DECQ R9
	JNZ  free
	JMP  move

ruled:
	VPBROADCASTD gameTables_after(DX), Y12
	ROW(0, Y8)
	ROW(32, Y9)
	ROW(64, Y10)
	ROW(96, Y11)

barred:
	COUNT_BARRED(Y8, Y0, Y4)
	COUNT_BARRED(Y9, Y1, Y5)
	COUNT_BARRED(Y10, Y2, Y6)
	COUNT_BARRED(Y11, Y3, Y7)
	ADDQ $32, R8
	DECQ R9
	JNZ  barred

	VPBROADCASTD gameTables_after(DX), Y12
	VPCMPEQD     Y13, Y13, Y13
	REMEMBER(0, Y4)
	REMEMBER(32, Y5)
	REMEMBER(64, Y6)
	REMEMBER(96, Y7)

move:
	MOVE(0, Y4)
	MOVE(32, Y5)
	MOVE(64, Y6)
	MOVE(96, Y7)
	ADDQ $(4*const_Lanes), DI
	DECQ CX
	JNZ  row
	VZEROUPPER
	RET

// The four terms of the map go through each stage together, so that none waits for its own last result.
// Term i has its angle in u, and then the square of that in s, and the sum of the series in sum.
#define EACH_TERM(stage, c) \
	stage(0, c, Y4, Y8, Y2);   \
	stage(1, c, Y5, Y9, Y12);  \
	stage(2, c, Y6, Y10, Y3);  \
	stage(3, c, Y7, Y11, Y13)

// u = frequency[i] * v + phase
#define ANGLE(i, v, phase, u) \
	VBROADCASTSS (waveTables_frequency+4*i)(DX), u; \
	VMULPS       v, u, u;                           \
	VADDPS       phase, u, u

#define DROP_TURNS(i, c, u, s, sum) \
	VROUNDPS $0, u, s; \
	VSUBPS   s, u, u

#define MIRROR(i, c, u, s, sum) \
	VSUBPS u, Y14, s; \
	VMINPS s, u, s;   \
	VSUBPS u, Y15, u; \
	VMAXPS s, u, u

#define SQUARE(i, c, u, s, sum) \
	VMULPS       u, u, s; \
	VBROADCASTSS waveTables_series(DX), sum

#define HORNER(i, c, u, s, sum) \
	VMULPS s, sum, sum; \
	VADDPS c, sum, sum

#define AMPLIFY(i, c, u, s, sum) \
	VMULPS       u, sum, sum;                       \
	VBROADCASTSS (waveTables_amplitude+4*i)(DX), u; \
	VMULPS       u, sum, sum

// The registers are used up, so the rest of the series and the phases lie on the stack.
#define SPILL_SERIES(i) \
	VBROADCASTSS (waveTables_series+4+4*i)(DX), Y0; \
	VMOVUPS      Y0, (32*i)(SP)

// func wavesAVX2(t *waveTables, l *lanes, b *Batch)
TEXT ·wavesAVX2(SB), NOSPLIT, $192-24
	MOVQ    t+0(FP), DX
	MOVQ    l+8(FP), SI
	MOVQ    b+16(FP), DI
	SPILL_SERIES(0)
	SPILL_SERIES(1)
	SPILL_SERIES(2)
	SPILL_SERIES(3)
	VXORPS  Y0, Y0, Y0
	VMOVUPS Y0, 128(SP)
	SPLAT($0x3e800000, X0, Y0)   // 0.25
	VMOVUPS Y0, 160(SP)
	SPLAT($0x3f000000, X14, Y14) // 0.5
	SPLAT($0xbf000000, X15, Y15) // -0.5
	XORQ    CX, CX

eight:
	MOVQ    CX, BX
	ANDQ    $(4*const_Lanes-1), BX
	VMOVUPS lanes_x(SI)(BX*1), Y0
	VMOVUPS lanes_y(SI)(BX*1), Y1
	ANGLE(0, Y1, 128(SP), Y4)
	ANGLE(1, Y0, 160(SP), Y5)
	ANGLE(2, Y0, 128(SP), Y6)
	ANGLE(3, Y1, 160(SP), Y7)
	EACH_TERM(DROP_TURNS, 0)
	EACH_TERM(MIRROR, 0)
	EACH_TERM(SQUARE, 0)
	EACH_TERM(HORNER, 0(SP))
	EACH_TERM(HORNER, 32(SP))
	EACH_TERM(HORNER, 64(SP))
	EACH_TERM(HORNER, 96(SP))
	EACH_TERM(AMPLIFY, 0)
	VADDPS  Y12, Y2, Y2
	VADDPS  Y13, Y3, Y3
	VMOVUPS Y2, lanes_x(SI)(BX*1)
	VMOVUPS Y3, lanes_y(SI)(BX*1)
	VMOVUPS Y2, Batch_X(DI)(CX*1)
	VMOVUPS Y3, Batch_Y(DI)(CX*1)

	VSUBPS       Y0, Y2, Y2
	VSUBPS       Y1, Y3, Y3
	VMULPS       Y2, Y2, Y2
	VMULPS       Y3, Y3, Y3
	VADDPS       Y3, Y2, Y2
	VSQRTPS      Y2, Y2
	VBROADCASTSS waveTables_tintScale(DX), Y3
	VMULPS       Y3, Y2, Y2
	VMOVUPS      Y2, Batch_Tint(DI)(CX*1)

	ADDQ $32, CX
	CMPQ CX, $(4*const_BatchSize)
	JB   eight
	VZEROUPPER
	RET

// out = the pixel along one axis; inside = whether 0 <= it < limit.
#define AXIS(first, second, shift, limit, out, inside) \
	VMULPS     first(DX)(BX*1), Y0, out;  \
	VMULPS     second(DX)(BX*1), Y1, Y6;  \
	VADDPS     Y6, out, out;              \
	VADDPS     shift(DX)(BX*1), out, out; \
	VCMPPS     $0x1d, Y10, out, inside;   \
	VCMPPS     $0x11, limit, out, Y6;     \
	VANDPS     Y6, inside, inside;        \
	VCVTTPS2DQ out, out

// func projectAVX2(t *projectorTables, b *Batch, h *Hits)
TEXT ·projectAVX2(SB), NOSPLIT, $0-24
	MOVQ         t+0(FP), DX
	MOVQ         b+8(FP), SI
	MOVQ         h+16(FP), DI
	VXORPS       Y10, Y10, Y10
	VBROADCASTSS projectorTables_width(DX), Y11
	VBROADCASTSS projectorTables_height(DX), Y12
	VPBROADCASTD projectorTables_stride(DX), Y13
	VPBROADCASTD projectorTables_miss(DX), Y14
	SPLAT($(const_Colors-1), X15, Y15)
	XORQ         CX, CX

eight:
	MOVQ      CX, BX
	ANDQ      $(4*const_Lanes-1), BX
	VMOVUPS   Batch_X(SI)(CX*1), Y0
	VMOVUPS   Batch_Y(SI)(CX*1), Y1
	AXIS(projectorTables_a, projectorTables_b, projectorTables_e, Y11, Y2, Y4)
	AXIS(projectorTables_c, projectorTables_d, projectorTables_f, Y12, Y3, Y5)
	VANDPS    Y5, Y4, Y4
	VPMULLD   Y13, Y3, Y3
	VPADDD    Y3, Y2, Y2
	VBLENDVPS Y4, Y2, Y14, Y2
	VMOVDQU   Y2, Hits_Cell(DI)(CX*1)

	VMOVUPS    Batch_Tint(SI)(CX*1), Y0
	VMULPS     projectorTables_keep(DX)(BX*1), Y0, Y0
	VADDPS     projectorTables_add(DX)(BX*1), Y0, Y0
	VCVTTPS2DQ Y0, Y0
	VPMAXSD    Y10, Y0, Y0
	VPMINSD    Y15, Y0, Y0
	VMOVDQU    Y0, Hits_Color(DI)(CX*1)

	ADDQ $32, CX
	CMPQ CX, $(4*const_BatchSize)
	JB   eight
	VZEROUPPER
	RET

// out = the pixel along one axis, of the points in Y0 and Y1; inside = whether 0 <= it < limit.
#define COPY_AXIS(first, second, shift, limit, out, inside) \
	VMULPS     first, Y0, out;            \
	VMULPS     second, Y1, inside;        \
	VADDPS     inside, out, out;          \
	VADDPS     shift, out, out;           \
	VCMPPS     $0x1d, Y15, out, inside;   \
	VCMPPS     $0x11, limit(SP), out, Y4; \
	VANDPS     Y4, inside, inside;        \
	VCVTTPS2DQ out, out

// func copyAVX2(m *map32, onto *grid, x, y, tint *float32, n int, cell, color *uint32)
TEXT ·copyAVX2(SB), NOSPLIT, $128-64
	MOVQ         m+0(FP), DX
	VBROADCASTSS map32_a(DX), Y6
	VBROADCASTSS map32_b(DX), Y7
	VBROADCASTSS map32_c(DX), Y8
	VBROADCASTSS map32_d(DX), Y9
	VBROADCASTSS map32_e(DX), Y10
	VBROADCASTSS map32_f(DX), Y11
	VBROADCASTSS map32_keep(DX), Y12
	VBROADCASTSS map32_add(DX), Y13
	SPLAT($(const_Colors-1), X14, Y14)
	VXORPS       Y15, Y15, Y15

	// The registers are used up, so the grid's vectors lie on the stack.
	MOVQ         onto+8(FP), DX
	VBROADCASTSS grid_width(DX), Y0
	VBROADCASTSS grid_height(DX), Y1
	VPBROADCASTD grid_stride(DX), Y2
	VPBROADCASTD grid_miss(DX), Y3
	VMOVUPS      Y0, 0(SP)
	VMOVUPS      Y1, 32(SP)
	VMOVDQU      Y2, 64(SP)
	VMOVDQU      Y3, 96(SP)

	MOVQ x+16(FP), R8
	MOVQ y+24(FP), R9
	MOVQ tint+32(FP), R10
	MOVQ n+40(FP), BX
	MOVQ cell+48(FP), DI
	MOVQ color+56(FP), SI
	XORQ CX, CX

eight:
	VMOVUPS   (R8)(CX*4), Y0
	VMOVUPS   (R9)(CX*4), Y1
	COPY_AXIS(Y6, Y7, Y10, 0, Y2, Y5)
	COPY_AXIS(Y8, Y9, Y11, 32, Y3, Y1)
	VANDPS    Y1, Y5, Y5
	VPMULLD   64(SP), Y3, Y3
	VPADDD    Y3, Y2, Y2
	VMOVDQU   96(SP), Y3
	VBLENDVPS Y5, Y2, Y3, Y2
	VMOVDQU   Y2, (DI)(CX*4)

	VMULPS     (R10)(CX*4), Y12, Y0
	VADDPS     Y13, Y0, Y0
	VCVTTPS2DQ Y0, Y0
	VPMAXSD    Y15, Y0, Y0
	VPMINSD    Y14, Y0, Y0
	VMOVDQU    Y0, (SI)(CX*4)

	ADDQ $8, CX
	CMPQ CX, BX
	JB   eight
	VZEROUPPER
	RET

// func mapStepAVX2(t *mapTables, b *Batch, first int)
TEXT ·mapStepAVX2(SB), NOSPLIT, $0-24
	MOVQ         t+0(FP), DX
	MOVQ         b+8(FP), DI
	MOVQ         first+16(FP), AX
	LEAQ         (DI)(AX*4), DI
	MOVQ         mapTables_x(DX), R8
	MOVQ         mapTables_y(DX), R9
	MOVQ         mapTables_z(DX), R10
	MOVQ         mapTables_nextX(DX), R11
	MOVQ         mapTables_nextY(DX), R12
	MOVQ         mapTables_nextZ(DX), R13
	VBROADCASTSD mapTables_middleX(DX), Y8
	VBROADCASTSD mapTables_middleY(DX), Y9
	VBROADCASTSS mapTables_tintScale(DX), X10
	VBROADCASTSS mapTables_tintShift(DX), X11
	XORQ         CX, CX

four:
	VMOVUPD (R11)(CX*8), Y0
	VMOVUPD (R12)(CX*8), Y1
	VMOVUPD (R13)(CX*8), Y2
	VSUBPD  (R8)(CX*8), Y0, Y3
	VSUBPD  (R9)(CX*8), Y1, Y4
	VMOVUPD Y0, (R8)(CX*8)
	VMOVUPD Y1, (R9)(CX*8)
	VMOVUPD Y2, (R10)(CX*8)

	VSUBPD     Y8, Y0, Y0
	VSUBPD     Y9, Y1, Y1
	VCVTPD2PSY Y0, X0
	VCVTPD2PSY Y1, X1
	VMOVUPS    X0, Batch_X(DI)(CX*4)
	VMOVUPS    X1, Batch_Y(DI)(CX*4)

	VMULPD     Y3, Y3, Y3
	VMULPD     Y4, Y4, Y4
	VADDPD     Y4, Y3, Y3
	VCVTPD2PSY Y3, X3
	VSQRTPS    X3, X3
	VMULPS     X10, X3, X3
	VADDPS     X11, X3, X3
	VMOVUPS    X3, Batch_Tint(DI)(CX*4)

	ADDQ $4, CX
	CMPQ CX, $const_mapLanes
	JB   four
	VZEROUPPER
	RET
