// Package sys is the console's time: frames, cycles, sleeping, timers and events.
//
// A game is a loop that reads input, updates, draws and ends the frame:
//
//	for {
//		update()
//		draw()
//		gfx.Present()
//		sys.EndFrame()
//	}
//
// Goroutines take turns and are never interrupted, so they share variables without locks. One that calls Sleep(1)
// in a loop runs once a frame, before the main loop does.
package sys

import "github.com/prometeu-emu/prometeu/sdk/internal/raw"

const (
	// FramesPerSecond is the frame rate of a game that stays within its budget.
	FramesPerSecond = 60
	// Budget is the cycles that a frame may cost without lagging.
	Budget = 1_500_000
)

// EndFrame ends the frame for all goroutines, and returns in the next one with fresh input.
func EndFrame() { raw.FrameSync() }

// Sleep resumes the calling goroutine that many frames later. With 0 or less it yields.
func Sleep(frames int) { raw.Sleep(frames) }

// Yield lets the other goroutines that are ready run first, in this frame.
func Yield() { raw.Yield() }

// Halt ends the game, as returning from main does.
func Halt() { raw.Halt() }

// Frame returns the number of the current frame, from 0.
func Frame() int { return raw.SysFrame() }

// Cycles returns what this frame has cost so far. The difference of two calls prices the code between them.
func Cycles() int { return raw.SysCycles() }

// Seed returns the number that the console was powered on with. Package math/rand/v2 starts from it.
func Seed() int { return raw.SysSeed() }

// Log adds text to the console's log, with no newline. So do print, println and the Print functions of fmt.
func Log(text string) { raw.SysPrint(text) }
