package ppu

import (
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
)

// bank is an asset in a slot, with the console's own copy of its palettes.
type bank struct {
	asset    int
	tiles    *bus.TileBank
	palettes [bus.Palettes]bus.Palette
}

// Mount puts a valid bank in a slot, in place of what was there. Layers keep their cells. Sprites that wait for
// a present and use the slot are dropped, since they were measured and charged against the old bank.
func (p *PPU) Mount(slot, asset int, tiles *bus.TileBank) {
	if p.banks[slot] == nil {
		p.banks[slot] = new(bank)
	}
	b := p.banks[slot]
	b.asset, b.tiles, b.palettes = asset, tiles, tiles.Palettes
	p.sprites = slices.DeleteFunc(p.sprites, func(s sprite) bool { return int(s.bank) == slot })
}

// paintTile paints one tile that touches the screen. A tile that the bank does not have is transparent.
func (p *PPU) paintTile(b *bank, x, y, tile, palette int, flips bus.Flip) {
	t := b.tiles
	if uint(tile) >= uint(len(t.TilePalettes)) {
		return
	}
	colors := &b.palettes[(uint(t.TilePalettes[tile])+uint(palette))%bus.Palettes]
	p.canvas.Tile(x, y, t.Pixels[tile*t.TileBytes():], t.TileSize, flips, colors)
}

func (p *PPU) describeBank(c *bus.Call) {
	b := p.banks[c.Int(0)]
	if b == nil {
		c.ReturnInts(0, 0, 0, 0)
		return
	}
	c.ReturnInts(b.tiles.TileSize, b.tiles.Tiles(), b.tiles.Columns, len(b.tiles.Layers))
}

func (p *PPU) setColor(c *bus.Call) {
	if b := p.banks[c.Int(0)]; b != nil {
		b.palettes[c.Int(1)][c.Int(2)] = c.Args[3].Color()
	}
}

func (p *PPU) getColor(c *bus.Call) {
	var color bus.Color
	if b := p.banks[c.Int(0)]; b != nil {
		color = b.palettes[c.Int(1)][c.Int(2)]
	}
	c.Return(color.Value())
}

func (p *PPU) tilePalette(c *bus.Call) {
	b, tile, palette := p.banks[c.Int(0)], c.Int(1), 0
	if b != nil && tile >= 0 && tile < b.tiles.Tiles() {
		palette = int(b.tiles.TilePalettes[tile])
	}
	c.ReturnInts(palette)
}
