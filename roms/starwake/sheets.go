package main

import "github.com/prometeu-emu/prometeu/sdk/gfx"

// The slots in cart.toml.
const (
	nebulaBank gfx.Bank = iota
	skylineBank
	deckBank
	planetBank
	logoBank
	craftBank
	bitsBank
	bossBank
	panelBank
)

// The rows of craft.png. What belongs to a player has a row for each.
const (
	shipRow = iota
	_
	waspRow
	dartRow
	mineRow
	rockRow
	gunshipRow
	largeFireRow
	queenRow
)

// The frames of the queen's row.
const (
	eyeFrame = iota
	irisFrame
	linkFrame
	clawFrame
)

// The rows of bits.png.
const (
	shotRow = iota
	_
	flameRow
	_
	lifeRow
	_
	redBulletRow
	pinkBulletRow
	gemRow
	sparkRow
	streakRow
	bombRow
	smallFireRow
)

const sheetColumns = 8

// animation is a row of a sheet.
type animation struct {
	bank         gfx.Bank
	size, row    int
	frames, pace int // pace is how long each frame is shown
}

func craft(row, frames, pace int) animation { return animation{craftBank, 32, row, frames, pace} }
func bits(row, frames, pace int) animation  { return animation{bitsBank, 16, row, frames, pace} }

var (
	shipLooks  = [2]animation{craft(shipRow, 3, 1), craft(shipRow+1, 3, 1)}
	shotLooks  = [2]animation{bits(shotRow, 1, 1), bits(shotRow+1, 1, 1)}
	flameLooks = [2]animation{bits(flameRow, 3, 2), bits(flameRow+1, 3, 2)}
	lifeLooks  = [2]animation{bits(lifeRow, 1, 1), bits(lifeRow+1, 1, 1)}

	redBullet  = bits(redBulletRow, 2, 5)
	pinkBullet = bits(pinkBulletRow, 2, 5)
	gemLook    = bits(gemRow, 4, 5)
	bombLook   = bits(bombRow, 1, 1)
	streak     = bits(streakRow, 2, 1)
	spark      = bits(sparkRow, 4, 7)
	smallFire  = bits(smallFireRow, 8, 3)
	largeFire  = craft(largeFireRow, 8, 3)
	queenParts = craft(queenRow, 4, 1)
)

// draw shows the frame for an age, with its middle at a point of the shaking scene.
func (a *animation) draw(age int, at gfx.Vec2, priority int) {
	a.sprite(age/a.pace%a.frames, priority).DrawAt(at.Add(shake))
}

// sprite is a frame with its middle at 0, 0.
func (a *animation) sprite(frame, priority int) gfx.Sprite {
	return gfx.Sprite{X: -a.size / 2, Y: -a.size / 2, Bank: a.bank, Tile: a.row*sheetColumns + frame, Priority: priority}
}

// hurtPalette is added to a sprite's own palettes, to reach the pale copies that addHurtPalettes makes.
const hurtPalette = 32

func addHurtPalettes() {
	for palette := range hurtPalette {
		for index := range 16 {
			craftBank.SetColor(palette+hurtPalette, index, craftBank.Color(palette, index).Mix(gfx.White, 150))
		}
	}
}
