package profile

import (
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

const (
	// A box narrower than this part of the whole is left out of the flame graph.
	narrowestBox = 1.0 / 4000
	maxFlameRows = 64
)

// flameNode is a function with all that it calls, on one chain of calls.
type flameNode struct {
	name, kind string
	cycles     int64
	children   table[string, *flameNode]
}

// flameBox is a flameNode as drawn. Left and Width are in percent.
type flameBox struct {
	Name, Kind, Cost string
	Depth            int
	Left, Width      float64
}

func (n *flameNode) child(name, kind string, cycles int64) *flameNode {
	child := n.children.row(kind+name, nil)
	if *child == nil {
		*child = &flameNode{name: name, kind: kind}
	}
	(*child).cycles += cycles
	return *child
}

func (p *Profiler) flame(samples []sample) []flameBox {
	root := &flameNode{name: "all", kind: "all"}
	for _, s := range samples {
		root.cycles += s.cycles
		node, places := root, slices.Collect(p.places(s.branch))
		slices.Reverse(places)
		places = slices.CompactFunc(places, func(a, b bus.Place) bool { return a.Function == b.Function })
		for _, place := range places[:min(len(places), maxFlameRows)] {
			kind := "code"
			if inLibrary(place) {
				kind = "library"
			}
			node = node.child(place.Function, kind, s.cycles)
		}
		switch site := &p.sites.all[s.site]; {
		case site.syscall != "":
			node.child(site.syscall, "syscall", s.cycles)
		case site.overhead != "":
			node.child(site.overhead, "gc", s.cycles)
		}
	}
	return root.appendBoxes(nil, 0, 0, root.cycles)
}

func (n *flameNode) appendBoxes(boxes []flameBox, depth int, left, whole int64) []flameBox {
	if n.cycles == 0 || float64(n.cycles) < float64(whole)*narrowestBox {
		return boxes
	}
	boxes = append(boxes, flameBox{
		safetext.Line(n.name), n.kind, counted(n.cycles, "cycle") + ", " + percent(n.cycles, whole),
		depth, share(left, whole), share(n.cycles, whole),
	})
	for _, child := range n.children.sorted(func(c *flameNode) int64 { return c.cycles }) {
		boxes = child.appendBoxes(boxes, depth+1, left, whole)
		left += child.cycles
	}
	return boxes
}
