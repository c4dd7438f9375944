package tiled

import (
	"iter"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/internal/raw"
)

// Item is what maps, layers, objects and tiles share: a name, a class and custom properties. A search that finds
// nothing gives the zero Item, which has none of them.
type Item struct{ numberPlusOne int }

func item(number int) Item { return Item{number + 1} }

func (i Item) number() int { return i.numberPlusOne - 1 }

// Exists reports whether the item was found.
func (i Item) Exists() bool { return i.numberPlusOne != 0 }

// Name returns the name of a layer or an object, or of a tile's tileset. It allocates.
func (i Item) Name() string { return raw.MapName(i.number()) }

// Class returns the class, which older versions of Tiled call the type. It allocates; Is does not.
func (i Item) Class() string { return raw.MapClass(i.number()) }

// Is reports whether the item has that class.
func (i Item) Is(class string) bool { return raw.MapIs(i.number(), class) }

// Int returns a property, or the fallback if it is missing or no number.
func (i Item) Int(property string, fallback int) int {
	return raw.MapInt(i.number(), property, fallback)
}

// Float returns a property to six decimal places, or the fallback.
func (i Item) Float(property string, fallback float64) float64 {
	return raw.MapFloat(i.number(), property, fallback)
}

// Bool reports whether a property is true, or a number other than 0.
func (i Item) Bool(property string) bool { return raw.MapBool(i.number(), property) }

// Text returns a property as it was typed, or nothing if it is missing. It allocates.
func (i Item) Text(property string) string { return raw.MapText(i.number(), property) }

// Color returns a color property, or the fallback.
func (i Item) Color(property string, fallback gfx.Color) gfx.Color {
	return gfx.Color(i.Int(property, int(fallback)))
}

// Link returns the object that a property of type object refers to.
func (i Item) Link(property string) Object { return Object{item(i.Int(property, -1))} }

func (i Item) findObject(name string) Object {
	return Object{item(raw.MapFindObject(i.number(), name))}
}

func (i Item) objects(class string) iter.Seq[Object] {
	return func(yield func(Object) bool) {
		for at := -1; ; {
			if at = raw.MapNextObject(i.number(), at, class); at < 0 || !yield(Object{item(at)}) {
				return
			}
		}
	}
}

func (i Item) touches(box gfx.Rect) Flags {
	return Flags(raw.MapTouches(i.number(), box.X, box.Y, box.W, box.H))
}
