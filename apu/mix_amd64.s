//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// TWO puts the next two positions in X.
#define TWO(X) \
	VMOVQ   AX, X;        \
	ADDQ    DX, AX;       \
	VPINSRQ $1, AX, X, X; \
	ADDQ    DX, AX

// func mixAVX2(sums *int64, count int, samples *int16, position, step uint64, gains int64)
TEXT ·mixAVX2(SB), NOSPLIT, $0-48
	MOVQ sums+0(FP), DI
	MOVQ count+8(FP), CX
	MOVQ samples+16(FP), SI
	MOVQ position+24(FP), AX
	MOVQ step+32(FP), DX
	MOVQ gains+40(FP), BX

	// Y8 and Y9 hold eight positions, Y10 eight steps, and Y11 and Y12 the left and right gain.
	TWO(X8)
	TWO(X0)
	TWO(X9)
	TWO(X1)
	VINSERTI128  $1, X0, Y8, Y8
	VINSERTI128  $1, X1, Y9, Y9
	SHLQ         $3, DX
	VMOVQ        DX, X10
	VPBROADCASTQ X10, Y10
	VMOVQ        BX, X0
	VPBROADCASTQ X0, Y0
	VPSHUFD      $0x00, Y0, Y11
	VPSHUFD      $0x55, Y0, Y12

eight:
	// Y0 gets the indices and Y1 the weights, in an order that the unpacking below undoes.
	VSHUFPS $0xdd, Y9, Y8, Y0
	VSHUFPS $0x88, Y9, Y8, Y1
	VPSRLD  $(const_fractionBits-const_weightBits), Y1, Y1
	VPADDQ  Y10, Y8, Y8
	VPADDQ  Y10, Y9, Y9

	// Each word pair of Y2 is a sample and the next, and of Y1 -weight and weight.
	VPCMPEQD   Y3, Y3, Y3
	VPXOR      Y2, Y2, Y2
	VPGATHERDD Y3, (SI)(Y0*2), Y2
	VPSLLD     $16, Y1, Y3
	VPSUBW     Y1, Y3, Y1
	VPMADDWD   Y2, Y1, Y1
	VPSRAD     $const_weightBits, Y1, Y1

	// The result fits the low word, and the gains' high words are zero.
	VPADDW   Y2, Y1, Y1
	VPMADDWD Y11, Y1, Y2
	VPMADDWD Y12, Y1, Y3

	// In left + right × 2³², a negative left borrows from the right.
	VPSRAD     $31, Y2, Y0
	VPADDD     Y0, Y3, Y3
	VPUNPCKLDQ Y3, Y2, Y0
	VPUNPCKHDQ Y3, Y2, Y1
	VPADDQ     (DI), Y0, Y0
	VPADDQ     32(DI), Y1, Y1
	VMOVDQU    Y0, (DI)
	VMOVDQU    Y1, 32(DI)
	ADDQ       $64, DI
	SUBQ       $8, CX
	JGT        eight
	VZEROUPPER
	RET
