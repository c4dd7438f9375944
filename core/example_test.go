package core_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/toolchain"
)

const echo = `
.func main
again:
    SYSCALL input.state
    POP_N 2
    SYSCALL sys.print
    FRAME_SYNC
    JMP again
.end`

func Example() {
	// A .pmc file from disk would do as well.
	built, err := toolchain.BuildFS(fstest.MapFS{"echo.pasm": {Data: []byte(echo)}}, "echo.pasm")
	if err != nil {
		log.Fatal(err)
	}
	cart, err := core.Open(built.PMC)
	if err != nil {
		log.Fatal(err)
	}
	console, err := core.New(cart, core.Options{})
	if err != nil {
		log.Fatal(err)
	}

	for _, held := range []core.Buttons{core.Up, core.Right | core.A} {
		out := console.Tick(core.Input{Pads: [4]core.Buttons{held}})
		fmt.Printf("frame %d printed %s in %d cycles\n", out.Frame.Frame, out.Log, out.Frame.Cycles)
	}
	// Output:
	// frame 0 printed 1 in 30 cycles
	// frame 1 printed 24 in 33 cycles
}
