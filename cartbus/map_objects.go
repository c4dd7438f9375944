package cartbus

import (
	"fmt"

	"github.com/prometeu-emu/prometeu/bus"
)

// objectRange returns where the objects of a map or of a layer lie in Map.Objects.
func (r ref) objectRange() (start, end int) {
	if r.kind == mapItem {
		return 0, len(r.Objects)
	}
	return r.firstObjects[r.index], r.firstObjects[r.index] + r.Layers[r.index].Objects
}

func (r ref) nextObject(call *bus.Call) {
	start, end := r.objectRange()
	if after := call.Args[1].Int(); after != noItem {
		index := after >> 18
		if index < int64(start) || index >= int64(end) || after != r.number(objectItem, int(index)) {
			call.Trap(fmt.Sprintf("%d is not one of the objects being searched", after))
			return
		}
		start = int(index) + 1
	}
	class := call.Bytes(2)
	r.give(call, objectItem, search(call, start, end, func(i int) bool {
		return len(class) == 0 || r.Objects[i].Class == string(class)
	}))
}

func (r ref) findObject(call *bus.Call) {
	start, end := r.objectRange()
	name := call.Bytes(1)
	r.give(call, objectItem, search(call, start, end, func(i int) bool { return r.Objects[i].Name == string(name) }))
}

func (r ref) objectBox(call *bus.Call) {
	object := &r.Objects[r.index]
	call.ReturnInts(object.At.X, object.At.Y, object.Width, object.Height)
}

func (r ref) objectInfo(call *bus.Call) {
	object := &r.Objects[r.index]
	call.ReturnInts(int(object.Shape))
	r.give(call, tileItem, object.Tile.Tile())
	call.ReturnInts(int(object.Tile.Flips()), object.Rotation, len(object.Points))
	call.Return(bus.Bool(object.Visible))
}

func (r ref) point(call *bus.Call) {
	points := r.Objects[r.index].Points
	if i := call.Args[1].Int(); i >= 0 && i < int64(len(points)) {
		call.ReturnInts(points[i].X, points[i].Y)
	} else {
		call.Trap(fmt.Sprintf("there is no point %d: the object has %d", i, len(points)))
	}
}
