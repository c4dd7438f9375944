package frontend

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/frontend/internal/settings"
	"github.com/prometeu-emu/prometeu/frontend/internal/ui"
	"github.com/prometeu-emu/prometeu/internal/safefile"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

const slots = 9

// slotPath depends on the title as well as the id. A state holds its card, so a stranger with the same id must
// not reach it.
func (p *player) slotPath(slot int) string {
	cartridge := p.game.console().Cartridge()
	return filepath.Join(p.folders.States(), safetext.FileName(cartridge.ID()),
		fmt.Sprintf("%s-%d.pms", safetext.FileName(cartridge.Title()), slot))
}

func (p *player) describeSlot(slot int) string {
	info, err := os.Stat(p.slotPath(slot))
	if err != nil {
		return "empty"
	}
	return info.ModTime().Format("2 Jan 2006 15:04")
}

func (p *player) chooseSlot(slot int) {
	p.slot = slot
	p.confirm("state", fmt.Sprintf("Slot %d: %s", slot, p.describeSlot(slot)))
}

func (p *player) saveState(slot int) {
	path, state := p.slotPath(slot), p.game.console().SaveState()
	p.chores.inOrder(func() func() {
		if err := settings.WriteFile(path, state); err != nil {
			return func() { p.warn("the state was not saved: " + err.Error()) }
		}
		return func() { p.confirm("state", fmt.Sprint("Saved state ", slot)) }
	})
}

func (p *player) loadState(slot int) {
	g, path := p.game, p.slotPath(slot)
	p.chores.inOrder(func() func() {
		state, err := safefile.ReadFile(path, core.MaxStateSize)
		return func() {
			if p.game == g && p.loading == nil {
				p.restore(slot, state, err)
			}
		}
	})
}

func (p *player) restore(slot int, state []byte, err error) {
	if errors.Is(err, fs.ErrNotExist) {
		p.confirm("state", fmt.Sprintf("Slot %d is empty", slot))
		return
	}
	if err == nil {
		err = p.game.session.LoadState(state)
		p.jumped()
	}
	if err != nil {
		p.warn(fmt.Sprintf("%s: %v", p.slotPath(slot), err))
		return
	}
	p.confirm("state", fmt.Sprint("Loaded state ", slot))
}

func (p *player) openSlots(title, about string, act func(slot int)) {
	menu := &ui.Menu{Title: title, Subtitle: p.game.title(), Selected: p.slot - 1}
	for slot := 1; slot <= slots; slot++ {
		when := p.describeSlot(slot)
		menu.Items = append(menu.Items, ui.Item{
			Label: fmt.Sprint("Slot ", slot), About: about, Picture: p.slotPicture(slot),
			Value: func() string { return when },
			Choose: func() {
				p.slot = slot
				p.resume()
				act(slot)
			},
		})
	}
	p.openScreen(menu)
}

// slotPicture reads the state in the background, when its picture is first wanted.
func (p *player) slotPicture(slot int) func() ui.Picture {
	var picture ui.Picture
	path, asked := p.slotPath(slot), false
	return func() ui.Picture {
		if !asked {
			asked = true
			p.chores.inOrder(func() func() {
				found := statePicture(path)
				return func() { picture = found }
			})
		}
		return picture
	}
}

func statePicture(path string) ui.Picture {
	state, err := safefile.ReadFile(path, core.MaxStateSize)
	if errors.Is(err, fs.ErrNotExist) {
		return ui.Picture{Absent: "Empty"}
	}
	console, err := core.LoadState(state, core.Reference)
	if err != nil {
		return ui.Picture{Absent: "Cannot be read"}
	}
	return ui.Picture{Pixels: new(*console.Picture())}
}
