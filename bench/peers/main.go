// Peers runs the workloads on the console beside Lua 5.4, LuaJIT, gopher-lua and native Go, and prints how many
// times as fast as each the console is. It is a module of its own so that gopher-lua stays out of the console's.
//
//	go run -C bench/peers . [-rounds N] [WORKLOAD...]
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	lua "github.com/yuin/gopher-lua"
)

func main() {
	rounds := flag.Int("rounds", 5, "how many times to run each workload on each peer")
	script := flag.String("gopher-lua", "", "run this file with gopher-lua and exit; the comparison uses this itself")
	flag.Parse()
	var err error
	if *script != "" {
		err = lua.NewState().DoFile(*script)
	} else {
		err = compare(flag.Args(), *rounds)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "peers:", err)
		os.Exit(1)
	}
}

func compare(names []string, rounds int) error {
	if rounds < 1 {
		return errors.New("-rounds must be 1 or more")
	}
	scratch, err := os.MkdirTemp("", "peers")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	workloads, err := prepare(names, scratch)
	if err != nil {
		return err
	}
	for round := range rounds {
		fmt.Fprintf(os.Stderr, "round %d of %d\n", round+1, rounds)
		for _, w := range workloads {
			if err := w.runRound(); err != nil {
				return err
			}
		}
	}
	report(os.Stdout, workloads)
	return nil
}

func allWorkloads() []string {
	names, _ := filepath.Glob(filepath.Join(workloadsFolder, "*"))
	for i, name := range names {
		names[i] = filepath.Base(name)
	}
	return names
}
