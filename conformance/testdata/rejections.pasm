; What the verifier rejects, and what it must leave to run time.

; --- no main
;; rejected "no function named main"
.func other
    RET
.end

; --- main takes an argument
.func main args=1
    RET                             ; rejected "main"
.end

; --- main returns a result
.func main rets=1
    PUSH_I32 1                      ; rejected "main"
    RET
.end

; --- a function with no code
;; rejected "no code"
.func main
.end

; --- running off the end
.func main
    NOP                             ; rejected "runs off the end"
.end

; --- a branch that can run off the end
.func main
again:
    PUSH_BOOL true
    JMP_IF_TRUE again               ; rejected "runs off the end"
.end

; --- a jump past the last instruction
.func main
    JMP end                         ; rejected "jumps outside"
end:
.end

; --- a switch past the last instruction
.func main
    PUSH_I32 0
    SWITCH end                      ; rejected "jumps outside"
    RET
end:
.end

; --- stack underflow
.func main
    PUSH_I32 1
    ADD                             ; rejected "underflow"
    HALT
.end

; --- dropping more than there is
.func main
    PUSH_I32 1
    POP_N 2                         ; rejected "underflow"
    HALT
.end

; --- a call with too few arguments
.func main
    PUSH_I32 1
    CALL two                        ; rejected "underflow"
    RET
.end
.func two args=2
    RET
.end

; --- a syscall with too few arguments
.func main
    SYSCALL sys.print               ; rejected "underflow"
    RET
.end

; --- a closure with too few captures
.func main
    MAKE_CLOSURE body               ; rejected "underflow"
    HALT
.end
.func body captures=1
    RET
.end

; --- a callee cannot reach its caller's stack
.func main
    PUSH_I32 1
    CALL thief
    HALT
.end
.func thief
    POP                             ; rejected "underflow"
    RET
.end

; --- paths that meet with different depths
.func main
    PUSH_BOOL true
    JMP_IF_TRUE join
    PUSH_I32 1
join:
    HALT                            ; rejected "depth"
.end

; --- a loop that grows the stack
.func main
again:
    PUSH_I32 1                      ; rejected "depth"
    JMP again
.end

; --- a value left at RET
.func main
    PUSH_I32 1
    RET                             ; rejected "returns 0"
.end

; --- one path with too few results, in a function that is never called
.func main
    RET
.end
.func pair rets=2
    PUSH_I32 1
    PUSH_BOOL true
    JMP_IF_TRUE short
    PUSH_I32 2
    RET
short:
    RET                             ; rejected "returns 2"
.end

; --- a local that does not exist
.func main locals=1
    GET_LOCAL 1                     ; rejected "local 1"
    HALT
.end

; --- a bad operand in code that cannot be reached
.func main
    RET
    SET_LOCAL 0                     ; rejected "local 0"
    RET
.end

; --- indexed locals past the last
.func main locals=2
    PUSH_I32 0
    GET_LOCAL_AT 1 2                ; rejected "local 2"
    HALT
.end

; --- a capture that does not exist
.func main
    GET_CAPTURE 0                   ; rejected "capture 0"
    HALT
.end

; --- a direct call of a function with captures
.func main
    CALL body                       ; rejected "captures"
    RET
.end
.func body captures=1
    RET
.end

; --- seven results
.func main
    PUSH_NULL
    CALL_CLOSURE 0 7                ; rejected "7 results"
    HALT
.end

; --- too many arguments
.func main
    PUSH_NULL
    SPAWN 256                       ; rejected "256 arguments"
    HALT
.end

; --- a field outside its element
.func main
    PUSH_EMPTY
    PUSH_I32 0
    GET_AT 2 2                      ; rejected "field 2"
    HALT
.end

; --- an element of no slots
.layout Empty
.func main
    PUSH_I32 0
    PUSH_I32 0
    MAKE_ARRAY Empty                ; rejected "element"
    HALT
.end

; --- appending too wide an element
.layout Wide int[65]
.func main
    APPEND Wide                     ; rejected "65 slots"
    HALT
.end

; --- too wide a key
.layout One int
.func main
    NEW_MAP 65 One                  ; rejected "key"
    HALT
.end

; --- too wide a value
.layout Wide int[65]
.func main
    NEW_MAP 1 Wide                  ; rejected "value"
    HALT
.end

; --- a run of no slots
;; rejected "layout Hollow"
.layout Hollow int[0]
.func main
    RET
.end

; --- a table entry of another shape
.table moves args=1 main
.func main
    RET                             ; rejected "table moves"
.end

; --- a handler that ends before it starts
.func main
.catch b a a
    NOP                             ; rejected "handler"
a:
    NOP
b:
    HALT
.end

; --- a handler entered with an empty stack
.func main
.catch start caught caught
start:
    NOP
caught:
    HALT                            ; rejected "depth"
.end

; --- an int as a handle
.func main
    PUSH_I32 5
    GET_FIELD 0                     ; rejected "got int"
    HALT
.end

; --- an int as a closure
.func main
    PUSH_I32 5
    CALL_CLOSURE 0 0                ; rejected "got int"
    HALT
.end

; --- a branch on an int
.func main
    PUSH_I32 1
    JMP_IF_TRUE next                ; rejected "got int"
next:
    RET
.end

; --- a string in arithmetic, through a local and a swap
.func main locals=1
    PUSH_CONST "a"
    SET_LOCAL 0
    GET_LOCAL 0
    PUSH_I32 1
    SWAP
    ADD                             ; rejected "got string"
    HALT
.end

; --- a syscall's argument of the wrong kind
.func main
    PUSH_CONST "0"
    SYSCALL input.pad               ; rejected "got string"
    HALT
.end

; --- a global of a declared kind
.global count int
.func main
    PUSH_F64 1.5
    SET_GLOBAL count                ; rejected "got float"
    RET
.end

; --- an argument of a declared kind
.func main
    PUSH_I32 1
    CALL typed                      ; rejected "got int"
    RET
.end
.func typed args=x:float
    RET
.end

; --- a result of a declared kind
.func main
    RET
.end
.func typed rets=bool
    PUSH_I32 1
    RET                             ; rejected "got int"
.end

; --- a known closure called with another shape
.func main
    MAKE_CLOSURE main
    CALL_CLOSURE 0 1                ; rejected "closure main"
    HALT
.end

; --- a known closure spawned with another shape
.func main
    PUSH_I32 1
    MAKE_CLOSURE main
    SPAWN 1                         ; rejected "closure main"
    HALT
.end

; --- a syscall that the console lacks
.syscall sys.print@7
.func main
    SYSCALL sys.print@7             ; rejected "no syscall sys.print@7"
    RET
.end

; --- no gfx capability
;; capabilities audio input asset memcard
.func main
    RET
    SYSCALL gfx.present             ; rejected "gfx"
    HALT
.end

; --- no audio capability
;; capabilities gfx input asset memcard
.func main
    RET
    SYSCALL audio.stop_all          ; rejected "audio"
    HALT
.end

; --- no input capability
;; capabilities gfx audio asset memcard
.func main
    RET
    SYSCALL input.state             ; rejected "input"
    HALT
.end

; --- no asset capability
;; capabilities gfx audio input memcard
.func main
    RET
    SYSCALL asset.find              ; rejected "asset"
    HALT
.end

; --- no memcard capability
;; capabilities gfx audio input asset
.func main
    RET
    SYSCALL mem.size                ; rejected "memcard"
    HALT
.end

; --- system needs no capability
;; capabilities
.func main
    SYSCALL sys.frame               ; 3
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- kinds are forgotten where a jump leads
.func main
    PUSH_I32 5                      ; 2
    JMP next                        ; 2
next:
    GET_FIELD 0                     ; 3 traps "wrong kind" "int"
    HALT
.end

; --- code that cannot be reached may misuse the stack
.func main
    RET                             ; 4
    ADD
.end
