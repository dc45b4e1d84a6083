//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Each operation is a routine that ends by jumping to the next one's. Throughout,
//   SI is the instruction, DI the memory, R11 the random streams and R12 the table of routines;
//   AX, BX, CX and DX are the registers a, b, c and out, each four vectors long;
//   Y15 masks all of a number but its sign;
//   R13 has a bit set once a check has failed.

#define DISPATCH \
	MOVL instruction_a(SI), AX; \
	MOVL instruction_b(SI), BX; \
	MOVL instruction_out(SI), DX; \
	MOVL instruction_op(SI), R8; \
	ADDQ DI, AX; \
	ADDQ DI, BX; \
	ADDQ DI, DX; \
	MOVQ (R12)(R8*8), R8; \
	JMP  R8

#define NEXT \
	ADDQ     $instruction__size, SI; \
	DISPATCH

#define THIRD \
	MOVL instruction_c(SI), CX; \
	ADDQ DI, CX

#define CONSTANT(bits, X, Y) \
	MOVL         $(bits), R8; \
	VMOVD        R8, X; \
	VPBROADCASTD X, Y

// The bits of some float32s.
#define ONE        0x3f800000
#define HALF_PI    0x3fc90fdb
#define QUARTER_PI 0x3f490fdb
#define TINY       0x00800000
#define SHIFTER    0x4b400000
#define MINUS_127  0xc2fe0000
#define PLUS_128   0x43000000

// Modes of VROUNDPS, and predicates of VCMPPS.
#define NEAREST   $8
#define DOWN      $9
#define TO_ZERO   $11
#define LESS      $1
#define NOT_LESS  $5
#define NOT_ABOVE_OR_EQUAL $9

// ALL applies an instruction to the four vectors in Y0 to Y3, with those of a register.
#define ALL(OP, R) \
	OP 0(R), Y0, Y0; \
	OP 32(R), Y1, Y1; \
	OP 64(R), Y2, Y2; \
	OP 96(R), Y3, Y3

#define LOAD(OP) \
	OP 0(AX), Y0; \
	OP 32(AX), Y1; \
	OP 64(AX), Y2; \
	OP 96(AX), Y3

#define ROUND(mode) \
	VROUNDPS mode, 0(AX), Y0; \
	VROUNDPS mode, 32(AX), Y1; \
	VROUNDPS mode, 64(AX), Y2; \
	VROUNDPS mode, 96(AX), Y3

// WITH is ALL with one vector.
#define WITH(OP, Y) \
	OP Y, Y0, Y0; \
	OP Y, Y1, Y1; \
	OP Y, Y2, Y2; \
	OP Y, Y3, Y3

#define STORE \
	VMOVUPS Y0, 0(DX); \
	VMOVUPS Y1, 32(DX); \
	VMOVUPS Y2, 64(DX); \
	VMOVUPS Y3, 96(DX)

// A polynomial of Y4 to Y7 is summed in Y0 to Y3, by Horner's rule.
#define FIRST(series) \
	VBROADCASTSS series(SB), Y0; \
	VBROADCASTSS series(SB), Y1; \
	VBROADCASTSS series(SB), Y2; \
	VBROADCASTSS series(SB), Y3

#define TERM(series, i) \
	VBROADCASTSS series+(4*i)(SB), Y12; \
	VMULPS       Y4, Y0, Y0; \
	VMULPS       Y5, Y1, Y1; \
	VMULPS       Y6, Y2, Y2; \
	VMULPS       Y7, Y3, Y3; \
	WITH(VADDPS, Y12)

// FOUR takes a macro through the vectors: their offset, sum, argument and a spare.
#define FOUR(F) F(0, Y0, Y4, Y8); F(32, Y1, Y5, Y9); F(64, Y2, Y6, Y10); F(96, Y3, Y7, Y11)

TEXT stop<>(SB), NOSPLIT|NOFRAME, $0
	RET

TEXT add<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VMOVUPS)
	ALL(VADDPS, BX)
	STORE
	NEXT

TEXT sub<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VMOVUPS)
	ALL(VSUBPS, BX)
	STORE
	NEXT

TEXT mul<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VMOVUPS)
	ALL(VMULPS, BX)
	STORE
	NEXT

TEXT div<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VMOVUPS)
	ALL(VDIVPS, BX)
	STORE
	NEXT

TEXT max<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VMOVUPS)
	ALL(VMAXPS, BX)
	STORE
	NEXT

TEXT min<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VMOVUPS)
	ALL(VMINPS, BX)
	STORE
	NEXT

TEXT mulAdd<>(SB), NOSPLIT|NOFRAME, $0
	THIRD
	LOAD(VMOVUPS)
	ALL(VMULPS, BX)
	ALL(VADDPS, CX)
	STORE
	NEXT

TEXT mulSub<>(SB), NOSPLIT|NOFRAME, $0
	THIRD
	LOAD(VMOVUPS)
	ALL(VMULPS, BX)
	ALL(VSUBPS, CX)
	STORE
	NEXT

#define FROM_THIRD(at, S, X, T) \
	VMOVUPS at(CX), T; \
	VSUBPS  S, T, S

TEXT subMul<>(SB), NOSPLIT|NOFRAME, $0
	THIRD
	LOAD(VMOVUPS)
	ALL(VMULPS, BX)
	FOUR(FROM_THIRD)
	STORE
	NEXT

#define PICK(at, S, X, T) \
	VCMPPS    LESS, Y12, S, S; \
	VMOVUPS   at(CX), T; \
	VBLENDVPS S, at(BX), T, S

TEXT pick<>(SB), NOSPLIT|NOFRAME, $0
	THIRD
	LOAD(VMOVUPS)
	VXORPS Y12, Y12, Y12
	FOUR(PICK)
	STORE
	NEXT

TEXT sqrt<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VSQRTPS)
	STORE
	NEXT

TEXT floor<>(SB), NOSPLIT|NOFRAME, $0
	ROUND(DOWN)
	STORE
	NEXT

TEXT trunc<>(SB), NOSPLIT|NOFRAME, $0
	ROUND(TO_ZERO)
	STORE
	NEXT

TEXT abs<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VMOVUPS)
	WITH(VANDPS, Y15)
	STORE
	NEXT

// The functions are explained at their twins, in series.go.

#define SINE_BEFORE(at, S, X, T) \
	VROUNDPS NEAREST, S, X; \
	VSUBPS   X, S, T; \
	VANDPS   Y15, S, S; \
	VCMPPS   NOT_LESS, Y14, S, S; \
	VORPS    S, T, T; \
	VADDPS   Y13, X, S; \
	VPSLLD   $31, S, S; \
	VMULPS   T, T, X; \
	VXORPS   S, T, T

#define TIMES_SPARE(at, S, X, T) VMULPS T, S, S

TEXT sinPi<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VMOVUPS)
	CONSTANT(SHIFTER, X13, Y13)
	CONSTANT((const_exponentBias+const_largestAngleBits)<<const_mantissaBits, X14, Y14)
	FOUR(SINE_BEFORE)
	FIRST(·sineSeries)
	TERM(·sineSeries, 1)
	TERM(·sineSeries, 2)
	TERM(·sineSeries, 3)
	TERM(·sineSeries, 4)
	TERM(·sineSeries, 5)
	FOUR(TIMES_SPARE)
	STORE
	NEXT

#define ANGLE_BEFORE(at, S, X, T) \
	VANDPS at(BX), Y15, X; \
	VADDPS Y13, X, X; \
	VANDPS at(AX), Y15, S; \
	VSUBPS X, S, T; \
	VADDPS X, S, S; \
	VDIVPS S, T, T; \
	VMULPS T, T, X

#define ANGLE_AFTER(at, S, X, T) \
	VMULPS  T, S, S; \
	VSUBPS  S, Y12, S; \
	VANDNPS at(BX), Y15, X; \
	VXORPS  X, S, S; \
	VSUBPS  S, Y13, S; \
	VANDNPS at(AX), Y15, X; \
	VXORPS  X, S, S

TEXT atan2<>(SB), NOSPLIT|NOFRAME, $0
	CONSTANT(TINY, X13, Y13)
	FOUR(ANGLE_BEFORE)
	FIRST(·arctangentSeries)
	TERM(·arctangentSeries, 1)
	TERM(·arctangentSeries, 2)
	TERM(·arctangentSeries, 3)
	TERM(·arctangentSeries, 4)
	TERM(·arctangentSeries, 5)
	TERM(·arctangentSeries, 6)
	TERM(·arctangentSeries, 7)
	TERM(·arctangentSeries, 8)
	CONSTANT(QUARTER_PI, X12, Y12)
	CONSTANT(HALF_PI, X13, Y13)
	FOUR(ANGLE_AFTER)
	STORE
	NEXT

#define POWER_BEFORE(at, S, X, T) \
	VMAXPS   at(AX), Y12, S; \
	VMINPS   S, Y13, S; \
	VROUNDPS NEAREST, S, T; \
	VSUBPS   T, S, X; \
	VADDPS   Y14, T, T; \
	VPSLLD   $const_mantissaBits, T, T

TEXT exp2<>(SB), NOSPLIT|NOFRAME, $0
	CONSTANT(MINUS_127, X12, Y12)
	CONSTANT(PLUS_128, X13, Y13)
	CONSTANT(SHIFTER+const_exponentBias, X14, Y14)
	FOUR(POWER_BEFORE)
	FIRST(·powerSeries)
	TERM(·powerSeries, 1)
	TERM(·powerSeries, 2)
	TERM(·powerSeries, 3)
	TERM(·powerSeries, 4)
	TERM(·powerSeries, 5)
	TERM(·powerSeries, 6)
	FOUR(TIMES_SPARE)
	STORE
	NEXT

#define OCTAVES(at, BITS, N) \
	VANDPS at(AX), Y15, BITS; \
	VPSUBD Y13, BITS, N; \
	VPSRAD $const_mantissaBits, N, N

#define LOG_BEFORE(at, S, X, T) \
	OCTAVES(at, S, X); \
	VPSLLD $const_mantissaBits, X, X; \
	VPSUBD X, S, S; \
	VSUBPS Y14, S, T; \
	VADDPS Y14, S, S; \
	VDIVPS S, T, T; \
	VMULPS T, T, X

#define LOG_AFTER(at, S, X, T) \
	VMULPS    T, S, S; \
	OCTAVES(at, T, X); \
	VCVTDQ2PS X, X; \
	VADDPS    X, S, S; \
	VMOVUPS   at(AX), T; \
	VCMPPS    NOT_ABOVE_OR_EQUAL, Y12, T, T; \
	VORPS     T, S, S

TEXT log2<>(SB), NOSPLIT|NOFRAME, $0
	CONSTANT(const_rootHalfBits, X13, Y13)
	CONSTANT(ONE, X14, Y14)
	FOUR(LOG_BEFORE)
	FIRST(·logarithmSeries)
	TERM(·logarithmSeries, 1)
	TERM(·logarithmSeries, 2)
	TERM(·logarithmSeries, 3)
	VXORPS Y12, Y12, Y12
	FOUR(LOG_AFTER)
	STORE
	NEXT

#define WIDE_CONSTANT(bits, X, Y) \
	MOVQ         bits, R8; \
	VMOVQ        R8, X; \
	VPBROADCASTQ X, Y

// MIXERS puts the multipliers of the hash in Y8 and Y10, and their high halves in Y9 and Y11.
#define MIXERS \
	WIDE_CONSTANT($const_mixFirst, X8, Y8); \
	WIDE_CONSTANT($const_mixSecond, X10, Y10); \
	VPSRLQ $32, Y8, Y9; \
	VPSRLQ $32, Y10, Y11

// MIX is Z = (Z ^ Z>>shift) * M, of three products of halves.
#define MIX(shift, M, HIGH, Z) \
	VPSRLQ   $shift, Z, Y4; \
	VPXOR    Y4, Z, Z; \
	VPSRLQ   $32, Z, Y4; \
	VPMULUDQ M, Y4, Y4; \
	VPMULUDQ HIGH, Z, Y5; \
	VPMULUDQ M, Z, Z; \
	VPADDQ   Y5, Y4, Y4; \
	VPSLLQ   $32, Y4, Y4; \
	VPADDQ   Y4, Z, Z

#define MIX_ALL(shift, M, HIGH) \
	MIX(shift, M, HIGH, Y0); \
	MIX(shift, M, HIGH, Y1); \
	MIX(shift, M, HIGH, Y2); \
	MIX(shift, M, HIGH, Y3)

#define COUNT(at, S, X, T) \
	VPADDQ  at(AX), Y13, S; \
	VMOVDQU S, at(AX); \
	VPADDQ  Y12, S, S

// UNIFORM makes eight numbers of the highest bits of two vectors, which the hash's last step would not change.
#define UNIFORM(at, A, B) \
	VSHUFPS   $0xdd, B, A, A; \
	VPERMQ    $0xd8, A, A; \
	VPSRLD    $(32-const_uniformBits), A, A; \
	VCVTDQ2PS A, A; \
	VMULPS    Y14, A, A; \
	VMOVUPS   A, at(DX)

#define DRAW(at) \
	FOUR(COUNT); \
	MIX_ALL(30, Y8, Y9); \
	MIX_ALL(27, Y10, Y11); \
	UNIFORM(at, Y0, Y1); \
	UNIFORM((at+32), Y2, Y3)

TEXT random<>(SB), NOSPLIT|NOFRAME, $0
	MIXERS
	WIDE_CONSTANT($const_goldenGamma, X12, Y12)
	WIDE_CONSTANT($1, X13, Y13)
	CONSTANT((const_exponentBias-const_uniformBits)<<const_mantissaBits, X14, Y14)
	MOVQ R11, AX
	DRAW(0)
	ADDQ $128, AX
	DRAW(64)
	NEXT

#define CHECK(at, S, X, T) \
	VCMPPS    NOT_LESS, at(BX), S, S; \
	VMOVMSKPS S, R8; \
	ORL       R8, R13

TEXT check<>(SB), NOSPLIT|NOFRAME, $0
	LOAD(VMOVUPS)
	FOUR(CHECK)
	NEXT

DATA routines<>+(8*const_opStop)(SB)/8, $stop<>(SB)
DATA routines<>+(8*const_opAdd)(SB)/8, $add<>(SB)
DATA routines<>+(8*const_opSub)(SB)/8, $sub<>(SB)
DATA routines<>+(8*const_opMul)(SB)/8, $mul<>(SB)
DATA routines<>+(8*const_opDiv)(SB)/8, $div<>(SB)
DATA routines<>+(8*const_opMulAdd)(SB)/8, $mulAdd<>(SB)
DATA routines<>+(8*const_opMulSub)(SB)/8, $mulSub<>(SB)
DATA routines<>+(8*const_opSubMul)(SB)/8, $subMul<>(SB)
DATA routines<>+(8*const_opMax)(SB)/8, $max<>(SB)
DATA routines<>+(8*const_opMin)(SB)/8, $min<>(SB)
DATA routines<>+(8*const_opPick)(SB)/8, $pick<>(SB)
DATA routines<>+(8*const_opSqrt)(SB)/8, $sqrt<>(SB)
DATA routines<>+(8*const_opFloor)(SB)/8, $floor<>(SB)
DATA routines<>+(8*const_opTrunc)(SB)/8, $trunc<>(SB)
DATA routines<>+(8*const_opAbs)(SB)/8, $abs<>(SB)
DATA routines<>+(8*const_opSinPi)(SB)/8, $sinPi<>(SB)
DATA routines<>+(8*const_opAtan2)(SB)/8, $atan2<>(SB)
DATA routines<>+(8*const_opExp2)(SB)/8, $exp2<>(SB)
DATA routines<>+(8*const_opLog2)(SB)/8, $log2<>(SB)
DATA routines<>+(8*const_opRandom)(SB)/8, $random<>(SB)
DATA routines<>+(8*const_opCheck)(SB)/8, $check<>(SB)
GLOBL routines<>(SB), RODATA|NOPTR, $(8*const_opConstant)

TEXT start<>(SB), NOSPLIT|NOFRAME, $0
	DISPATCH

// func runAVX2(code *instruction, memory *Register, random *Streams) (done int, passed bool)
TEXT ·runAVX2(SB), NOSPLIT, $0-33
	MOVQ code+0(FP), SI
	MOVQ memory+8(FP), DI
	MOVQ random+16(FP), R11
	LEAQ routines<>(SB), R12
	XORL R13, R13
	CONSTANT(const_signBit-1, X15, Y15)
	CALL start<>(SB)
	VZEROUPPER

	SUBQ  code+0(FP), SI
	SHRQ  $const_instructionShift, SI
	MOVQ  SI, done+24(FP)
	TESTL R13, R13
	SETEQ passed+32(FP)
	RET

#define LAST_STEP(at, S, X, T) \
	VPSRLQ $31, S, X; \
	VPXOR  X, S, S

// func childrenAVX2(out *uint64, keys *work.Key, n int, offset uint64)
TEXT ·childrenAVX2(SB), NOSPLIT, $0-32
	MOVQ out+0(FP), DX
	MOVQ keys+8(FP), AX
	MOVQ n+16(FP), CX
	MOVQ offset+24(FP), BX
	WIDE_CONSTANT(BX, X12, Y12)
	MIXERS

sixteen:
	LOAD(VMOVDQU)
	WITH(VPADDQ, Y12)
	MIX_ALL(30, Y8, Y9)
	MIX_ALL(27, Y10, Y11)
	FOUR(LAST_STEP)
	STORE
	ADDQ $128, AX
	ADDQ $128, DX
	SUBQ $16, CX
	JG   sixteen
	VZEROUPPER
	RET
