package bus

import "math"

const conversionExtra = "(bytes + e) × (2 + e / 64), where e is the magnitude of the binary exponent"

var systemSyscalls = []Syscall{
	{ID: 0x0001, Identity: v1("sys", "print"), Capability: CapSystem, Cost: 20, Extra: "bytes",
		Args: params{of("value", AnyKind)},
		Doc:  "Adds the value's text to the log, with no newline. What passes 16 MiB in one tick is dropped."},
	{ID: 0x0002, Identity: v1("sys", "frame"), Capability: CapSystem, Cost: 2,
		Results: params{integer("frame")},
		Doc:     "The number of the current frame, from 0."},
	{ID: 0x0003, Identity: v1("sys", "cycles"), Capability: CapSystem, Cost: 2,
		Results: params{integer("cycles")},
		Doc:     "Cycles spent so far in this frame, this call included."},
	{ID: 0x0004, Identity: v1("sys", "seed"), Capability: CapSystem, Cost: 2,
		Results: params{integer("seed")},
		Doc:     "The seed, fixed at power-on."},
	{ID: 0x0010, Identity: v1("timer", "after"), Capability: CapSystem, Cost: 30,
		Args:    params{between("frames", 0, math.MaxInt32), of("payload", AnyKind)},
		Results: params{integer("status"), integer("id")},
		Doc:     "Fires a timer event that many frames later (0 acts as 1), and keeps the payload alive until it is polled. Status 1: 1,024 timers are running or wait to be polled, and the id is 0."},
	{ID: 0x0011, Identity: v1("timer", "cancel"), Capability: CapSystem, Cost: 30,
		Args: params{integer("id")}, Results: params{integer("status")},
		Doc: "Stops a timer. Status 1: it has fired or never existed."},
	{ID: 0x0020, Identity: v1("event", "poll"), Capability: CapSystem, Cost: 10,
		Results: params{integer("kind"), integer("id"), of("payload", AnyKind)},
		Doc:     "Takes the oldest delivered event. Kind 0 is none, 1 a timer, 2 an asset that is ready, 3 a voice that ended."},
	{ID: 0x0030, Identity: v1("text", "from_float"), Capability: CapSystem, MayAllocate: true, Cost: 60, Extra: conversionExtra,
		Args:    params{of("value", KindFloat.Set()), between("format", 0, 255), between("precision", -1, 1100), boolean("single")},
		Results: params{text("text")},
		Doc:     "Spells a float, correctly rounded. Format is the character e, E, f, g, G, b, x or X; precision -1 is the shortest text that reads back; single treats it as 32-bit."},
	{ID: 0x0031, Identity: v1("text", "to_float"), Capability: CapSystem, Cost: 60, Extra: conversionExtra,
		Args:    params{text("text"), boolean("single")},
		Results: params{integer("status"), of("value", KindFloat.Set())},
		Doc:     "Reads a float as Go spells it, correctly rounded. Status 1: not a number, or over 800 bytes; 2: out of range. A number too large or too small for a float is priced with e = 1074."},
}

var inputSyscalls = []Syscall{
	{ID: 0x0301, Identity: v1("input", "state"), Capability: CapInput, Cost: 4,
		Results: params{integer("held"), integer("pressed"), integer("released")},
		Doc:     "The first pad. Bits 0 to 11 are up, down, left, right, a, b, x, y, l, r, start, select."},
	{ID: 0x0302, Identity: v1("input", "pad"), Capability: CapInput, Cost: 4,
		Args:    params{between("pad", 0, 3)},
		Results: params{integer("held"), integer("pressed"), integer("released")},
		Doc:     "Any pad, as input.state."},
	{ID: 0x0303, Identity: v1("input", "touch"), Capability: CapInput, Cost: 4,
		Results: params{integer("x"), integer("y"), boolean("held"), boolean("pressed"), boolean("released")},
		Doc:     "The pointer. While it is not held, x and y are where it last was."},
}

var memcardSyscalls = []Syscall{
	{ID: 0x0501, Identity: v1("mem", "size"), Capability: CapMemcard, Cost: 2,
		Results: params{integer("bytes")},
		Doc:     "The card's capacity, 32768."},
	{ID: 0x0502, Identity: v1("mem", "read_all"), Capability: CapMemcard, MayAllocate: true, Cost: 50, Extra: "bytes / 8",
		Results: params{integer("status"), text("data")},
		Doc:     "The staged data, which is empty on a new card."},
	{ID: 0x0503, Identity: v1("mem", "write_all"), Capability: CapMemcard, Cost: 50, Extra: "bytes / 8",
		Args: params{text("data")}, Results: params{integer("status")},
		Doc: "Stages data in place of what was there. Status 1: it does not fit, and nothing changes."},
	{ID: 0x0504, Identity: v1("mem", "commit"), Capability: CapMemcard, Cost: 1000, Extra: "bytes / 8",
		Results: params{integer("status")},
		Doc:     "Persists the staged data."},
}
