package main

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/prometeu-emu/prometeu/internal/suggest"
)

// explainUsage says where help is. Since "run" may be left out, the parser takes a mistyped command for a
// cartridge, and trips over what follows it.
func explainUsage(err error, args []string, app *kong.Application) error {
	help := programName
	if len(args) > 0 && slices.Contains(commandNames(app), args[0]) {
		help += " " + args[0]
	} else if len(args) > 0 && !strings.HasPrefix(args[0], "-") && !isCartridgeName(args[0]) {
		err = fmt.Errorf("%q is not a command%s", args[0], suggest.Hint(args[0], commandNames(app)))
	}
	return fmt.Errorf("%w\nSee \"%s --help\".", err, help) //nolint:staticcheck // the second line is a sentence
}

// refuseEmptyValues catches an unset shell variable, which would otherwise pass for a flag that was left out.
func refuseEmptyValues(command *kong.Context) error {
	for _, given := range command.Path {
		if given.Flag != nil && given.Flag.Target.Kind() == reflect.String && given.Flag.Target.Len() == 0 {
			return fmt.Errorf("--%s has an empty value", given.Flag.Name)
		}
	}
	return nil
}

// explainMissing offers a command in place of a first word that names no cartridge.
func explainMissing(err error, args []string, app *kong.Application) error {
	missing, ok := errors.AsType[*missingError](err)
	if ok && args[0] == missing.name && !slices.Contains(commandNames(app), args[0]) {
		missing.alternatives = append(commandNames(app), missing.alternatives...)
	}
	return err
}

func commandNames(app *kong.Application) (names []string) {
	for _, command := range app.Leaves(true) {
		names = append(names, command.Name)
	}
	return names
}
