// Package host says what the player needs from a window. Package desktop is the real one; tests have their own.
package host

import (
	"image"
	"time"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/frontend/internal/input"
)

// Window is used from one goroutine, except for Wake.
type Window interface {
	// Now reads a monotonic clock.
	Now() time.Duration
	// Wait sleeps until something happens, or at most for the timeout. The slice is reused.
	Wait(timeout time.Duration) []Event
	// Wake ends a Wait from any goroutine.
	Wake()
	// Show draws and swaps, and may wait for the display.
	Show(Scene)

	State() State
	// Gamepads reads all that are connected. The slice is reused.
	Gamepads() []input.Gamepad
	AddMappings(lines []string)
	// KeyName returns what the user's layout types with the key, if anything.
	KeyName(input.Key) string

	SetTitle(string)
	SetMode(Mode)
	Close()
}

// Mode is how the window should be.
type Mode struct {
	Fullscreen, VSync bool
	// Scale is as for layout.WindowSize.
	Scale int
}

// State is how the window is.
type State struct {
	Size, Framebuffer           image.Point
	Focused, Minimised, Closing bool
	// Hertz is the rate that the window's monitor claims, or 0.
	Hertz int
}

// Scene is one picture for the window.
type Scene struct {
	// Place is in the framebuffer, from its top left.
	Place image.Rectangle
	// UI lies over Game, at twice its resolution. Either may be nil.
	Game *core.Picture
	UI   *image.RGBA
	// Changed is false if both are as in the last scene.
	Changed bool
}

// EventKind tells events apart.
type EventKind int

// The kinds of event.
const (
	KeyDown EventKind = iota
	KeyUp
	MouseMove
	MouseDown
	MouseUp
	Blur
	Drop
	// Damage means that the window must be drawn again.
	Damage
)

// Event is something that happened to the window.
type Event struct {
	Kind EventKind
	Key  input.Key
	// X and Y are in the units of State.Size.
	X, Y float64
	Path string
}
