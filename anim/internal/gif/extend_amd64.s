//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define CODE     AX
#define END      CX
#define INDICES  SI
#define SAME     DI
#define CHILDREN R8
#define BROODS   R9
#define LEEWAY   R10
#define TRUTH    Y0
#define LEAST    Y1
#define RED_BLUE Y2
#define RGB      Y3

// FIND does as dictionary.child does, for CODE and the symbol in R11. It goes to longer with the child in DX,
// or else to missed. It overwrites BX, R11 and R12.
#define FIND(look, missed) \
	IMUL3L $-0x61c8864f, R11, R12;    \
	SHRL   $(32-const_slotBits), R12; \
	XORL   CODE, R12;                 \
	SHLL   $const_maxWidth, R11;      \
	ORL    CODE, R11;                 \
look:                                 \
	MOVL   (CHILDREN)(R12*4), DX;     \
	MOVL   DX, BX;                    \
	SHRL   $const_maxWidth, BX;       \
	ANDL   $(const_maxCodes-1), DX;   \
	JZ     missed;                    \
	CMPL   BX, R11;                   \
	JEQ    longer;                    \
	ADDL   $const_slotStep, R12;      \
	ANDL   $(const_slotCount-1), R12; \
	JMP    look

// DISTANCE replaces the colours in c with their distances from TRUTH. It overwrites Y7.
#define DISTANCE(c) \
	VPSUBUSB c, TRUTH, Y7;   \
	VPSUBUSB TRUTH, c, c;    \
	VPOR     Y7, c, c;       \
	VPAND    RGB, c, Y7;     \
	VPSRLW   $8, Y7, Y7;     \
	VPAND    RED_BLUE, c, c; \
	VPMADDWD Y7, Y7, Y7;     \
	VPMADDWD c, c, c;        \
	VPADDD   Y7, c, c

// func extendAVX2(e *extender, start uint16, at, from int) (code uint16, end int)
TEXT ·extendAVX2(SB), NOSPLIT, $0-48
	MOVQ    e+0(FP), BROODS
	MOVWLZX start+8(FP), CODE
	MOVQ    from+24(FP), END
	MOVQ    extender_indices(BROODS), INDICES
	MOVQ    extender_same(BROODS), SAME
	MOVQ    extender_children(BROODS), CHILDREN
	MOVQ    extender_leeway(BROODS), LEEWAY
	JMP     pixel

longer:
	MOVL DX, CODE
	INCQ END

pixel:
	CMPQ END, extender_length(BROODS)
	JGE  done

	// The brood is wanted soon if the string ends here.
	IMUL3Q     $brood__size, CODE, BX
	PREFETCHT0 extender_broods(BROODS)(BX*1)

	MOVBLZX (INDICES)(END*1), R11
	FIND(lookForIndex, inexact)

inexact:
	CMPB    (INDICES)(END*1), $const_transparent
	JNE     near
	MOVBLZX (SAME)(END*1), R11
	FIND(lookForSame, done)

near:
	// A near colour needs a price, a pixel with rows above and below it,
	CMPL leeway_price(LEEWAY), $0
	JEQ  done
	MOVQ leeway_width(LEEWAY), R12
	CMPQ END, R12
	JLT  done
	LEAQ (END)(R12*1), R13
	CMPQ R13, extender_length(BROODS)
	JGE  done

	// which the next frame redraws, and a child to choose.
	MOVQ    leeway_next(LEEWAY), DX
	MOVBLZX (DX)(END*1), DX
	MOVBLZX (INDICES)(END*1), R11
	IMUL3Q  $brood__size, CODE, BX
	MOVWLZX (extender_broods+brood_count)(BROODS)(BX*1), R14
	IMULL   R14, DX
	TESTL   DX, DX
	JZ      done

	MOVQ         leeway_truth(LEEWAY), R14
	VPBROADCASTD (R14)(END*4), TRUTH
	VPCMPEQD     LEAST, LEAST, LEAST
	VPSRLW       $8, LEAST, RED_BLUE
	VPSRLD       $8, LEAST, RGB

	// R12 becomes the weight. X4 is the four neighbours' brightness less the pixel's, and then the two bends.
	PREFETCHT0   512(R14)(R13*4) // another core wrote the truth, and the row below is the first to need it
	NEGQ         R12
	ADDQ         END, R12
	VMOVD        -4(R14)(END*4), X4
	VPINSRD      $1, 4(R14)(END*4), X4, X4
	VPINSRD      $2, (R14)(R12*4), X4, X4
	VPINSRD      $3, (R14)(R13*4), X4, X4
	VPBROADCASTD brightness<>(SB), X5
	VPMADDUBSW   X5, X4, X4
	VPMADDUBSW   X5, X0, X5
	VPSUBW       X5, X4, X4
	VPSRLW       $15, X1, X5
	VPMADDWD     X5, X4, X4
	VPSRLQ       $32, X4, X5
	VPADDD       X5, X4, X4
	VPABSD       X4, X4
	VPSRLDQ      $8, X4, X5
	VPADDD       X5, X4, X4
	VMOVD        X4, R12
	SHRL         $2, R12
	MOVL         $const_maxRoughness, R13
	CMPL         R12, R13
	CMOVLHI      R13, R12
	MOVWLZX      leeway_weights(LEEWAY)(R12*2), R12

	// R11 becomes the distance of the pixel's own colour.
	VPBROADCASTD leeway_colors(LEEWAY)(R11*4), Y4
	DISTANCE(Y4)
	VMOVD        X4, R11

brood:
	// A score is a distance with the child below it, and all ones where there is none.
	VMOVDQU   (extender_broods+brood_colors)(BROODS)(BX*1), Y4
	VPMOVZXWD (extender_broods+brood_codes)(BROODS)(BX*1), Y5
	DISTANCE(Y4)
	VPXOR     Y6, Y6, Y6
	VPCMPEQD  Y5, Y6, Y6
	VPOR      Y6, Y5, Y5
	VPSLLD    $const_maxWidth, Y4, Y4
	VPOR      Y5, Y4, Y4
	VPMINUD   Y4, LEAST, LEAST
	MOVWLZX   (extender_broods+brood_older)(BROODS)(BX*1), BX
	IMUL3Q    $brood__size, BX, BX
	TESTQ     BX, BX
	JNZ       brood

	VEXTRACTI128 $1, LEAST, X4
	VPMINUD      X4, X1, X1
	VPSHUFD      $0x4e, X1, X4
	VPMINUD      X4, X1, X1
	VPSHUFD      $0xb1, X1, X4
	VPMINUD      X4, X1, X1
	VMOVD        X1, DX
	VZEROUPPER

	// The least is taken if its excess, times the string's length and the weight, is within the price.
	MOVQ    END, R13
	SUBQ    at+16(FP), R13
	IMULQ   R13, R12
	MOVL    DX, BX
	SHRL    $const_maxWidth, BX
	ANDL    $(const_maxCodes-1), DX
	SUBQ    R11, BX
	IMULQ   R12, BX
	MOVLQSX leeway_price(LEEWAY), R13
	CMPQ    BX, R13
	JLE     longer

done:
	MOVW CODE, code+32(FP)
	MOVQ END, end+40(FP)
	RET

// The shares of red, green, blue and alpha.
DATA  brightness<>(SB)/4, $0x00010201
GLOBL brightness<>(SB), RODATA|NOPTR, $4
