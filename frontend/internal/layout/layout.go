// Package layout places the console's picture in a window.
package layout

import (
	"image"
	"math"
)

// Screen is the console's picture in its own pixels.
var Screen = image.Pt(320, 180)

// Layout is a window's geometry.
type Layout struct {
	// Window is the size in the units of the mouse, and Framebuffer the size in real pixels. They differ on
	// macOS and Wayland with HiDPI.
	Window, Framebuffer image.Point
	// Fit fills the window, where otherwise the scale is a whole number.
	Fit bool
}

// Picture returns the picture's place in the framebuffer.
func (l Layout) Picture() image.Rectangle {
	scale := min(float64(l.Framebuffer.X)/float64(Screen.X), float64(l.Framebuffer.Y)/float64(Screen.Y))
	if !l.Fit && scale >= 1 {
		scale = math.Floor(scale)
	}
	size := image.Pt(int(math.Round(scale*float64(Screen.X))), int(math.Round(scale*float64(Screen.Y))))
	return image.Rectangle{Max: size}.Add(l.Framebuffer.Sub(size).Div(2))
}

// Locate returns the pixel under the mouse, in a grid of the given size that covers the picture. Outside the
// picture it returns the nearest pixel.
func (l Layout) Locate(x, y float64, grid image.Point) (pixel image.Point, inside bool) {
	picture := l.Picture()
	if picture.Empty() || l.Window.X <= 0 || l.Window.Y <= 0 {
		return image.Point{}, false
	}
	along := func(mouse float64, window, framebuffer, start, length, cells int) int {
		centre := math.Floor(mouse*float64(framebuffer)/float64(window)) + 0.5
		return int(math.Floor((centre - float64(start)) * float64(cells) / float64(length)))
	}
	pixel.X = along(x, l.Window.X, l.Framebuffer.X, picture.Min.X, picture.Dx(), grid.X)
	pixel.Y = along(y, l.Window.Y, l.Framebuffer.Y, picture.Min.Y, picture.Dy(), grid.Y)
	nearest := image.Pt(max(0, min(grid.X-1, pixel.X)), max(0, min(grid.Y-1, pixel.Y)))
	return nearest, nearest == pixel
}

// WindowSize returns the size for a new window on a desktop of the given size. A scale of 0 chooses one that
// leaves some desktop in view; any other is lowered until it fits.
func WindowSize(desktop image.Point, scale int) image.Point {
	if scale == 0 {
		desktop = desktop.Mul(4).Div(5)
		scale = math.MaxInt
	}
	return Screen.Mul(max(1, min(scale, desktop.X/Screen.X, desktop.Y/Screen.Y)))
}

// MostCovered returns the index of the monitor that shows most of the window, or 0 if none shows any.
func MostCovered(window image.Rectangle, monitors []image.Rectangle) int {
	best, most := 0, 0
	for i, monitor := range monitors {
		if shared := window.Intersect(monitor); shared.Dx()*shared.Dy() > most {
			best, most = i, shared.Dx()*shared.Dy()
		}
	}
	return best
}
