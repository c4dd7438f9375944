package main

import (
	"fmt"
	"math"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
)

func main() {
	v := gfx.V(3, 4)
	fmt.Println(v.Add(gfx.V(1, 2)), v.Sub(gfx.V(1, 2)), v.Scale(0.5), v.Len(), v.Dot(gfx.V(1, 2))) // → {4 6} {2 2} {1.5 2} 5 11
	fmt.Println(v.Unit(), gfx.Vec2{}.Unit(), v.Lerp(gfx.V(5, 0), 0.5), v.Dist(gfx.V(0, 8)))        // → {0.6 0.8} {0 0} {4 2} 5
	fmt.Printf("%.2f %.2f\n", gfx.Polar(2, math.Pi/6), gfx.V(0, 1).Angle())                        // → {1.73 1.00} 1.57
	fmt.Println(gfx.V(-0.5, 9.5).Clamp(gfx.V(-1, 0), v).Ints())                                    // → -1 4

	box := gfx.Rect{X: 1, Y: 1, W: 2, H: 3}
	fmt.Println(box.Contains(2, 3), box.Contains(3, 3), box.Overlaps(box.Move(1, 2)), box.Overlaps(box.Move(2, 0))) // → true false true false
	fmt.Println(box.Center())                                                                                       // → {2 2.5}

	fmt.Printf("%X %X\n", gfx.RGB(300, 128, -1), gfx.Black.Mix(gfx.White, 128)) // → FC00 8410
	fmt.Println(gfx.Hex(0xff8000).RGB())                                        // → 255 130 0
	fmt.Println(gfx.Pixel{X: 1, Y: 2, Color: 3}.Move(-4, 1))                    // → {-3 3 3}

	const bank gfx.Bank = 0
	fmt.Printf("%+v %v\n", bank.Info(), gfx.Bank(1).Info()) // → {TileSize:16 Tiles:40 Columns:10 Maps:0} {0 0 0 0}
	bank.SetColor(1, 2, 345)
	fmt.Println(bank.Color(1, 2), bank.PaletteOf(0))                              // → 345 0
	fmt.Println(gfx.Sprite{}.Draw(), gfx.Sprite{Bank: 1}.Draw(), gfx.Submit(nil)) // → true false true

	gfx.HUD.Reset(bank, 4, 3)
	gfx.HUD.Fill(1, 0, 2, 9, gfx.Cell{Tile: 5, Palette: 1, Flip: gfx.FlipY})
	gfx.HUD.SetTile(2, 1, 7)
	fmt.Println(gfx.HUD.Size())                                             // → 4 3
	fmt.Println(gfx.HUD.Cell(0, 0), gfx.HUD.Cell(2, 2), gfx.HUD.Cell(2, 1)) // → {-1 0 0} {5 1 2} {7 0 0}
	fmt.Println(gfx.Style{Scale: 2}.Width("a\nété"))                        // → 36

	fmt.Println(gfx.HUD.SetPicture(bank), gfx.HUD.SetPicture(1))            // → true false
	fmt.Println(gfx.HUD.Cell(3, 2), gfx.HUD.Cell(9, 3), gfx.HUD.Cell(0, 4)) // → {23 0 0} {39 0 0} {-1 0 0}
}
