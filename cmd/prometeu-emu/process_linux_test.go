package main

import (
	"bufio"
	"fmt"
	"image/gif"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

const endless = "game.pasm --input input.txt --memcard card --record m.pmv --gif a.gif --wav a.wav --telemetry t.jsonl --save-state s "

// startEndless returns once the game has played for so many frames.
func (d *desk) startEndless(flags string, frames int) (*exec.Cmd, io.ReadCloser) {
	d.write("input.txt", "1 start\n")
	command := d.command(endless + flags)
	log, err := command.StdoutPipe()
	require.NoError(d, err)
	require.NoError(d, command.Start())
	lines := bufio.NewScanner(log)
	for range frames {
		require.True(d, lines.Scan())
	}
	return command, log
}

func (d *desk) requireWholeFiles() {
	frames := len(d.telemetry("t.jsonl"))
	assert.Equal(d, fmt.Sprintf("ok     m.pmv: %d frames\n", frames), d.succeed("verify m.pmv"))
	assert.Contains(d, d.succeed("info s"), fmt.Sprintf("frame %d,", frames))
	assert.Contains(d, d.succeed("info card"), `"saved"`)
	assert.Equal(d, 44+frames*3200, len(d.read("a.wav")))
	_, err := gif.DecodeAll(strings.NewReader(d.read("a.gif")))
	assert.NoError(d, err)
	assert.NotContains(d, strings.Join(d.files(), " "), ".tmp")
}

func TestASignalFinishesEveryFile(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		t.Run(signal.String(), func(t *testing.T) {
			d := newDesk(t)
			command, log := d.startEndless("--headless", 10)
			require.NoError(t, command.Process.Signal(signal))
			require.NoError(t, command.Process.Signal(signal)) // as timeout(1) does
			_, _ = io.Copy(io.Discard, log)
			require.NoError(t, command.Wait())
			d.requireWholeFiles()
		})
	}
}

func TestAClosedPipeFinishesEveryFile(t *testing.T) {
	d := newDesk(t)
	command, log := d.startEndless("--headless", 10)
	require.NoError(t, log.Close())
	require.NoError(t, command.Wait())
	d.requireWholeFiles()
}

func TestAKilledRunLeavesOldFilesAndAPlayableMovie(t *testing.T) {
	d := newDesk(t)
	d.write("a.gif", "old")
	command, _ := d.startEndless("--headless", 200)
	require.NoError(t, command.Process.Kill())
	require.Error(t, command.Wait())
	assert.Equal(t, "old", d.read("a.gif"))
	assert.Contains(t, d.succeed("verify m.pmv"), "note: the recording was interrupted")
}

func TestDevicesAndPipesAreWrittenInPlace(t *testing.T) {
	d := newDesk(t)
	require.NoError(t, syscall.Mkfifo(d.path("fifo"), 0o600))
	heard := make(chan []byte, 1)
	go func() {
		sound, _ := os.ReadFile(d.path("fifo"))
		heard <- sound
	}()
	out := d.succeed("game.pasm --headless --frames 2 --wav fifo --gif /dev/null --screenshot /dev/null --record /dev/null --telemetry -")
	assert.Regexp(t, `^0\n\{"frame":0,.*\}\n0\n\{"frame":1,.*\}\n$`, out)
	assert.Len(t, <-heard, 44+2*3200)
	assert.True(t, isStream(d.path("fifo")))
}

func TestRedirectedOutputIsSharedNotReplaced(t *testing.T) {
	d := newDesk(t)
	file, err := os.Create(d.path("all.txt"))
	require.NoError(t, err)
	defer file.Close()
	command := d.command("game.pasm --headless --frames 2 --telemetry /dev/stdout")
	command.Stdout = file
	require.NoError(t, command.Run())
	assert.Regexp(t, `^0\n\{"frame":0,.*\}\n0\n\{"frame":1,.*\}\n$`, d.read("all.txt"))
}

func TestAFullDiskIsReportedOnceAndTheRestIsKept(t *testing.T) {
	d := newDesk(t)
	_, messages := d.expect(exitBadInput, "game.pasm --headless --wav /dev/full --record m.pmv --telemetry t.jsonl")
	assert.Equal(t, 1, strings.Count(messages, "cannot write /dev/full: no space left"), messages)
	assert.Contains(t, d.succeed("verify m.pmv"), fmt.Sprintf(" %d frames", len(d.telemetry("t.jsonl"))))

	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	require.NoError(t, err)
	defer full.Close()
	for _, line := range []string{"game.pasm --headless", "disasm game.pasm", "info m.pmv --json"} {
		command := d.command(line)
		command.Stdout = full
		require.Error(t, command.Run())
		assert.Equal(t, exitBadInput, command.ProcessState.ExitCode(), line)
	}
}

func TestInputsMayBePipes(t *testing.T) {
	d := newDesk(t)
	d.succeed("build game.pasm -o game.pmc")
	for line, input := range map[string]string{"/dev/stdin": d.read("game.pmc"), "game.pmc --input /dev/stdin": "1 -"} {
		command := d.command(line + " --headless --frames 1")
		command.Stdin = strings.NewReader(input)
		out, err := command.Output()
		require.NoError(t, err)
		assert.Equal(t, "0\n", string(out))
	}
	d.refuse("info /dev/zero", "not a cartridge")
}

func TestInputsThatNeverAnswerOrNeverEndAreRefused(t *testing.T) {
	d := newDesk(t)
	require.NoError(t, syscall.Mkfifo(d.path("fifo"), 0o600))
	d.write("huge.txt", strings.Repeat("1 -\n", headSize))
	require.NoError(t, os.Truncate(d.path("huge.txt"), maxScriptSize+1))
	const run = "game.pasm --headless "
	for line, message := range map[string]string{
		"info fifo":               "fifo: it is a pipe that nothing writes to",
		"replay fifo":             "fifo: it is a pipe or a device",
		"replay .":                ".: it is a folder",
		run + "--memcard fifo":    "fifo: it is a pipe or a device",
		run + "--input /dev/zero": "/dev/zero: this is not a text file",
		run + "--input huge.txt":  "huge.txt: it is larger than the limit of 128 MiB",
	} {
		d.refuse(line, message)
	}
}

func openTerminal(t *testing.T) (screen, device *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	require.NoError(t, err)
	require.NoError(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	device, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	require.NoError(t, err)
	return screen, device
}

func TestTheLogIsEscapedOnlyForATerminal(t *testing.T) {
	d := newDesk(t)
	d.program("clear.pasm", `PUSH_CONST "\x1b[2Jé\xff", SYSCALL sys.print, RET`)
	assert.Equal(t, "\x1b[2Jé\xff", d.succeed("clear.pasm --headless"))

	screen, device := openTerminal(t)
	defer screen.Close()
	command := d.command("clear.pasm --headless")
	command.Stdout, command.Stderr = device, device
	require.NoError(t, command.Run())
	require.NoError(t, device.Close())
	shown, _ := io.ReadAll(screen) // a terminal ends with an error, not with EOF
	assert.Regexp(t, `^\\x1b\[2Jé\\xff\r\n1 frame,`, string(shown))
}
