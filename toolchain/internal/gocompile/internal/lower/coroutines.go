package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/prometeu-emu/prometeu/cpu/isa"
	"github.com/prometeu-emu/prometeu/toolchain/internal/gocompile/internal/ir"
)

func (b *builder) lowerGo(v *ssa.Go) {
	o := b.evaluateForLater(&v.Call)
	start := b.c.synthesize(b.Func.Name+".gowrap", v.Pos(), bundledKinds(o.kinds), nil, func(b *builder) {
		b.reportPanics()
		b.call(&v.Call, o.with(b.unbundle(o.kinds, b.Func.Params)))
		b.Return()
	})
	args := b.bundle(o.kinds, o.slots)
	b.Op(isa.Spawn, ir.Int, slices.Concat(args, one(b.FuncValue(start)))...).With(len(args))
}

func (b *builder) receive(v *ssa.UnOp) []*ir.Value {
	received := b.runtime("Receive", b.slot(v.X))
	value := b.unbox(b.c.element(v.X.Type()), received[0])
	if v.CommaOk {
		return slices.Concat(value, received[1:])
	}
	return value
}

// lowerSelect returns the index of the case that ran, what it received in one slot, and whether the channel was open.
func (b *builder) lowerSelect(v *ssa.Select) []*ir.Value {
	array := b.c.shape(types.NewArray(b.c.source.Runtime.Type("Case").Type(), int64(len(v.States))))
	cases := b.alloc(array)
	for i, state := range v.States {
		sends, value := state.Dir == types.SendOnly, b.Null()
		if sends {
			value = b.box(b.c.element(state.Chan.Type()), b.value(state.Send))
		}
		b.Store(cases, i*array.elem.slots, []*ir.Value{b.slot(state.Chan), b.Bool(sends), value})
	}
	return b.runtime("Select", b.view(array, cases), b.Bool(v.Blocking))
}

// selected returns a part of a select's result. A received value is asked for only inside its own case.
func (b *builder) selected(from *ssa.Select, part *ssa.Extract) []*ir.Value {
	switch slots := b.value(from); part.Index {
	case 0:
		return slots[:1]
	case 1:
		return slots[2:]
	default:
		return b.unbox(b.c.shape(part.Type()), slots[1])
	}
}
