package firmware

import (
	"fmt"
	"strings"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/ppu"
)

const (
	crashMargin  = 10
	crashColumns = (bus.ScreenWidth - 2*crashMargin) / ppu.CharWidth
	bannerHeight = 30
	// The message and the backtrace share crashRows, which leaves the foot of the screen to the player's hints.
	crashRows   = 12
	messageRows = 4
)

const (
	crashNight  bus.Color = 0x0844
	crashRed    bus.Color = 0xc968
	crashShadow bus.Color = 0x6085
	crashWhite  bus.Color = 0xffbc
	crashPink   bus.Color = 0xfe58
	crashYellow bus.Color = 0xfe8d
	crashBlue   bus.Color = 0x9e5f
	crashGrey   bus.Color = 0x8495
)

// drawCrashScreen shows a trap over the game's last picture. No hash covers it, so its looks are free to change.
func drawCrashScreen(last *ppu.Picture, trap *bus.Trap, frame int64) *Picture {
	screen := new(ppu.Picture)
	for i, color := range last {
		const eighthOfEachChannel = 0b00011_000111_00011
		screen[i] = crashNight + color>>3&eighthOfEachChannel
	}
	drawBanner(screen, trap.Cause, frame)

	y := bannerHeight + 8
	message := wrap(trap.Message, crashColumns, messageRows)
	for _, line := range message {
		screen.Text(crashMargin, y, line, crashYellow, 1)
		y += ppu.CharHeight
	}
	screen.Fill(crashMargin, y+2, bus.ScreenWidth-2*crashMargin, 1, crashShadow)
	drawBacktrace(screen, y+7, trap, crashRows-1-len(message))
	return (*Picture)(screen)
}

func drawBanner(screen *ppu.Picture, cause bus.Cause, frame int64) {
	screen.Fill(0, 0, bus.ScreenWidth, bannerHeight, crashRed)
	screen.Fill(0, bannerHeight-2, bus.ScreenWidth, 2, crashShadow)
	screen.Text(crashMargin+1, 8, "GAME CRASHED", crashShadow, 2)
	screen.Text(crashMargin, 7, "GAME CRASHED", crashWhite, 2)
	drawRight(screen, 5, "trap: "+cause.String(), crashWhite)
	drawRight(screen, 16, fmt.Sprintf("frame %d", frame), crashPink)
}

func drawBacktrace(screen *ppu.Picture, y int, trap *bus.Trap, rows int) {
	shown := trap.Backtrace
	if len(shown) > rows || trap.Omitted > 0 {
		shown = shown[:min(len(shown), rows-1)]
	}
	color := crashWhite
	for _, place := range shown {
		source := keepEnd(fmt.Sprintf("%s:%d", place.File, place.Line), crashColumns/2)
		screen.Text(crashMargin, y, keepEnd(place.Function, crashColumns-len(source)-1), color, 1)
		drawRight(screen, y, source, crashBlue)
		y, color = y+ppu.CharHeight, crashGrey
	}
	if more := len(trap.Backtrace) - len(shown) + trap.Omitted; more > 0 {
		screen.Text(crashMargin, y, fmt.Sprintf("... and %d more", more), crashGrey, 1)
	}
}

func drawRight(screen *ppu.Picture, y int, text string, color bus.Color) {
	screen.Text(bus.ScreenWidth-crashMargin-len(text)*ppu.CharWidth, y, text, color, 1)
}

// printable gives one byte for each character of the font.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < ' ':
			return ' '
		case r > '~':
			return '?'
		}
		return r
	}, text)
}

func keepEnd(text string, columns int) string {
	if text = printable(text); len(text) > columns {
		return "..." + text[len(text)-columns+3:]
	}
	return text
}

// wrap breaks text at spaces where it can, and cuts it off at the last row.
func wrap(text string, columns, rows int) []string {
	var lines []string
	for text = printable(text); len(text) > columns; text = strings.TrimLeft(text, " ") {
		if len(lines) == rows-1 {
			return append(lines, text[:columns-3]+"...")
		}
		end := strings.LastIndexByte(text[:columns+1], ' ')
		if end < columns/2 {
			end = columns
		}
		lines, text = append(lines, text[:end]), text[end:]
	}
	return append(lines, text)
}
