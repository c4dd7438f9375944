package firmware

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/ppu"
)

// shows reports whether some row of the screen has text in the given colour.
func shows(screen *Picture, x int, text string, color bus.Color) bool {
	for y := range bus.ScreenHeight - ppu.CharHeight {
		redrawn := ppu.Picture(*screen)
		if redrawn.Text(x, y, text, color, 1); redrawn == ppu.Picture(*screen) {
			return true
		}
	}
	return false
}

func TestCrashScreenShowsTrapAndBacktrace(t *testing.T) {
	trap := &bus.Trap{Cause: bus.CauseIndex, Message: "index 5 is out of range", Omitted: 100, Backtrace: slices.Concat(
		[]bus.Place{{Function: "update", File: "ship.go", Line: 12}},
		slices.Repeat([]bus.Place{{Function: strings.Repeat("é", 200), File: strings.Repeat("f", 200)}}, 30))}
	screen := drawCrashScreen(new(ppu.Picture), trap, 7)
	assert.True(t, shows(screen, crashMargin, "index 5 is out of range", crashYellow))
	assert.False(t, shows(screen, crashMargin, "index 6 is out of range", crashYellow))
	assert.True(t, shows(screen, crashMargin, "update", crashWhite))
	assert.True(t, shows(screen, bus.ScreenWidth-crashMargin-10*ppu.CharWidth, "ship.go:12", crashBlue))
	assert.True(t, shows(screen, crashMargin, "... and 122 more", crashGrey))
}

func TestWrap(t *testing.T) {
	assert.Equal(t, []string{"one two", "three"}, wrap("one two\nthree", 8, 3))
	assert.Equal(t, []string{"a bbbbbb", "bb?"}, wrap("a bbbbbbbb€", 8, 3))
	assert.Equal(t, []string{"xxxxxxxx", "xxxxx..."}, wrap(strings.Repeat("x", 1000), 8, 2))
}
