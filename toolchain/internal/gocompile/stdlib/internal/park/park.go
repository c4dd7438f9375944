// Package park stops and resumes goroutines. Nothing preempts them on the console, so it needs no locks.
package park

const consoleOnly = "goroutines are only parked on the console"

// Self returns the running goroutine's id.
//
//prometeu:op COROUTINE
func Self() int { panic(consoleOnly) }

// Park stops the running goroutine until Wake names it.
//
//prometeu:op PARK
func Park() { panic(consoleOnly) }

// Wake queues a parked goroutine.
//
//prometeu:op WAKE
func Wake(id int) { panic(consoleOnly) }

// Yield lets the other goroutines that are ready run first.
//
//prometeu:op YIELD
func Yield() { panic(consoleOnly) }
