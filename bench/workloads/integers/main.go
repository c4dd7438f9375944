// Integer loops: greatest common divisors, a sum over pairs, and a random walk.
package main

import "fmt"

func divisors(limit int) int {
	sum := 0
	for i := 1; i <= limit; i++ {
		for j := 1; j <= limit; j++ {
			a, b := i, j
			for b != 0 {
				a, b = b, a%b
			}
			sum += a
		}
	}
	return sum
}

func pairs(limit int) int {
	sum := 0
	for i := range limit {
		for j := range limit {
			sum += i*j - j
		}
	}
	return sum
}

func walk(steps int) int {
	state, place := 1, 0
	for range steps {
		state = state * 48271 % 2147483647
		if state%2 == 0 {
			place++
		} else {
			place--
		}
	}
	return place
}

func main() {
	fmt.Println(divisors(1000), pairs(4000), walk(5_000_000))
}
