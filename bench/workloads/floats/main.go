// Float loops: the steps that points near the Mandelbrot set take to escape.
package main

import "fmt"

const size = 640

func escape(cx, cy float64) int {
	x, y := 0.0, 0.0
	for step := range 100 {
		xx, yy := x*x, y*y
		if xx+yy > 4 {
			return step
		}
		x, y = xx-yy+cx, 2*x*y+cy
	}
	return 100
}

func main() {
	total := 0
	for row := range size {
		for column := range size {
			total += escape(float64(column)*3/size-2, float64(row)*3/size-1.5)
		}
	}
	fmt.Println(total)
}
