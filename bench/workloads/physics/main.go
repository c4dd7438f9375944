// Float physics on structs: bodies that pull on each other.
package main

import (
	"fmt"
	"math"
)

type body struct {
	x, y, vx, vy, mass float64
}

func advance(bodies []body, dt float64) {
	for i := range bodies {
		a := &bodies[i]
		for j := i + 1; j < len(bodies); j++ {
			b := &bodies[j]
			dx, dy := a.x-b.x, a.y-b.y
			squared := dx*dx + dy*dy + 25
			pull := dt / (squared * math.Sqrt(squared))
			a.vx -= dx * b.mass * pull
			a.vy -= dy * b.mass * pull
			b.vx += dx * a.mass * pull
			b.vy += dy * a.mass * pull
		}
	}
	for i := range bodies {
		b := &bodies[i]
		b.x += b.vx * dt
		b.y += b.vy * dt
	}
}

func main() {
	var bodies []body
	for i := range 40 {
		bodies = append(bodies, body{x: float64(i * 37 % 101), y: float64(i * 59 % 97), mass: float64(1 + i%5)})
	}
	for range 3000 {
		advance(bodies, 0.01)
	}
	spread := 0.0
	for _, b := range bodies {
		spread += b.x*b.x + b.y*b.y
	}
	fmt.Printf("%.3f\n", spread)
}
