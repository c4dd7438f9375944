package firmware

import "github.com/prometeu-emu/prometeu/bus"

// maxLog bounds the log of one tick. What passes it is charged and dropped; the default budget cannot get there.
const maxLog = 16 << 20

func (m *Machine) attachSystem(reg *bus.Registry) {
	reg.Serve("sys.print@1", m.print)
	reg.Serve("sys.frame@1", func(call *bus.Call) { call.Return(bus.Int(m.frame)) })
	reg.Serve("sys.cycles@1", func(call *bus.Call) { call.Return(bus.Int(m.cpu.Meter().Cycles())) })
	reg.Serve("sys.seed@1", func(call *bus.Call) { call.Return(bus.Int(m.options.Seed)) })
}

func (m *Machine) print(call *bus.Call) {
	log := call.Memory.AppendText(m.log, call.Args[0])
	call.Charge(len(log) - len(m.log))
	m.log = log[:min(len(log), maxLog)]
}
