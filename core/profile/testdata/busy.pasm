; A bit of everything that costs: recursion, coroutines, inlined library code, syscalls, garbage and a lag frame.
.func main
    MAKE_CLOSURE litter
    SPAWN 0
    POP
again:
    SYSCALL sys.frame
    PUSH_I32 7
    MOD
    SYSCALL sys.frame
    PUSH_I32 25
    EQ
    JMP_IF_FALSE light
    POP
    PUSH_I32 23
light:
    CALL fib
    POP
    CALL draw
    FRAME_SYNC
    JMP again
.end

.func fib args=n rets=1
    GET_LOCAL n
    PUSH_I32 2
    LT
    JMP_IF_FALSE deeper
    GET_LOCAL n
    RET
deeper:
    GET_LOCAL n
    PUSH_I32 1
    SUB
    CALL fib
    GET_LOCAL n
    PUSH_I32 2
    SUB
    CALL fib
    ADD
    RET
.end

.func draw
.loc "game.go:10"
    SYSCALL sys.frame
    PUSH_I32 1000
    MUL
    SYSCALL gfx.clear
.loc "$sdk/raw.go:5" in raw.GfxPresent from "$sdk/gfx/gfx.go:30" in gfx.Present from "game.go:11"
    SYSCALL gfx.present
.loc "game.go:12"
    RET
.end

.func litter
again:
.loc "game.go:20"
    PUSH_I32 9998
    NEW_ARRAY
    POP
.loc "game.go:21"
    PUSH_I32 1
    SLEEP
    JMP again
.end
