package cartbus

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
)

// The assets of the sample cartridge.
const (
	ship = iota
	level
	beep
	boop
	song
)

func sampleBank() *bus.TileBank {
	bank := &bus.TileBank{TileSize: 8, Columns: 2}
	bank.Palettes[1][3] = 0xF81F
	for tile := range 2 {
		pixels := make([]uint8, 64)
		pixels[tile] = 3
		bank.AddTile(pixels, 1)
	}
	return bank
}

// sampleMap is 3 by 2 tiles of 16 by 8 pixels: wall, nothing, spike above a row of walls.
func sampleMap() *Map {
	wall, spike := NewPlace(0, 0), NewPlace(1, bus.FlipVertical)
	return &Map{
		Item:    Item{Properties: []Property{{Name: "gravity", Text: "0.35", Kind: NumberProperty, Number: 350_000}}},
		Columns: 3, Rows: 2, TileWidth: 16, TileHeight: 8,
		Flags: []string{"", "solid", "spike"},
		Tiles: []Tile{
			{Item: Item{Name: "cave", Properties: []Property{{"solid", "true", NumberProperty, One}}}, ID: 7, Flags: 3, Parts: []int{0, 1}, PartColumns: 2},
			{Item: Item{Name: "cave", Class: "spike"}, ID: 9, Flags: 5, Parts: []int{1, 1}, PartColumns: 2},
		},
		Layers: []Layer{
			{Item: Item{Name: "sky"}, Offset: Point{100, 0}, ParallaxX: One / 2, Places: []Place{spike, 0, 0, 0, 0, 0}},
			{Item: Item{Name: "doors"}, Visible: true, Objects: 1},
			{Item: Item{Name: "ground"}, Visible: true, ParallaxX: One, ParallaxY: One, Places: []Place{wall, 0, spike, wall, wall, wall}},
			{Item: Item{Name: "things"}, Visible: true, Objects: 3},
		},
		Objects: []Object{
			{Item: Item{Name: "exit", Class: "door", Properties: []Property{{Name: "to", Text: "cellar"}}}, At: Point{32, -4}, Width: 16, Height: 8},
			{Item: Item{Class: "coin"}, Shape: TileShape, Tile: spike, Rotation: 90, Visible: true},
			{Item: Item{Name: "path", Properties: []Property{{"opens", "1", ObjectProperty, 0}}}, Shape: PolylineShape, Points: []Point{{1, 2}, {3, 4}}},
			{Item: Item{Class: "coin", Properties: []Property{{"worth", "-2.9", NumberProperty, -2_900_000}}}},
		},
	}
}

func sampleCartridge(songSamples int) *Cartridge {
	levelBank := sampleBank()
	cells := bus.TileMap{Columns: 1, Rows: 2, Cells: []bus.Cell{0, bus.NewCell(1, 2, bus.AllFlips)}}
	levelBank.Layers = []bus.TileMap{cells, cells}
	blip := bus.Sound{Rate: 8000, Samples: []int16{1, -2, 32767}, LoopStart: 1, LoopEnd: 3}
	return &Cartridge{
		Manifest: Manifest{Title: "Comète", ID: "comet", Capabilities: bus.CapGfx | bus.CapAsset, TimingRevision: 1},
		Program:  []byte("code"),
		Assets: []Asset{
			ship:  {Name: "ship", Slot: 0, Tiles: sampleBank()},
			level: {Name: "level", Slot: NoSlot, Tiles: levelBank, Map: sampleMap()},
			beep:  {Name: "beep", Slot: 0, Sounds: []bus.Sound{blip}},
			boop:  {Name: "boop", Slot: 0, Sounds: []bus.Sound{blip, blip}},
			song:  {Name: "song", Slot: NoSlot, Sounds: []bus.Sound{{Rate: 48000, Samples: make([]int16, songSamples)}}},
		},
	}
}

// rig stands in for the CPU, the PPU and the APU around a Loader.
type rig struct {
	bus.Memory
	t       *testing.T
	loader  *Loader
	reg     bus.Registry
	strings [][]byte
	mounts  []string
	last    bus.Call
}

func newRig(t *testing.T, cart *Cartridge) *rig {
	r := &rig{t: t}
	r.loader = NewLoader(cart, r)
	r.loader.Attach(&r.reg)
	return r
}

func (r *rig) MountTiles(slot, asset int, _ *bus.TileBank) {
	r.mounts = append(r.mounts, fmt.Sprintf("tiles %d in %d", asset, slot))
}

func (r *rig) MountSounds(slot, asset int, _ []bus.Sound) {
	r.mounts = append(r.mounts, fmt.Sprintf("sounds %d in %d", asset, slot))
}

func (r *rig) ClearSounds(slot int) { r.mounts = append(r.mounts, fmt.Sprintf("clear %d", slot)) }

func (r *rig) Bytes(s bus.Value) []byte { return r.strings[s.Bits] }

func (r *rig) NewString(text []byte) bus.Value {
	r.strings = append(r.strings, append([]byte{}, text...))
	return bus.Value{Tag: uint64(bus.KindString), Bits: uint64(len(r.strings) - 1)}
}

func (r *rig) row(name string) bus.Syscall {
	for _, row := range bus.Syscalls() {
		if row.String() == name+"@1" {
			return row
		}
	}
	require.FailNow(r.t, "no such syscall", name)
	return bus.Syscall{}
}

// call takes and gives Go values, and checks the results against the row. A trap gives its message.
func (r *rig) call(name string, args ...any) []any {
	row := r.row(name)
	r.last = bus.Call{Memory: r}
	for _, arg := range args {
		if text, ok := arg.(string); ok {
			r.last.Args = append(r.last.Args, r.NewString([]byte(text)))
		} else {
			r.last.Args = append(r.last.Args, bus.Int(int64(arg.(int))))
		}
	}
	require.Len(r.t, args, len(row.Args))
	r.reg.Handler(row.ID)(&r.last)
	if r.last.Fault != "" {
		return []any{r.last.Fault}
	}
	require.Len(r.t, r.last.Results, len(row.Results))
	var results []any
	for i, value := range r.last.Results {
		require.True(r.t, row.Results[i].Kinds.Has(value.Kind()), "result %d of %s", i, name)
		results = append(results, r.plain(value))
	}
	return results
}

func (r *rig) plain(value bus.Value) any {
	switch value.Kind() {
	case bus.KindString:
		return string(r.Bytes(value))
	case bus.KindFloat:
		return value.Float()
	case bus.KindBool:
		return value.Bool()
	}
	return int(value.Int())
}

func (r *rig) one(name string, args ...any) any { return r.call(name, args...)[0] }

func (r *rig) endFrame() (ready []int) {
	r.loader.EndFrame(func(asset int) { ready = append(ready, asset) })
	return ready
}
