package main

import (
	"fmt"

	"github.com/prometeu-emu/prometeu/sdk/asset"
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/sys"
	"github.com/prometeu-emu/prometeu/sdk/tiled"
)

func main() {
	level := tiled.Find("level")
	a := level.Asset()
	fmt.Println(asset.Lookup("missing"))                                             // → -1 false
	fmt.Println(a.Commit(), a.Load(2), a.Load(2), a.Ready(), a.Cancel(), a.Cancel()) // → false true false false true false
	a.Load(2)
	fmt.Println(a.Mount(1), sys.Frame(), gfx.Bank(1).Info().Maps, gfx.Bank(2).Info().Maps) // → true 1 2 0
	fmt.Println(a.Status())                                                                // → 3 100

	level.Show(1)
	level.Scroll(10, 0)
	gem := level.Tile("gem")
	fmt.Println(gfx.Layer(1).Cell(1, 0).Tile == gem.BankTile(0), gem.ID(), gem.Int("worth", 1), gem.Name()) // → true 2 5 things
	fmt.Println(level.Size())                                                                               // → 48 32
	fmt.Printf("%X %X\n", level.Color("sky", 1), level.Color("sea", 1))                                     // → F800 1
	fmt.Println(level.Layer("far").Info(), level.Layer("none").Exists())                                    // → {0 0 0 0.5 1 true} false

	ground, solid := level.Layer("ground"), level.Flag("solid")
	rock, flip := ground.Tile(1, 1)
	fmt.Println(rock.Bool("solid"), rock.Flags()&solid != 0, flip == gfx.FlipX) // → true true true
	fmt.Println(ground.TileAt(20, 3) == gem, ground.TileAt(0, 0).Exists())      // → true false
	box := gfx.Rect{W: 16, H: 16}
	fmt.Println(ground.Touches(box)&solid != 0, level.Touches(box.Move(0, 1))&solid != 0) // → false true

	start := level.Object("start")
	fmt.Println(start.Bounds(), start.Float("speed", 0), start.Text("says"), start.Link("none").Exists()) // → {4 6 8 10} 1.25 hello false
	path := start.Link("walks")
	fmt.Println(path == level.Layer("things").Object("path"), path.Info().Shape == tiled.ShapePolyline, path.Point(1)) // → true true {30 15}
	for coin := range level.Objects("coin") {
		fmt.Println(coin.Class(), coin.Is("coin"), coin.Position(), coin.Info().Tile == gem) // → coin true {16 16} true
	}

	missing := level.Object("none")
	fmt.Println(missing.Exists(), missing.Int("x", 7), missing.Name() == "") // → false 7 true
}
