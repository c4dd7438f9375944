package main

import (
	"bufio"
	"encoding/json"
	"io"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/cpu/isa"
	"github.com/prometeu-emu/prometeu/toolchain"
)

type disasmCommand struct {
	Cart string `arg:"" help:"The cartridge."`
	jsonFlag
}

func (*disasmCommand) Help() string { return "The listing is assembly that builds the same program." }

func (c *disasmCommand) Run(t *terminal) error {
	l, err := t.load(c.Cart)
	if err != nil {
		return err
	}
	return c.print(t, listing{l.cart})
}

type listing struct{ cart *core.Cartridge }

func (l listing) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	if err := toolchain.Disassemble(out, l.cart.Bytes()); err != nil {
		return err
	}
	return out.Flush()
}

type listedFunction struct {
	Name string              `json:"name"`
	Code []listedInstruction `json:"code"`
}

type listedInstruction struct {
	Instruction string `json:"instruction"`
	// Cycles is the part of the cost that is known before the instruction runs.
	Cycles int64  `json:"cycles"`
	File   string `json:"file"`
	Line   int    `json:"line"`
}

func (l listing) MarshalJSON() ([]byte, error) {
	program := l.cart.Image().Program()
	var functions []listedFunction
	for f, function := range program.Functions {
		listed := listedFunction{Name: function.Name}
		for i := range function.Code {
			in, place := &function.Code[i], program.Places(f, i)[0]
			listed.Code = append(listed.Code, listedInstruction{program.Describe(in), fixedCost(program, in), place.File, place.Line})
		}
		functions = append(functions, listed)
	}
	return json.Marshal(map[string][]listedFunction{"functions": functions})
}

func fixedCost(program *isa.Program, in *isa.Instruction) int64 {
	cycles := int64(program.Cost(in))
	if in.Op == isa.Syscall {
		row, _ := bus.Resolve(program.Syscalls[in.Args[0]])
		cycles += row.Cost
	}
	return cycles
}
