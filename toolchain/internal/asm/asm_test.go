package asm

import (
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

type files map[string]string

func (f files) assemble() (*isa.Program, error) {
	fsys := fstest.MapFS{}
	for name, text := range f {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return Assemble(fsys, "main.pasm", "")
}

func assemble(t *testing.T, text string) *isa.Program {
	t.Helper()
	p, err := files{"main.pasm": text}.assemble()
	require.NoError(t, err, text)
	return p
}

func inMain(lines string) string { return ".func main\n" + lines + "\n.end\n" }

const countdown = `; Prints 321.
.global unused                      ; a global, by name
.func main args=0 locals=1 rets=0
    PUSH_I32 3
    SET_LOCAL 0
again:
    get_local 0
    SYSCALL sys.print
    PUSH_CONST "é;\n"
    JMP_IF_TRUE again
    RET
.end
`

func TestAssemblesAProgram(t *testing.T) {
	assert.Equal(t, &isa.Program{
		Syscalls: []bus.Identity{{Module: "sys", Name: "print", Version: 1}},
		Strings:  []string{"é;\n"},
		Globals:  []isa.Global{{Name: "unused"}},
		Functions: []isa.Function{{Name: "main", Locals: 1, Code: []isa.Instruction{
			{Op: isa.PushI32, Args: [3]int64{3}},
			{Op: isa.SetLocal, Position: 1},
			{Op: isa.GetLocal, Position: 2},
			{Op: isa.Syscall, Position: 3},
			{Op: isa.PushConst, Position: 4},
			{Op: isa.JmpIfTrue, Args: [3]int64{2}, Position: 5},
			{Op: isa.Ret, Position: 6},
		}}},
		Files:     []string{"main.pasm"},
		Positions: []isa.Position{{Line: 4}, {Line: 5}, {Line: 7}, {Line: 8}, {Line: 9}, {Line: 10}, {Line: 11}},
	}, assemble(t, countdown))
}

func TestReadsTextHoweverItWasSaved(t *testing.T) {
	wide := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(countdown)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"byte-order mark":    "\ufeff" + countdown,
		"CRLF":               strings.ReplaceAll(countdown, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(countdown, "\n", "\r"),
		"UTF-16":             string(wide),
		"no last newline":    strings.TrimSpace(countdown),
		"no-break spaces":    strings.ReplaceAll(countdown, " ", "\u00a0"),
		"Latin-1 in comment": strings.Replace(countdown, "Prints", "d\xE9j\xE0", 1),
	} {
		assert.Equal(t, assemble(t, countdown), assemble(t, text), name)
	}
}

func TestOperands(t *testing.T) {
	bits := func(f float64) int64 { return int64(math.Float64bits(f)) }
	const header = `
.const W 320
.const HALF = W / 2
.enum A B C=10, D
.layout Ball x:int trail:vec2[3] name:string
.global g
.global h float
.func other
.end
.func main args=a:int,b locals=c,buffer[4] captures=p,q
.local d
`
	for text, want := range map[string][3]int64{
		"PUSH_I32 -2147483648": {math.MinInt32}, "PUSH_I64 -9223372036854775808": {math.MinInt64},
		"PUSH_I32 0x1e-2": {28}, "PUSH_I32 0b101": {5}, "PUSH_I32 0o17": {15}, "PUSH_I32 017": {15},
		"PUSH_I32 1_000": {1000}, "PUSH_I32 +5": {5}, "PUSH_I64 -1e18": {-1e18}, "PUSH_I32 ';'": {59},
		`PUSH_I32 '\''`: {39}, "PUSH_I32 'é'": {233}, `PUSH_I32 '\xff'`: {255},
		"PUSH_I32 1 + 2*3 - 8/4": {5}, "PUSH_I32 (1+2) * 3": {9}, "PUSH_I32 -7 / 2": {-3}, "PUSH_I32 -7 % 2": {-1},
		"PUSH_I32 1<<4 | 1": {17}, "PUSH_I64 1<<70 >> 68": {4}, "PUSH_I32 ^0": {-1}, "PUSH_I32 7 &^ 2 ^ 1": {4},
		"PUSH_I32 HALF - 8": {152}, "PUSH_I32 B": {1}, "PUSH_I32 D": {11},
		"PUSH_F64 3": {bits(3)}, "PUSH_F64 .5": {bits(.5)}, "PUSH_F64 1e-3": {bits(.001)}, "PUSH_F64 0x1p-2": {bits(.25)},
		"PUSH_F64 -0.0": {math.MinInt64}, "PUSH_F64 -0": {0}, "PUSH_F64 -Inf": {bits(math.Inf(-1))}, "PUSH_F64 1 / 4.0": {bits(.25)},
		"PUSH_F64 NaN": {0x7FF8000000000001}, "PUSH_F64 Inf - Inf": {0x7FF8000000000001}, "PUSH_F64 bits(7)": {7},
		"PUSH_F64 1_0.2_5": {bits(10.25)}, "PUSH_F64 18446744073709551616": {bits(1 << 64)},
		"PUSH_BOOL true": {1}, "PUSH_BOOL FALSE": {0}, "PUSH_BOOL 1": {1},
		"PUSH_COLOR rgb(255, 0, 255)": {0xF81F},
		"GET_LOCAL b":                 {1}, "GET_LOCAL buffer+2": {5}, "GET_LOCAL d": {7}, "GET_LOCAL B": {1},
		"GET_LOCAL_AT buffer, 4": {3, 4}, "GET_CAPTURE q": {1}, "GET_GLOBAL h": {1}, `CALL "main"`: {1},
		"GET_AT Ball Ball.name": {5, 4}, "NEW_OBJECT 7 2": {7, 2}, "NEW_OBJECT W Ball": {320, 5},
		"here: there: JMP there": {0}, "JMP end\nend:": {1},
	} {
		assert.Equal(t, want, assemble(t, header+text+"\n.end").Functions[1].Code[0].Args, text)
	}
}

func TestDeclarations(t *testing.T) {
	p := assemble(t, `
.table moves args=1 rets=2 "odd name" _ main
.layout Pair int any[2]
.global score int
.func main
.catch from to handler
from:
    SWITCH to, handler
to: PUSH_CONST GREETING + `+"`\\\n`"+`
handler:
.end
.const GREETING "hi"
.FUNC "odd name" rets=float,any, args=x,_[2]:vec2,y
.end`)
	assert.Equal(t, []isa.Table{{Name: "moves", Args: 1, Rets: 2, Functions: []int{1, isa.NoFunction, 0}}}, p.Tables)
	assert.Equal(t, []isa.Run{{Kind: bus.KindInt, Count: 1}, {Kind: bus.KindNull, Count: 2}}, p.Layouts[0].Runs)
	assert.Equal(t, []isa.Global{{Name: "score", Kind: bus.KindInt}}, p.Globals)
	assert.Equal(t, []isa.Handler{{Start: 0, End: 1, Target: 2}}, p.Functions[0].Handlers)
	assert.Equal(t, []int{1, 2}, p.Functions[0].Code[0].Labels)
	assert.Equal(t, []string{"hi\\\n"}, p.Strings)
	assert.Equal(t, []bus.Kind{isa.Undeclared, bus.KindVec2, bus.KindVec2, isa.Undeclared}, p.Functions[1].ArgKinds)
	assert.Equal(t, []bus.Kind{bus.KindFloat, isa.Undeclared}, p.Functions[1].RetKinds)
}

func TestBareTypeNamesGetNumbersOfTheirOwn(t *testing.T) {
	var types []int64
	for _, in := range assemble(t, inMain("NEW_OBJECT Ship 1\nNEW_OBJECT Rock 1\nNEW_OBJECT Ship 1\nNEW_OBJECT 2 1")).Functions[0].Code {
		types = append(types, in.Args[0])
	}
	assert.Equal(t, []int64{1, 3, 1, 2}, types)
}

func TestPositionDirectives(t *testing.T) {
	p := assemble(t, inMain(`NOP
.loc "vec.go:5" in "Vec.Add" from "c:/game.go:12"
NOP
NOP
.line "old.pasm:40"
NOP

NOP`))
	inlined := []bus.Place{{Function: "Vec.Add", File: "vec.go", Line: 5}, {Function: "main", File: "c:/game.go", Line: 12}}
	for i, want := range [][]bus.Place{
		{{Function: "main", File: "main.pasm", Line: 2}}, inlined, inlined,
		{{Function: "main", File: "old.pasm", Line: 40}}, {{Function: "main", File: "old.pasm", Line: 42}},
	} {
		assert.Equal(t, want, p.Places(0, i))
	}
}

func TestIncludes(t *testing.T) {
	p, err := files{
		"main.pasm":      ".include \"lib\\tools.pasm\"\n.include \"shared.pasm\"\n" + inMain("CALL tool"),
		"lib/tools.pasm": ".include \"../shared.pasm\"\n.func tool\nPUSH_I32 N\n.end",
		"shared.pasm":    ".const N 9",
	}.assemble()
	require.NoError(t, err)
	assert.Equal(t, int64(9), p.Functions[0].Code[0].Args[0])
	assert.Equal(t, []bus.Place{{Function: "tool", File: "lib/tools.pasm", Line: 3}}, p.Places(0, 0))
}

func TestIncludeCycleAndDepth(t *testing.T) {
	_, err := files{"main.pasm": `.include "a.pasm"`, "a.pasm": `.include "main.pasm"`}.assemble()
	require.EqualError(t, err, `a.pasm:1:10: "main.pasm" includes itself: "main.pasm > a.pasm > main.pasm"`)

	chain := files{"main.pasm": `.include "0"`}
	for i := range 40 {
		chain[fmt.Sprint(i)] = fmt.Sprintf(`.include "%d"`, i+1)
	}
	_, err = chain.assemble()
	require.EqualError(t, err, "31:1:10: includes are nested more than 32 deep")
}

func TestErrorsNamePlaceCauseAndMend(t *testing.T) {
	for text, want := range map[string]string{
		inMain("  PUSH_I23 1"):                 `2:3: unknown instruction "PUSH_I23"; did you mean "PUSH_I32"?`,
		inMain("again: JMP agian"):             `2:12: unknown label "agian"; did you mean "again"?`,
		inMain("SYSCALL sys.prnt"):             `2:9: unknown syscall "sys.prnt"; did you mean "sys.print"?`,
		inMain("SYSCALL print"):                `2:9: unknown syscall "print"; did you mean sys.print@1?`,
		inMain("SYSCALL sys.print@9"):          `2:9: unknown syscall version sys.print@9; use sys.print@1`,
		inMain("CALL update"):                  `2:6: unknown function "update"; define it with .func`,
		inMain("GET_GLOBAL score"):             `2:12: unknown global "score"; declare it with .global`,
		inMain("GET_LOCAL i"):                  `2:11: unknown local "i"; name it in args=, locals= or .local`,
		inMain("CALL_CLOSURE 1"):               `2:15: CALL_CLOSURE needs more operands; write CALL_CLOSURE <args> <rets>`,
		inMain("ADD 1"):                        `2:5: ADD has too many operands; write ADD`,
		inMain("PUSH_I32 1<<31"):               `2:10: 2147483648 does not fit 32 bits; use PUSH_I64`,
		inMain("PUSH_I32 1.5"):                 `2:10: PUSH_I32 takes an int; use PUSH_F64 for a float`,
		inMain("POP_N -1"):                     `2:7: POP_N's n must be from 0 to 65535, and this is -1`,
		inMain("PUSH_I32 12abc"):               `2:10: "12abc" is not a number; write it as in Go: 42, 0x2A, 0b101010, 1_000 or 4.2e1`,
		inMain("PUSH_I32 09"):                  `2:10: "09" starts with 0, so it is octal and has no 8 or 9; drop the leading zeros`,
		inMain("PUSH_F64 1e999"):               `2:10: "1e999" is too large for a float; write Inf for infinity`,
		inMain("PUSH_F64 1,5"):                 `2:11: PUSH_F64 has too many operands; write PUSH_F64 <f64>`,
		inMain("PUSH_I32 1/0"):                 `2:11: division by zero`,
		inMain("PUSH_BOOL 2"):                  `2:11: expected true or false, found "2"`,
		inMain("PUSH_CONST hello"):             `2:12: unknown constant "hello"; a string takes double quotes`,
		inMain(`PUSH_CONST "é`):                `2:12: this string has no closing "`,
		inMain(`PUSH_CONST "é" "\q"`):          `2:16: PUSH_CONST has too many operands; write PUSH_CONST <string>`,
		inMain(`PUSH_CONST "\q"`):              `2:12: bad escape in "\q"; escapes are Go's, and a backslash is written \\`,
		inMain("PUSH_CONST “a”"):               `2:12: expected a value, found "“"; use straight quotes (")`,
		inMain("PUSH_CONST \"\xE9\""):          `2:12: this text is not UTF-8; save the file as UTF-8, or write the byte as in "\xE9"`,
		inMain("PUSH_I32 1 // one"):            `2:12: expected the end of the line, found "//"; a comment starts with ;`,
		inMain("\x1b[2J"):                      `2:1: expected an instruction, a label or a directive, found "\x1b"`,
		inMain("a:\na:"):                       `3:1: label "a" is already defined at main.pasm:2; rename one of them`,
		inMain("") + inMain(""):                `4:7: function "main" is already defined at main.pasm:1; rename one of them`,
		".func main\nRET":                      `1:1: function "main" has no .end; add one after its last instruction`,
		"func main\nRET\n.end":                 `1:1: "func" is outside any function; did you mean ".func"?`,
		".func main local=1\n.end":             `1:12: unknown key "local"; did you mean "locals"?`,
		".func main rets=7\n.end":              `1:17: rets must be from 0 to 6, and this is 7`,
		".func main args=1 args=1\n.end":       `1:19: "args" is given twice`,
		".globl x":                             `1:1: unknown directive ".globl"; did you mean ".global"?`,
		".global x string":                     `1:11: "string" is not a kind that can be declared; use one of int, float, bool, vec2, color, pixel, any`,
		".const A B\n.const C A":               `1:10: unknown constant "B"; define it with .const`,
		`.include "../x"`:                      `1:10: "../x" is outside the project; move it into the project's folder`,
		`.include "x"`:                         `1:10: cannot include "x": file does not exist`,
		".const A 1<<1000<<1000":               `1:17: this number is too large`,
		".const A " + strings.Repeat("(", 1e6): `1:111: this expression is nested more than 100 deep`,
	} {
		_, err := files{"main.pasm": text}.assemble()
		assert.EqualError(t, err, "main.pasm:"+want)
	}
}

func TestDoublingStringsStopsEarly(t *testing.T) {
	text := ".const S0 \"x\"\n"
	for i := range 60 {
		text += fmt.Sprintf(".const S%d S%d + S%d\n", i+1, i, i)
	}
	_, err := files{"main.pasm": text}.assemble()
	require.ErrorContains(t, err, "too many bytes in joined strings")
	assert.NotContains(t, err.Error(), "\n", "a limit ends the assembly")
}

func TestLabelsOfAllFunctionsAreBounded(t *testing.T) {
	a := newAssembler(nil, "")
	a.localNames = maxLocalNames - 2
	a.declareFile(&source{shown: "main.pasm", text: ".func f locals=n\na:\n.end\n.func g\nb:\n.end\n.func h\n.end"})
	assert.EqualError(t, a.report(), "main.pasm:7:1: too many labels and named locals: the limit is 2097152")
}

func TestReportsSeveralErrorsInReadingOrder(t *testing.T) {
	fsys := fstest.MapFS{"main.pasm": {Data: []byte(inMain("JMP nowhere\n.bogus\nFROB"))}}
	_, err := Assemble(fsys, "main.pasm", "game")
	require.Error(t, err)
	lines := strings.Split(err.Error(), "\n")
	require.Len(t, lines, 3)
	for i, line := range lines {
		assert.Contains(t, line, fmt.Sprintf("%s:%d:", filepath.Join("game", "main.pasm"), i+2))
	}

	_, err = files{"main.pasm": inMain(strings.Repeat("FROB\n", 1000))}.assemble()
	assert.Equal(t, maxMistakes, strings.Count(err.Error(), "\n"))
	assert.Contains(t, err.Error(), "too many errors")
}

func TestUnreadableSource(t *testing.T) {
	_, err := files{}.assemble()
	require.ErrorIs(t, err, fs.ErrNotExist)
	_, err = files{"main.pasm": "\x89PNG\x00\x00\x00"}.assemble()
	require.ErrorContains(t, err, "main.pasm: this is not a text file")
}
