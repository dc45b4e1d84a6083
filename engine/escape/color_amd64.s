//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// LOW_HALVES packs the low halves of eight 64-bit lanes.
#define LOW_HALVES(first, second, out) \
	VSHUFPS $0x88, second, first, out; \
	VPERMQ  $0xd8, out, out

// func smoothTimesAVX2(points *group, times, logs *[field.Group]float32, bailout float64, last, offset, never float32)
TEXT ·smoothTimesAVX2(SB), NOSPLIT, $0-44
	MOVQ         points+0(FP), SI
	MOVQ         times+8(FP), DI
	MOVQ         logs+16(FP), DX
	VBROADCASTSD bailout+24(FP), Y15
	VBROADCASTSS last+32(FP), Y14
	VBROADCASTSS offset+36(FP), Y13
	VBROADCASTSS never+40(FP), Y12
	VXORPS       Y11, Y11, Y11
	XORL         CX, CX

eight:
	VMOVDQU   group_count(SI)(CX*8), Y0
	LOW_HALVES(Y0, (group_count+32)(SI)(CX*8), Y0)
	VCVTDQ2PS Y0, Y0
	VADDPS    Y13, Y0, Y0
	VSUBPS    (DX)(CX*4), Y0, Y0
	VMAXPS    Y0, Y11, Y0

	VCMPPD    $0x1e, group_size(SI)(CX*8), Y15, Y1
	VCMPPD    $0x1e, (group_size+32)(SI)(CX*8), Y15, Y2
	LOW_HALVES(Y1, Y2, Y1)
	VCMPPS    $0x1e, Y14, Y0, Y2
	VORPS     Y2, Y1, Y1
	VBLENDVPS Y1, Y12, Y0, Y0
	VMOVUPS   Y0, (DI)(CX*4)

	ADDL $8, CX
	CMPL CX, $(group_zy/8)
	JLT  eight
	VZEROUPPER
	RET

// MIX blends the words of c towards those of d, as Color.Mix does. It spoils Y7.
#define MIX(c, d, weights) \
	VPSUBW  c, d, Y7;        \
	VPMULLW weights, Y7, Y7; \
	VPSLLW  $8, c, c;        \
	VPADDW  Y7, c, c;        \
	VPSRLW  $8, c, c

// TOWARDS mixes in the colours Y4, by the lowest byte of each of Y3. Red and blue are in Y1, green and alpha in Y2.
#define TOWARDS \
	VPSLLD   $24, Y3, Y5;  \
	VPSRLD   $8, Y5, Y6;   \
	VPSRLD   $24, Y5, Y5;  \
	VPOR     Y6, Y5, Y5;   \
	VPAND    Y15, Y4, Y6;  \
	VPSRLW   $8, Y4, Y4;   \
	MIX(Y1, Y6, Y5);       \
	MIX(Y2, Y4, Y5);       \
	VPSRLD   $8, Y3, Y3

// COLUMNS turns eight rows of four words, which lie in Y8 to Y11 as 0 and 4, 1 and 5 and so on, into
// their first three columns. It spoils Y8 to Y11. Gathering is several times slower on many processors.
#define COLUMNS(first, second, third) \
	VUNPCKLPS Y9, Y8, second;     \
	VUNPCKHPS Y9, Y8, Y8;         \
	VUNPCKLPS Y11, Y10, Y9;       \
	VUNPCKHPS Y11, Y10, Y10;      \
	VUNPCKLPD Y9, second, first;  \
	VUNPCKHPD Y9, second, second; \
	VUNPCKLPD Y10, Y8, third

// MARKS loads marks i and i + 4, and TONES their tones.
#define MARKS(i, low, both) \
	VMOVUPS     (i*mark__size)(SI), low; \
	VINSERTF128 $1, ((i+4)*mark__size)(SI), both, both

#define TONES(i, low, both) \
	MOVL        (i*mark__size+mark_shade)(SI), AX;     \
	MOVL        ((i+4)*mark__size+mark_shade)(SI), DX; \
	IMULQ       $tone__size, AX;                       \
	IMULQ       $tone__size, DX;                       \
	VMOVUPS     (BX)(AX*1), low;                       \
	VINSERTF128 $1, (BX)(DX*1), both, both

// func paintAVX2(out *field.Sample, marks []mark, tones *tone, edge field.Color)
//
// It takes a multiple of eight marks, each of three words, and reads a word beyond the last.
TEXT ·paintAVX2(SB), NOSPLIT, $0-44
	MOVQ         out+0(FP), DI
	MOVQ         marks_base+8(FP), SI
	MOVQ         marks_len+16(FP), CX
	MOVQ         tones+32(FP), BX
	MOVL         edge+40(FP), AX
	VMOVD        AX, X14
	VPBROADCASTD X14, Y14
	VPCMPEQW     Y15, Y15, Y15
	VPSRLW       $8, Y15, Y15           // the low byte of each word

eight:
	MARKS(0, X8, Y8)
	MARKS(1, X9, Y9)
	MARKS(2, X10, Y10)
	MARKS(3, X11, Y11)
	COLUMNS(Y0, Y1, Y3) // the times, shades and lightings
	TONES(0, X8, Y8)
	TONES(1, X9, Y9)
	TONES(2, X10, Y10)
	TONES(3, X11, Y11)
	COLUMNS(Y1, Y4, Y12)

	VPSRLW  $8, Y1, Y2
	VPAND   Y15, Y1, Y1
	TOWARDS
	VMOVDQA Y12, Y4
	TOWARDS
	VMOVDQA Y14, Y4
	TOWARDS
	VPSLLW  $8, Y2, Y2
	VPOR    Y2, Y1, Y1

	VUNPCKLPS  Y1, Y0, Y2
	VUNPCKHPS  Y1, Y0, Y3
	VPERM2F128 $0x20, Y3, Y2, Y0
	VPERM2F128 $0x31, Y3, Y2, Y1
	VMOVUPS    Y0, (DI)
	VMOVUPS    Y1, 32(DI)

	ADDQ $(8*mark__size), SI
	ADDQ $64, DI
	SUBQ $8, CX
	JNZ  eight
	VZEROUPPER
	RET
