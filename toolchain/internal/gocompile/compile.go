// Package gocompile compiles Go source to a PVM program.
package gocompile

import (
	"errors"
	"io/fs"

	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// Options says what to compile.
type Options struct {
	// Files lists the files of package main. If it is empty, they are all the Go files in the top folder.
	Files []string
	// AssetNames are the names that constants may give to the SDK's asset functions.
	AssetNames []string
	// Dir goes before file names in errors. It never reaches the program.
	Dir string
}

// Compile builds the main package at the top of fsys, with the packages below it that it imports.
func Compile(fsys fs.FS, options Options) (*isa.Program, error) {
	return nil, errors.New("this build has no Go compiler")
}
