// Package asset loads the cartridge's pictures, maps and sounds into the console's slots.
//
// An asset with a slot in cart.toml is there at power-on. Any other is loaded while the game goes on, and then
// committed: until that moment the slot keeps what it had. Mount does all of it.
//
//	asset.Find("level2").Mount(1)
package asset

import "github.com/prometeu-emu/prometeu/sdk/internal/raw"

// Asset is an asset's number. They count from 0 in the order of cart.toml.
type Asset int

// Find returns the asset that cart.toml gives that name. A constant name is checked when the game is built; any
// other panics if it is unknown.
//
//prometeu:asset name
func Find(name string) Asset {
	found, ok := Lookup(name)
	if !ok {
		panic(`cart.toml has no asset named "` + name + `"`)
	}
	return found
}

// Lookup is Find for a name that may be unknown.
func Lookup(name string) (found Asset, ok bool) {
	id := raw.AssetFind(name)
	return Asset(id), id >= 0
}

// State is how far an asset has come.
type State int

// The states.
const (
	Idle    State = iota
	Loading       // takes a frame for each 64 KiB
	Ready         // waits for Commit
	Active        // is in a slot
)

// Load starts loading into a slot from 0 to 15: a gfx.Bank for a picture or a map, a sound slot for a sound. It
// reports false if the asset is loading or ready already, or too many others are.
func (a Asset) Load(slot int) bool { return raw.AssetLoad(int(a), slot) == 0 }

// Status returns the asset's state, and the progress of its load from 0 to 100.
func (a Asset) Status() (state State, percent int) {
	s, percent := raw.AssetStatus(int(a))
	return State(s), percent
}

// Ready reports whether the asset waits for Commit.
func (a Asset) Ready() bool {
	state, _ := a.Status()
	return state == Ready
}

// Commit puts the asset in its slot, in place of all that was there. It reports false if the asset is not ready.
func (a Asset) Commit() bool { return raw.AssetCommit(int(a)) == 0 }

// Cancel drops a load that has not been committed, and reports whether there was one.
func (a Asset) Cancel() bool { return raw.AssetCancel(int(a)) == 0 }

// Mount loads the asset, sleeps until it is ready and commits it. Other goroutines run meanwhile. It reports false
// if one of them cancels or commits the load, or too many assets are loading.
func (a Asset) Mount(slot int) bool {
	a.Cancel() // an earlier load may be bound for another slot
	a.Load(slot)
	for state, _ := a.Status(); state == Loading; state, _ = a.Status() {
		raw.Sleep(1)
	}
	return a.Commit()
}
