package stdlib_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/internal/testrig"
	"github.com/prometeu-emu/prometeu/toolchain"
)

func runOnConsole(t *testing.T, program string, seed int64) string {
	built, err := toolchain.Build(program)
	require.NoError(t, err)
	cart, err := core.Open(built.PMC)
	require.NoError(t, err)
	console, err := core.New(cart, core.Options{Seed: seed, SkipHashes: true})
	require.NoError(t, err)
	var log strings.Builder
	for console.Status() == core.Running && console.Ticks() < 1000 {
		log.Write(console.Tick(core.Input{}).Log)
	}
	require.Nil(t, console.Trap())
	require.Equal(t, core.Halted, console.Status())
	return log.String()
}

func TestProgramsPrintAsUnderGoRun(t *testing.T) {
	for _, name := range []string{"text", "numbers", "collections", "format", "waiting"} {
		t.Run(name, func(t *testing.T) {
			program := filepath.Join("testdata", name+".go")
			output, err := exec.Command(testrig.Need(t, "go"), "run", program).CombinedOutput()
			require.NoError(t, err, "%s", output)
			want, got := strings.Split(string(output), "\n"), strings.Split(runOnConsole(t, program, 0), "\n")
			for i := range min(len(want), len(got)) {
				require.Equal(t, want[i], got[i], "line %d", i+1)
			}
			require.Equal(t, len(want), len(got))
		})
	}
}

func TestRandomNumbersFollowTheSeed(t *testing.T) {
	const program = "testdata/random.go"
	require.Equal(t, runOnConsole(t, program, 1), runOnConsole(t, program, 1))
	require.NotEqual(t, runOnConsole(t, program, 1), runOnConsole(t, program, 2))
}
