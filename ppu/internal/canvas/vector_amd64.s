//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Gathers the low bytes of eight colours, then the high bytes. Colour 0 is transparent, and comes out as zeros.
DATA split<>+0(SB)/8, $0x0e0c0a0806040280
DATA split<>+8(SB)/8, $0x0f0d0b0907050380
DATA split<>+16(SB)/8, $0x0e0c0a0806040200
DATA split<>+24(SB)/8, $0x0f0d0b0907050301
GLOBL split<>(SB), RODATA|NOPTR, $32

// Gives each of 16 words the byte that holds its pixel, as its high byte. The multipliers then lift the
// pixel to the word's top four bits. The second 64 bytes do the same from right to left.
DATA spread<>+0(SB)/8, $0x0180018000800080
DATA spread<>+8(SB)/8, $0x0380038002800280
DATA spread<>+16(SB)/8, $0x0580058004800480
DATA spread<>+24(SB)/8, $0x0780078006800680
DATA spread<>+32(SB)/8, $0x0001001000010010
DATA spread<>+64(SB)/8, $0x0680068007800780
DATA spread<>+72(SB)/8, $0x0480048005800580
DATA spread<>+80(SB)/8, $0x0280028003800380
DATA spread<>+88(SB)/8, $0x0080008001800180
DATA spread<>+96(SB)/8, $0x0010000100100001
GLOBL spread<>(SB), RODATA|NOPTR, $128

// PAINT turns the packed pixels in INDEX into colours, by table look-up, and merges them into DST.
#define PAINT(DST, INDEX, COLOR, HIGH, SPREAD, LIFT, LOWS, HIGHS, ZERO) \
	VPSHUFB  SPREAD, INDEX, INDEX; \
	VPMULLW  LIFT, INDEX, INDEX;   \
	VPSRLW   $12, INDEX, INDEX;    \
	VPSHUFB  INDEX, LOWS, COLOR;   \
	VPSHUFB  INDEX, HIGHS, HIGH;   \
	VPSLLW   $8, HIGH, HIGH;       \
	VPOR     HIGH, COLOR, COLOR;   \
	VPCMPEQW ZERO, INDEX, INDEX;   \
	VPAND    DST, INDEX, INDEX;    \
	VPOR     INDEX, COLOR, COLOR;  \
	VMOVDQU  COLOR, DST

#define PAINT8(SRC, DST) \
	VPBROADCASTD SRC, X0; \
	PAINT(DST, X0, X1, X2, X3, X4, X5, X6, X7)

#define PAINT16(SRC, DST) \
	VPBROADCASTQ SRC, Y0; \
	PAINT(DST, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7)

#define NEXT_ROW(LOOP) \
	ADDQ DX, SI;                \
	ADDQ $(2*const_stride), DI; \
	DECQ CX;                    \
	JNZ  LOOP;                  \
	VZEROUPPER;                 \
	RET

// func paintAVX2(dst *bus.Color, src *byte, pitch, size, rows int, mirror bool, palette *bus.Palette)
TEXT ·paintAVX2(SB), NOSPLIT, $0-56
	MOVQ    dst+0(FP), DI
	MOVQ    src+8(FP), SI
	MOVQ    pitch+16(FP), DX
	MOVQ    size+24(FP), BX
	MOVQ    rows+32(FP), CX
	MOVBQZX mirror+40(FP), R8
	MOVQ    palette+48(FP), AX

	// Both halves of Y5 get the palette's 16 low bytes, and of Y6 its high bytes.
	VMOVDQU (AX), Y0
	VPSHUFB split<>(SB), Y0, Y0
	VPERMQ  $0x88, Y0, Y5
	VPERMQ  $0xdd, Y0, Y6
	VPXOR   Y7, Y7, Y7

	SHLQ         $3, R8
	LEAQ         spread<>(SB), AX
	VMOVDQU      (AX)(R8*8), Y3
	VPBROADCASTQ 32(AX)(R8*8), Y4

	CMPQ BX, $16
	JEQ  rows16
	JGT  size32

	// The broadcast repeats the row's four bytes, so the order for 16 pixels serves for 8, mirrored or not.
rows8:
	PAINT8((SI), (DI))
	NEXT_ROW(rows8)

rows16:
	PAINT16((SI), (DI))
	NEXT_ROW(rows16)

size32:
	// R8 and R9 are where the row's left and right halves come from.
	MOVQ R8, R9
	XORQ $8, R9

rows32:
	PAINT16((SI)(R8*1), (DI))
	PAINT16((SI)(R9*1), 32(DI))
	NEXT_ROW(rows32)

#define SPLAT(VALUE, X, Y) \
	MOVL         VALUE, AX; \
	VMOVD        AX, X;     \
	VPBROADCASTW X, Y

// FADE divides by 31 by taking the high word of a product with 2115, which is exact up to 63 × 31 + 15.
#define FADE(CHANNEL, TERM) \
	VPMULLW  Y4, CHANNEL, CHANNEL;   \
	VPADDW   TERM, CHANNEL, CHANNEL; \
	VPMULHUW Y8, CHANNEL, CHANNEL

// func fadeAVX2(pixels *bus.Color, count int, f *fadeTerms)
TEXT ·fadeAVX2(SB), NOSPLIT, $0-24
	MOVQ         pixels+0(FP), DI
	MOVQ         count+8(FP), CX
	MOVQ         f+16(FP), SI
	VPBROADCASTW fadeTerms_keep(SI), Y4
	VPBROADCASTW fadeTerms_red(SI), Y5
	VPBROADCASTW fadeTerms_green(SI), Y6
	VPBROADCASTW fadeTerms_blue(SI), Y7
	SPLAT($2115, X8, Y8)
	SPLAT($63, X9, Y9)
	SPLAT($31, X10, Y10)

sixteen:
	VMOVDQU (DI), Y2
	VPSRLW  $11, Y2, Y0
	VPSRLW  $5, Y2, Y1
	VPAND   Y9, Y1, Y1
	VPAND   Y10, Y2, Y2
	FADE(Y0, Y5)
	FADE(Y1, Y6)
	FADE(Y2, Y7)
	VPSLLW  $11, Y0, Y0
	VPSLLW  $5, Y1, Y1
	VPOR    Y1, Y0, Y0
	VPOR    Y2, Y0, Y0
	VMOVDQU Y0, (DI)
	ADDQ    $32, DI
	SUBQ    $16, CX
	JGT     sixteen
	VZEROUPPER
	RET
