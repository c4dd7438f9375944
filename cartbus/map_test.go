package cartbus

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLayers(t *testing.T) {
	r := newRig(t, sampleCartridge(5))
	assert.Equal(t, []any{3, 2, 16, 8, 2}, r.call("map.size", level))
	sky, ground := r.one("map.layer", level, 0), r.one("map.layer", level, 1)
	assert.Equal(t, ground, r.one("map.find_layer", level, "ground"))
	assert.Equal(t, -1, r.one("map.layer", level, 2))
	assert.Equal(t, -1, r.one("map.find_layer", level, "sea"))
	assert.Equal(t, "sky", r.one("map.name", sky))
	assert.Equal(t, []any{0, 100, 0, 0.5, 0.0, false}, r.call("map.layer_info", sky))
	assert.Equal(t, []any{1, 0, 0, 1.0, 1.0, true}, r.call("map.layer_info", ground))
	assert.Equal(t, -1, r.one("map.layer_info", r.one("map.find_layer", level, "doors")))
	assert.Equal(t, []any{-50, 0}, r.call("map.scroll", sky, 101, 40))
	assert.Equal(t, []any{-102, 0}, r.call("map.scroll", sky, -3, 40))
}

func TestTiles(t *testing.T) {
	r := newRig(t, sampleCartridge(5))
	sky, ground, spike := r.one("map.layer", level, 0), r.one("map.layer", level, 1), r.one("map.find_tile", level, "spike")
	assert.Equal(t, []any{spike, 2}, r.call("map.tile", ground, 2, 0))
	assert.Equal(t, []any{-1, 0}, r.call("map.tile", ground, 3, 0))
	assert.Equal(t, spike, r.one("map.tile_at", ground, 47, 7))
	assert.Equal(t, spike, r.one("map.tile_at", sky, 100, 0))
	assert.Equal(t, -1, r.one("map.tile_at", ground, -1, 0))
	assert.Equal(t, -1, r.one("map.tile_at", ground, 16, 0))

	wall := r.one("map.tile_at", ground, 0, 0)
	assert.Equal(t, []any{7, 1, 3}, r.call("map.tile_info", wall, 1))
	assert.Equal(t, []any{7, -1, 3}, r.call("map.tile_info", wall, 2))
	assert.Equal(t, []any{-1, -1, 0}, r.call("map.tile_info", -1, 0))
	assert.Equal(t, true, r.one("map.bool", wall, "solid"))
	assert.Equal(t, false, r.one("map.bool", -1, "solid"))
}

func TestTouches(t *testing.T) {
	r := newRig(t, sampleCartridge(5))
	ground := r.one("map.layer", level, 1)
	assert.Equal(t, 2, r.one("map.flag", level, "solid"))
	assert.Equal(t, 0, r.one("map.flag", level, "water"))
	for _, c := range []struct{ x, y, width, height, flags, cycles int }{
		{16, 0, 16, 8, 0, 1}, {15, 0, 16, 8, 3, 2}, {17, 0, 16, 8, 5, 2}, {17, 1, 16, 8, 7, 4},
		{-8, 0, 8, 8, 0, 0}, {48, 0, 8, 8, 0, 0}, {4, 4, 0, 4, 0, 0}, {4, 4, 4, -4, 0, 0},
		{-1 << 29, -1 << 29, 1 << 30, 1 << 30, 7, 6},
	} {
		assert.Equal(t, c.flags, r.one("map.touches", ground, c.x, c.y, c.width, c.height), c)
		assert.EqualValues(t, c.cycles, r.last.Cycles, c)
	}
	assert.Equal(t, 5, r.one("map.touches", level, 100, 0, 1, 1))

	touches := r.reg.Handler(r.row("map.touches").ID)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		r.last.Results = r.last.Results[:0]
		touches(&r.last)
	}))
}

func TestObjects(t *testing.T) {
	r := newRig(t, sampleCartridge(5))
	count := func(within any, class string) (n int) {
		for o := r.one("map.next_object", within, -1, class); o != -1; o = r.one("map.next_object", within, o, class) {
			n++
		}
		return n
	}
	things := r.one("map.find_layer", level, "things")
	assert.Equal(t, []int{4, 2, 3, 0}, []int{count(level, ""), count(level, "coin"), count(things, ""), count(things, "door")})

	exit, path := r.one("map.find_object", level, "exit"), r.one("map.find_object", things, "path")
	assert.Equal(t, []any{32, -4, 16, 8}, r.call("map.object", exit))
	assert.Equal(t, "door", r.one("map.class", exit))
	assert.Equal(t, true, r.one("map.is", exit, "door"))
	assert.Equal(t, false, r.one("map.is", -1, ""))
	assert.Equal(t, []any{3, 4}, r.call("map.point", path, 1))
	coin := r.one("map.next_object", level, -1, "coin")
	assert.Equal(t, []any{5, r.one("map.find_tile", level, "spike"), 2, 90, 0, true}, r.call("map.object_info", coin))

	assert.Equal(t, "cellar", r.one("map.text", exit, "to"))
	assert.Equal(t, "", r.one("map.text", -1, "to"))
	assert.Equal(t, 8, r.one("map.int", exit, "to", 8))
	assert.Equal(t, exit, r.one("map.int", path, "opens", -1))
	assert.Equal(t, -2, r.one("map.int", r.one("map.next_object", level, coin, "coin"), "worth", 0))
	assert.Equal(t, 0.35, r.one("map.float", level, "gravity", 1))
	assert.Equal(t, 1.0, r.one("map.float", level, "wind", 1))
}

func TestWrongItemsTrap(t *testing.T) {
	r := newRig(t, sampleCartridge(5))
	exit := r.one("map.find_object", level, "exit").(int)
	assert.Equal(t, "0 is not a map", r.one("map.size", ship))
	assert.Equal(t, "-1 is not an object", r.one("map.object", -1))
	assert.Equal(t, "1 is not a layer", r.one("map.tile", level, 0, 0))
	assert.Contains(t, r.one("map.object", exit+4<<18), "is not an object")
	assert.Contains(t, r.one("map.next_object", level, level, ""), "not one of the objects")
	assert.Contains(t, r.one("map.point", exit, 0), "no point 0")
}
