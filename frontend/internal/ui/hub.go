package ui

import (
	"image"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/frontend/internal/input"
)

// Picture is a console's screen, or the reason that there is none.
type Picture struct {
	Pixels *core.Picture
	Absent string
}

// Entry is a cartridge in the hub.
type Entry struct {
	// Name is what the loader takes.
	Name         string
	Title, About string
	Recent       bool
	Picture      Picture
}

// Hub is the shelf of cartridges.
type Hub struct {
	Entries []*Entry
	Play    func(*Entry)
	Options func()
	// MenuKey and HelpKey label the hints.
	MenuKey, HelpKey func() string

	selected, first int
}

const (
	shelfTop   = 252
	shelfWidth = 5
)

// Select moves to the named cartridge, if it is there.
func (h *Hub) Select(name string) {
	for i, entry := range h.Entries {
		if entry.Name == name {
			h.selected = i
		}
	}
}

// Move implements Screen.
func (h *Hub) Move(move input.Control) bool {
	switch {
	case move == input.B:
		h.Options()
	case len(h.Entries) == 0:
	case move == input.A:
		h.Play(h.Entries[h.selected])
	default:
		h.selected = step(h.selected, axis(move, input.Left, input.Right)+axis(move, input.Up, input.Down), len(h.Entries))
	}
	return true
}

// Draw implements Screen.
func (h *Hub) Draw(c *Canvas) {
	c.page("PROMETEU")
	c.rightText(Width-margin, 22, "Drop a cartridge or a movie here to open it", muted)
	c.footer(c.Confirm, "Play", "< >", "Choose", h.MenuKey(), "Settings", h.HelpKey(), "Keys")
	c.onMouse(image.Rect(0, footerTop, Width, Height), nil, h.Options)
	if len(h.Entries) == 0 {
		c.centredText(Width/2, Height/2, "There are no cartridges yet.", muted)
		return
	}
	h.drawChosen(c, h.Entries[h.selected])
	h.drawShelf(c)
}

func (h *Hub) drawChosen(c *Canvas, entry *Entry) {
	hero := box(margin+3, headerEnd+6, core.ScreenWidth, core.ScreenHeight)
	c.frame(hero, entry.Picture, raised)
	notes := image.Rect(hero.Max.X+22, hero.Min.Y+4, Width-margin, hero.Max.Y)
	c.text(notes.Min.X, notes.Min.Y, entry.group(), ember)
	y := notes.Min.Y + 16
	for _, line := range wrap(entry.Title, notes.Dx()/(2*charWidth), 2) {
		c.heading(notes.Min.X, y, line, bright)
		y += 22
	}
	c.paragraph(image.Rect(notes.Min.X, y+4, notes.Max.X, notes.Max.Y-32), entry.About, muted)

	button := box(notes.Min.X, notes.Max.Y-24, 96, 26)
	c.plate(button, ember)
	c.dots(button.Min.Add(image.Pt(12, 6)), playIcon, night, 2)
	c.heading(button.Min.X+34, button.Min.Y+6, "Play", night)
	c.onMouse(hero.Union(button), nil, func() { h.Play(entry) })
}

func (e *Entry) group() string {
	if e.Recent {
		return "RECENT"
	}
	return "BUNDLED"
}

func (h *Hub) drawShelf(c *Canvas) {
	const pitch, thumbWidth, thumbHeight = 120, 106, 60
	h.first = reveal(h.first, h.selected, shelfWidth)
	for i := h.first; i < min(h.first+shelfWidth, len(h.Entries)); i++ {
		entry, thumb := h.Entries[i], box(margin+3+(i-h.first)*pitch, shelfTop+2, thumbWidth, thumbHeight)
		if i == h.first || entry.Recent != h.Entries[i-1].Recent {
			c.text(thumb.Min.X-2, shelfTop-11, entry.group(), muted)
		}
		border, ink := panel, muted
		if i == h.selected {
			border, ink = ember, bright
		}
		c.frame(thumb, entry.Picture, border)
		c.centredText(thumb.Min.X+thumbWidth/2, thumb.Max.Y+7, clip(entry.Title, thumbWidth/charWidth), ink)
		c.onMouse(thumb, nil, func() { h.choose(i) })
	}
	h.drawArrow(c, 6, "<", h.first-1)
	h.drawArrow(c, Width-17, ">", h.first+shelfWidth)
}

func (h *Hub) drawArrow(c *Canvas, x int, arrow string, target int) {
	if target >= 0 && target < len(h.Entries) {
		c.heading(x, shelfTop+25, arrow, muted)
		c.onMouse(box(x-6, shelfTop, margin, 64), nil, func() { h.selected = target })
	}
}

// choose selects on the first click and plays on the second.
func (h *Hub) choose(index int) {
	if h.selected == index {
		h.Play(h.Entries[index])
	}
	h.selected = index
}
