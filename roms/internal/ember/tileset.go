package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

// tileset collects distinct tiles, and what Tiled should know about them.
type tileset struct {
	name           string
	tiles          []string
	notes, terrain strings.Builder
}

// add returns a tile's id, which is -1 for a clear one.
func (t *tileset) add(c art.Canvas) int {
	drawing := c.String()
	if strings.Trim(drawing, ".\n") == "" {
		return -1
	}
	if id := slices.Index(t.tiles, drawing); id >= 0 {
		return id
	}
	t.tiles = append(t.tiles, drawing)
	return len(t.tiles) - 1
}

// addWith is add for a new tile that has a bool property.
func (t *tileset) addWith(property string, c art.Canvas) int {
	known := len(t.tiles)
	id := t.add(c)
	if id == known {
		fmt.Fprintf(&t.notes, ` <tile id="%d"><properties><property name="%s" type="bool" value="true"/></properties></tile>`+"\n", id, property)
	}
	return id
}

// addGround also teaches the tile to Tiled's terrain brush.
func (t *tileset) addGround(s shape, c art.Canvas) int {
	id, sides := t.addWith("solid", c), make([]string, len(neighbours))
	for bit := range sides {
		sides[bit] = fmt.Sprint(s >> bit & 1)
	}
	if s != 0 {
		fmt.Fprintf(&t.terrain, `   <wangtile tileid="%d" wangid="%s"/>`+"\n", id, strings.Join(sides, ","))
	}
	return id
}

// addAll cuts a picture into rows of ids.
func (t *tileset) addAll(c art.Canvas) (rows [][]int) {
	rows = make([][]int, c.H/tile)
	for y := range rows {
		for x := range c.W / tile {
			rows[y] = append(rows[y], t.add(c.Cut(x*tile, y*tile, tile, tile)))
		}
	}
	return rows
}

func (t *tileset) sheet() art.Canvas {
	sheet := art.New(sheetColumns*tile, (len(t.tiles)+sheetColumns-1)/sheetColumns*tile)
	for id, drawing := range t.tiles {
		sheet.Draw(id%sheetColumns*tile, id/sheetColumns*tile, art.Parse(drawing))
	}
	return sheet
}

func (t *tileset) save(out files) {
	notes := t.notes.String()
	if t.terrain.Len() > 0 {
		notes += ` <wangsets>
  <wangset name="ground" type="mixed" tile="-1">
   <wangcolor name="solid" color="#5cb548" tile="-1" probability="1"/>
` + t.terrain.String() + "  </wangset>\n </wangsets>\n"
	}
	out.addTileset(t.name, t.sheet(), notes)
}

func (out files) addTileset(name string, sheet art.Canvas, notes string) {
	out["art/"+name+".png"] = sheet.PNG()
	out["maps/"+name+".tsx"] = fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="%[1]s" tilewidth="16" tileheight="16" tilecount="%d" columns="%d">
 <image source="../art/%[1]s.png" width="%[4]d" height="%d"/>
%s</tileset>
`, name, sheet.W*sheet.H/tile/tile, sheet.W/tile, sheet.W, sheet.H, notes)
}

// kit is the tiles that a level's ground layer is made of.
type kit struct {
	tileset
	ground                   map[shape]int
	rubble, plants, danglers []int
	ledge, spikes            int
	landmark                 [][]int
}

func newKit(name string, g ground, planks art.Ramp, landmark art.Canvas) *kit {
	k := &kit{tileset: tileset{name: name}, ground: map[shape]int{}}
	for s := range 256 {
		if s := shape(s); s == s.plain() {
			k.ground[s] = k.addGround(s, g.tile(s))
		}
	}
	for seed := range 3 {
		k.rubble = append(k.rubble, k.addWith("solid", g.rubble(seed)))
	}
	k.ledge = k.addWith("ledge", hanging(scenery["ledge"][0].Swap("unNs", planks), 1))
	k.spikes = k.addWith("hurts", standing(scenery["spikes"][0], 1, 1))
	for _, plant := range scenery[name+" plants"] {
		k.plants = append(k.plants, k.add(standing(plant, 1, 1)))
	}
	for _, dangler := range scenery[name+" danglers"] {
		k.danglers = append(k.danglers, k.add(hanging(dangler, 1)))
	}
	k.landmark = k.addAll(landmark)
	return k
}
