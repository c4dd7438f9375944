package gocompile

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// suiteFolders are the parts of GOROOT/test that run here. fixedbugs is left out on purpose: it is the check that
// the compiler was not tuned to.
var suiteFolders = []string{".", "ken", "chan", "interface", "abi", "typeparam"}

// suiteExceptions gives the limit in docs/go.md that each failing program runs into.
var suiteExceptions = map[string]string{
	"abi/fibish.go": tooLong, "abi/fibish_closure.go": tooLong, "abi/uglyfib.go": tooLong,
}

const (
	tooLong = "a frame that lasts 3,600 ticks is stuck"
	// stuckTicks is that limit at the tests' budget.
	stuckTicks = 3600 * core.DefaultBudget / tickBudget
)

// slowPrograms take minutes, and so run only in CI.
var slowPrograms = []string{"divmod.go"}

// TestGoSuite runs Go's own test programs where the installed Go keeps them.
func TestGoSuite(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	require.NoError(t, err)
	suite := os.DirFS(strings.TrimSpace(string(root)) + "/test")
	if _, err := fs.Stat(suite, "ken"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("this Go installation has no test folder")
	}
	eligible := 0
	for _, name := range runnable(t, suite) {
		t.Run(name, func(t *testing.T) {
			program, err := Compile(suite, Options{Files: []string{name}})
			if err != nil && usesWhatTheConsoleLacks(err) {
				t.Skip(err)
			}
			eligible++
			if suiteExceptions[name] == tooLong || slices.Contains(slowPrograms, name) && os.Getenv("CI") != "true" {
				require.NoError(t, err)
				t.Skip("it compiles, and takes billions of cycles")
			}
			if err == nil {
				err = checkSuiteProgram(program, suite, name)
			}
			if limit, excepted := suiteExceptions[name]; excepted {
				assert.Error(t, err, "it passes, so drop its exception: %s", limit)
			} else {
				assert.NoError(t, err)
			}
		})
	}
	t.Logf("%d programs, %d exceptions", eligible, len(suiteExceptions))
	if ranAll := eligible > len(suiteExceptions); ranAll {
		assert.LessOrEqual(t, len(suiteExceptions)*100, eligible*5, "at least 95%% must pass")
	}
}

func runnable(t *testing.T, suite fs.FS) (names []string) {
	for _, folder := range suiteFolders {
		all, err := fs.Glob(suite, path.Join(folder, "*.go"))
		require.NoError(t, err)
		for _, name := range all {
			text, err := fs.ReadFile(suite, name)
			require.NoError(t, err)
			if first, _, _ := strings.Cut(string(text), "\n"); strings.TrimSpace(first) == "// run" {
				names = append(names, name)
			}
		}
	}
	require.Greater(t, len(names), 200)
	return names
}

func usesWhatTheConsoleLacks(err error) bool {
	text := err.Error()
	return strings.Contains(text, ": package ") && strings.Contains(text, " is not on this console") || strings.Contains(text, "complex numbers")
}

func checkSuiteProgram(program *isa.Program, suite fs.FS, name string) error {
	want, err := fs.ReadFile(suite, strings.TrimSuffix(name, ".go")+".out")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, engine := range slices.Sorted(maps.Keys(engines)) {
		got, err := run(program, core.Options{Engine: engines[engine]}, stuckTicks)
		switch {
		case err != nil:
			return err
		case got.status == core.Running:
			return fmt.Errorf("on the %s engine it does not end", engine)
		case got.trap != nil:
			return fmt.Errorf("on the %s engine: %.500s%w", engine, got.log, got.trap)
		case got.log != string(want):
			return fmt.Errorf("on the %s engine it prints\n%.500s\nand not\n%.500s", engine, got.log, want)
		}
	}
	return nil
}
