// Allocation: many short-lived binary trees beside one that lives on.
package main

import "fmt"

type node struct{ left, right *node }

func build(depth int) *node {
	if depth == 0 {
		return &node{}
	}
	return &node{build(depth - 1), build(depth - 1)}
}

func (n *node) count() int {
	if n.left == nil {
		return 1
	}
	return 1 + n.left.count() + n.right.count()
}

func main() {
	const deepest = 14
	kept, total := build(deepest), 0
	for depth := 4; depth <= deepest; depth += 2 {
		for range 1 << (deepest - depth + 4) {
			total += build(depth).count()
		}
	}
	fmt.Println(total, kept.count())
}
