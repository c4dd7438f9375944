package main

import (
	"image/color"
	"image/gif"
	"image/png"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestARunGivesItsLogAndEveryCapture(t *testing.T) {
	d := newDesk(t)
	d.write("input.txt", "2 -\n4 up+down+left+right+a\n")
	out, messages := d.expect(exitFine,
		"game.pasm --headless --frames 6 --input input.txt --telemetry t.jsonl --screenshot s.png --gif a.gif --wav a.wav --trace trace.txt")
	assert.Equal(t, "0\n0\n31\n31\n31\n31\n", out)
	assert.Contains(t, messages, "6 frames, 0 lag frames; of the budget: median 1.3%")
	assert.Len(t, d.telemetry("t.jsonl"), 6)
	assert.Len(t, d.read("a.wav"), 44+6*800*4)
	assert.Equal(t, 6, strings.Count(d.read("trace.txt"), "FRAME_SYNC"))

	picture, err := png.Decode(strings.NewReader(d.read("s.png")))
	require.NoError(t, err)
	assert.Equal(t, color.RGBA{0, 0, 255, 255}, picture.At(319, 179))
	animation, err := gif.DecodeAll(strings.NewReader(d.read("a.gif")))
	require.NoError(t, err)
	assert.Equal(t, []int{4, 6}, animation.Delay)

	home, err := os.ReadDir(d.home)
	require.NoError(t, err)
	assert.Empty(t, home, "a headless run touches no user folder")
}

func TestSeedsAreDecimalAndMayBeNegative(t *testing.T) {
	d := newDesk(t)
	d.program("seed.pasm", "SYSCALL sys.seed, SYSCALL sys.print, RET")
	for flag, want := range map[string]string{"": "0", "--seed 010": "10", "--seed -5": "-5", "--seed=0x10": "16"} {
		assert.Equal(t, want, d.succeed("seed.pasm --headless "+flag))
	}
}

func TestLimitsCountFromWhereTheRunStarts(t *testing.T) {
	d := newDesk(t)
	d.write("input.txt", "3 -\n1 a\n")
	const options = " --headless --input input.txt --telemetry t.jsonl "
	d.succeed("game.pasm" + options + "--budget 5000 --frames 5")
	unbroken := d.telemetry("t.jsonl")

	d.succeed("game.pasm" + options + "--budget 5000 --ticks 12 --save-state s")
	cut := d.telemetry("t.jsonl")
	require.Len(t, cut, 3)
	assert.EqualValues(t, 2, cut[2].Ticks, "the unfinished frame is reported")

	for _, start := range []string{"s", "--load-state s", "game.pasm --load-state s --engine reference --save-state s"} {
		assert.Equal(t, "16\n0\n", d.succeed(start+options+"--frames 3"))
		assert.Equal(t, unbroken[2:], d.telemetry("t.jsonl"))
	}
	assert.Empty(t, d.succeed("game.pasm --headless --frames 0"))

	d.program("other.pasm", "RET")
	d.refuse("other.pasm --headless --load-state s", "a state of another cartridge")
}

func TestATrapExitsWith3AndStillLeavesItsFiles(t *testing.T) {
	d := newDesk(t)
	d.write("input.txt", "1 -\n1 select\n")
	out, messages := d.expect(exitCrashed, "game.pasm --headless --input input.txt --telemetry t.jsonl --record m.pmv")
	assert.Equal(t, "0\n2048\n", out)
	assert.Regexp(t, `frame 1: trap .*\n  at main \(game.pasm:27\)`, messages)
	assert.Len(t, d.telemetry("t.jsonl"), 2)
	d.succeed("verify m.pmv")
	d.expect(exitCrashed, "replay m.pmv --headless")
	d.expect(exitCrashed, "profile m.pmv")
}

func TestAGoPanicIsTheCartridgesOwn(t *testing.T) {
	d := newDesk(t)
	d.write("game.go", "package main\n\nfunc main() {\n\tprintln(1)\n\tpanic(\"oh\\x1bno\")\n}\n")
	out, messages := d.expect(exitCrashed, "game.go --headless")
	assert.Equal(t, "1\n", out)
	assert.Contains(t, messages, `oh\x1bno`)
	assert.Contains(t, messages, "game.go:5")
}

func TestAStuckFrameIsStoppedAndFound(t *testing.T) {
	d := newDesk(t)
	d.program("loop.pasm", "FRAME_SYNC, again:, JMP again")
	_, messages := d.expect(exitCrashed, "loop.pasm --headless --budget 10 --telemetry t.jsonl")
	assert.Regexp(t, `stuck: frame 1 has lasted 3600 ticks.*\n  at main \(loop.pasm:4\)`, messages)
	assert.EqualValues(t, 36000, d.telemetry("t.jsonl")[1].Cycles)

	d.expect(exitCrashed, "loop.pasm --headless --budget 10 --max-lag 5 --ticks 6")
	d.succeed("loop.pasm --headless --budget 10 --max-lag 0 --ticks 4000")
}

func TestTheCardIsUsedOnlyWhenNamed(t *testing.T) {
	d := newDesk(t)
	d.write("input.txt", "1 start\n")
	d.program("reader.pasm", "SYSCALL mem.read_all, SYSCALL sys.print, POP, RET")
	d.succeed("game.pasm --headless --frames 1 --input input.txt --memcard card")
	assert.Empty(t, d.succeed("reader.pasm --headless"))
	d.refuse("reader.pasm --headless --memcard card", "--claim-card")
	assert.Equal(t, "saved", d.succeed("reader.pasm --headless --memcard card --claim-card"))
}

func TestOutputsAreCheckedBeforeTheRunAndSpareInputs(t *testing.T) {
	d := newDesk(t)
	d.write("input.txt", "1 a\n")
	d.write("good.gif", "old")
	d.write("project/cart.toml", `title = "P"`)
	d.program("project/main.pasm", "RET")
	d.succeed("game.pasm --headless --frames 1 --record m.pmv")
	require.NoError(t, os.Link(d.path("game.pasm"), d.path("link")))
	before, source := d.files(), d.read("game.pasm")

	const run, clobber = "game.pasm --headless --frames 1 --gif good.gif ", "would overwrite a file that this command reads"
	for line, message := range map[string]string{
		run + "--screenshot absent/s.png":           "absent/s.png: its folder does not exist",
		run + "--save-state project":                "it is a folder",
		run + "--record absent/m.pmv":               "absent/m.pmv",
		run + "--telemetry ./game.pasm":             clobber,
		run + "--record link":                       clobber,
		run + "--memcard game.pasm":                 clobber,
		run + "--input input.txt --wav input.txt":   clobber,
		run + "--wav x --trace project/../x":        "--wav and --trace both name",
		run + "--memcard x --save-state x":          "both name",
		"build project -o project/main.pasm":        clobber,
		"replay m.pmv --headless --gif m.pmv":       clobber,
		"replay m.pmv --headless --record m.pmv":    clobber,
		"verify m.pmv --screenshot m.pmv":           clobber,
		"profile m.pmv --html m.pmv":                clobber,
		"game.pasm --gif good.gif --screenshot new": "--headless",
	} {
		d.refuse(line, message)
	}
	assert.Equal(t, before, d.files())
	assert.Equal(t, source, d.read("game.pasm"))
	assert.Equal(t, "old", d.read("good.gif"))
}
