; Every cause of a trap. Values pass through a global where the verifier would otherwise reject them.

; --- TRAP, with a backtrace
;; backtrace inner outer main
.func main
    PUSH_CONST "before"             ; 2
    SYSCALL sys.print               ; 21 + 6 prints "before"
    CALL outer                      ; 5
    RET
.end
.func outer
    MAKE_CLOSURE inner              ; 8
    CALL_CLOSURE 0 0                ; 6
    RET
.end
.func inner
    TRAP                            ; 1 traps "explicit" ""
.end

; --- a trap in a coroutine stops the cartridge
;; backtrace worker
.func main
    MAKE_CLOSURE worker             ; 8
    SPAWN 0                         ; 20
    POP                             ; 1
    YIELD                           ; 4
    RET
.end
.func worker
    TRAP                            ; 1 traps "explicit" ""
.end

; --- a throw with no handler
.func main
    PUSH_CONST "oops"               ; 2
    THROW                           ; 40 traps "throw" "oops"
.end

; --- DIV by zero
.func main
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    DIV                             ; 6 traps "divide" "zero"
    HALT
.end

; --- MOD by zero
.func main
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    MOD                             ; 6 traps "divide" "zero"
    HALT
.end

; --- DIV_U by zero
.func main
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    DIV_U                           ; 6 traps "divide" "zero"
    HALT
.end

; --- MOD_U by zero
.func main
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    MOD_U                           ; 6 traps "divide" "zero"
    HALT
.end

; --- an index past the end
.func main
    PUSH_I32 2                      ; 2
    NEW_ARRAY                       ; 10 + 2
    PUSH_I32 2                      ; 2
    GET_ELEM                        ; 4 traps "index" ""
    HALT
.end

; --- a negative index
.func main
    PUSH_I32 2                      ; 2
    NEW_ARRAY                       ; 10 + 2
    PUSH_I32 -1                     ; 2
    PUSH_I32 0                      ; 2
    SET_ELEM                        ; 4 traps "index" ""
    HALT
.end

; --- an index that only its high bits put out of range
.func main
    PUSH_I32 2                      ; 2
    NEW_ARRAY                       ; 10 + 2
    PUSH_I64 0x100000000            ; 2
    GET_ELEM                        ; 4 traps "index" ""
    HALT
.end

; --- a field past the end
.func main
    NEW_OBJECT 1 2                  ; 10 + 2
    PUSH_I32 0                      ; 2
    SET_FIELD 2                     ; 3 traps "index" ""
    HALT
.end

; --- a byte past the end
.func main
    PUSH_CONST "ab"                 ; 2
    PUSH_I32 2                      ; 2
    GET_BYTE                        ; 3 traps "index" ""
    HALT
.end

; --- a substring backwards
.func main
    PUSH_CONST "ab"                 ; 2
    PUSH_I32 2                      ; 2
    PUSH_I32 1                      ; 2
    SUBSTRING                       ; 4 traps "index" ""
    HALT
.end

; --- a negative length
.func main
    PUSH_I32 -1                     ; 2
    NEW_ARRAY                       ; 10 traps "index" ""
    HALT
.end

; --- a copy past the end
.func main
    NEW_OBJECT 1 2                  ; 10 + 2
    NEW_OBJECT 1 4                  ; 10 + 4
    COPY 4                          ; 6 + 4/2 traps "index" ""
    HALT
.end

; --- a stride that the storage does not have
.func main
    PUSH_I32 2                      ; 2
    NEW_ARRAY                       ; 10 + 2
    PUSH_I32 1                      ; 2
    GET_AT 8 0                      ; 4 traps "index" ""
    HALT
.end

; --- a failed index check
.func main
    PUSH_I32 5                      ; 2
    CHECK_INDEX 5                   ; 1 traps "index" ""
    HALT
.end

; --- a negative shift
.func main
    PUSH_I32 -1                     ; 2
    CHECK_SHIFT                     ; 1 traps "index" ""
    HALT
.end

; --- a field of null
.func main
    PUSH_NULL                       ; 2
    GET_FIELD 0                     ; 3 traps "null" ""
    HALT
.end

; --- an element of null
.func main
    PUSH_NULL                       ; 2
    PUSH_I32 0                      ; 2
    GET_ELEM                        ; 4 traps "null" ""
    HALT
.end

; --- calling null
.func main
    PUSH_NULL                       ; 2
    CALL_CLOSURE 0 0                ; 6 traps "null" ""
    HALT
.end

; --- spawning null
.func main
    PUSH_NULL                       ; 2
    SPAWN 0                         ; 20 traps "null" ""
    HALT
.end

; --- a table entry that is missing
.table one main
.func main
    PUSH_I32 5                      ; 2
    CALL_TABLE one                  ; 6 traps "null" ""
    HALT
.end

; --- adding a bool
.global hidden
.func main
    PUSH_I32 1                      ; 2
    PUSH_BOOL true                  ; 2
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    ADD                             ; 2 traps "wrong kind" "bool"
    HALT
.end

; --- adding null
.global hidden
.func main
    PUSH_I32 1                      ; 2
    GET_GLOBAL hidden               ; 3
    ADD                             ; 2 traps "wrong kind" "null"
    HALT
.end

; --- bits of a float
.global hidden
.func main
    PUSH_I32 1                      ; 2
    PUSH_F64 1.0                    ; 2
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    BIT_AND                         ; 2 traps "wrong kind" "float"
    HALT
.end

; --- an int as a handle
.global hidden
.func main
    PUSH_I32 7                      ; 2
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    GET_FIELD 0                     ; 3 traps "wrong kind" "int"
    HALT
.end

; --- an array as an object
.global hidden
.func main
    PUSH_I32 1                      ; 2
    NEW_ARRAY                       ; 10 + 1
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    GET_FIELD 0                     ; 3 traps "wrong kind" "array"
    HALT
.end

; --- a string as a closure
.global hidden
.func main
    PUSH_CONST "f"                  ; 2
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    CALL_CLOSURE 0 0                ; 6 traps "wrong kind" "string"
    HALT
.end

; --- a global of a declared kind
.global hidden
.global count int
.func main
    PUSH_F64 1.5                    ; 2
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    SET_GLOBAL count                ; 3 traps "wrong kind" "float"
    HALT
.end

; --- a closure with other arguments
.global hidden
.func main
    PUSH_I32 1                      ; 2
    MAKE_CLOSURE main               ; 8
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    CALL_CLOSURE 1 0                ; 6 traps "bad call" "main"
    HALT
.end

; --- a closure with other results
.global hidden
.func main
    MAKE_CLOSURE main               ; 8
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    CALL_CLOSURE 0 1                ; 6 traps "bad call" "main"
    HALT
.end

; --- spawning with other arguments
.global hidden
.func main
    PUSH_I32 1                      ; 2
    MAKE_CLOSURE main               ; 8
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    SPAWN 1                         ; 20 + 1 traps "bad call" "main"
    HALT
.end

; --- an array larger than the heap
;; gc 200+1/2
.func main
    PUSH_I32 1048575                ; 2
    NEW_ARRAY                       ; 10 traps "out of memory" ""
    HALT
.end

; --- a length above 2^31
.layout Four int[4]
.func main
    PUSH_I64 0x4000000000000000     ; 2
    DUP                             ; 1
    MAKE_ARRAY Four                 ; 10 traps "index" ""
    HALT
.end

; --- the only coroutine parks
.func main
    PARK                            ; 4 traps "deadlock" ""
    HALT
.end

; --- an argument outside a syscall's range
.func main
    PUSH_I32 4                      ; 2
    SYSCALL input.pad               ; 5 traps "syscall" "pad"
    HALT
.end

; --- a syscall's own contract
.func main
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 257                    ; 2
    PUSH_I32 256                    ; 2
    SYSCALL gfx.layer               ; 21 traps "syscall" "cells"
    HALT
.end

; --- a syscall's argument of the wrong kind
.global hidden
.func main
    PUSH_CONST "0"                  ; 2
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    SYSCALL input.pad               ; 1 traps "wrong kind" "string"
    HALT
.end

; --- a branch on an int
.global hidden
.func main
    PUSH_I32 1                      ; 2
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    JMP_IF_TRUE next                ; 3 traps "wrong kind" "int"
next:
    RET
.end

; --- an argument of a declared kind
.global hidden
.func main
    PUSH_BOOL true                  ; 2
    SET_GLOBAL hidden               ; 3
    GET_GLOBAL hidden               ; 3
    MAKE_CLOSURE typed              ; 8
    CALL_CLOSURE 1 0                ; 6 traps "wrong kind" "bool"
    RET
.end
.func typed args=n:int
    RET
.end

; --- a result of a declared kind
.global hidden
.func main
    CALL typed                      ; 5
    HALT
.end
.func typed rets=int
    GET_GLOBAL hidden               ; 3
    RET                             ; 4 traps "wrong kind" "null"
.end

; --- the heap holds exactly 1,048,576 slots
;; gc 200+1048576/2
.func main
    PUSH_I32 1048574                ; 2
    NEW_ARRAY                       ; 10 + 1048574
    PACK 0                          ; 10 traps "out of memory" ""
    HALT
.end

; --- the last coroutine that could wake another ends
.func main
    MAKE_CLOSURE worker             ; 8
    SPAWN 0                         ; 20
    POP                             ; 1
    PARK                            ; 4 traps "deadlock" ""
    RET
.end
.func worker
    RET                             ; 4
.end

; --- endless recursion
; Each call takes 32 slots, and the coroutine 16, so there is room for 32,767 calls in progress, main among them.
.func main locals=31
    CALL main                       ; 32767*5 traps "stack overflow" ""
    RET
.end

; --- endless spawning
; Each coroutine takes 1 slot for its call, 16, and 2 for the deepest operand stack: there is room for 55,188.
.func main
    MAKE_CLOSURE main               ; 8
again:
    DUP                             ; 55188*1
    SPAWN 0                         ; 55188*20 traps "stack overflow" ""
    POP                             ; 55187*1
    JMP again                       ; 55187*2
.end

; --- a map of another shape
.layout One int
.func main
    NEW_MAP 1 One                   ; 20
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    MAP_GET 2 One                   ; 8 + 3 traps "wrong kind" "map"
    HALT
.end
