//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// MERGE paints a row with the colours in V6, keeping what is under the mask in V7, and steps to the next.
#define MERGE \
	VLD1   (R7), [V5.B16];         \
	VBIT   V7.B16, V5.B16, V6.B16; \
	VST1.P [V6.B16], (R7)(R12)

// PAINT picks two rows' indices out of the block in V0 and V1, and looks up their colours' low and high bytes.
#define PAINT(SOURCE, HALF) \
	VTBL  SOURCE.B16, [V0.B16, V1.B16], V2.B16; \
	VAND  HALF.B16, V2.B16, V2.B16;             \
	VUSHR $4, V2.B16, V3.B16;                   \
	VORR  V3.B16, V2.B16, V2.B16;               \
	VAND  V26.B16, V2.B16, V2.B16;              \
	VTBL  V2.B16, [V24.B16], V3.B16;            \
	VTBL  V2.B16, [V25.B16], V4.B16;            \
	VCMEQ V27.B16, V2.B16, V2.B16;              \
	VZIP1 V4.B16, V3.B16, V6.B16;               \
	VZIP1 V2.B16, V2.B16, V7.B16;               \
	MERGE;                                      \
	VZIP2 V4.B16, V3.B16, V6.B16;               \
	VZIP2 V2.B16, V2.B16, V7.B16;               \
	MERGE

// LOAD puts the next four source rows in ROWS.
#define LOAD(ROWS) \
	VLD1.P (R8)(R4), ROWS.S[0]; \
	VLD1.P (R8)(R4), ROWS.S[1]; \
	VLD1.P (R8)(R4), ROWS.S[2]; \
	VLD1.P (R8)(R4), ROWS.S[3]

// func paintNEON(dst *bus.Color, indices *byte, r *route, palette *bus.Palette)
TEXT ·paintNEON(SB), NOSPLIT, $0-32
	MOVD dst+0(FP), R0
	MOVD indices+8(FP), R1
	MOVD r+16(FP), R2
	MOVD palette+24(FP), R3

	// V24 gets the palette's 16 low bytes, and V25 its high bytes.
	VLD2  (R3), [V24.B16, V25.B16]
	ADD   $route_source, R2, R3
	VLD1  (R3), [V16.B16, V17.B16, V18.B16, V19.B16]
	ADD   $route_half, R2, R3
	VLD1  (R3), [V20.B16, V21.B16, V22.B16, V23.B16]
	VMOVI $15, V26.B16
	VMOVI $0, V27.B16

	MOVD route_first(R2), R3
	ADD  R3, R1
	MOVD route_pitch(R2), R4
	MOVD route_blocks(R2), R9
	MOVD route_across(R2), R10
	MOVD route_down(R2), R11
	MOVD $(2*const_stride), R12

row:
	MOVD R0, R5
	MOVD R1, R6
	MOVD route_blocks(R2), R3

block:
	MOVD R5, R7
	MOVD R6, R8
	LOAD(V0)
	LOAD(V1)
	PAINT(V16, V20)
	PAINT(V17, V21)
	PAINT(V18, V22)
	PAINT(V19, V23)
	ADD  $16, R5
	ADD  R10, R6
	SUBS $1, R3
	BNE  block

	ADD  R12<<3, R0
	ADD  R11, R1
	SUBS $1, R9
	BNE  row
	RET

// func fadeNEON(pixels *bus.Color, count int, t *fadeTables)
TEXT ·fadeNEON(SB), NOSPLIT, $0-24
	MOVD  pixels+0(FP), R0
	MOVD  count+8(FP), R1
	MOVD  t+16(FP), R2
	ADD   $fadeTables_red, R2, R3
	VLD1  (R3), [V16.B16, V17.B16]
	ADD   $fadeTables_blue, R2, R3
	VLD1  (R3), [V18.B16, V19.B16]
	ADD   $fadeTables_green, R2, R3
	VLD1  (R3), [V20.B16, V21.B16, V22.B16, V23.B16]
	VMOVI $31, V24.B16
	VMOVI $63, V25.B16

sixteen:
	// The low bytes, in V0, are gggbbbbb; the high ones, in V1, are rrrrrggg.
	VLD2   (R0), [V0.B16, V1.B16]
	VUSHR  $3, V1.B16, V2.B16
	VUSHR  $5, V0.B16, V3.B16
	VSLI   $3, V1.B16, V3.B16
	VAND   V25.B16, V3.B16, V3.B16
	VAND   V24.B16, V0.B16, V0.B16
	VTBL   V2.B16, [V16.B16, V17.B16], V2.B16
	VTBL   V3.B16, [V20.B16, V21.B16, V22.B16, V23.B16], V3.B16
	VTBL   V0.B16, [V18.B16, V19.B16], V0.B16
	VSLI   $5, V3.B16, V0.B16
	VUSHR  $3, V3.B16, V1.B16
	VSLI   $3, V2.B16, V1.B16
	VST2.P [V0.B16, V1.B16], 32(R0)
	SUBS   $16, R1
	BGT    sixteen
	RET
