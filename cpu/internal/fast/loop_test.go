package fast

import (
	"os"
	"os/exec"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The engine's speed depends on the Go compiler inlining everything into the loop, and nothing else would
// tell when a change or a new Go release ends that.
func TestTheLoopMakesNoCalls(t *testing.T) {
	build := exec.Command("go", "build", "-gcflags=-S", ".")
	build.Env = append(os.Environ(), "GOARCH=amd64", "CGO_ENABLED=0")
	listing, err := build.CombinedOutput()
	require.NoError(t, err)
	loop := regexp.MustCompile(`\(\*Engine\)\.loop STEXT.*\n(\t.*\n)+`).Find(listing)
	require.Contains(t, string(loop), "RET")
	for _, call := range regexp.MustCompile(`\tCALL\t(\S+)`).FindAllSubmatch(loop, -1) {
		assert.Regexp(t, `^runtime\.(panic|morestack)`, string(call[1]))
	}
}
