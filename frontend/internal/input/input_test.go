package input

import (
	"image"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func newMapper() *Mapper {
	bindings := DefaultBindings()
	m := NewMapper(&bindings)
	m.DeadZone = 0.3
	return m
}

func (m *Mapper) tap(key Key) {
	m.Key(key, true)
	m.Key(key, false)
}

// frames returns what the console sees of one pad in the next n frames.
func (m *Mapper) frames(player, n int) (seen []uint16) {
	for range n {
		seen = append(seen, m.Peek().Pads[player])
		m.Advance()
	}
	return seen
}

const a, right = 1 << A, 1 << Right

func TestATapShorterThanAFrameIsSeen(t *testing.T) {
	m := newMapper()
	m.tap('Z')
	for range 10 {
		assert.EqualValues(t, a, m.Peek().Pads[0], "it waits through lag")
	}
	assert.Equal(t, []uint16{a, 0, 0}, m.frames(0, 3))

	m.tap('Z')
	m.tap('Z')
	assert.Equal(t, []uint16{a, 0, a, 0, 0}, m.frames(0, 5))

	m.Key('Z', true)
	m.frames(0, 1)
	m.Key('Z', false)
	m.Key('Z', true)
	assert.Equal(t, []uint16{0, a, a}, m.frames(0, 3), "a short release is seen too")
}

func TestMashingDoesNotPileUp(t *testing.T) {
	m := newMapper()
	for range 50 {
		m.tap('Z')
	}
	assert.Equal(t, []uint16{a, 0, a, 0, 0, 0}, m.frames(0, 6))
}

func TestAButtonIsHeldWhileAnyOfItsKeysIs(t *testing.T) {
	m := newMapper()
	m.Key(KeyLeftShift, true)
	m.tap(KeyRightShift)
	m.Key('L', true)
	assert.Equal(t, [Players]uint16{1 << Select, right}, m.Peek().Pads)
	assert.Equal(t, []uint16{1 << Select, 1 << Select}, m.frames(0, 2))
}

func TestLosingFocusReleasesEverything(t *testing.T) {
	m := newMapper()
	m.Key(KeyRight, true)
	m.Key(KeyTab, true)
	m.Touch(true)
	m.Advance()
	require.True(t, m.Holding(FastForward))
	m.Blur()
	assert.Zero(t, m.Peek())
	assert.False(t, m.Holding(FastForward))
}

func TestTheButtonThatClosesAMenuDoesNotReachTheGame(t *testing.T) {
	m := newMapper()
	m.tap(KeyDown)
	m.Key('Z', true)
	m.Forget()
	m.Key(KeyRight, true)
	assert.Equal(t, []uint16{right, right}, m.frames(0, 2))
	m.Key('Z', false)
	m.Key('Z', true)
	assert.Equal(t, []uint16{right | a}, m.frames(0, 1))
}

func TestAQuickClickLandsWhereItWasMade(t *testing.T) {
	m := newMapper()
	m.Point(image.Pt(10, 20))
	m.Touch(true)
	m.Touch(false)
	m.Point(image.Pt(99, 99))
	assert.Equal(t, Sample{Touching: true, Touch: image.Pt(10, 20)}, m.Peek())
	m.Advance()
	assert.Zero(t, m.Peek())
}

func TestAHeldDirectionRepeats(t *testing.T) {
	m := newMapper()
	m.Key(KeyDown, true)
	m.Key('Z', true)
	assert.Equal(t, []Press{{Control: Down, Key: KeyDown}, {Control: A, Key: 'Z'}}, m.Presses(time.Second))
	assert.Empty(t, m.Presses(time.Second+repeatDelay/2))
	assert.Equal(t, []Press{{Control: Down, Key: KeyDown, Repeat: true}}, m.Presses(time.Second+repeatDelay))
	m.Key(KeyDown, false)
	assert.Empty(t, m.Presses(time.Hour))
}

func TestBindingAKeyTakesItFromItsOldControl(t *testing.T) {
	m := newMapper()
	m.Bindings.Bind(A, 'P', KeyUp)
	m.tap('P')
	m.tap('Z')
	m.tap(KeyUp)
	presses := m.Presses(0)
	assert.Equal(t, []Press{{Control: A, Key: 'P'}, {Control: None, Key: 'Z'}, {Control: A, Key: KeyUp}}, presses)
	assert.Equal(t, Up, presses[2].Move(), "the arrows always work in menus")
	assert.Empty(t, m.Bindings[Pause])
}

func TestKeyNames(t *testing.T) {
	for key, name := range keyNames {
		parsed, err := ParseKey(name)
		require.NoError(t, err)
		assert.Equal(t, key, parsed)
	}
	for text, want := range map[string]Key{"Left Shift": KeyLeftShift, "F12": 301, "-": '-', "Z": 'Z', "]": ']'} {
		key, err := ParseKey(text)
		require.NoError(t, err)
		assert.Equal(t, want, key)
	}
	_, err := ParseKey("backspce")
	assert.ErrorContains(t, err, `did you mean "backspace"`)
	assert.Equal(t, "Right Shift", KeyRightShift.Label())
}

func pad(id int, guid string, down ...int) Gamepad {
	g := Gamepad{ID: id, GUID: guid, Name: guid, Mapped: true, Buttons: make([]bool, 15), Axes: []float32{0, 0, 0, 0, -1, -1}}
	for _, button := range down {
		g.Buttons[button] = true
	}
	return g
}

func TestPlayersKeepTheirNumbers(t *testing.T) {
	m := newMapper()
	plug := func(pads ...Gamepad) []Seating { return m.Gamepads(pads) }
	assert.Len(t, plug(pad(0, "one", 0), pad(1, "two"), pad(2, "three")), 3)
	m.Advance()

	assert.Equal(t, []Seating{{0, "one", true}, {1, "two", true}}, plug(pad(2, "three", 0)))
	assert.Equal(t, [Players]uint16{2: a}, m.Peek().Pads, "a pad that is pulled lets go")

	assert.Equal(t, []Seating{{1, "two", false}}, plug(pad(0, "two"), pad(2, "three")))
	all := []Gamepad{pad(0, "two"), pad(1, "new"), pad(2, "three"), pad(3, "new"), pad(4, "fifth")}
	assert.Equal(t, []Seating{{0, "new", false}, {3, "new", false}}, plug(all...))
	assert.Equal(t, []Seating{{1, "two", true}, {1, "fifth", false}}, plug(all[1:]...))
}

func TestGamepadButtons(t *testing.T) {
	m := newMapper()
	m.Gamepads([]Gamepad{pad(0, "x", 0, 12)})
	m.Gamepads([]Gamepad{pad(0, "x")})
	assert.Equal(t, []uint16{a | right, 0}, m.frames(0, 2))
	m.Presses(0)

	chord := pad(0, "x", 6, 7)
	chord.Axes[leftTrigger] = 1
	m.Gamepads([]Gamepad{chord})
	assert.Equal(t, []Press{{Control: Menu}}, m.Presses(0))
	assert.True(t, m.Holding(Rewind))
}

func TestAnUnmappedPadJoinsAtItsFirstPress(t *testing.T) {
	m := newMapper()
	raw := Gamepad{GUID: "odd", Buttons: make([]bool, 40), Axes: []float32{-1, -1}}
	assert.Empty(t, m.Gamepads([]Gamepad{raw}))

	raw.Buttons[0], raw.Buttons[39], raw.Hat = true, true, 2
	assert.Len(t, m.Gamepads([]Gamepad{raw}), 1)
	assert.Equal(t, []uint16{a | right}, m.frames(0, 1), "an axis that never rests is no stick")

	raw.Hat, raw.Axes = 0, []float32{0, 0}
	m.Gamepads([]Gamepad{raw})
	raw.Axes[1] = 1
	m.Gamepads([]Gamepad{raw})
	assert.Equal(t, []uint16{a | 1<<Down}, m.frames(0, 1))
}

func TestTheStick(t *testing.T) {
	assert.Zero(t, direction(0.2, 0.2, 0.3, 0))
	assert.Zero(t, direction(math.NaN(), 0, 0.3, 0))
	assert.Equal(t, Right.Mask(), direction(0.9, 0.3, 0.3, 0))
	assert.Equal(t, Left.Mask()|Up.Mask(), direction(-0.25, -0.25, 0.3, 0))
	assert.Equal(t, Right.Mask(), direction(0.28, 0, 0.3, Right.Mask()), "it does not chatter on the border")
}

const guid = "03000000c82d00000190000011010000"

func TestCleanMappings(t *testing.T) {
	clean, problems := CleanMappings([]byte(strings.Join([]string{
		"\ufeff# pads",
		"  " + strings.ToUpper(guid) + ", Caf\xe9 Pad, a:b1, misc1:b9,+leftx:h0.2,lefty:a1~,b:,platform:Linux,",
		guid + ",Elsewhere,a:b0,platform:Windows,",
		"xinput,XInput Controller,a:b0,",
		"deadbeef,Short,a:b0",
		guid + ",Bad,dpup:h",
	}, "\r\n")), "linux")
	assert.Equal(t, []string{guid + ",Caf? Pad,a:b1,dpright:h0.2,lefty:a1~,"}, clean)
	require.Len(t, problems, 2)
	assert.ErrorContains(t, problems[0], "5: a mapping is a GUID")
	assert.ErrorContains(t, problems[1], `6: "dpup:h" is not`)
}

func FuzzCleanMappings(f *testing.F) {
	f.Add([]byte(guid + "," + strings.Repeat("é", 100) + ",a:b1,dpup:h0.1,platform:Linux,\n#"))
	f.Fuzz(func(t *testing.T, data []byte) {
		clean, _ := CleanMappings(data, "linux")
		for _, line := range clean {
			fields := strings.Split(line, ",")
			assert.Len(t, fields[0], 32)
			assert.LessOrEqual(t, len(fields[1]), maxName)
			assert.LessOrEqual(t, len(line), maxLine)
			assert.NotContains(t, line, "\x00")
		}
	})
}
