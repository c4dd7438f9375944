; Each frame prints what is held and paints it as the backdrop. Start saves "saved", and select traps.
.func main locals=held
again:
    SYSCALL input.state
    POP_N 2
    SET_LOCAL held
    GET_LOCAL held
    SYSCALL sys.print
    PUSH_CONST "\n"
    SYSCALL sys.print
    GET_LOCAL held
    SYSCALL gfx.clear
    SYSCALL gfx.present
    GET_LOCAL held
    PUSH_I32 1 << 10
    EQ
    JMP_IF_FALSE unsaved
    PUSH_CONST "saved"
    SYSCALL mem.write_all
    SYSCALL mem.commit
    POP_N 2
unsaved:
    GET_LOCAL held
    PUSH_I32 1 << 11
    NEQ
    JMP_IF_TRUE fine
    TRAP
fine:
    FRAME_SYNC
    JMP again
.end
