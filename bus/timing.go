package bus

// The machine's fixed figures.
const (
	// TimingRevision names all costs, limits and verifier rules together.
	TimingRevision = 1

	TicksPerSecond = 60
	// DefaultBudget is the cycles granted in each tick.
	DefaultBudget = 1_500_000

	ScreenWidth  = 320
	ScreenHeight = 180

	SampleRate = 48_000
	// SamplesPerTick counts stereo pairs.
	SamplesPerTick = SampleRate / TicksPerSecond
)

// Meter counts what the cartridge has spent in the current frame.
type Meter struct {
	// CPUCycles is the cost of instructions, the one cycle of each SYSCALL included.
	CPUCycles     int64
	SyscallCycles int64
	GCCycles      int64

	Syscalls int64
	// Allocations counts heap objects, SyscallAllocations among them.
	Allocations        int64
	SyscallAllocations int64
	Collections        int64
}

// Cycles returns the frame's whole cost so far.
func (m Meter) Cycles() int64 { return m.CPUCycles + m.SyscallCycles + m.GCCycles }
