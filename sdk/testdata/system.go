package main

import (
	"fmt"
	"strings"

	"github.com/prometeu-emu/prometeu/sdk/input"
	"github.com/prometeu-emu/prometeu/sdk/memcard"
	"github.com/prometeu-emu/prometeu/sdk/sys"
)

func main() {
	fmt.Println(input.Held(input.A|input.B), input.Pressed(input.A), input.Released(input.AnyButton)) // → true true false
	fmt.Println(input.Direction())                                                                    // → -1 0
	fmt.Println(input.Pad(1).Direction())                                                             // → 1 1
	fmt.Println(input.Pointer())                                                                      // → {7 9 true true false}
	sys.EndFrame()
	pad := input.Pad(1)
	fmt.Println(pad.Held(input.Down), pad.Pressed(input.Down), pad.Released(input.Down)) // → true false false

	go sys.Log("first, ")
	sys.Yield()
	fmt.Println(sys.Frame(), sys.Seed(), sys.Cycles() > 0) // → first, 1 42 true

	late, _ := sys.After(3, []int{1, 2})
	sys.After(2, nil)
	never, _ := sys.After(1, "never")
	fmt.Println(never.Cancel(), never.Cancel()) // → true false
	sys.Sleep(3)
	for event := range sys.Events {
		fmt.Print(event.Kind == sys.TimerFired, sys.Timer(event.ID) == late, event.Payload, ";")
	}
	fmt.Println(sys.Frame()) // → true false <nil>;true true [1 2];4

	a, b, c := 1, 2, 3
	fmt.Println(memcard.LoadInts(&a), memcard.SaveInts(-5, 600))     // → 0 true
	fmt.Println(memcard.Save(strings.Repeat("x", memcard.Size()+1))) // → false
	loaded := memcard.LoadInts(&a, &b, &c)
	fmt.Println(loaded, a, b, c) // → 2 -5 600 3
	sys.Halt()
	fmt.Println("halted?")
}
