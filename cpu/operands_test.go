package cpu_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

func ins(op isa.Op, args ...int) isa.Instruction {
	in := isa.Instruction{Op: op}
	for i, arg := range args {
		in.Args[i] = int64(arg)
	}
	return in
}

// sample is code that pushes one value.
type sample []isa.Instruction

func edgeSamples() (numbers, others []sample) {
	for _, n := range edgeInts {
		numbers = append(numbers, sample{ins(isa.PushI64, n)})
	}
	for _, f := range edgeFloats {
		numbers = append(numbers, sample{ins(isa.PushF64, int(math.Float64bits(f)))})
	}
	two := ins(isa.PushI32, 2)
	return numbers, []sample{
		{two}, {ins(isa.PushF64, int(math.Float64bits(2)))}, {ins(isa.PushNull)}, {ins(isa.PushBool, 0)}, {ins(isa.PushBool, 1)},
		{ins(isa.PushColor, 2)}, {ins(isa.PushEmpty)}, {ins(isa.PushConst, 0)}, {two, two, ins(isa.Vec2Make)},
		{two, two, ins(isa.Pack, 2)}, {ins(isa.PushI32, 3), ins(isa.NewArray)},
	}
}

// probe is a program that runs one instruction on some values and prints what it gives.
type probe struct {
	in     isa.Instruction
	values []sample
	// hidden has a bit for each value that comes from a local, so that nothing is known of it in advance.
	hidden int
	// then is NOP, NOT, or a jump on the result.
	then isa.Op
}

func (p probe) program() *isa.Program {
	var code, pushes []isa.Instruction
	for i, value := range p.values {
		if p.hidden>>i&1 == 0 {
			pushes = append(pushes, value...)
		} else {
			code, pushes = append(append(code, value...), ins(isa.SetLocal, i)), append(pushes, ins(isa.GetLocal, i))
		}
	}
	code = append(append(append(code, ins(isa.Jmp, len(code)+1)), pushes...), p.in)
	if p.then == isa.JmpIfTrue || p.then == isa.JmpIfFalse {
		code = append(code, ins(p.then, len(code)+2), ins(isa.Nop))
	} else {
		code = append(append(code, ins(p.then)), slices.Repeat([]isa.Instruction{ins(isa.Syscall, 0)}, len(p.in.Op.Spec().Pushes))...)
	}
	return &isa.Program{
		Syscalls: testSyscalls[:1], Strings: []string{"text"}, Files: []string{"probe"}, Positions: []isa.Position{{Line: 1}},
		Functions: []isa.Function{{Name: "main", Locals: 4, Code: append(code, ins(isa.Ret))}},
	}
}

// simpleInstruction gives small immediates to an opcode that names nothing in the program.
func simpleInstruction(spec isa.Spec) (isa.Instruction, bool) {
	in := ins(spec.Op)
	for i, operand := range spec.Operands {
		if operand.Type > isa.OperandWidth {
			return in, false
		}
		in.Args[i] = int64(map[isa.OperandType]int{isa.OperandStride: 2, isa.OperandIndex: 1, isa.OperandWidth: 8}[operand.Type])
	}
	hasGroup := slices.ContainsFunc(spec.Pops, func(item isa.StackItem) bool { return item.Group })
	return in, len(spec.Pops) > 0 && !hasGroup && spec.Op != isa.NewArray
}

// The fast engine has an op for each mix of constants and registers, and each has its own edges and refusals.
func TestEnginesAgreeOnEdgeOperandsInEveryForm(t *testing.T) {
	numbers, others := edgeSamples()
	random := rand.New(rand.NewPCG(1, 3))
	for _, spec := range isa.Specs() {
		in, simple := simpleInstruction(spec)
		if !simple {
			continue
		}
		followers := []isa.Op{isa.Nop}
		if len(spec.Pushes) == 1 && spec.Pushes[0].Kinds == bus.KindBool.Set() {
			followers = append(followers, isa.Not, isa.JmpIfTrue, isa.JmpIfFalse)
		}
		for range 150 * len(followers) * len(spec.Pops) {
			p := probe{in: in, hidden: random.IntN(16), then: followers[random.IntN(len(followers))]}
			for _, item := range spec.Pops {
				pool := others
				if item.Kinds&bus.Numbers != 0 && random.IntN(4) != 0 {
					pool = numbers
				}
				p.values = append(p.values, pool[random.IntN(len(pool))])
			}
			if image, err := cpu.Load(p.program(), 0); err == nil {
				oracle, quick := newRig(image, reference), newRig(image, fast)
				oracle.tick(1000)
				quick.tick(1000)
				require.Equal(t, string(oracle.log), string(quick.log), "%v", p)
				require.Equal(t, oracle.state(), quick.state(), "%v", p)
			}
		}
	}
}
