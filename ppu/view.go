package ppu

import "github.com/prometeu-emu/prometeu/bus"

// View lets a viewer look into a PPU. It follows the PPU as that changes. The slices and banks that it returns
// are the PPU's own, and must not be written to.
type View struct{ ppu *PPU }

// Layer describes one layer.
type Layer struct {
	bus.TileMap
	Bank             int
	Visible          bool
	ScrollX, ScrollY int64
}

// View returns a read-only view of p.
func (p *PPU) View() View { return View{p} }

// Bank returns what a slot holds and its asset's id, or nil and -1.
func (v View) Bank(slot int) (tiles *bus.TileBank, asset int) {
	if b := v.ppu.banks[slot]; b != nil {
		return b.tiles, b.asset
	}
	return nil, -1
}

// Palette returns one of a slot's palettes, with the cartridge's changes.
func (v View) Palette(slot, palette int) bus.Palette {
	if b := v.ppu.banks[slot]; b != nil {
		return b.palettes[palette]
	}
	return bus.Palette{}
}

// Layer describes a layer from 0 to bus.HUDLayer.
func (v View) Layer(n int) Layer {
	l := &v.ppu.layers[n]
	return Layer{l.TileMap, l.bank, l.visible, l.scrollX, l.scrollY}
}

// Sprites counts the sprites in the picture that is shown.
func (v View) Sprites() int { return v.ppu.shownSprites }
