// Package raw has one function for each syscall, and for the instructions that the SDK needs. The compiler puts
// what the directive names in place of each call.
package raw

// refuse is what runs on the host. It is a variable so that linters do not take the code after a call for dead.
var refuse = func() { panic("this program is a Prometeu cartridge: play it with prometeu-emu run") }

//prometeu:op FRAME_SYNC
func FrameSync() { refuse() }

//prometeu:op SLEEP
func Sleep(frames int) { refuse() }

//prometeu:op YIELD
func Yield() { refuse() }

//prometeu:op HALT
func Halt() { refuse() }
