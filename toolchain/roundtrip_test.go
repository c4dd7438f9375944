package toolchain_test

import (
	"bytes"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/toolchain"
)

const listedGo = `package main

import "fmt"

type stack[T any] struct{ items []T }

func (s *stack[T]) push(item T) { s.items = append(s.items, item) }

func twice(n int) int { return 2 * n }

func main() {
	defer func() { fmt.Println(recover()) }()
	var s stack[map[string]float64]
	s.push(map[string]float64{"é;\"": 0.1})
	fmt.Printf("%v\n", s.items[twice(len(s.items))])
}
`

func TestListingOfCompiledGoBuildsTheSameCartridge(t *testing.T) {
	compiled, err := toolchain.BuildFS(fstest.MapFS{"game.go": {Data: []byte(listedGo)}}, "game.go")
	require.NoError(t, err)
	var listing bytes.Buffer
	require.NoError(t, toolchain.Disassemble(&listing, compiled.PMC))
	assert.True(t, bytes.Contains(listing.Bytes(), []byte(`"game.go:14"`)), "the listing shows Go lines")

	assembled, err := toolchain.BuildFS(fstest.MapFS{"game.pasm": {Data: listing.Bytes()}}, "game.pasm")
	require.NoError(t, err)
	assert.True(t, bytes.Equal(compiled.PMC, assembled.PMC))
}
