package ui

import (
	"image"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/frontend/internal/input"
)

// Item is a row of a menu. All but the label may be left out.
type Item struct {
	Label, About string
	Value        func() string
	Picture      func() Picture
	Choose       func()
	// Adjust takes -1 for left and 1 for right.
	Adjust func(by int)
}

// Menu is a list on a panel beside the dimmed game.
type Menu struct {
	Title, Subtitle string
	Items           []Item
	// Large is for a few short items without values.
	Large    bool
	Selected int

	first int
}

const (
	panelWidth = 272
	listTop    = 64
)

// Move implements Screen.
func (m *Menu) Move(move input.Control) bool {
	item := m.Items[m.Selected]
	switch by := axis(move, input.Left, input.Right); {
	case move == input.A:
		item.activate(1)
	case by != 0 && item.Adjust != nil:
		item.Adjust(by)
	default:
		m.Selected = step(m.Selected, axis(move, input.Up, input.Down), len(m.Items))
	}
	return move != input.B
}

func (i Item) activate(by int) {
	if i.Choose != nil {
		i.Choose()
	} else if i.Adjust != nil {
		i.Adjust(by)
	}
}

// Draw implements Screen.
func (m *Menu) Draw(c *Canvas) {
	c.dim()
	c.fill(box(0, 0, panelWidth, Height), night)
	c.fill(box(panelWidth, 0, 1, Height), raised)
	c.logo(margin-1, 13, 1, logoInks)
	c.heading(margin+22, 15, clip(m.Title, 18), bright)
	c.text(margin, 40, clip(m.Subtitle, (panelWidth-margin)/charWidth-1), muted)
	m.drawList(c)

	item := m.Items[m.Selected]
	m.drawDetail(c, item)
	if item.Adjust != nil {
		c.footer("< >", "Change", c.Back, "Back")
	} else {
		c.footer(c.Confirm, "Choose", c.Back, "Back")
	}
}

func (m *Menu) drawList(c *Canvas) {
	pitch := 22
	if m.Large {
		pitch = 29
	}
	rows := (footerTop - 8 - listTop) / pitch
	m.first = reveal(m.first, m.Selected, rows)
	for i := m.first; i < min(m.first+rows, len(m.Items)); i++ {
		m.drawRow(c, i, box(margin-10, listTop+(i-m.first)*pitch, panelWidth-2*(margin-10), pitch-3))
	}
	if total := len(m.Items); total > rows {
		track := box(panelWidth-8, listTop, 2, rows*pitch-3)
		c.fill(track, panel)
		c.fill(box(track.Min.X, listTop+track.Dy()*m.first/total, 2, track.Dy()*rows/total), muted)
		c.onMouse(image.Rect(track.Min.X-6, listTop, panelWidth, Height/2), nil, func() { m.Selected = max(0, m.first-rows) })
		c.onMouse(image.Rect(track.Min.X-6, Height/2, panelWidth, footerTop), nil, func() { m.Selected = min(total, m.first+2*rows) - 1 })
	}
}

func (m *Menu) drawRow(c *Canvas, index int, row image.Rectangle) {
	item, ink, valueInk := m.Items[index], bright, flame
	if index == m.Selected {
		c.plate(row, ember)
		ink, valueInk = night, night
	}
	hover := func() { m.Selected = index }
	c.onMouse(row, hover, func() { item.activate(1) })
	if m.Large {
		c.write(margin, row.Min.Y+6, item.Label, ink, 2)
		return
	}
	y := row.Min.Y + 6
	end := c.text(margin, y, item.Label, ink)
	if item.Value == nil {
		return
	}
	right := row.Max.X - 8
	value := clip(item.Value(), max(4, (right-end)/charWidth-1))
	if item.Adjust != nil && index == m.Selected {
		value = "< " + value + " >"
		c.onMouse(box(right-width(value)-6, row.Min.Y, 18, row.Dy()), hover, func() { item.Adjust(-1) })
	}
	c.rightText(right, y, value, valueInk)
}

func (m *Menu) drawDetail(c *Canvas, item Item) {
	side := box(panelWidth+margin, listTop+3, core.ScreenWidth, core.ScreenHeight)
	if item.Picture != nil {
		c.frame(side, item.Picture(), raised)
	}
	if lines := wrap(item.About, side.Dx()/charWidth-3, 3); len(lines) > 0 {
		note := box(side.Min.X-3, 12, side.Dx()+6, 11+len(lines)*lineHeight)
		c.plate(note, panel)
		c.paragraph(image.Rect(note.Min.X+10, note.Min.Y+8, note.Max.X-8, note.Max.Y), item.About, bright)
	}
}
