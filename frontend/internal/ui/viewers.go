package ui

import (
	"fmt"
	"image"
	"image/color"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/frontend/internal/input"
)

// Viewers show the picture chip's banks, palettes and layers.
type Viewers struct {
	Video func() core.Video
	// TabKeys labels the hint for L and R.
	TabKeys string

	tab, bank, layer int
	pan              image.Point
}

const (
	banksTab = iota
	palettesTab
	layersTab
)

var (
	tabNames = [...]string{banksTab: "Banks", palettesTab: "Palettes", layersTab: "Layers"}
	stage    = image.Rect(margin, headerEnd+26, Width-margin, footerTop-8)
)

// Move implements Screen.
func (v *Viewers) Move(move input.Control) bool {
	const stride = 64
	if by := axis(move, input.L, input.R); by != 0 {
		v.tab, v.pan = step(v.tab, by, len(tabNames)), image.Point{}
	}
	if by := axis(move, input.X, input.A); by != 0 {
		chosen, count := v.choice()
		*chosen, v.pan = step(*chosen, by, count), image.Point{}
	}
	v.pan = v.pan.Add(image.Pt(axis(move, input.Left, input.Right), axis(move, input.Up, input.Down)).Mul(stride))
	return move != input.B
}

// choice returns the number that the tab lets the player choose.
func (v *Viewers) choice() (chosen *int, count int) {
	if v.tab == layersTab {
		return &v.layer, core.Layers
	}
	return &v.bank, core.TileSlots
}

// Draw implements Screen.
func (v *Viewers) Draw(c *Canvas) {
	video := v.Video()
	c.page(tabNames[v.tab])
	v.drawTabs(c)
	v.drawChoices(c, video)
	var about string
	switch v.tab {
	case banksTab:
		about = v.drawBank(c, video)
	case palettesTab:
		about = v.drawPalettes(c, video)
	case layersTab:
		about = v.drawLayer(c, video)
	}
	c.rightText(stage.Max.X, headerEnd+8, about, muted)
	c.footer(v.TabKeys, "Viewer", c.Confirm, "Next", "Arrows", "Scroll", c.Back, "Back")
}

func (v *Viewers) drawTabs(c *Canvas) {
	for tab, name := range tabNames {
		area := box(Width-margin-(len(tabNames)-tab)*72+4, 14, 68, 17)
		c.chip(area, name, tab == v.tab, true, func() { v.tab, v.pan = tab, image.Point{} })
	}
}

func (v *Viewers) drawChoices(c *Canvas, video core.Video) {
	chosen, count := v.choice()
	for n := range count {
		tiles, _ := video.Bank(n)
		used, name := tiles != nil, fmt.Sprint(n)
		if v.tab == layersTab {
			used = len(video.Layer(n).Cells) > 0
		}
		area := box(margin+n*19, headerEnd+3, 17, 17)
		if v.tab == layersTab && n == count-1 {
			name, area.Max.X = "HUD", area.Min.X+29
		}
		c.chip(area, name, n == *chosen, used, func() { *chosen, v.pan = n, image.Point{} })
	}
}

func (c *Canvas) chip(area image.Rectangle, name string, chosen, used bool, click func()) {
	face, ink := panel, muted
	if chosen {
		face, ink = ember, night
	} else if used {
		face, ink = raised, bright
	}
	c.plate(area, face)
	c.centredText(area.Min.X+(area.Dx()+1)/2, area.Min.Y+5, name, ink)
	c.onMouse(area, nil, click)
}

func (c *Canvas) nothing(why string) string {
	c.fill(stage, panel)
	c.centredText(Width/2, stage.Min.Y+stage.Dy()/2, why, muted)
	return ""
}

// drawBank shows the sheet as it was drawn, each tile in its own palette.
func (v *Viewers) drawBank(c *Canvas, video core.Video) string {
	tiles, asset := video.Bank(v.bank)
	if tiles == nil || tiles.Tiles() == 0 {
		return c.nothing("This bank is empty.")
	}
	size, palettes := tiles.TileSize, palettesOf(video, v.bank)
	rows := (tiles.Tiles() + tiles.Columns - 1) / tiles.Columns
	v.drawPlane(c, image.Pt(tiles.Columns, rows).Mul(size), func(x, y int) (core.Color, bool) {
		tile := y/size*tiles.Columns + x/size
		if tile >= tiles.Tiles() {
			return 0, false
		}
		index := tiles.Index(tile, x%size, y%size)
		return palettes[tiles.TilePalettes[tile]][index], index != 0
	})
	return fmt.Sprintf("asset %d: %d tiles of %dx%[3]d, %d across", asset, tiles.Tiles(), size, tiles.Columns)
}

func palettesOf(video core.Video, bank int) (palettes [core.Palettes][16]core.Color) {
	for n := range palettes {
		palettes[n] = video.Palette(bank, n)
	}
	return palettes
}

func (v *Viewers) drawPalettes(c *Canvas, video core.Video) string {
	const rows = 16
	for n, palette := range palettesOf(video, v.bank) {
		x, y := stage.Min.X+n/rows*149, stage.Min.Y+n%rows*16
		c.rightText(x+12, y+4, fmt.Sprint(n), muted)
		if palette == [len(palette)]core.Color{} {
			c.fill(box(x+15, y, 16*8+2, 14), panel)
			continue
		}
		c.fill(box(x+15, y, 16*8+2, 14), raised)
		for index, entry := range palette[1:] {
			c.fill(box(x+24+index*8, y+1, 8, 12), opaque(entry))
		}
	}
	return "colour 0 is always clear"
}

// drawLayer shows all of a layer's cells, with the part that is on screen outlined.
func (v *Viewers) drawLayer(c *Canvas, video core.Video) string {
	layer := video.Layer(v.layer)
	tiles, _ := video.Bank(layer.Bank)
	if len(layer.Cells) == 0 || tiles == nil {
		return c.nothing("This layer is empty.")
	}
	size, palettes := tiles.TileSize, palettesOf(video, layer.Bank)
	extent := image.Pt(layer.Columns, layer.Rows).Mul(size)
	scroll := image.Pt(int(layer.ScrollX%int64(extent.X)), int(layer.ScrollY%int64(extent.Y)))
	outlined := extent.X >= core.ScreenWidth && extent.Y >= core.ScreenHeight // a smaller layer repeats
	v.drawPlane(c, extent, func(x, y int) (core.Color, bool) {
		if outlined && onScreenEdge(image.Pt(x, y).Sub(scroll).Mod(image.Rectangle{Max: extent})) {
			return 0xfe8c, true
		}
		cell := layer.Cells[y/size*layer.Columns+x/size]
		if cell.Tile() < 0 || cell.Tile() >= tiles.Tiles() {
			return 0, false
		}
		x, y = unflip(x%size, y%size, size, int(cell.Flips()))
		index := tiles.Index(cell.Tile(), x, y)
		return palettes[(int(tiles.TilePalettes[cell.Tile()])+cell.Palette())%core.Palettes][index], index != 0
	})
	about := fmt.Sprintf("%dx%d cells of bank %d, scrolled to %d,%d", layer.Columns, layer.Rows, layer.Bank, layer.ScrollX, layer.ScrollY)
	if !layer.Visible {
		about += ", hidden"
	}
	return about
}

// onScreenEdge is true for the dashes around the screen.
func onScreenEdge(p image.Point) bool {
	screen := image.Rect(0, 0, core.ScreenWidth, core.ScreenHeight)
	return p.In(screen) && !p.In(screen.Inset(1)) && (p.X+p.Y)%8 < 4
}

// unflip finds the pixel of a tile that a flipped cell shows. The diagonal flip comes first, so it is undone last.
func unflip(x, y, size, flips int) (int, int) {
	if flips&1 != 0 {
		x = size - 1 - x
	}
	if flips&2 != 0 {
		y = size - 1 - y
	}
	if flips&4 != 0 {
		return y, x
	}
	return x, y
}

// drawPlane shows a picture of any size over a chequerboard: enlarged if it is small, scrolled if it is large.
func (v *Viewers) drawPlane(c *Canvas, extent image.Point, at func(x, y int) (pixel core.Color, solid bool)) {
	zoom := max(1, min(4, stage.Dx()/extent.X, stage.Dy()/extent.Y))
	shown := image.Pt(min(extent.X*zoom, stage.Dx()), min(extent.Y*zoom, stage.Dy()))
	v.pan.X = max(0, min(v.pan.X, extent.X*zoom-shown.X))
	v.pan.Y = max(0, min(v.pan.Y, extent.Y*zoom-shown.Y))
	corner := stage.Min.Add(stage.Size().Sub(shown).Div(2))
	c.outline(image.Rectangle{corner, corner.Add(shown)}.Inset(-1), raised)
	for y := range shown.Y {
		for x := range shown.X {
			ink := [...]color.RGBA{panel, night}[(x/8+y/8)%2]
			if pixel, solid := at((x+v.pan.X)/zoom, (y+v.pan.Y)/zoom); solid {
				ink = opaque(pixel)
			}
			c.SetRGBA(corner.X+x, corner.Y+y, ink)
		}
	}
}
