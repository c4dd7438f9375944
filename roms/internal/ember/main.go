// Command ember generates the art, maps and sound of the game in roms/ember.
package main

//go:generate go run .

import (
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

const tile = 16

// files has the content of each file, by its path in the game's folder.
type files map[string][]byte

func main() {
	out := files{"art/logo.png": logo().PNG()}
	out.addSprites()
	out.addLevels()
	out.addSounds()
	for name, data := range out {
		check(os.WriteFile(filepath.Join("..", "..", "ember", name), data, 0o644))
	}
}

func (out files) addSprites() {
	notes := ""
	for _, class := range slices.Sorted(maps.Keys(placeable)) {
		notes += fmt.Sprintf(` <tile id="%d" type="%s"/>`+"\n", placeable[class], class)
	}
	out.addTileset("sprites", spriteSheet(), notes)
}

func (out files) addLevels() {
	const water, darkWater, cloud = 112, 116, 90
	meadow := newKit("meadow", ground{cobbles, "unNs", "LGgf"}, "unNs", oak("LGGgf", "Nnu").Outline('f'))
	cave := newKit("cave", ground{cobbles, "0pvV", "Ttdd"}, "unNs", standing(outlined(toadstool(46, 58, "PVv432")).Cut(0, 0, 48, 59), 3, 4))
	peak := newKit("peak", ground{bricks, "0234", "55I3"}, "234I", portico(5*tile, "4332", '5'))
	for _, k := range []*kit{meadow, cave, peak} {
		k.save(out)
	}
	for _, l := range []*level{
		{name: "home", title: "Home", kit: meadow, backdrop: dusk(), weather: "fireflies", sea: water},
		{name: "fernwood", title: "Fernwood", kit: meadow, backdrop: morning(), weather: "leaves", sea: water, signs: []string{
			"Press A to jump. Hold it to go higher.",
			"Land on beetles. Stay out of the water!",
			"A lit torch keeps your place.",
			"Never land on a prickly one.",
		}},
		{name: "glimmerdeep", title: "Glimmerdeep", kit: cave, backdrop: cavern(), weather: "fireflies", sea: darkWater, signs: []string{
			"Quiet, please. Bats asleep.",
			"Down and A drops through a ledge.",
		}},
		{name: "frostcrown", title: "Frostcrown", kit: peak, backdrop: night(), weather: "snow", sea: cloud, signs: []string{
			"Old stone will not hold you for long.",
			"The last beacon is near.",
		}},
	} {
		l.save(out)
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
