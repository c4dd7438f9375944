package firmware

import (
	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/bus/wire"
)

// Buttons is a set of one pad's buttons.
type Buttons uint16

// The buttons, in the order of the bits that a cartridge sees.
const (
	Up Buttons = 1 << iota
	Down
	Left
	Right
	A
	B
	X
	Y
	L
	R
	Start
	Select

	allButtons = Select<<1 - 1
)

// Touch is the pointer, in screen pixels. X and Y count only while it is held.
type Touch struct {
	X, Y int
	Held bool
}

// Input is what the players hold.
type Input struct {
	Pads  [4]Buttons
	Touch Touch
}

// normalized drops what a script cannot spell, so that a movie holds exactly what the cartridge saw.
func (in Input) normalized() Input {
	for pad := range in.Pads {
		in.Pads[pad] &= allButtons
	}
	if !in.Touch.Held {
		in.Touch = Touch{}
	}
	in.Touch.X = min(max(in.Touch.X, 0), bus.ScreenWidth-1)
	in.Touch.Y = min(max(in.Touch.Y, 0), bus.ScreenHeight-1)
	return in
}

// controls holds the samples of this frame and the last. A pointer that is let go keeps its place in them.
type controls struct {
	now, before Input
}

func (c *controls) attach(reg *bus.Registry) {
	reg.Serve("input.state@1", func(call *bus.Call) { c.pad(call, 0) })
	reg.Serve("input.pad@1", func(call *bus.Call) { c.pad(call, call.Int(0)) })
	reg.Serve("input.touch@1", c.touch)
}

func (c *controls) sample(in Input) {
	c.before, c.now = c.now, in.normalized()
	if !in.Touch.Held {
		c.now.Touch.X, c.now.Touch.Y = c.before.Touch.X, c.before.Touch.Y
	}
}

func (c *controls) pad(call *bus.Call, pad int) {
	now, before := c.now.Pads[pad], c.before.Pads[pad]
	call.ReturnInts(int(now), int(now&^before), int(before&^now))
}

func (c *controls) touch(call *bus.Call) {
	now, before := c.now.Touch, c.before.Touch
	call.ReturnInts(now.X, now.Y)
	call.Return(bus.Bool(now.Held), bus.Bool(now.Held && !before.Held), bus.Bool(before.Held && !now.Held))
}

func (c *controls) encode(w *wire.Writer) {
	for _, in := range [...]*Input{&c.now, &c.before} {
		for _, pad := range in.Pads {
			w.Int(int(pad))
		}
		w.Int(in.Touch.X)
		w.Int(in.Touch.Y)
		w.Bool(in.Touch.Held)
	}
}

func (c *controls) decode(r *wire.Reader) {
	for _, in := range [...]*Input{&c.now, &c.before} {
		for pad := range in.Pads {
			in.Pads[pad] = Buttons(r.Int("a pad's buttons", 0, int(allButtons)))
		}
		in.Touch.X = r.Int("the pointer's x", 0, bus.ScreenWidth-1)
		in.Touch.Y = r.Int("the pointer's y", 0, bus.ScreenHeight-1)
		in.Touch.Held = r.Bool("whether the pointer is held")
	}
}
