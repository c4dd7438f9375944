// Package input turns keys, gamepads and the mouse into the console's input, hotkeys and menu moves.
package input

import "slices"

// Control is something that a key can be bound to: a button of the first or second pad, or a hotkey.
type Control int

// The first pad's buttons, in the order of the console's bits. The second pad's follow.
const (
	Up Control = iota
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

	// Buttons counts a pad's buttons.
	Buttons = 12
)

// The hotkeys.
const (
	Menu Control = 2*Buttons + iota
	Help
	Pause
	Advance
	FastForward
	Rewind
	SaveState
	LoadState
	PreviousSlot
	NextSlot
	Screenshot
	SaveGIF
	Record
	Overlay
	Viewers
	Rerun
	Fullscreen
	Mute
	Reset

	// Controls counts all controls.
	Controls
)

type controlInfo struct {
	name, label string
	keys        []Key
}

var controls = [Controls]controlInfo{
	Up:     {"up", "Up", []Key{KeyUp}},
	Down:   {"down", "Down", []Key{KeyDown}},
	Left:   {"left", "Left", []Key{KeyLeft}},
	Right:  {"right", "Right", []Key{KeyRight}},
	A:      {"a", "A", []Key{'Z'}},
	B:      {"b", "B", []Key{'X'}},
	X:      {"x", "X", []Key{'A'}},
	Y:      {"y", "Y", []Key{'S'}},
	L:      {"l", "L", []Key{'Q'}},
	R:      {"r", "R", []Key{'W'}},
	Start:  {"start", "Start", []Key{KeyEnter}},
	Select: {"select", "Select", []Key{KeyRightShift, KeyLeftShift}},

	Buttons + Up:    {keys: []Key{'I'}},
	Buttons + Down:  {keys: []Key{'K'}},
	Buttons + Left:  {keys: []Key{'J'}},
	Buttons + Right: {keys: []Key{'L'}},
	Buttons + A:     {keys: []Key{'G'}},
	Buttons + B:     {keys: []Key{'H'}},
	Buttons + Start: {keys: []Key{'Y'}},

	Menu:         {"menu", "Menu", []Key{KeyEscape}},
	Help:         {"help", "List the keys", []Key{function(1)}},
	Pause:        {"pause", "Pause", []Key{'P'}},
	Advance:      {"frame_advance", "Advance one frame", []Key{'.'}},
	FastForward:  {"fast_forward", "Fast-forward (hold)", []Key{KeyTab}},
	Rewind:       {"rewind", "Rewind (hold)", []Key{KeyBackspace}},
	SaveState:    {"save_state", "Save state", []Key{function(5)}},
	LoadState:    {"load_state", "Load state", []Key{function(8)}},
	PreviousSlot: {"previous_slot", "Previous slot", []Key{function(6)}},
	NextSlot:     {"next_slot", "Next slot", []Key{function(7)}},
	Screenshot:   {"screenshot", "Screenshot", []Key{function(12)}},
	SaveGIF:      {"gif", "GIF of the last seconds", []Key{function(10)}},
	Record:       {"record", "Record a movie", []Key{function(9)}},
	Overlay:      {"overlay", "Budget overlay", []Key{function(2)}},
	Viewers:      {"viewers", "Banks, palettes, layers", []Key{function(3)}},
	Rerun:        {"replay_input", "Replay input on new build", []Key{function(4)}},
	Fullscreen:   {"fullscreen", "Fullscreen", []Key{function(11)}},
	Mute:         {"mute", "Mute", []Key{'M'}},
	Reset:        {"reset", "Reset", nil},
}

func function(n Key) Key { return KeyF1 + n - 1 }

// IsHotkey reports whether the control acts on the player and not on the game.
func (c Control) IsHotkey() bool { return c >= Menu }

func (c Control) info() controlInfo {
	if !c.IsHotkey() {
		c %= Buttons
	}
	return controls[c]
}

// Group returns the control's table in the settings file.
func (c Control) Group() string { return [...]string{"pad1", "pad2", "hotkeys"}[min(c/Buttons, 2)] }

// Name returns the control's name within its group.
func (c Control) Name() string { return c.info().name }

// Label returns the control's name on screen.
func (c Control) Label() string { return c.info().label }

// Bindings lists the keys of each control. A key has at most one control.
type Bindings [Controls][]Key

// DefaultBindings returns the keys of a new installation.
func DefaultBindings() (b Bindings) {
	for control, info := range controls {
		b[control] = slices.Clone(info.keys)
	}
	return b
}

// Bind gives the control these keys and no others, taking them from whatever had them.
func (b *Bindings) Bind(control Control, keys ...Key) {
	for other := range b {
		var kept []Key
		for _, key := range b[other] {
			if !slices.Contains(keys, key) {
				kept = append(kept, key)
			}
		}
		b[other] = kept
	}
	b[control] = keys
}

// Find returns the key's control.
func (b *Bindings) Find(key Key) (Control, bool) {
	index := slices.IndexFunc(b[:], func(keys []Key) bool { return slices.Contains(keys, key) })
	return Control(index), index >= 0
}

// Mask is a set of controls.
type Mask uint64

// Mask returns the set that holds only c.
func (c Control) Mask() Mask { return 1 << c }

// Has reports whether c is in the set.
func (m Mask) Has(c Control) bool { return m&c.Mask() != 0 }
