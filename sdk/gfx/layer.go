package gfx

import "github.com/prometeu-emu/prometeu/sdk/internal/raw"

// Layer is a grid of cells that shows the tiles of one bank. Layers 0 to 3, from back to front, scroll and wrap.
type Layer int

const (
	// Layers is the number of scrolling layers.
	Layers = 4
	// HUD is the layer in front of all sprites. It does not scroll, and FadeScene leaves it alone.
	HUD Layer = 4
)

// Cell is one place in a layer.
type Cell struct {
	Tile    int // or NoTile
	Palette int // added to the tile's own, so 0 is as drawn
	Flip    Flip
}

// Reset makes the layer empty, visible and unscrolled, with at most 65,536 cells.
func (l Layer) Reset(bank Bank, columns, rows int) { raw.GfxLayer(int(l), int(bank), columns, rows) }

// SetMap is Reset with the size and cells of a tile layer of the Tiled map in the bank, counted from the back. It
// reports false, and changes nothing, if there is none.
func (l Layer) SetMap(bank Bank, index int) bool { return raw.GfxMap(int(l), int(bank), index) == 0 }

// SetPicture is Reset with the bank's tiles as they lie in its sheet, which shows a picture without a map. It
// reports false, and changes nothing, if the bank is empty.
func (l Layer) SetPicture(bank Bank) bool {
	sheet := bank.Info()
	if sheet.Tiles == 0 {
		return false
	}
	l.Reset(bank, sheet.Columns, (sheet.Tiles+sheet.Columns-1)/sheet.Columns)
	for tile := range sheet.Tiles {
		l.SetTile(tile%sheet.Columns, tile/sheet.Columns, tile)
	}
	return true
}

// Size returns the size in cells, which is 0 by 0 at power-on.
func (l Layer) Size() (columns, rows int) { return raw.GfxLayerSize(int(l)) }

// SetVisible shows or hides the layer.
func (l Layer) SetVisible(visible bool) { raw.GfxShow(int(l), visible) }

// Scroll puts that pixel of the layer at the top left corner of the screen.
func (l Layer) Scroll(x, y int) { raw.GfxScroll(int(l), x, y) }

// Cell reads a cell. Outside the layer it has NoTile.
func (l Layer) Cell(column, row int) Cell {
	tile, palette, flip := raw.GfxCell(int(l), column, row)
	return Cell{tile, palette, Flip(flip)}
}

// SetCell writes a cell. Outside the layer nothing happens.
func (l Layer) SetCell(column, row int, cell Cell) {
	raw.GfxSetCell(int(l), column, row, cell.Tile, cell.Palette, int(cell.Flip))
}

// SetTile is SetCell for a tile as it was drawn.
func (l Layer) SetTile(column, row, tile int) { raw.GfxSetCell(int(l), column, row, tile, 0, 0) }

// Fill writes a block of cells.
func (l Layer) Fill(column, row, columns, rows int, cell Cell) {
	raw.GfxFillCells(int(l), column, row, columns, rows, cell.Tile, cell.Palette, int(cell.Flip))
}
