//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// STEP iterates the four points at byte offset at. Those that are done run on,
// but their size and count stay. Y14 gathers the ones that are still live.
#define STEP(at, x, y, size) \
	VCMPPD    $0x11, Y15, size, Y13;       \
	VORPD     Y13, Y14, Y14;               \
	VMOVDQU   (group_count+at)(SI), Y12;    \
	VPSUBQ    Y13, Y12, Y12;               \
	VMOVDQU   Y12, (group_count+at)(SI);    \
	VMULPD    y, y, Y12;                   \
	VMULPD    x, y, y;                     \
	VMULPD    x, x, x;                     \
	VADDPD    y, y, y;                     \
	VADDPD    (group_cy+at)(SI), y, y;      \
	VADDPD    Y12, x, Y11;                 \
	VBLENDVPD Y13, Y11, size, size;        \
	VSUBPD    Y12, x, x;                   \
	VADDPD    (group_cx+at)(SI), x, x

#define LOAD(at, x, y, size) \
	VMOVUPD (group_zx+at)(SI), x; \
	VMOVUPD (group_zy+at)(SI), y; \
	VMOVUPD (group_size+at)(SI), size

// func iterateAVX2(points *float64, limit int64, bailout float64)
//
// It takes half a group, given by the first of its zx.
TEXT ·iterateAVX2(SB), NOSPLIT, $0-24
	MOVQ         points+0(FP), SI
	MOVQ         limit+8(FP), CX
	VBROADCASTSD bailout+16(FP), Y15
	LOAD(0, Y0, Y1, Y2)
	LOAD(32, Y3, Y4, Y5)
	LOAD(64, Y6, Y7, Y8)
	VMOVUPD      (group_zx+96)(SI), Y9
	VMOVUPD      (group_zy+96)(SI), Y10

again:
	VXORPD Y14, Y14, Y14
	STEP(0, Y0, Y1, Y2)
	STEP(32, Y3, Y4, Y5)
	STEP(64, Y6, Y7, Y8)

	// The last four sizes have no register of their own, and borrow one.
	VMOVUPD Y8, (group_size+64)(SI)
	VMOVUPD (group_size+96)(SI), Y8
	STEP(96, Y9, Y10, Y8)
	VMOVUPD Y8, (group_size+96)(SI)
	VMOVUPD (group_size+64)(SI), Y8

	VTESTPD Y14, Y14
	JZ      done
	DECQ    CX
	JNZ     again

done:
	VMOVUPD Y2, (group_size+0)(SI)
	VMOVUPD Y5, (group_size+32)(SI)
	VZEROUPPER
	RET

// WIDE iterates eight points; the mask k holds those that are live.
#define WIDE(x, y, size, count, cx, cy, k) \
	VPSUBQ Z30, count, k, count; \
	VMULPD y, y, Z28;            \
	VMULPD x, y, y;              \
	VMULPD x, x, x;              \
	VADDPD y, y, y;              \
	VADDPD cy, y, y;             \
	VADDPD Z28, x, k, size;      \
	VSUBPD Z28, x, x;            \
	VADDPD cx, x, x;             \
	VCMPPD $0x11, Z31, size, k

#define LOAD_WIDE(at, x, y, size, count, cx, cy, k) \
	LOAD(at, x, y, size);                  \
	VMOVDQU64 (group_count+at)(SI), count; \
	VMOVUPD   (group_cx+at)(SI), cx;       \
	VMOVUPD   (group_cy+at)(SI), cy;       \
	VCMPPD    $0x11, Z31, size, k

#define STORE_WIDE(at, size, count) \
	VMOVUPD   size, (group_size+at)(SI); \
	VMOVDQU64 count, (group_count+at)(SI)

// func iterateAVX512(points *group, limit int64, bailout float64)
TEXT ·iterateAVX512(SB), NOSPLIT, $0-24
	MOVQ         points+0(FP), SI
	MOVQ         limit+8(FP), CX
	VBROADCASTSD bailout+16(FP), Z31
	VPTERNLOGQ   $0xff, Z30, Z30, Z30 // -1
	LOAD_WIDE(0, Z0, Z1, Z2, Z3, Z4, Z5, K1)
	LOAD_WIDE(64, Z6, Z7, Z8, Z9, Z10, Z11, K2)
	LOAD_WIDE(128, Z12, Z13, Z14, Z15, Z16, Z17, K3)
	LOAD_WIDE(192, Z18, Z19, Z20, Z21, Z22, Z23, K4)

again:
	WIDE(Z0, Z1, Z2, Z3, Z4, Z5, K1)
	WIDE(Z6, Z7, Z8, Z9, Z10, Z11, K2)
	WIDE(Z12, Z13, Z14, Z15, Z16, Z17, K3)
	WIDE(Z18, Z19, Z20, Z21, Z22, Z23, K4)
	KORB     K1, K2, K5
	KORB     K3, K4, K6
	KORTESTB K5, K6
	JZ       done
	DECQ     CX
	JNZ      again

done:
	STORE_WIDE(0, Z2, Z3)
	STORE_WIDE(64, Z8, Z9)
	STORE_WIDE(128, Z14, Z15)
	STORE_WIDE(192, Z20, Z21)
	VZEROUPPER
	RET

// func settleMainBulbsAVX2(points *group, count int64, size float64)
TEXT ·settleMainBulbsAVX2(SB), NOSPLIT, $0-24
	MOVQ         points+0(FP), SI
	VPBROADCASTQ count+8(FP), Y15
	VBROADCASTSD size+16(FP), Y14
	MOVQ         $0x3fd0000000000000, AX
	VMOVQ        AX, X13
	VBROADCASTSD X13, Y13                // 1/4
	VMULPD       Y13, Y13, Y12           // 1/16
	VADDPD       Y13, Y13, Y11
	VADDPD       Y11, Y11, Y11           // 1
	XORL         CX, CX

four:
	VMOVUPD group_cx(SI)(CX*8), Y0
	VMOVUPD group_cy(SI)(CX*8), Y1
	VMULPD  Y1, Y1, Y1

	// The cardioid
	VSUBPD Y13, Y0, Y2
	VMULPD Y2, Y2, Y3
	VADDPD Y1, Y3, Y3
	VADDPD Y2, Y3, Y2
	VMULPD Y3, Y2, Y2
	VMULPD Y13, Y1, Y3
	VCMPPD $0x11, Y3, Y2, Y2

	// The disc
	VADDPD Y11, Y0, Y0
	VMULPD Y0, Y0, Y0
	VADDPD Y1, Y0, Y0
	VCMPPD $0x11, Y12, Y0, Y0

	VORPD   Y2, Y0, Y0
	VANDPD  Y0, Y15, Y1
	VANDPD  Y0, Y14, Y2
	VMOVUPD Y1, group_count(SI)(CX*8)
	VMOVUPD Y2, group_size(SI)(CX*8)
	ADDL    $4, CX
	CMPL    CX, $(group_zy/8)
	JLT     four
	VZEROUPPER
	RET
