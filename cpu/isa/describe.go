package isa

import (
	"fmt"
	"math"
	"strconv"
)

// Describe spells an instruction for a person to read, as in "CALL update". A label is "+" and an index into the
// function's Code, and a long string is cut short. The instruction's operands must be valid for p.
func (p *Program) Describe(in *Instruction) string {
	text := in.Op.String()
	for i, operand := range in.Op.Spec().Operands {
		text += " " + p.describeOperand(in, i, operand.Type)
	}
	return text
}

func (p *Program) describeOperand(in *Instruction, i int, kind OperandType) string {
	switch n := in.Args[i]; kind {
	case OperandF64:
		return strconv.FormatFloat(math.Float64frombits(uint64(n)), 'g', -1, 64)
	case OperandBool:
		return strconv.FormatBool(n != 0)
	case OperandColor:
		return fmt.Sprintf("0x%04X", n)
	case OperandLabel:
		return fmt.Sprintf("+%d", n)
	case OperandLabels:
		return fmt.Sprintf("(%d labels)", len(in.Labels))
	case OperandGlobal:
		return p.Globals[n].Name
	case OperandString:
		return fmt.Sprintf("%.40q", p.Strings[n])
	case OperandFunction:
		return p.Functions[n].Name
	case OperandLayout:
		return p.Layouts[n].Name
	case OperandTable:
		return p.Tables[n].Name
	case OperandSyscall:
		return p.Syscalls[n].String()
	default:
		return strconv.FormatInt(n, 10)
	}
}
