; Handlers. A caught throw adds 4 for each call that it ends, and 10 + 3 + the calls in progress for the exception.
; A caught fault adds a throw's 40 as well, and 10 + the slots of its message.

; --- a handler costs nothing until it is used
.func main
.catch from to to
from:
    PUSH_CONST "ok"                 ; 2
    SYSCALL sys.print               ; 21 + 2 prints "ok"
    RET                             ; 4
to:
    TRAP
.end

; --- a throw keeps the catcher's locals and empties its stack
.func main locals=n
.catch from caught caught
    PUSH_I32 5                      ; 2
    SET_LOCAL n                     ; 2
from:
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    CALL middle                     ; 5
    TRAP
caught:
    DUP                             ; 1
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "0"
    GET_FIELD 1                     ; 3
    SYSCALL sys.print               ; 21 + 4 prints "oops"
    GET_LOCAL n                     ; 2
    SYSCALL sys.print               ; 21 + 1 prints "5"
    RET                             ; 4
.end
.func middle
    CALL thrower                    ; 5
    RET
.end
.func thrower
    PUSH_CONST "oops"               ; 2
    THROW                           ; 40 + 4*2 + 10 + 3 + 3
.end

; --- index, null and divide faults are caught
.func main
.catch index null null
.catch null divide divide
.catch divide last last
index:
    PUSH_I32 3                      ; 2
    CHECK_INDEX 3                   ; 1 + 40 + 10 + 5 + 10 + 3 + 1
null:
    DUP                             ; 1
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "1"
    GET_FIELD 1                     ; 3
    SYSCALL sys.print               ; 21 + 36 prints "index out of range [3] with length 3"
    PUSH_NULL                       ; 2
    GET_FIELD 0                     ; 3 + 40 + 10 + 2 + 10 + 3 + 1
divide:
    DUP                             ; 1
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "2"
    GET_FIELD 1                     ; 3
    SYSCALL sys.print               ; 21 + 16 prints "null dereference"
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    DIV                             ; 6 + 40 + 10 + 3 + 10 + 3 + 1
last:
    DUP                             ; 1
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "3"
    GET_FIELD 1                     ; 3
    SYSCALL sys.print               ; 21 + 22 prints "integer divide by zero"
    RET                             ; 4
.end

; --- the first handler that covers the instruction wins
.func main
.catch wrong right wrong
.catch from wrong right
.catch from wrong wrong
from:
    PUSH_I32 1                      ; 2
    THROW                           ; 40 + 10 + 3 + 1
wrong:
    TRAP
right:
    GET_FIELD 1                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "1"
    RET                             ; 4
.end

; --- RETHROW passes the same exception on
;; allocations 1
.func main
.catch from caught caught
from:
    CALL inner                      ; 5
    RET
caught:
    GET_FIELD 1                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "9"
    RET                             ; 4
.end
.func inner
.catch from caught caught
from:
    PUSH_I32 9                      ; 2
    THROW                           ; 40 + 10 + 3 + 2
caught:
    RETHROW                         ; 40 + 4
.end

; --- an uncaught RETHROW traps where the fault was
.func main
.catch from caught caught
from:
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    MOD                             ; 6 + 40 + 10 + 3 + 10 + 3 + 1 traps "divide" "zero"
caught:
    RETHROW                         ; 40
.end

; --- RETHROW needs an exception
.func main
    PACK 0                          ; 10
    RETHROW                         ; 40 traps "wrong kind" "exception"
.end

; --- other traps are fatal
.func main
.catch from caught caught
from:
    TRAP                            ; 1 traps "explicit" ""
caught:
    HALT
.end

; --- a handler does not catch for another coroutine
.func main
.catch from caught caught
from:
    MAKE_CLOSURE worker             ; 8
    SPAWN 0                         ; 20
    YIELD                           ; 4
caught:
    HALT
.end
.func worker
    PUSH_CONST "lost"               ; 2
    THROW                           ; 40 traps "throw" "lost"
.end
