package vm

import (
	"fmt"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

func mapOperations() operations {
	return operations{
		isa.NewMap: func(m *Machine, in *Instruction) {
			if m.reserve(heap.MapSlots) {
				m.push(m.Heap.NewMap(in.A, m.Layouts[in.B].Slots))
			}
		},
		isa.MapGet:    onMap((*Machine).mapGet),
		isa.MapSet:    onMap((*Machine).mapSet),
		isa.MapDelete: onMap((*Machine).mapDelete),
		isa.MapNext:   onMap((*Machine).mapNext),
		isa.MapLen:    func(m *Machine, _ *Instruction) { m.push(intValue(m.mapOf(m.pop()).Len())) },
		isa.MapEnd:    func(m *Machine, _ *Instruction) { m.push(bus.Int(m.mapOf(m.pop()).Inserted)) },
		isa.MapClear: func(m *Machine, _ *Instruction) {
			content := m.mapOf(m.pop())
			m.charge(content.Len())
			m.Heap.Clear(content)
		},
	}
}

// mapOf gives null the content of an empty map.
func (m *Machine) mapOf(v bus.Value) *heap.Map {
	if v.Kind() == bus.KindNull {
		return &m.noMap
	}
	return m.Heap.Map(v)
}

// onMap checks that the map has the shape that the instruction names. Args are the values above the map.
func onMap(run func(m *Machine, in *Instruction, content *heap.Map, args []bus.Value)) operation {
	return func(m *Machine, in *Instruction) {
		args := m.top(in.Effect.Pops)
		content, values := m.mapOf(args[0]), m.Layouts[in.B].Slots
		if content != &m.noMap && (content.Keys != in.A || content.Values != values) {
			m.fail(bus.CauseKind, fmt.Sprintf("%s names keys of %d slots and values of %d, but the map has %d and %d",
				in.Op, in.A, values, content.Keys, content.Values))
			return
		}
		run(m, in, content, args[1:])
	}
}

func (m *Machine) lookUp(content *heap.Map, key []bus.Value) (index int, hash uint32) {
	m.charge(heap.TextBytes(key) / 8)
	return m.Heap.Find(content, key)
}

func (m *Machine) mapGet(in *Instruction, content *heap.Map, key []bus.Value) {
	i, _ := m.lookUp(content, key)
	m.SP -= in.Effect.Pops
	if i < 0 {
		m.pushAll(m.Layouts[in.B].Zeros)
	} else {
		m.pushAll(content.Entry(i)[in.A:])
	}
	m.push(bus.Bool(i >= 0))
}

func (m *Machine) mapSet(in *Instruction, content *heap.Map, entry []bus.Value) {
	switch i, hash := m.lookUp(content, entry[:in.A]); {
	case i >= 0:
		content.Store(i, entry[:in.A], entry[in.A:])
	case m.reserve(len(entry)):
		m.Heap.Insert(content, entry[:in.A], entry[in.A:], hash)
	}
	m.SP -= in.Effect.Pops
}

func (m *Machine) mapDelete(in *Instruction, content *heap.Map, key []bus.Value) {
	if i, _ := m.lookUp(content, key); i >= 0 {
		m.Heap.Delete(content, i)
	}
	m.SP -= in.Effect.Pops
}

func (m *Machine) mapNext(in *Instruction, content *heap.Map, args []bus.Value) {
	i, serial := content.Next(args[0].Int())
	found := i >= 0 && serial < args[1].Int()
	m.SP -= in.Effect.Pops
	if found {
		m.pushAll(content.Entry(i))
		m.push(bus.Int(serial + 1))
		return
	}
	for range in.A {
		m.push(bus.Value{})
	}
	m.pushAll(m.Layouts[in.B].Zeros)
	m.push(bus.Int(0))
}
