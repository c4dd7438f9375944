package conformance

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// withCode returns a program whose main runs the instructions and halts.
func withCode(code ...isa.Instruction) *isa.Program {
	return &isa.Program{
		Files: []string{"main.pasm"}, Positions: []isa.Position{{Line: 1}},
		Functions: []isa.Function{{Name: "main", Code: append(code, isa.Instruction{Op: isa.Halt})}},
	}
}

func load(p *isa.Program) error {
	_, err := cpu.Load(p, bus.AllCapabilities)
	return err
}

// The assembler cannot spell these, but another tool could write them.
func TestRejectsWhatAssemblyCannotSpell(t *testing.T) {
	require.NoError(t, load(withCode()))
	for words, in := range map[string]isa.Instruction{
		"does not exist": {Op: 0xFFF}, "no source position": {Position: 1},
		"no such string": {Op: isa.PushConst}, "no such global": {Op: isa.GetGlobal}, "no such layout": {Op: isa.New},
		"no such table": {Op: isa.CallTable}, "no such syscall": {Op: isa.Syscall},
		"no such function": {Op: isa.Call, Args: [3]int64{1}}, "outside 0 to 1": {Op: isa.PushBool, Args: [3]int64{2}},
		"outside 1 to 63": {Op: isa.SignExtend}, "too many labels": {Op: isa.Switch, Labels: make([]int, 1<<16)},
	} {
		assert.ErrorContains(t, load(withCode(in)), words)
	}
	for words, damage := range map[string]func(p *isa.Program, main *isa.Function){
		"another function has this name": func(p *isa.Program, main *isa.Function) { p.Functions = append(p.Functions, *main) },
		"7 results":                      func(_ *isa.Program, main *isa.Function) { main.Rets = 7 },
		"16385 locals":                   func(_ *isa.Program, main *isa.Function) { main.Locals = 16_385 },
		"257 handlers":                   func(_ *isa.Program, main *isa.Function) { main.Handlers = make([]isa.Handler, 257) },
		"a kind for each argument":       func(_ *isa.Program, main *isa.Function) { main.ArgKinds = []bus.Kind{bus.KindInt} },
		"the kind of a handle":           func(_ *isa.Program, main *isa.Function) { main.Args, main.ArgKinds = 1, []bus.Kind{bus.KindMap} },
		"is declared string":             func(p *isa.Program, _ *isa.Function) { p.Globals = []isa.Global{{Kind: bus.KindString}} },
		"65537 globals":                  func(p *isa.Program, _ *isa.Function) { p.Globals = make([]isa.Global, 65_537) },
		"bytes in one name":              func(p *isa.Program, _ *isa.Function) { p.Files[0] = strings.Repeat("x", 1025) },
		"names no file":                  func(p *isa.Program, _ *isa.Function) { p.Files = nil },
		"an earlier caller":              func(p *isa.Program, _ *isa.Function) { p.Positions[0].Inlined = "itself" },
		"names function 9":               func(p *isa.Program, _ *isa.Function) { p.Tables = []isa.Table{{Functions: []int{9}}} },
	} {
		p := withCode()
		damage(p, &p.Functions[0])
		assert.ErrorContains(t, load(p), words)
	}
}

func TestOperandStackHolds1024Values(t *testing.T) {
	pushes := func(n int) *isa.Program { return withCode(slices.Repeat([]isa.Instruction{{Op: isa.PushNull}}, n)...) }
	require.NoError(t, load(pushes(1024)))
	require.ErrorContains(t, load(pushes(1025)), "deeper")
}

func TestCodeBytes(t *testing.T) {
	file := isa.Encode(withCode(isa.Instruction{Op: isa.Jmp, Args: [3]int64{2}}, isa.Instruction{Op: isa.PushI32, Args: [3]int64{-2}}))
	code := "\x02\x00\x0C\x00\x00\x00" + "\x17\x00\xFE\xFF\xFF\xFF" + "\x01\x00"
	require.Contains(t, string(file), code)
	for words, damaged := range map[string]string{
		"no instruction starts":      "\x02\x00\x08" + code[3:],
		"no opcode 0xFF":             code[:12] + "\xFF\x00",
		"ends inside an instruction": code[:12] + "\x17\x00",
	} {
		_, err := isa.Decode(bytes.Replace(file, []byte(code), []byte(damaged), 1))
		assert.ErrorContains(t, err, words)
	}
}
