package gfx

import "github.com/prometeu-emu/prometeu/sdk/internal/raw"

// Pixel is a colored dot, such as a star or a spark. It is a native value of the machine, and fills one slot.
//
//prometeu:kind pixel
type Pixel struct {
	X, Y  int16
	Color Color
}

// Move returns the pixel moved right and down.
//
//prometeu:op PIXEL_MOVE
func (p Pixel) Move(dx, dy int) Pixel { return Pixel{p.X + int16(dx), p.Y + int16(dy), p.Color} }

// Draw adds the pixel to the overlay.
func (p Pixel) Draw() { raw.GfxPixel(p) }

// Plot draws one pixel on the overlay. Its coordinates wrap to 16 bits.
func Plot(x, y int, color Color) { raw.GfxPixel(makePixel(x, y, color)) }

//prometeu:op PIXEL_MAKE
func makePixel(x, y int, color Color) Pixel { return Pixel{int16(x), int16(y), color} }

// Line draws a line on the overlay, with both its ends.
func Line(x0, y0, x1, y1 int, color Color) { raw.GfxLine(x0, y0, x1, y1, color) }

// StrokeRect draws the outline of a rectangle on the overlay.
func StrokeRect(x, y, width, height int, color Color) { raw.GfxRect(x, y, width, height, color) }

// FillRect fills a rectangle on the overlay. It costs by area, so use Clear for a background.
func FillRect(x, y, width, height int, color Color) { raw.GfxFillRect(x, y, width, height, color) }

// StrokeCircle draws the outline of a circle on the overlay, 2 × radius + 1 pixels across.
func StrokeCircle(x, y, radius int, color Color) { raw.GfxCircle(x, y, radius, color) }

// FillCircle fills a circle on the overlay.
func FillCircle(x, y, radius int, color Color) { raw.GfxFillCircle(x, y, radius, color) }
