package verify

import (
	"fmt"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// checkOperands checks every instruction by itself, reachable or not.
func (v *verifier) checkOperands() *Rejection {
	layoutUse := 0
	for function := range v.program.Functions {
		f := &v.program.Functions[function]
		for at := range f.Code {
			in := &f.Code[at]
			reason := v.immediateFault(f, in, &layoutUse)
			if reason == "" {
				reason = v.combinationFault(f, in)
			}
			if reason != "" {
				return v.rejectAt(function, at, in.Op.String()+" "+reason)
			}
		}
	}
	return nil
}

func (v *verifier) immediateFault(f *isa.Function, in *isa.Instruction, layoutUse *int) string {
	spec := in.Op.Spec()
	if spec == nil {
		return "does not exist"
	}
	if !within(in.Position, len(v.program.Positions)) {
		return "has no source position"
	}
	for i, operand := range spec.Operands {
		value := in.Args[i]
		if count, refers := v.referable(f, operand.Type); refers && (value < 0 || value >= int64(count)) {
			return referenceFault(operand.Type, value, count)
		}
		if lo, hi := operand.Type.Range(); value < lo || value > hi {
			return fmt.Sprintf("has %s %d, outside %d to %d", operand.Name, value, lo, hi)
		}
		if operand.Type == isa.OperandLayout {
			if *layoutUse += len(v.program.Layouts[value].Runs); *layoutUse > isa.MaxLayoutUse {
				return fmt.Sprintf("brings the runs of the layouts in use above the limit of %d", isa.MaxLayoutUse)
			}
		}
	}
	return labelsFault(f, in)
}

func referenceFault(t isa.OperandType, value int64, count int) string {
	if t == isa.OperandLabel {
		return "jumps outside the function's code"
	}
	return fmt.Sprintf("names %s %d, but there is no such %s: the count is %d", t, value, t, count)
}

func labelsFault(f *isa.Function, in *isa.Instruction) string {
	if _, limit := isa.OperandLabels.Range(); int64(len(in.Labels)) > limit || len(in.Labels) > 0 && in.Op != isa.Switch {
		return "has too many labels"
	}
	for _, label := range in.Labels {
		if !within(label, len(f.Code)) {
			return referenceFault(isa.OperandLabel, int64(label), len(f.Code))
		}
	}
	return ""
}

// referable returns how many things an operand of this type can name, if it names any.
func (v *verifier) referable(f *isa.Function, t isa.OperandType) (count int, refers bool) {
	switch p := v.program; t {
	case isa.OperandLabel:
		return len(f.Code), true
	case isa.OperandLocal:
		return f.Args + f.Locals, true
	case isa.OperandCapture:
		return f.Captures, true
	case isa.OperandGlobal:
		return len(p.Globals), true
	case isa.OperandString:
		return len(p.Strings), true
	case isa.OperandFunction:
		return len(p.Functions), true
	case isa.OperandLayout:
		return len(p.Layouts), true
	case isa.OperandTable:
		return len(p.Tables), true
	case isa.OperandSyscall:
		return len(p.Syscalls), true
	default:
		return 0, false
	}
}

// combinationFault checks what one operand's range cannot say.
func (v *verifier) combinationFault(f *isa.Function, in *isa.Instruction) string {
	a, b := int(in.Args[0]), int(in.Args[1])
	switch in.Op {
	case isa.Call:
		if callee := &v.program.Functions[a]; callee.Captures > 0 {
			return fmt.Sprintf("names %s, which has captures; use MAKE_CLOSURE and CALL_CLOSURE", callee.Name)
		}
	case isa.CallClosure, isa.Spawn:
		if in.Op == isa.Spawn {
			b = 0
		}
		return firstExcess(bounded{"arguments", a, isa.MaxArgs}, bounded{"results", b, bus.MaxResults})
	case isa.GetLocalAt, isa.SetLocalAt:
		if a+b > f.Args+f.Locals {
			return fmt.Sprintf("reaches local %d, but the count is %d", a+b-1, f.Args+f.Locals)
		}
	case isa.GetAt, isa.SetAt:
		if b >= a {
			return fmt.Sprintf("names field %d of an element with %s", b, plural(a, "slot"))
		}
	case isa.MakeArray, isa.Grow, isa.Clear:
		return sizeFault("an element", v.program.Layouts[a].Slots(), 1, isa.HeapSlots)
	case isa.Append:
		return sizeFault("an element", v.program.Layouts[a].Slots(), 1, isa.MaxEntrySlots)
	case isa.NewMap, isa.MapGet, isa.MapSet, isa.MapDelete, isa.MapNext:
		if reason := sizeFault("a key", a, 0, isa.MaxEntrySlots); reason != "" {
			return reason
		}
		return sizeFault("a value", v.program.Layouts[b].Slots(), 0, isa.MaxEntrySlots)
	default:
	}
	return ""
}

func sizeFault(what string, slots, lo, hi int) string {
	if slots < lo || slots > hi {
		return fmt.Sprintf("has %s of %s, outside %d to %d", what, plural(slots, "slot"), lo, hi)
	}
	return ""
}
