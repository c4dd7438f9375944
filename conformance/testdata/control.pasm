; Jumps, the operand stack and variables.

; --- the countdown of the manual
;; frames 128
;; log "321"
.global unused
.func main args=0 locals=1 rets=0
    PUSH_I32 3                      ; 2
    SET_LOCAL 0                     ; 2
again:
    GET_LOCAL 0                     ; 3*2
    SYSCALL sys.print               ; 3*21 + 3
    GET_LOCAL 0                     ; 3*2
    PUSH_I32 1                      ; 3*2
    SUB                             ; 3*2
    DUP                             ; 3*1
    SET_LOCAL 0                     ; 3*2
    PUSH_I32 0                      ; 3*2
    GT                              ; 3*2
    JMP_IF_TRUE again               ; 3*3
    RET                             ; 4
.end

; --- jumps
.func main
    NOP                             ; 1
    JMP a                           ; 2
    TRAP
a:
    PUSH_BOOL true                  ; 2
    JMP_IF_FALSE wrong              ; 3
    PUSH_BOOL false                 ; 2
    JMP_IF_TRUE wrong               ; 3
    PUSH_BOOL false                 ; 2
    JMP_IF_FALSE b                  ; 3
wrong:
    TRAP
b:
    PUSH_BOOL true                  ; 2
    JMP_IF_TRUE c                   ; 3
    TRAP
c:
    PUSH_CONST "ok"                 ; 2
    SYSCALL sys.print               ; 21 + 2 prints "ok"
    RET                             ; 4
.end

; --- switch
.func main
    PUSH_I32 1                      ; 2
    SWITCH wrong one                ; 4
wrong:
    TRAP
one:
    PUSH_I32 2                      ; 2
    SWITCH wrong wrong              ; 4
    PUSH_I32 -1                     ; 2
    SWITCH wrong                    ; 4
    PUSH_I64 0x100000000            ; 2
    SWITCH wrong                    ; 4
    PUSH_I32 0                      ; 2
    SWITCH                          ; 4
    PUSH_CONST "ok"                 ; 2
    SYSCALL sys.print               ; 21 + 2 prints "ok"
    RET                             ; 4
.end

; --- halt ends every call and coroutine
.func main
    MAKE_CLOSURE never              ; 8
    SPAWN 0                         ; 20
    CALL stop                       ; 5
    TRAP
.end
.func stop
    HALT                            ; 1
.end
.func never
    TRAP
.end

; --- constants
.func main
    PUSH_CONST "a;\tb\n"            ; 2
    SYSCALL sys.print               ; 21 + 5 prints "a;\tb\n"
    PUSH_I32 -2147483648            ; 2
    SYSCALL sys.print               ; 21 + 11 prints "-2147483648"
    PUSH_I64 -9223372036854775808   ; 2
    SYSCALL sys.print               ; 21 + 20 prints "-9223372036854775808"
    PUSH_F64 2.5                    ; 2
    SYSCALL sys.print               ; 21 + 3 prints "2.5"
    PUSH_BOOL true                  ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_BOOL false                 ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_NULL                       ; 2
    SYSCALL sys.print               ; 21 + 4 prints "null"
    PUSH_EMPTY                      ; 2
    LEN                             ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_COLOR 0xF81F               ; 2
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 5 prints "63519"
    RET                             ; 4
.end

; --- shuffling
.func main
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    SWAP                            ; 1
    SYSCALL sys.print               ; 21 + 1 prints "1"
    DUP                             ; 1
    SYSCALL sys.print               ; 21 + 1 prints "2"
    PUSH_I32 3                      ; 2
    PUSH_I32 4                      ; 2
    PUSH_I32 5                      ; 2
    POP                             ; 1
    POP_N 2                         ; 2
    POP_N 0                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "2"
    RET                             ; 4
.end

; --- locals and globals start as null, or as their kind's zero
.global plain
.global count int
.global ratio float
.global flag bool
.func main
.local a b
    GET_LOCAL a                     ; 2
    SYSCALL sys.print               ; 21 + 4 prints "null"
    GET_GLOBAL plain                ; 3
    SYSCALL sys.print               ; 21 + 4 prints "null"
    GET_GLOBAL count                ; 3
    SYSCALL sys.print               ; 21 + 1 prints "0"
    GET_GLOBAL ratio                ; 3
    PUSH_F64 0.5                    ; 2
    ADD                             ; 2
    SYSCALL sys.print               ; 21 + 3 prints "0.5"
    GET_GLOBAL flag                 ; 3
    SYSCALL sys.print               ; 21 + 5 prints "false"
    GET_LOCAL a                     ; 2
    SET_LOCAL b                     ; 2
    GET_LOCAL b                     ; 2
    GET_GLOBAL plain                ; 3
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I32 7                      ; 2
    SET_LOCAL a                     ; 2
    PUSH_CONST "x"                  ; 2
    SET_GLOBAL plain                ; 3
    GET_LOCAL a                     ; 2
    SYSCALL sys.print               ; 21 + 1 prints "7"
    GET_GLOBAL plain                ; 3
    SYSCALL sys.print               ; 21 + 1 prints "x"
    RET                             ; 4
.end

; --- a call's locals start as null again
.func main
    CALL dirty                      ; 5
    CALL dirty                      ; 5
    RET                             ; 4
.end
.func dirty locals=a
    GET_LOCAL a                     ; 2*2
    SYSCALL sys.print               ; 2*21 + 8
    PUSH_I32 9                      ; 2*2
    SET_LOCAL a                     ; 2*2
    RET                             ; 2*4
.end
;; log "nullnull"

; --- indexed locals
.func main
.local first cells[3]
    PUSH_I32 2                      ; 2
    PUSH_I32 42                     ; 2
    SET_LOCAL_AT cells 3            ; 3
    GET_LOCAL cells+2               ; 2
    SYSCALL sys.print               ; 21 + 2 prints "42"
    PUSH_I32 2                      ; 2
    GET_LOCAL_AT cells 3            ; 3
    SYSCALL sys.print               ; 21 + 2 prints "42"
    PUSH_I32 0                      ; 2
    GET_LOCAL_AT cells 3            ; 3
    SYSCALL sys.print               ; 21 + 4 prints "null"
    PUSH_I32 3                      ; 2
    GET_LOCAL_AT cells 3            ; 3 traps "index" ""
    HALT
.end
