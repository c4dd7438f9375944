// Package input reads the four pads and the pointer. Input is sampled once, before each frame.
//
//	dx, dy := input.Direction()
//	if input.Pressed(input.A | input.Start) {
//		jump()
//	}
package input

import "github.com/prometeu-emu/prometeu/sdk/internal/raw"

// Button is one button, or a set of them joined by |.
type Button int

// The buttons.
const (
	Up Button = 1 << iota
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

	AnyButton = Select<<1 - 1
)

// Held reports whether any of the buttons is down on the first pad.
func Held(buttons Button) bool {
	held, _, _ := raw.InputState()
	return Button(held)&buttons != 0
}

// Pressed reports whether any of the buttons went down on the first pad since the last frame.
func Pressed(buttons Button) bool {
	_, pressed, _ := raw.InputState()
	return Button(pressed)&buttons != 0
}

// Released reports whether any of the buttons went up on the first pad since the last frame.
func Released(buttons Button) bool {
	_, _, released := raw.InputState()
	return Button(released)&buttons != 0
}

// Direction returns where the first pad is held, as -1, 0 or 1 on each axis. Right and down are positive.
func Direction() (dx, dy int) { return Pad(0).Direction() }

// Direction returns where a set of buttons points, as -1, 0 or 1 on each axis.
func (b Button) Direction() (dx, dy int) { return int(b>>3&1 - b>>2&1), int(b>>1&1 - b&1) }

// Pads is the number of pads. One that is not plugged in holds nothing.
const Pads = 4

// Pad is a pad's number, from 0.
type Pad int

// Buttons returns the sets that are down, have just gone down and have just gone up.
func (p Pad) Buttons() (held, pressed, released Button) {
	h, d, u := raw.InputPad(int(p))
	return Button(h), Button(d), Button(u)
}

// Held reports whether any of the buttons is down.
func (p Pad) Held(buttons Button) bool {
	held, _, _ := p.Buttons()
	return held&buttons != 0
}

// Pressed reports whether any of the buttons went down since the last frame.
func (p Pad) Pressed(buttons Button) bool {
	_, pressed, _ := p.Buttons()
	return pressed&buttons != 0
}

// Released reports whether any of the buttons went up since the last frame.
func (p Pad) Released(buttons Button) bool {
	_, _, released := p.Buttons()
	return released&buttons != 0
}

// Direction returns where the pad is held, as -1, 0 or 1 on each axis. Right and down are positive.
func (p Pad) Direction() (dx, dy int) {
	held, _, _ := p.Buttons()
	return held.Direction()
}

// Touch is the state of the pointer, which the mouse plays on a computer.
type Touch struct {
	// X and Y are in screen pixels. While the pointer is not held, they are where it last was.
	X, Y                    int
	Held, Pressed, Released bool
}

// Pointer returns the state of the pointer.
func Pointer() (t Touch) {
	t.X, t.Y, t.Held, t.Pressed, t.Released = raw.InputTouch()
	return t
}
