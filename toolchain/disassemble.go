package toolchain

import (
	"fmt"
	"io"

	"github.com/prometeu-emu/prometeu/cartbus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
	"github.com/prometeu-emu/prometeu/toolchain/internal/asm"
)

// Disassemble lists a cartridge's code with its costs, as assembly that builds the same program.
// The code need not pass the verifier.
func Disassemble(w io.Writer, pmc []byte) error {
	cart, err := cartbus.Decode(pmc)
	if err != nil {
		return err
	}
	program, err := isa.Decode(cart.Program)
	if err != nil {
		return fmt.Errorf("the cartridge's program is malformed: %w", err)
	}
	return asm.Disassemble(w, program)
}
