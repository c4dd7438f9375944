package ui

import (
	"image"

	"github.com/prometeu-emu/prometeu/frontend/internal/input"
)

// Help lists every key.
type Help struct {
	// Keys returns the labels of a control's keys.
	Keys func(input.Control) []string
}

// Move implements Screen.
func (h *Help) Move(move input.Control) bool { return move != input.A && move != input.B }

// Draw implements Screen.
func (h *Help) Draw(c *Canvas) {
	const top, pitch, second, hotkeys = headerEnd + 22, 14, 236, 348
	c.page("Keys")
	c.text(margin+52, top-16, "PAD 1", ember)
	c.text(second, top-16, "PAD 2", ember)
	for button := range input.Control(input.Buttons) {
		y := top + int(button)*pitch
		c.text(margin, y, button.Label(), bright)
		h.drawKeys(c, margin+52, second-4, y, button)
		h.drawKeys(c, second, hotkeys-4, y, input.Buttons+button)
	}
	c.text(margin, top+13*pitch, "GAMEPADS AND MOUSE", ember)
	c.paragraph(image.Rect(margin, top+14*pitch, hotkeys-margin, footerTop),
		"Guide, or Start with Select, opens the menu.\nThe left trigger rewinds.\nThe right trigger fast-forwards.\n"+
			"The mouse is the touch pointer.", muted)

	c.text(hotkeys, top-16, "HOTKEYS", ember)
	for control := input.Menu; control < input.Controls; control++ {
		y := top + int(control-input.Menu)*pitch
		c.text(hotkeys, y, control.Label(), bright)
		h.drawKeys(c, hotkeys+168, Width, y, control)
	}
	c.footer(c.Back, "Back")
}

func (h *Help) drawKeys(c *Canvas, x, limit, y int, control input.Control) {
	labels := h.Keys(control)
	if len(labels) == 0 {
		c.text(x+4, y, "-", muted)
	}
	for _, label := range labels {
		if x+keycapWidth(label) <= limit {
			x = c.keycap(x, y, label) + 3
		}
	}
}
