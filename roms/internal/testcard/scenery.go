package main

import (
	"fmt"
	"image"
	"math"
	"strings"
)

// Each layer of the landscape is this large, and joins up with itself at the sides.
const sceneWidth, sceneHeight = 320, 192

// A scene's paint gives 0xRRGGBB at each pixel, or 0 where it is clear.
type scene struct {
	name  string
	tile  int
	paint func(x, y float64) uint32
}

var scenery = []scene{{"clouds", 32, clouds}, {"peaks", 16, peaks}, {"forest", 16, forest}, {"meadow", 8, meadow}}

func (s scene) picture() *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, sceneWidth, sceneHeight))
	for i := range sceneWidth * sceneHeight {
		x, y := i%sceneWidth, i/sceneWidth
		if c := s.paint(float64(x), float64(y)); c != 0 {
			picture.SetNRGBA(x, y, rgb(c))
		}
	}
	return picture
}

// tiledMap lays the picture's tiles out as they stand, and leaves out the clear ones.
func (s scene) tiledMap(picture *image.NRGBA) []byte {
	columns, rows := sceneWidth/s.tile, sceneHeight/s.tile
	lines := make([]string, rows)
	for row := range lines {
		cells := make([]string, columns)
		for column := range cells {
			cells[column] = "0"
			if s.hasPaint(picture, column, row) {
				cells[column] = fmt.Sprint(1 + row*columns + column)
			}
		}
		lines[row] = strings.Join(cells, ",")
	}
	return fmt.Appendf(nil, mapTemplate, s.name, s.tile, columns, rows, columns*rows, sceneWidth, sceneHeight, strings.Join(lines, ",\n    "))
}

func (s scene) hasPaint(picture *image.NRGBA, column, row int) bool {
	for i := range s.tile * s.tile {
		if picture.NRGBAAt(column*s.tile+i%s.tile, row*s.tile+i/s.tile).A != 0 {
			return true
		}
	}
	return false
}

const mapTemplate = `{
  "type": "map", "version": "1.10", "orientation": "orthogonal", "renderorder": "right-down", "infinite": false,
  "width": %[3]d, "height": %[4]d, "tilewidth": %[2]d, "tileheight": %[2]d,
  "tilesets": [{
    "firstgid": 1, "name": "%[1]s", "image": "%[1]s.png", "imagewidth": %[6]d, "imageheight": %[7]d,
    "tilewidth": %[2]d, "tileheight": %[2]d, "columns": %[3]d, "tilecount": %[5]d, "margin": 0, "spacing": 0
  }],
  "layers": [{"type": "tilelayer", "id": 1, "name": "%[1]s", "x": 0, "y": 0, "width": %[3]d, "height": %[4]d, "opacity": 1, "visible": true, "data": [
    %[8]s
  ]}]
}
`

// swell rises and falls between -1 and 1, a whole number of times across the scene.
func swell(x, times, phase float64) float64 { return math.Sin(2*math.Pi*x*times/sceneWidth + phase) }

// zigzag is swell with straight sides.
func zigzag(x, times, phase float64) float64 { return math.Asin(swell(x, times, phase)) * 2 / math.Pi }

// banded picks a colour by depth, with a chequered seam between bands.
func banded(x, y, depth float64, colors ...uint32) uint32 {
	return colors[min(max(int(depth+math.Mod(x+y, 2)*0.25), 0), len(colors)-1)]
}

func clouds(x, y float64) uint32 {
	for _, cloud := range [][3]float64{{40, 50, 1.1}, {150, 38, 0.8}, {205, 66, 0.65}, {270, 48, 1.25}} {
		dx, dy := (x-cloud[0])/cloud[2], (y-cloud[1])/cloud[2]
		for _, puff := range [][3]float64{{-22, 0, 7}, {-10, -3, 11}, {5, -5, 14}, {20, 0, 9}} {
			if dy < 3 && math.Hypot(dx-puff[0], dy-puff[1]) < puff[2] {
				return banded(x, y, (dy+9+swell(x, 20, 0))/5, 0xffffff, 0xeaf4ff, 0xc4dcf8)
			}
		}
	}
	if haze := (y - 72) / 10; haze+math.Mod(x+y, 2)*0.25 >= 0.25 {
		return banded(x, y, haze, 0x7cbcf4, 0x98ccf4, 0xb8dcf0, 0xdce8e4, 0xf8ecd0)
	}
	return 0
}

func peaks(x, y float64) uint32 {
	skyline := func(x float64) float64 { return 90 + 17*zigzag(x, 3, 0.5) + 9*zigzag(x, 5, 2) + 3*zigzag(x, 13, 1) }
	depth := y - skyline(x)
	// The line between a peak's lit and shaded faces wanders as it goes down.
	crest := x - depth*0.3 + 2*zigzag(y, 22, 0)*min(depth/8, 1)
	lit, snowy := skyline(crest+3) < skyline(crest-3), y < 86+3*zigzag(x, 32, 0)
	switch {
	case depth < 0:
		return 0
	case snowy && lit:
		return 0xf8f8ff
	case snowy:
		return 0xb8c4ec
	case lit:
		return banded(x, y, (y-92)/12, 0x8088c8, 0x8898cc, 0x94acd0)
	}
	return banded(x, y, (y-92)/12, 0x5c64a8, 0x6c7cb8, 0x849cc8)
}

func forest(x, y float64) uint32 {
	ground := func(x float64) float64 { return 133 + 5*swell(x, 2, 1) + 3*swell(x, 3, 0) }
	if y >= ground(x) {
		return banded(x, y, (y-ground(x))/7, 0x48a070, 0x388c68, 0x2c7860)
	}
	trunk := math.Floor(x/10)*10 + 5
	height := 13 + 5*swell(trunk, 11, 0) + 9*swell(trunk, 4, 2)
	down := y - ground(trunk) + height
	switch {
	case height < 8 || down < 0 || math.Abs(x-trunk) > min(down*0.22, 3.5)+math.Mod(down, 4)*0.45:
		return 0
	case x < trunk:
		return 0x2c8068
	}
	return 0x1c5854
}

func meadow(x, y float64) uint32 {
	top := 155 + 2*swell(x, 3, 2)
	rail, post := y-math.Round(top), math.Mod(x, 16)
	switch {
	case y > top+3 && swell(x, 37, y*y)+swell(x, 23, y*5) > 1.93:
		return []uint32{0xffffff, 0xffcf5c, 0xff8c8c}[int(x)%3]
	case y >= top-max(swell(x, 80, 0)+swell(x, 29, 0), 0):
		return banded(x, y, (y-top)/4, 0xa8dc60, 0x80c450, 0x60ac48, 0x489444)
	case x < 200 && post < 3 && rail >= -12:
		return []uint32{0xf0c890, 0xc89060, 0x8c5838}[int(post)]
	case x < 194 && (rail == -9 || rail == -5):
		return 0xe0b078
	case x < 194 && (rail == -8 || rail == -4):
		return 0x8c5838
	}
	return 0
}
