// Slices: the sieve of Eratosthenes, and quicksort.
package main

import "fmt"

func sieve(limit int) int {
	composite := make([]bool, limit+1)
	primes := 0
	for i := 2; i <= limit; i++ {
		if !composite[i] {
			primes++
			for j := i * i; j <= limit; j += i {
				composite[j] = true
			}
		}
	}
	return primes
}

func quicksort(a []int, low, high int) {
	if low >= high {
		return
	}
	pivot, i, j := a[low], low, high
	for i <= j {
		for a[i] < pivot {
			i++
		}
		for a[j] > pivot {
			j--
		}
		if i <= j {
			a[i], a[j] = a[j], a[i]
			i++
			j--
		}
	}
	quicksort(a, low, j)
	quicksort(a, i, high)
}

func main() {
	primes, medians, state := 0, 0, 1
	for range 30 {
		primes += sieve(200_000)
	}
	for range 20 {
		var numbers []int
		for range 50_000 {
			state = state * 48271 % 2147483647
			numbers = append(numbers, state)
		}
		quicksort(numbers, 0, len(numbers)-1)
		medians += numbers[25_000]
	}
	fmt.Println(primes, medians)
}
