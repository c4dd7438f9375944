// Maps and strings: counting words, a set of ints that churns, and building and scanning text.
package main

import (
	"fmt"
	"strconv"
	"strings"
)

func words() int {
	counts, state := map[string]int{}, 1
	for range 500_000 {
		state = state * 48271 % 2147483647
		counts["word"+strconv.Itoa(state%5000)]++
	}
	score := 0
	for word, count := range counts {
		score += len(word) * count
	}
	return score
}

func churn() int {
	seen, state, hits := map[int]bool{}, 1, 0
	for range 2_000_000 {
		state = state * 48271 % 2147483647
		if key := state % 20_000 * 7919; seen[key] {
			delete(seen, key)
			hits++
		} else {
			seen[key] = true
		}
	}
	return hits
}

func text() int {
	sevens := 0
	for round := range 100 {
		var parts []string
		for i := range 2000 {
			parts = append(parts, strconv.Itoa(round*i))
		}
		line := strings.Join(parts, ",")
		for i := 0; i < len(line); i++ {
			if line[i] == '7' {
				sevens++
			}
		}
	}
	return sevens
}

func main() {
	fmt.Println(words(), churn(), text())
}
