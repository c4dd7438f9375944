package cpu_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// generator writes random valid programs from the instruction table. Each kind has its own locals and globals,
// so most code runs on; handlers catch the faults, and a rare value of the wrong kind ends the run.
type generator struct {
	*rand.Rand
	program  *isa.Program
	function int
	f        *isa.Function
	// nesting bounds recursion, and wildness is how often in 1,000 a value may be of any kind.
	nesting, wildness int
}

const (
	kindCount     = int(bus.KindMap) + 1
	localsPerKind = 2
	typedLocals   = kindCount * localsPerKind
	// scratchLocals are reached by GET_LOCAL_AT and SET_LOCAL_AT, and hold ints.
	scratchLocals = 3
	maxNesting    = 4

	intLayout, pairLayout, wideLayout = 0, 1, 2
	// Every closure that is kept in a variable has this function's shape.
	closureBody = 1
)

var testSyscalls = []bus.Identity{
	{Module: "sys", Name: "print", Version: 1},
	{Module: "sys", Name: "cycles", Version: 1},
	{Module: "mem", Name: "read_all", Version: 1},
	{Module: "timer", Name: "after", Version: 1},
	{Module: "event", Name: "poll", Version: 1},
}

func randomProgram(seed uint64) *isa.Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), program: &isa.Program{
		Syscalls: testSyscalls,
		Strings:  []string{"", "a", "ab", "a longer constant", "ab"},
		Layouts: []isa.Layout{
			{Name: "int", Runs: []isa.Run{{Kind: bus.KindInt, Count: 1}}},
			{Name: "pair", Runs: []isa.Run{{Kind: bus.KindInt, Count: 2}}},
			{Name: "wide", Runs: []isa.Run{{Kind: bus.KindInt, Count: 40}, {Kind: bus.KindString, Count: 1}}},
		},
		Tables:    []isa.Table{{Name: "table", Args: 1, Rets: 1, Functions: []int{isa.NoFunction, 2, 2}}},
		Files:     []string{"random"},
		Positions: []isa.Position{{Line: 1}},
	}}
	g.wildness = []int{0, 0, 2, 20}[g.IntN(4)]
	for kind := range bus.Kind(kindCount) {
		global := isa.Global{Name: kind.String()}
		if !kind.IsHandle() && g.chance(2) {
			global.Kind = kind
		}
		g.program.Globals = append(g.program.Globals, global)
	}
	g.declareFunctions()
	for g.function = range g.program.Functions {
		g.f = &g.program.Functions[g.function]
		g.body()
	}
	return g.program
}

func (g *generator) chance(oneIn int) bool { return g.IntN(oneIn) == 0 }

func (g *generator) declareFunctions() {
	shapes := []isa.Function{{Name: "main"}, {Args: 1, Rets: 1, Captures: 2}, {Args: 1, Rets: 1}}
	for range 3 {
		shapes = append(shapes, isa.Function{Args: []int{0, 1, 2, 3, 18}[g.IntN(5)], Rets: g.IntN(bus.MaxResults + 1), Captures: g.IntN(4) / 3})
	}
	for i, f := range shapes {
		if i > 0 {
			f.Name = fmt.Sprint("f", i)
		}
		if f.Locals = typedLocals + scratchLocals + g.IntN(3)*7; g.chance(2) {
			f.ArgKinds, f.RetKinds = slices.Repeat([]bus.Kind{bus.KindInt}, f.Args), slices.Repeat([]bus.Kind{bus.KindInt}, f.Rets)
		}
		g.program.Functions = append(g.program.Functions, f)
	}
}

func (g *generator) emit(op isa.Op, args ...int) int {
	in := isa.Instruction{Op: op, Position: len(g.program.Positions)}
	for i, arg := range args {
		in.Args[i] = int64(arg)
	}
	g.program.Positions = append(g.program.Positions, isa.Position{Line: len(g.program.Positions)})
	g.f.Code = append(g.f.Code, in)
	return len(g.f.Code) - 1
}

func (g *generator) land(jump int) { g.f.Code[jump].Args[0] = int64(len(g.f.Code)) }

func (g *generator) local(kind bus.Kind) int {
	return g.f.Args + int(kind)*localsPerKind + g.IntN(localsPerKind)
}

func (g *generator) body() {
	for i := range typedLocals + scratchLocals {
		kind := bus.Kind(i / localsPerKind)
		if i >= typedLocals {
			kind = bus.KindInt
		}
		if g.function == 0 {
			g.fresh(kind)
			g.emit(isa.Dup)
			g.emit(isa.SetGlobal, int(kind))
		} else {
			g.emit(isa.GetGlobal, int(kind))
		}
		g.emit(isa.SetLocal, g.f.Args+i)
	}
	start := len(g.f.Code)
	for range 2 + g.IntN(5) + 25*(1-min(g.function, 1)) {
		g.guardedStatement()
	}
	if g.function == 0 && !g.chance(10) {
		g.emit(isa.FrameSync)
		g.emit(isa.Jmp, start)
	}
	for range g.f.Rets {
		g.value(bus.KindInt)
	}
	g.emit(isa.Ret)
}

func (g *generator) guardedStatement() {
	start := len(g.f.Code)
	g.statement()
	if g.function != 0 && g.chance(6) {
		return
	}
	skip := g.emit(isa.Jmp)
	g.f.Handlers = append(g.f.Handlers, isa.Handler{Start: start, End: skip, Target: skip + 1})
	if g.function != 0 && g.chance(8) {
		g.emit(isa.Rethrow)
	} else {
		g.emit(isa.GetField, isa.ExceptionValue)
		g.emit(isa.Syscall, 0)
	}
	g.land(skip)
}

// statement leaves the operand stack as deep as it found it.
func (g *generator) statement() {
	g.nesting++
	defer func() { g.nesting-- }()
	switch choice := g.IntN(18); {
	case g.nesting > maxNesting:
		g.emit(isa.Nop)
	case choice < 5:
		kind := g.anyKind()
		g.value(kind)
		g.keep(kind)
	case choice < 7:
		g.value(bus.KindBool)
		skip := g.emit([]isa.Op{isa.JmpIfFalse, isa.JmpIfTrue}[g.IntN(2)])
		g.statement()
		g.land(skip)
	case choice == 7:
		g.loop()
	case choice == 8:
		g.cases()
	case choice == 9:
		[]func(){g.wideMap, g.tally}[g.IntN(2)]()
	case choice == 10:
		g.handOff()
	default:
		g.anyInstruction()
	}
}

func (g *generator) loop() {
	counter := g.local(bus.KindInt)
	g.emit(isa.PushI32, 0)
	g.emit(isa.SetLocal, counter)
	top := len(g.f.Code)
	g.statement()
	g.emit(isa.GetLocal, counter)
	g.emit(isa.PushI32, 1)
	g.emit(isa.Add)
	g.emit(isa.SetLocal, counter)
	g.emit(isa.GetLocal, counter)
	if g.chance(4) {
		g.emit(isa.GetLocal, g.f.Args+typedLocals)
	} else {
		g.emit(isa.PushI32, g.IntN(6))
	}
	g.emit([]isa.Op{isa.Lt, isa.Lte}[g.IntN(2)])
	g.emit(isa.JmpIfTrue, top)
}

func (g *generator) cases() {
	g.value(bus.KindInt)
	at := g.emit(isa.Switch)
	for range g.IntN(4) {
		g.statement()
		g.f.Code[at].Labels = append(g.f.Code[at].Labels, len(g.f.Code))
	}
}

// wideMap works on a map of some shape, with keys so few that they meet again.
func (g *generator) wideMap() {
	keys, layout := g.IntN(3), g.IntN(2)
	values := g.program.Layouts[layout].Slots()
	g.emit(isa.NewMap, keys, layout)
	for range 6 {
		op := []isa.Op{isa.MapSet, isa.MapSet, isa.MapGet, isa.MapDelete, isa.MapNext}[g.IntN(5)]
		operands, results := keys, 0
		switch op {
		case isa.MapSet:
			operands += values
		case isa.MapGet:
			results = values + 1
		case isa.MapNext:
			operands, results = 2, keys+values+1
		default:
		}
		g.emit(isa.Dup)
		for first := g.f.Args + int(bus.KindInt)*localsPerKind; operands > 0; operands-- {
			if g.chance(2) {
				g.emit(isa.GetLocal, first+1-operands%2)
			} else {
				g.emit(isa.PushI32, g.IntN(2))
			}
		}
		g.emit(op, keys, layout)
		for range results {
			g.emit(isa.Syscall, 0)
		}
	}
	g.emit(isa.Pop)
}

// tally counts in a map as m[k]++ does, with keys that are ints or strings.
func (g *generator) tally() {
	counts := g.f.Args + int(bus.KindMap)*localsPerKind
	g.emit(isa.NewMap, 1, intLayout)
	g.emit(isa.SetLocal, counts)
	for range 6 {
		push, key := []isa.Op{isa.PushI32, isa.PushConst}[g.IntN(2)], len(g.program.Strings)-1-g.IntN(3)
		for range 2 {
			g.emit(isa.GetLocal, counts)
			g.emit(push, key)
		}
		g.emit(isa.MapGet, 1, intLayout)
		g.emit(isa.Pop)
		g.emit(isa.PushI32, 1)
		g.emit(isa.Add)
		g.emit(isa.MapSet, 1, intLayout)
	}
}

// handOff wakes a coroutine that may be parked, and gives way. Main never parks, so the run goes on.
func (g *generator) handOff() {
	g.emit(isa.PushI32, g.IntN(4))
	g.emit(isa.Wake)
	if g.function == 0 && g.chance(2) {
		g.fresh(bus.KindInt)
		g.fresh(bus.KindClosure)
		g.emit(isa.Spawn, 1)
		g.emit(isa.Pop)
	}
	g.emit(isa.Coroutine)
	g.emit(isa.PushI32, g.IntN(2))
	g.emit(isa.Mul)
	g.emit(isa.PushI32, 0)
	g.emit(isa.Eq)
	skip := g.emit(isa.JmpIfTrue)
	g.emit(isa.Park)
	g.land(skip)
	g.emit(isa.Yield)
}

// keep pops a value of a known kind.
func (g *generator) keep(kind bus.Kind) {
	if g.chance(5) {
		g.emit(isa.SetGlobal, int(kind))
	} else {
		g.emit(isa.SetLocal, g.local(kind))
	}
}

func (g *generator) anyKind() bus.Kind {
	if g.chance(2) {
		return []bus.Kind{bus.KindInt, bus.KindFloat, bus.KindBool}[g.IntN(3)]
	}
	return bus.Kind(g.IntN(kindCount))
}

func (g *generator) oneOf(kinds bus.KindSet) bus.Kind {
	for {
		if kind := g.anyKind(); kinds.Has(kind) {
			return kind
		}
	}
}

// value pushes one value, nearly always of the kind.
func (g *generator) value(kind bus.Kind) {
	g.nesting++
	defer func() { g.nesting-- }()
	switch choice := g.IntN(20); {
	case g.IntN(1000) < g.wildness:
		// The jump hides the kind from the verifier.
		g.emit(isa.GetLocal, g.local(g.anyKind()))
		g.land(g.emit(isa.Jmp))
	case choice < 6 || g.nesting > maxNesting && choice >= 9:
		g.emit(isa.GetLocal, g.local(kind))
	case choice < 8:
		g.fresh(kind)
	case choice == 8:
		g.emit(isa.GetGlobal, int(kind))
	case choice == 9:
		g.value(kind)
		g.emit(isa.Dup)
		g.keep(kind)
	case choice == 10:
		g.value(kind)
		g.statement()
	case choice == 11:
		other := g.anyKind()
		g.value(other)
		g.value(kind)
		g.emit(isa.Swap)
		g.keep(other)
	default:
		g.computed(kind)
	}
}

var (
	edgeInts   = []int{0, 1, -1, 2, 8, 63, 64, 255, math.MaxInt32, math.MinInt32, 1 << 40, 1<<53 + 1, math.MaxInt64, math.MinInt64}
	edgeFloats = []float64{0, math.Copysign(0, -1), 1, -1, 2, 0.5, -0.5, -2.75, 1 << 52, 1 << 63, 1e300, 5e-324, math.Inf(1), math.NaN()}
)

// fresh pushes a value that depends on no variable.
func (g *generator) fresh(kind bus.Kind) {
	ints := func(n int) {
		for range n {
			g.emit(isa.PushI32, g.IntN(5))
		}
	}
	switch kind {
	case bus.KindNull:
		g.emit(isa.PushNull)
	case bus.KindInt:
		if g.chance(4) {
			g.emit(isa.PushI64, edgeInts[g.IntN(len(edgeInts))])
		} else {
			ints(1)
		}
	case bus.KindFloat:
		g.emit(isa.PushF64, int(math.Float64bits(edgeFloats[g.IntN(len(edgeFloats))])))
	case bus.KindBool:
		g.emit(isa.PushBool, g.IntN(2))
	case bus.KindVec2:
		g.fresh(bus.KindFloat)
		g.fresh(bus.KindFloat)
		g.emit(isa.Vec2Make)
	case bus.KindColor:
		g.emit(isa.PushColor, g.IntN(1<<16))
	case bus.KindPixel:
		ints(2)
		g.fresh(bus.KindColor)
		g.emit(isa.PixelMake)
	case bus.KindObject:
		ints(5)
		g.emit(isa.Pack, 5)
	case bus.KindArray:
		g.emit(isa.PushI32, 2+g.IntN(3))
		g.emit(isa.PushI32, 4+g.IntN(3))
		g.emit(isa.MakeArray, g.IntN(2))
	case bus.KindString:
		g.emit(isa.PushConst, g.IntN(len(g.program.Strings)))
	case bus.KindClosure:
		ints(2)
		g.emit(isa.MakeClosure, closureBody)
	case bus.KindMap:
		g.emit(isa.NewMap, 1, intLayout)
	}
}
