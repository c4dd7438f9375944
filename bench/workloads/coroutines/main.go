// Coroutine switching: numbers pass down a chain of goroutines over unbuffered channels.
package main

import "fmt"

func source(count int) <-chan int {
	out := make(chan int)
	go func() {
		for i := 1; i <= count; i++ {
			out <- i
		}
		close(out)
	}()
	return out
}

func stage(in <-chan int, add int) <-chan int {
	out := make(chan int)
	go func() {
		for n := range in {
			out <- n + add
		}
		close(out)
	}()
	return out
}

func main() {
	chain := source(300_000)
	for i := 1; i <= 9; i++ {
		chain = stage(chain, i)
	}
	sum := 0
	for n := range chain {
		sum += n
	}
	fmt.Println(sum)
}
