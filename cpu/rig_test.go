package cpu_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/bus/wire"
	"github.com/prometeu-emu/prometeu/cpu"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// rig is a CPU with just enough of a host: a log, an allocating syscall, and a queue of host roots.
type rig struct {
	*cpu.CPU
	image    *cpu.Image
	registry bus.Registry
	log      []byte
	stop     cpu.Stop
}

func load(t testing.TB, program *isa.Program) *cpu.Image {
	t.Helper()
	image, err := cpu.Load(program, bus.AllCapabilities)
	require.NoError(t, err)
	return image
}

func newRig(image *cpu.Image, options cpu.Options) *rig {
	r := &rig{image: image}
	r.CPU = cpu.New(image, &r.registry, options)
	r.registry.Serve("sys.print@1", func(c *bus.Call) {
		r.log = append(c.Memory.AppendText(r.log[:min(len(r.log), 1<<20)], c.Args[0]), ' ')
	})
	r.registry.Serve("sys.cycles@1", func(c *bus.Call) { c.Return(bus.Int(r.Meter().Cycles())) })
	r.registry.Serve("mem.read_all@1", func(c *bus.Call) {
		c.Charge(3)
		c.Return(bus.Int(0), c.Memory.NewString([]byte("from the card")))
	})
	r.registry.Serve("timer.after@1", func(c *bus.Call) { c.ReturnInts(0, int(c.Memory.Hold(c.Args[1]))) })
	r.registry.Serve("event.poll@1", func(c *bus.Call) {
		root := append(r.Roots(), 0)[0]
		c.Return(bus.Int(1), bus.Int(int64(root)), c.Memory.Release(root))
	})
	return r
}

// tick runs for a budget, as the firmware would, and returns what was spent.
func (r *rig) tick(budget int64) int64 {
	r.NextFrame()
	spent, stop := r.Run(budget)
	r.stop = stop
	return spent + r.CollectIfDue()
}

func (r *rig) ended() bool { return r.stop == cpu.Halted || r.stop == cpu.Trapped }

func (r *rig) state() []byte {
	var w wire.Writer
	r.Encode(&w)
	return w.Data
}

// restored returns a new rig in the same state.
func (r *rig) restored(t testing.TB, options cpu.Options) *rig {
	t.Helper()
	fresh, reader := newRig(r.image, options), wire.NewReader(r.state())
	fresh.Decode(reader)
	require.NoError(t, reader.End())
	fresh.log, fresh.stop = append(fresh.log, r.log...), r.stop
	return fresh
}

// requireSameTick runs one tick on each rig, and compares all that they know with the first.
func requireSameTick(t testing.TB, budget int64, rigs ...*rig) {
	t.Helper()
	first := rigs[0]
	spent := first.tick(budget)
	state := first.state()
	for i, other := range rigs[1:] {
		otherSpent := other.tick(budget)
		if spent != otherSpent || string(first.log) != string(other.log) || string(state) != string(other.state()) {
			require.Equal(t, first.Trap(), other.Trap(), "rig %d", i+1)
			require.Equal(t, string(first.log), string(other.log), "rig %d", i+1)
			require.Equal(t, first.Meter(), other.Meter(), "rig %d", i+1)
			require.Equal(t, spent, otherSpent, "rig %d", i+1)
			require.Equal(t, state, other.state(), "rig %d", i+1)
		}
	}
}
