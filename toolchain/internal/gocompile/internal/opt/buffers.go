package opt

import (
	"slices"

	"github.com/prometeu-emu/prometeu/cpu/isa"
	"github.com/prometeu-emu/prometeu/toolchain/internal/gocompile/internal/ir"
)

const (
	// maxBufferSlots and allBufferSlots bound the memory that is set aside for local variables at power-on.
	maxBufferSlots = 1 << 14
	allBufferSlots = isa.HeapSlots / 16
	// maxPinnedSlots is the widest variable with arrays that lives in a function's locals.
	maxPinnedSlots = 64
)

func slotsOf(variable *ir.Value) int { return variable.Layout.Slots * int(variable.Imm[0]) }

// keepOffHeap finds a home for each variable that needs an address but never outlives its function. A function
// that cannot be running twice gets a buffer that lasts; the others use their locals, or allocate once a call.
func (o *optimizer) keepOffHeap(funcs []*ir.Func) {
	reentrant := findReentrant(funcs)
	for _, f := range funcs {
		if reentrant[f] {
			o.pinArrays(f)
		}
	}
	e, room := findEscapes(funcs), allBufferSlots
	for _, f := range funcs {
		_, loopDepth := f.Loops()
		var early []*ir.Value
		o.Rewrite(f, func(b *ir.Builder, v *ir.Value) bool {
			inLoop := loopDepth[v.Block.Index] > 0
			if v.Op != ir.Alloc || slotsOf(v) > maxBufferSlots || !inLoop && (f.Once || reentrant[f] || v.Block.Cold()) ||
				onlyAccessed(v, e.users[f]) || !e.isLocal(f, v) {
				return true
			}
			home := f.NewValue(f.Blocks[0], v.Pos, ir.Alloc, ir.Object).Of(v.Layout).With(int(v.Imm[0]))
			if !reentrant[f] && slotsOf(v) <= room {
				room -= slotsOf(v)
				home = o.Address(&ir.Global{Name: f.Name + ".local", Layout: v.Layout, Count: int(v.Imm[0]), Buffer: true})
			} else if inLoop {
				early = append(early, home)
			} else {
				return true
			}
			if !isFilledAtOnce(v, e.users[f]) {
				b.Do(isa.Clear, b.Op(isa.View, ir.Array, home).With(0, int(v.Imm[0]), v.Layout.Slots)).Of(v.Layout)
			}
			v.ReplaceWith(home)
			return false
		})
		f.Blocks[0].Values = append(early, f.Blocks[0].Values...)
		f.Resolve()
	}
}

// firstStores returns the stores that a variable gets, in its own block, before any other use.
func firstStores(variable *ir.Value, users [][]*ir.Value) (stores []*ir.Value, next *ir.Value) {
	for _, use := range users[variable.ID] {
		switch {
		case use.Block != variable.Block || use.Op == ir.Phi:
		case use.Op == isa.SetField && isAccess(use, variable):
			stores = append(stores, use)
		default:
			return stores, use
		}
	}
	return stores, nil
}

// isFilledAtOnce reports whether all of a variable is written before anything can read it.
func isFilledAtOnce(variable *ir.Value, users [][]*ir.Value) bool {
	if variable.Block.End.Op == ir.Try {
		return false
	}
	stores, next := firstStores(variable, users)
	if next != nil && next.Op == isa.Copy && next.Args[0] == variable && next.Args[1] != variable && int(next.Imm[0]) == slotsOf(variable) {
		return true
	}
	written := map[int64]bool{}
	for _, store := range stores {
		written[store.Imm[0]] = true
	}
	return len(written) == slotsOf(variable)
}

// pinArrays moves small variables whose arrays are only indexed into the function's locals.
func (o *optimizer) pinArrays(f *ir.Func) {
	o.pin(f, func(variable *ir.Value, users [][]*ir.Value) bool {
		return slotsOf(variable) <= maxPinnedSlots && !slices.ContainsFunc(users[variable.ID], func(use *ir.Value) bool {
			return !isAccess(use, variable) && !canUnroll(use) && (use.Op != isa.View || !onlyIndexed(use, users))
		})
	})
}

func onlyIndexed(view *ir.Value, users [][]*ir.Value) bool {
	return view.Imm[1] > 0 && !slices.ContainsFunc(users[view.ID], func(element *ir.Value) bool {
		return element.Op != isa.RefAt || slices.ContainsFunc(users[element.ID], func(use *ir.Value) bool { return !isAccess(use, element) })
	})
}

// pinHandlerVariables moves the variables that a handler shares with its body into locals of their own.
func (o *optimizer) pinHandlerVariables(f *ir.Func) {
	if f.Handler() != nil {
		o.pin(f, func(variable *ir.Value, users [][]*ir.Value) bool {
			return slotsOf(variable) <= isa.MaxArgs && onlyAccessed(variable, users)
		})
	}
}

func (o *optimizer) pin(f *ir.Func, test func(variable *ir.Value, users [][]*ir.Value) bool) {
	chosen := o.chooseVariables(f, test)
	if chosen == nil {
		return
	}
	first, indices := map[*ir.Value]int{}, map[*ir.Value]*ir.Value{}
	o.Rewrite(f, func(b *ir.Builder, v *ir.Value) bool {
		switch {
		case chosen(v):
			first[v] = f.Vars
			for slot := range slotsOf(v) {
				b.Do(ir.SetVar, b.Zero(v.Layout.KindAt(slot))).With(f.Vars)
				f.Vars++
			}
		case v.Op == isa.RefAt && chosen(origin(v)):
			indices[v] = b.Op(isa.Mul, ir.Int, b.Op(isa.CheckIndex, ir.Int, v.Args[1]).With(int(v.Args[0].Imm[1])), b.Int64(v.Imm[0]))
			v.Proven = true
		case (v.Op == isa.GetField || v.Op == isa.SetField) && chosen(origin(v.Args[0])):
			accessPinned(v, first[origin(v.Args[0])], indices[v.Args[0]])
		}
		return true
	})
	removeDead(f)
}

func accessPinned(v *ir.Value, first int, index *ir.Value) {
	pointer, stored, field := v.Args[0], v.Args[1:], int(v.Imm[0])
	direct, indexed := ir.GetVar, ir.GetVarAt
	if v.Op == isa.SetField {
		direct, indexed = ir.SetVar, ir.SetVarAt
	}
	if index == nil {
		v.Become(direct, stored...).With(first + field)
		return
	}
	view := pointer.Args[0]
	v.Become(indexed, append([]*ir.Value{index}, stored...)...).With(first+int(view.Imm[0])+field, int(view.Imm[1]*view.Imm[2])-field)
}
