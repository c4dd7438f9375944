// Package raw has one function for each syscall, and for the instructions that the SDK needs. The compiler puts
// what the directive names in place of each call.
package raw

const notOnConsole = "this program is a Prometeu cartridge: play it with prometeu-emu run"

//prometeu:op FRAME_SYNC
func FrameSync() { panic(notOnConsole) }

//prometeu:op SLEEP
func Sleep(frames int) { panic(notOnConsole) }

//prometeu:op YIELD
func Yield() { panic(notOnConsole) }

//prometeu:op HALT
func Halt() { panic(notOnConsole) }
