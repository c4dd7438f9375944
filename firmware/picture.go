package firmware

import (
	"image"

	"github.com/prometeu-emu/prometeu/bus"
)

// Picture is the screen, row after row.
type Picture [bus.ScreenWidth * bus.ScreenHeight]bus.Color

// Image returns a copy with eight bits a channel.
func (p *Picture) Image() *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, bus.ScreenWidth, bus.ScreenHeight))
	for i, color := range p {
		pixel := img.Pix[4*i : 4*i+4]
		pixel[0], pixel[1], pixel[2] = color.RGB()
		pixel[3] = 0xff
	}
	return img
}
