package layout

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPicture(t *testing.T) {
	for want, l := range map[image.Rectangle]Layout{
		image.Rect(0, 0, 1280, 720):    {Framebuffer: image.Pt(1280, 720)},
		image.Rect(43, 24, 1323, 744):  {Framebuffer: image.Pt(1366, 768)},
		image.Rect(0, 50, 1600, 950):   {Window: image.Pt(800, 500), Framebuffer: image.Pt(1600, 1000)},
		image.Rect(0, 25, 800, 475):    {Framebuffer: image.Pt(800, 500), Fit: true},
		image.Rect(0, 155, 160, 245):   {Framebuffer: image.Pt(160, 400)},
		image.Rect(440, 0, 3000, 1440): {Framebuffer: image.Pt(3440, 1440)},
		{}:                             {},
	} {
		assert.Equal(t, want, l.Picture())
	}
}

func TestTheMouseFindsEveryPixelAtEveryScale(t *testing.T) {
	for _, l := range []Layout{
		{Window: image.Pt(320, 180), Framebuffer: image.Pt(320, 180)},
		{Window: image.Pt(1000, 700), Framebuffer: image.Pt(1000, 700)},
		{Window: image.Pt(1000, 700), Framebuffer: image.Pt(1000, 700), Fit: true},
		{Window: image.Pt(800, 500), Framebuffer: image.Pt(1600, 1000)},
		{Window: image.Pt(900, 400), Framebuffer: image.Pt(1350, 600), Fit: true},
	} {
		picture, density := l.Picture(), float64(l.Framebuffer.X)/float64(l.Window.X)
		for x := range Screen.X {
			y := x % Screen.Y
			mouseX := (float64(picture.Min.X) + (float64(x)+0.5)*float64(picture.Dx())/320) / density
			mouseY := (float64(picture.Min.Y) + (float64(y)+0.5)*float64(picture.Dy())/180) / density
			pixel, inside := l.Locate(mouseX, mouseY, Screen)
			require.True(t, inside)
			require.Equal(t, image.Pt(x, y), pixel, "%+v", l)
		}
	}
}

func TestTheBorderIsOutside(t *testing.T) {
	l := Layout{Window: image.Pt(1000, 700), Framebuffer: image.Pt(1000, 700)}
	pixel, inside := l.Locate(19, 5000, Screen)
	assert.Equal(t, image.Pt(0, 179), pixel)
	assert.False(t, inside)
	_, inside = l.Locate(19, 80, Screen)
	assert.False(t, inside)
	_, inside = l.Locate(20, 80, Screen)
	assert.True(t, inside)
	_, inside = Layout{}.Locate(1, 1, Screen)
	assert.False(t, inside)
}

func TestWindowSize(t *testing.T) {
	assert.Equal(t, image.Pt(1280, 720), WindowSize(image.Pt(1920, 1080), 0))
	assert.Equal(t, image.Pt(640, 360), WindowSize(image.Pt(1920, 1080), 2))
	assert.Equal(t, image.Pt(1280, 720), WindowSize(image.Pt(1366, 768), 9))
	assert.Equal(t, Screen, WindowSize(image.Pt(100, 100), 0))
}

func TestMostCovered(t *testing.T) {
	monitors := []image.Rectangle{image.Rect(0, 0, 1920, 1080), image.Rect(1920, 0, 3840, 1080)}
	assert.Equal(t, 1, MostCovered(image.Rect(1800, 0, 2440, 360), monitors))
	assert.Equal(t, 0, MostCovered(image.Rect(-900, 0, -100, 360), monitors))
}
