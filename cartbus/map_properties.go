package cartbus

import "github.com/prometeu-emu/prometeu/bus"

// item returns the empty Item for none.
func (r ref) item() Item {
	switch {
	case r.indexedMap == nil:
		return Item{}
	case r.kind == layerItem:
		return r.Layers[r.index].Item
	case r.kind == objectItem:
		return r.Objects[r.index].Item
	case r.kind == tileItem:
		return r.Tiles[r.index].Item
	}
	return r.Item
}

func (r ref) giveText(call *bus.Call, text string) {
	var bytes []byte
	if text != "" {
		r.scratch = append(r.scratch[:0], text...)
		bytes = r.scratch
	}
	call.Charge(len(text) / 8)
	call.Return(call.Memory.NewString(bytes))
}

func (r ref) name(call *bus.Call) { r.giveText(call, r.item().Name) }

func (r ref) class(call *bus.Call) { r.giveText(call, r.item().Class) }

func (r ref) is(call *bus.Call) {
	call.Return(bus.Bool(r.indexedMap != nil && r.item().Class == string(call.Bytes(1))))
}

// property returns the one that the call names, or empty text.
func (r ref) property(call *bus.Call) Property {
	all, name := r.item().Properties, call.Bytes(1)
	if i := search(call, 0, len(all), func(i int) bool { return all[i].Name == string(name) }); i >= 0 {
		return all[i]
	}
	return Property{}
}

func (r ref) intProperty(call *bus.Call) {
	switch p := r.property(call); p.Kind {
	case NumberProperty:
		call.Return(bus.Int(int64(p.Number / One)))
	case ObjectProperty:
		r.give(call, objectItem, int(p.Number/One))
	default:
		call.Return(call.Args[2])
	}
}

func (r ref) floatProperty(call *bus.Call) {
	if p := r.property(call); p.Kind == NumberProperty {
		call.Return(bus.Float(p.Number.float()))
	} else {
		call.Return(bus.Float(call.Args[2].Float()))
	}
}

func (r ref) boolProperty(call *bus.Call) {
	p := r.property(call)
	call.Return(bus.Bool(p.Kind == NumberProperty && p.Number != 0))
}

func (r ref) textProperty(call *bus.Call) { r.giveText(call, r.property(call).Text) }
