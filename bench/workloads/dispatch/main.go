// Closures and interface calls.
package main

import "fmt"

type shape interface{ area() int }

type square struct{ side int }

type rectangle struct{ width, height int }

type frame struct {
	inner  shape
	border int
}

func (s *square) area() int    { return s.side * s.side }
func (r *rectangle) area() int { return r.width * r.height }
func (f *frame) area() int     { return f.inner.area() + f.border }

func counter(step int) func(int) int {
	total := 0
	return func(n int) int {
		total += n * step
		return total % 1000
	}
}

func main() {
	var shapes []shape
	var counters []func(int) int
	for i := range 100 {
		shapes = append(shapes, &square{i}, &rectangle{i, i + 1}, &frame{&square{i}, 3})
		counters = append(counters, counter(i))
	}
	areas, counted := 0, 0
	for round := range 12_000 {
		for _, s := range shapes {
			areas += s.area()
		}
		counters[round%100] = counter(round)
		for _, count := range counters {
			counted += count(round) + count(1)
		}
	}
	fmt.Println(areas, counted)
}
