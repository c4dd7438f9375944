// Package runtime is what compiled code calls for the parts of Go that no instruction covers. Only the compiler
// calls it, by these names, and a game keeps only what it reaches.
package runtime

// Slot is one slot of any kind: a value that fits, or a pointer to a copy of one that does not.
//
//prometeu:kind any
type Slot *struct{}

const consoleOnly = "the runtime runs only on the console"

// The kinds that KIND_OF returns.
const (
	kindFloat  = 2
	kindVec2   = 4
	kindObject = 7
	kindString = 9
)

//prometeu:op KIND_OF
func kindOf(Slot) int { panic(consoleOnly) }

//prometeu:op IDENTITY
func identity(Slot) int { panic(consoleOnly) }

//prometeu:op TO_STRING
func slotText(Slot) string { panic(consoleOnly) }

//prometeu:op TO_STRING
func intText(int) string { panic(consoleOnly) }

//prometeu:op NOP
func asString(Slot) string { panic(consoleOnly) }

//prometeu:op NOP
func asFloat(Slot) float64 { panic(consoleOnly) }

//prometeu:op VEC2_SPLIT
func asVec2(Slot) (x, y float64) { panic(consoleOnly) }

//prometeu:op NOP
func asPanic(Slot) *Panic { panic(consoleOnly) }

//prometeu:op NOP
func fromString(string) Slot { panic(consoleOnly) }

//prometeu:op FLOAT_BITS false
func floatBits(float64) int { panic(consoleOnly) }

//prometeu:syscall text.from_float@1
func floatText(value float64, format byte, precision int, single bool) string { panic(consoleOnly) }

//prometeu:op COROUTINE
func coroutine() int { panic(consoleOnly) }

//prometeu:op PARK
func park() { panic(consoleOnly) }

//prometeu:op WAKE
func wake(coroutine int) { panic(consoleOnly) }

//prometeu:op YIELD
func yield() { panic(consoleOnly) }

//prometeu:syscall sys.frame@1
func frame() int { panic(consoleOnly) }
