package verify

import (
	"fmt"
	"slices"

	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// FallsThrough reports whether control can pass from an instruction to the one after it.
func FallsThrough(op isa.Op) bool {
	switch op {
	case isa.Jmp, isa.Ret, isa.Halt, isa.Trap, isa.Throw, isa.Rethrow:
		return false
	default:
		return true
	}
}

func jumpTargets(in *isa.Instruction) []int {
	if in.Op == isa.Jmp || in.Op == isa.JmpIfFalse || in.Op == isa.JmpIfTrue {
		return []int{int(in.Args[0])}
	}
	return in.Labels
}

// flow finds the one stack depth that each instruction of a function has.
type flow struct {
	*verifier
	FunctionFacts
	function int
	code     []isa.Instruction
	pending  []int
}

func (v *verifier) checkFlow(function int) *Rejection {
	f := &v.program.Functions[function]
	w := flow{verifier: v, function: function, code: f.Code, FunctionFacts: FunctionFacts{
		Effects: make([]*Effect, len(f.Code)),
		Depths:  slices.Repeat([]int{Unreachable}, len(f.Code)),
		Targets: make([]bool, len(f.Code)),
	}}
	v.facts.Functions[function] = w.FunctionFacts
	rejection := w.reach(0, 0)
	for _, handler := range f.Handlers {
		if rejection == nil {
			rejection = w.jump(handler.Target, 1)
		}
	}
	for rejection == nil && len(w.pending) > 0 {
		at := w.pending[len(w.pending)-1]
		w.pending = w.pending[:len(w.pending)-1]
		rejection = w.visit(at)
	}
	return rejection
}

func (w *flow) visit(at int) *Rejection {
	in, depth := &w.code[at], w.Depths[at]
	effect := w.effect(w.function, in)
	w.Effects[at] = effect
	if reason := depthFault(in.Op, depth, effect); reason != "" {
		return w.rejectAt(w.function, at, reason)
	}
	depth += len(effect.Pushes) - effect.Pops
	for _, target := range jumpTargets(in) {
		if rejection := w.jump(target, depth); rejection != nil {
			return rejection
		}
	}
	switch {
	case !FallsThrough(in.Op):
		return nil
	case at+1 == len(w.code):
		return w.rejectAt(w.function, at, "control runs off the end of the function; end it with RET, JMP or HALT")
	default:
		return w.reach(at+1, depth)
	}
}

func depthFault(op isa.Op, depth int, effect *Effect) string {
	switch {
	case op == isa.Ret && depth != effect.Pops:
		return fmt.Sprintf("RET finds %s on the stack, but the function returns %d", plural(depth, "value"), effect.Pops)
	case depth < effect.Pops:
		return fmt.Sprintf("stack underflow: %s takes %s, and the stack holds %d", op, plural(effect.Pops, "value"), depth)
	case depth-effect.Pops+len(effect.Pushes) > isa.MaxOperands:
		return fmt.Sprintf("the operand stack gets deeper than the limit of %d", isa.MaxOperands)
	default:
		return ""
	}
}

func (w *flow) jump(target, depth int) *Rejection {
	w.Targets[target] = true
	return w.reach(target, depth)
}

func (w *flow) reach(at, depth int) *Rejection {
	switch w.Depths[at] {
	case depth:
	case Unreachable:
		w.Depths[at] = depth
		w.pending = append(w.pending, at)
		w.facts.MaxDepth = max(w.facts.MaxDepth, depth)
	default:
		return w.rejectAt(w.function, at, fmt.Sprintf("the stack depth here is %d on one path and %d on another", w.Depths[at], depth))
	}
	return nil
}
