// Two-dimensional arrays in globals: Conway's Life.
package main

import "fmt"

const side = 96

var cells, next [side + 2][side + 2]int

func step() {
	for y := 1; y <= side; y++ {
		for x := 1; x <= side; x++ {
			around := cells[y-1][x-1] + cells[y-1][x] + cells[y-1][x+1] + cells[y][x-1] + cells[y][x+1] +
				cells[y+1][x-1] + cells[y+1][x] + cells[y+1][x+1]
			if around == 3 || around == 2 && cells[y][x] == 1 {
				next[y][x] = 1
			} else {
				next[y][x] = 0
			}
		}
	}
	cells, next = next, cells
}

func main() {
	state, alive := 1, 0
	for y := 1; y <= side; y++ {
		for x := 1; x <= side; x++ {
			state = state * 48271 % 2147483647
			cells[y][x] = state % 2
		}
	}
	for range 400 {
		step()
	}
	for _, row := range &cells {
		for _, cell := range row {
			alive += cell
		}
	}
	fmt.Println(alive)
}
