package main

import (
	"bytes"
	"fmt"
	"html"
	"strings"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

// A plan, in levels/, has a character for each tile:
//
//	#  ground     =  ledge      ^  spikes     T  landmark    S  start     B  beacon    1-9  sign
//	L  lift, which runs along the ~ to its right or the | above it
//
// The others are in classes.
var classes = map[art.Ink]string{
	'b': "beetle", 'u': "urchin", 'f': "frog", 'v': "bat",
	'*': "spark", 'j': "spring", 'C': "torch", 'i': "icicle", 'c': "slab",
}

// The first global id of each of a map's tilesets.
const firstSprite, firstGround, firstBackdrop = 1, 257, 513

type level struct {
	name, title string
	kit         *kit
	backdrop    backdrop
	sea         int // the tile of the sprite sheet
	weather     string
	signs       []string

	plan    art.Canvas
	tmx     bytes.Buffer
	objects int
}

func (l *level) save(out files) {
	l.readPlan()
	distance := tileset{name: l.name + "-backdrop"}
	for i, name := range []string{"sky", "far", "near"} {
		rows := distance.addAll(l.backdrop[i])
		parallax := fmt.Sprintf(` parallaxx="%g" parallaxy="%g" locked="1"`, []float64{0.03, 0.15, 0.4}[i], []float64{0, 0.1, 0.3}[i])
		l.writeLayer(i+1, name, parallax, firstBackdrop, func(x, y int) int { return rows[min(y, len(rows)-1)][x%len(rows[0])] })
	}
	distance.save(out)
	l.writeLayer(4, "ground", "", firstGround, l.groundAt)
	l.writeObjects()
	out["maps/"+l.name+".tmx"] = fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" renderorder="right-down" width="%d" height="%d" tilewidth="16" tileheight="16" infinite="0" nextlayerid="6" nextobjectid="%d">
 <properties>
  <property name="sea" type="int" value="%d"/>
  <property name="title" value="%s"/>
  <property name="weather" value="%s"/>
 </properties>
 <tileset firstgid="%d" source="sprites.tsx"/>
 <tileset firstgid="%d" source="%s.tsx"/>
 <tileset firstgid="%d" source="%s.tsx"/>
%s</map>
`, l.plan.W, l.plan.H, l.objects+1, l.sea, l.title, l.weather, firstSprite, firstGround, l.kit.name, firstBackdrop, distance.name, &l.tmx)
}

// readPlan joins the screens of the level's file from left to right.
func (l *level) readPlan() {
	names, parts := sections("levels/" + l.name + ".txt")
	for _, name := range names {
		for _, screen := range parts[name] {
			l.plan = art.New(l.plan.W+screen.W, screen.H).Draw(0, 0, l.plan).Draw(l.plan.W, 0, screen)
		}
	}
}

func (l *level) writeLayer(id int, name, attributes string, first int, tileAt func(x, y int) int) {
	rows := make([]string, l.plan.H)
	for y := range rows {
		cells := make([]string, l.plan.W)
		for x := range cells {
			cells[x] = "0"
			if id := tileAt(x, y); id >= 0 {
				cells[x] = fmt.Sprint(first + id)
			}
		}
		rows[y] = strings.Join(cells, ",")
	}
	fmt.Fprintf(&l.tmx, ` <layer id="%d" name="%s" width="%d" height="%d"%s>
  <data encoding="csv">
%s
</data>
 </layer>
`, id, name, l.plan.W, l.plan.H, attributes, strings.Join(rows, ",\n"))
}

// solid continues the ground past the edges of the plan.
func (l *level) solid(x, y int) bool {
	return l.plan.At(max(0, min(x, l.plan.W-1)), max(0, min(y, l.plan.H-1))) == '#'
}

func (l *level) groundAt(x, y int) int {
	switch l.plan.At(x, y) {
	case '#':
		return l.rockAt(x, y)
	case '=':
		return l.kit.ledge
	case '^':
		return l.kit.spikes
	}
	return l.decorationAt(x, y)
}

func (l *level) rockAt(x, y int) int {
	var s shape
	for bit, at := range neighbours {
		if l.solid(x+at[0], y+at[1]) {
			s |= 1 << bit
		}
	}
	if s == buried && pick(3, x, y) == 0 {
		return l.kit.rubble[pick(len(l.kit.rubble), y, x)]
	}
	return l.kit.ground[s.plain()]
}

func (l *level) decorationAt(x, y int) int {
	for row, ids := range l.kit.landmark {
		for column, id := range ids {
			if id >= 0 && l.plan.At(x-column+1, y-row+len(l.kit.landmark)-1) == 'T' {
				return id
			}
		}
	}
	switch {
	case l.plan.At(x, y) != art.Clear || l.plan.At(x-1, y) == 'B' || l.plan.At(x+1, y) == 'B':
	case l.solid(x, y+1) && pick(5, x, y) < 3:
		return l.kit.plants[pick(len(l.kit.plants), y, x)]
	case l.solid(x, y-1) && pick(5, x, y) < 2:
		return l.kit.danglers[pick(len(l.kit.danglers), y, x)]
	}
	return -1
}

func (l *level) writeObjects() {
	l.tmx.WriteString(` <objectgroup id="5" name="things">` + "\n")
	for x := range l.plan.W {
		for y := range l.plan.H {
			if object := l.objectAt(x, y); object != "" {
				l.objects++
				fmt.Fprintf(&l.tmx, `  <object id="%d" %s`+"\n", l.objects, object)
			}
		}
	}
	l.tmx.WriteString(" </objectgroup>\n")
}

// objectAt returns what follows the id in an object's element.
func (l *level) objectAt(column, row int) string {
	x, y := column*tile, (row+1)*tile
	asTile := func(class string) string {
		return fmt.Sprintf(`gid="%d" x="%d" y="%d" width="16" height="16"`, firstSprite+placeable[class], x, y)
	}
	switch mark := l.plan.At(column, row); {
	case classes[mark] != "":
		return asTile(classes[mark]) + "/>"
	case mark >= '1' && mark <= '9':
		return asTile("sign") + `><properties><property name="text" value="` + html.EscapeString(l.signs[mark-'1']) + `"/></properties></object>`
	case mark == 'S':
		return fmt.Sprintf(`name="start" x="%d" y="%d"><point/></object>`, x+tile/2, y)
	case mark == 'B':
		return fmt.Sprintf(`name="beacon" type="beacon" x="%d" y="%d" width="32" height="32"/>`, x-tile/2, y-2*tile)
	case mark == 'L':
		dx, dy := l.run(column, row, 1, 0, '~'), -l.run(column, row, 0, -1, '|')
		return fmt.Sprintf(`type="lift" x="%d" y="%d"><polyline points="0,0 %d,%d"/></object>`, x+tile/2, y-tile, dx*tile, dy*tile)
	}
	return ""
}

// run counts the marks that follow a place in a straight line.
func (l *level) run(x, y, dx, dy int, mark art.Ink) (count int) {
	for l.plan.At(x+dx*(count+1), y+dy*(count+1)) == mark {
		count++
	}
	return count
}
