package isa

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/prometeu-emu/prometeu/bus"
)

func TestDescribe(t *testing.T) {
	p := Program{
		Strings: []string{"a\tb"}, Functions: []Function{{Name: "main"}},
		Syscalls: []bus.Identity{{Module: "sys", Name: "print", Version: 1}},
	}
	for want, operand := range map[string]int64{
		"RET": 0, "PUSH_I32 -3": -3, "PUSH_F64 0.5": int64(math.Float64bits(0.5)), "PUSH_BOOL true": 1,
		`PUSH_CONST "a\tb"`: 0, "JMP +7": 7, "CALL main": 0, "SYSCALL sys.print@1": 0,
	} {
		op, _ := Lookup(strings.Fields(want)[0])
		assert.Equal(t, want, p.Describe(&Instruction{Op: op, Args: [3]int64{operand}}))
	}
}
