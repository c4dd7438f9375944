package main

import "github.com/prometeu-emu/prometeu/sdk/gfx"

const (
	spriteBank gfx.Bank = 0
	levelBank           = 1
	logoBank   gfx.Bank = 2

	// Priorities among the map's layers, which are sky, far, near and ground.
	behindNear, behindGround = 2, 3
)

// The first tile of each animation in art/sprites.png.
const (
	faceTile, blinkFaceTile, happyFaceTile                       = 0, 4, 8
	standTile, runTile, riseTile, dropTile, cheerTile, flameTile = 16, 17, 21, 22, 23, 24
	beetleTile, urchinTile, frogTile, batTile                    = 32, 35, 37, 41
	sparkTile, springTile, torchTile, signTile                   = 48, 52, 55, 56
	icicleTile, slabTile, liftTile, clockTile                    = 57, 58, 60, 62
	puffTile, glintTile, cinderTile, leafTile                    = 64, 68, 72, 76
	beaconTile, fireTile                                         = 80, 82
)

// The colours of text and panels, from the palette of the art.
var (
	night = gfx.Hex(0x140f26)
	slate = gfx.Hex(0x41456e)
	mist  = gfx.Hex(0xaebbd6)
	white = gfx.Hex(0xf8f8f0)
	gold  = gfx.Hex(0xffcb47)
	cream = gfx.Hex(0xfff1ad)
)
