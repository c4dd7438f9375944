//go:build cgo

package frontend

import (
	"github.com/prometeu-emu/prometeu/frontend/internal/audiodev"
	"github.com/prometeu-emu/prometeu/frontend/internal/desktop"
	"github.com/prometeu-emu/prometeu/frontend/internal/host"
	"github.com/prometeu-emu/prometeu/frontend/internal/ui"
)

var openSound = audiodev.Open

func openWindow(mode host.Mode) (host.Window, error) { return desktop.Open(mode, ui.Icons()) }
