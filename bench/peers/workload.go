package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	rootFolder      = "../.."
	workloadsFolder = "../workloads"
)

// peerNames follows the order of a workload's commands, after the console's.
var peerNames = []string{"Lua 5.4", "LuaJIT -joff", "LuaJIT", "gopher-lua", "native Go"}

// workload runs as one process for the console and one for each peer, so all pay for starting up.
type workload struct {
	name     string
	commands [][]string
	// seconds has, for each round, the processor time of each command.
	seconds [][]float64
}

func prepare(names []string, scratch string) ([]*workload, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	console := filepath.Join(scratch, "prometeu-emu")
	if _, _, err := run("go", "build", "-C", rootFolder, "-o", console, "./cmd/prometeu-emu"); err != nil {
		return nil, err
	}
	if len(names) == 0 {
		names = allWorkloads()
	}
	var workloads []*workload
	for _, name := range names {
		source, twin := filepath.Join(workloadsFolder, name, "main.go"), filepath.Join(workloadsFolder, name, "twin.lua")
		native := filepath.Join(scratch, name)
		for _, build := range [][]string{{console, "build", source, "-o", native + ".pmc"}, {"go", "build", "-o", native, source}} {
			if _, _, err := run(build...); err != nil {
				return nil, err
			}
		}
		workloads = append(workloads, &workload{name: name, commands: [][]string{
			{console, "run", native + ".pmc", "--headless", "--max-lag", "0"},
			{"lua5.4", twin}, {"luajit", "-joff", twin}, {"luajit", twin}, {self, "-gopher-lua", twin}, {native},
		}})
	}
	return workloads, nil
}

// runRound runs every command once, one straight after the other, and checks that all print the same.
func (w *workload) runRound() error {
	var round []float64
	var want string
	for i, command := range w.commands {
		got, seconds, err := run(command...)
		if err != nil {
			return err
		}
		if i == 0 {
			want = got
		} else if got != want {
			return fmt.Errorf("%s: the console printed %q, and %s printed %q", w.name, want, peerNames[i-1], got)
		}
		round = append(round, seconds)
	}
	w.seconds = append(w.seconds, round)
	return nil
}

func run(command ...string) (output string, seconds float64, err error) {
	var messages strings.Builder
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0"), &messages
	printed, err := cmd.Output()
	if err != nil {
		return "", 0, fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, &messages)
	}
	return string(printed), (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), nil
}
