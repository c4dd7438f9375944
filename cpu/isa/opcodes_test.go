package isa

import (
	"flag"
	"fmt"
	"go/format"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite opcodes.go from the table")

func TestOpcodeConstantsAreCurrent(t *testing.T) {
	var source strings.Builder
	source.WriteString("// Code generated from table.go by go generate. DO NOT EDIT.\n\npackage isa\n\n// The opcodes.\nconst (\n")
	for _, spec := range table {
		for word := range strings.SplitSeq(spec.Name, "_") {
			source.WriteString(word[:1] + strings.ToLower(word[1:]))
		}
		fmt.Fprintf(&source, " Op = 0x%02X\n", uint16(spec.Op))
	}
	want, err := format.Source([]byte(source.String() + ")\n"))
	require.NoError(t, err)
	if *update {
		require.NoError(t, os.WriteFile("opcodes.go", want, 0o644))
	}
	got, err := os.ReadFile("opcodes.go")
	require.NoError(t, err)
	assert.Equal(t, string(want), string(got), "run go generate ./...")
}
