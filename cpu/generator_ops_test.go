package cpu_test

import (
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// placedOps are written by the generator itself, where they keep the program valid.
var placedOps = []isa.Op{
	isa.Jmp, isa.JmpIfFalse, isa.JmpIfTrue, isa.Switch, isa.Ret, isa.Rethrow, isa.GetLocal, isa.SetLocal,
	isa.GetGlobal, isa.SetGlobal, isa.Dup, isa.Swap, isa.MakeClosure, isa.NewMap,
}

// finalOps end a coroutine's run, so they are kept rare.
var finalOps = []isa.Op{isa.Halt, isa.Trap, isa.Throw, isa.Park, isa.Spawn, isa.NewObject, isa.NewArray}

var freeSpecs = slices.DeleteFunc(isa.Specs(), func(s isa.Spec) bool { return slices.Contains(placedOps, s.Op) })

// computed pushes the result of a random instruction that gives one value of the kind.
func (g *generator) computed(kind bus.Kind) {
	for range 200 {
		spec := &freeSpecs[g.IntN(len(freeSpecs))]
		if len(spec.Pushes) != 1 || spec.Pushes[0].Group || g.skips(spec) {
			continue
		}
		switch gives := spec.Pushes[0].Kinds; {
		case gives == kind.Set():
			g.instruction(spec, g.oneOf)
		case gives == bus.AnyKind && kind == bus.KindInt:
			// What is stored may be of any kind.
			g.instruction(spec, g.oneOf)
			g.emit(isa.KindOf)
		case gives == bus.Numbers && kind == bus.KindInt:
			g.instruction(spec, func(bus.KindSet) bus.Kind { return bus.KindInt })
		case gives == bus.Numbers && kind == bus.KindFloat:
			g.instruction(spec, g.oneOf)
			g.emit(isa.ToFloat)
		default:
			continue
		}
		return
	}
	g.fresh(kind)
}

func (g *generator) skips(spec *isa.Spec) bool {
	return slices.Contains(finalOps, spec.Op) && !g.chance(4) || spec.Op == isa.GetCapture && g.f.Captures == 0
}

// anyInstruction runs a random instruction and prints or drops its results.
func (g *generator) anyInstruction() {
	spec := &freeSpecs[g.IntN(len(freeSpecs))]
	if g.chance(4) {
		spec = []isa.Op{isa.Call, isa.CallClosure, isa.CallTable, isa.Syscall, isa.MapSet}[g.IntN(5)].Spec()
	}
	if g.skips(spec) {
		return
	}
	results := g.instruction(spec, g.oneOf)
	if g.chance(8) {
		g.emit(isa.PopN, results)
		return
	}
	for range results {
		g.emit(isa.Syscall, 0)
	}
}

// instruction pushes operands for an instruction and then emits it. It returns the number of results.
func (g *generator) instruction(spec *isa.Spec, choose func(bus.KindSet) bus.Kind) (results int) {
	args, groups := g.immediates(spec)
	for _, item := range spec.Pops {
		if !item.Group {
			g.operand(spec.Op, item, choose)
			continue
		}
		for i := range groups[item.Name] {
			if item.Name == "keys" || spec.Op == isa.Pack || spec.Op == isa.Syscall && (args[0] == 0 || i == 1) {
				g.value(g.anyKind())
			} else if spec.Op == isa.Syscall {
				g.emit(isa.PushI32, 1)
			} else {
				g.value(bus.KindInt)
			}
		}
	}
	g.emit(spec.Op, args...)
	for _, item := range spec.Pushes {
		if results++; item.Group {
			results += groups[item.Name] - 1
		}
	}
	return results
}

func (g *generator) operand(op isa.Op, item isa.StackItem, choose func(bus.KindSet) bus.Kind) {
	isSize := op == isa.NewArray || op == isa.MakeArray || op == isa.Grow || op == isa.Sleep
	switch {
	case item.Kinds == bus.KindInt.Set() && isSize && (op == isa.Sleep || g.wildness == 0 || !g.chance(5)):
		g.emit(isa.PushI32, g.IntN(5)-1)
	case item.Kinds == bus.AnyKind && (op == isa.SetLocalAt || op == isa.SetElem || op == isa.SetAt):
		g.value(bus.KindInt)
	default:
		g.value(choose(item.Kinds))
	}
}

// immediates chooses an instruction's operands, and gives the sizes of its groups.
func (g *generator) immediates(spec *isa.Spec) (args []int, groups map[string]int) {
	p := g.program
	switch spec.Op {
	case isa.Call:
		callee := 2 + g.IntN(len(p.Functions)-2)
		if p.Functions[callee].Captures > 0 {
			callee = 2
		}
		return []int{callee}, map[string]int{"args": p.Functions[callee].Args, "results": p.Functions[callee].Rets}
	case isa.CallClosure:
		return []int{1, 1}, map[string]int{"args": 1, "results": 1}
	case isa.Spawn:
		return []int{1}, map[string]int{"args": 1}
	case isa.CallTable:
		return []int{0}, map[string]int{"args": 1, "results": 1}
	case isa.Syscall:
		syscall := g.IntN(len(p.Syscalls))
		row, _ := bus.Resolve(p.Syscalls[syscall])
		return []int{syscall}, map[string]int{"args": len(row.Args), "results": len(row.Results)}
	case isa.MapGet, isa.MapSet, isa.MapDelete, isa.MapNext:
		return []int{1, intLayout}, map[string]int{"keys": 1, "values": 1}
	case isa.Append:
		layout := []int{intLayout, intLayout, pairLayout}[g.IntN(3)]
		return []int{layout}, map[string]int{"values": p.Layouts[layout].Slots()}
	case isa.GetLocalAt, isa.SetLocalAt:
		return []int{g.f.Args + typedLocals, scratchLocals}, nil
	case isa.GetAt, isa.SetAt:
		stride := 1 + g.IntN(3)
		return []int{stride, g.IntN(stride)}, nil
	case isa.GetCapture:
		return []int{g.IntN(g.f.Captures)}, nil
	default:
		for _, operand := range spec.Operands {
			args = append(args, g.immediate(operand.Type))
		}
		return args, map[string]int{"values": append(args, 0)[0]}
	}
}

func (g *generator) immediate(t isa.OperandType) int {
	switch t {
	case isa.OperandBool:
		return g.IntN(2)
	case isa.OperandStride:
		return 1 + g.IntN(2)
	case isa.OperandWidth:
		return []int{1, 8, 16, 32, 63}[g.IntN(5)]
	case isa.OperandLayout:
		return []int{intLayout, pairLayout, wideLayout}[g.IntN(3)]
	default:
		return g.IntN(5)
	}
}
