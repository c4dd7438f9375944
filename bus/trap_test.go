package bus

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestATrapCannotStartALineOfItsOwn(t *testing.T) {
	trap := Trap{Cause: CauseThrow, Message: "a\nok", Backtrace: []Place{{"f\nok", "main.go", 3}}}
	assert.Equal(t, "trap (throw): a\n\tok\n  at f\n\tok (main.go:3)", trap.Error())
}
