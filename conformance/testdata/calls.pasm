; Calls, tuples and closures.

; --- arguments are numbered in the order of their pushing
.func main
    PUSH_CONST "under"              ; 2
    PUSH_I32 10                     ; 2
    PUSH_I32 3                      ; 2
    CALL minus                      ; 5
    SYSCALL sys.print               ; 21 + 1 prints "7"
    SYSCALL sys.print               ; 21 + 5 prints "under"
    RET                             ; 4
.end
.func minus args=2 rets=1
    GET_LOCAL 0                     ; 2
    GET_LOCAL 1                     ; 2
    SUB                             ; 2
    RET                             ; 4
.end

; --- six results
.func main
    CALL six                        ; 5
    SYSCALL sys.print               ; 21 + 1 prints "6"
    SYSCALL sys.print               ; 21 + 1 prints "5"
    SYSCALL sys.print               ; 21 + 1 prints "4"
    SYSCALL sys.print               ; 21 + 1 prints "3"
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL sys.print               ; 21 + 1 prints "1"
    RET                             ; 4
.end
.func six rets=6
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    PUSH_I32 3                      ; 2
    PUSH_I32 4                      ; 2
    PUSH_I32 5                      ; 2
    PUSH_I32 6                      ; 2
    RET                             ; 4
.end

; --- recursion 10,000 deep
.func main
    PUSH_I32 10000                  ; 2
    CALL sum                        ; 5
    SYSCALL sys.print               ; 21 + 8 prints "50005000"
    RET                             ; 4
.end
.func sum args=n rets=1
    GET_LOCAL n                     ; 10001*2
    PUSH_I32 0                      ; 10001*2
    EQ                              ; 10001*2
    JMP_IF_TRUE bottom              ; 10001*3
    GET_LOCAL n                     ; 10000*2
    GET_LOCAL n                     ; 10000*2
    PUSH_I32 1                      ; 10000*2
    SUB                             ; 10000*2
    CALL sum                        ; 10000*5
    ADD                             ; 10000*2
    RET                             ; 10000*4
bottom:
    PUSH_I32 0                      ; 2
    RET                             ; 4
.end

; --- many locals cost more, however the function starts
.table all roomy
.func main locals=100
    CALL roomy                      ; 5 + 8/4
    MAKE_CLOSURE roomy              ; 8
    CALL_CLOSURE 0 0                ; 6 + 8/4
    PUSH_I32 0                      ; 2
    CALL_TABLE all                  ; 6 + 8/4
    MAKE_CLOSURE roomy              ; 8
    SPAWN 0                         ; 20 + 8/4
    POP                             ; 1
    YIELD                           ; 4
    CALL snug                       ; 5
    RET                             ; 4
.end
.func roomy locals=40
    RET                             ; 4*4
.end
.func snug locals=35
    RET                             ; 4
.end

; --- a closure copies its captures
.func main locals=n,f
    PUSH_I32 10                     ; 2
    SET_LOCAL n                     ; 2
    GET_LOCAL n                     ; 2
    PUSH_I32 3                      ; 2
    MAKE_CLOSURE scale              ; 8 + 2
    SET_LOCAL f                     ; 2
    PUSH_I32 0                      ; 2
    SET_LOCAL n                     ; 2
    PUSH_I32 5                      ; 2
    GET_LOCAL f                     ; 2
    CALL_CLOSURE 1 1                ; 6
    SYSCALL sys.print               ; 21 + 2 prints "53"
    RET                             ; 4
.end
.func scale args=x captures=factor,offset rets=1
    GET_LOCAL x                     ; 2
    GET_CAPTURE factor              ; 2
    MUL                             ; 4
    GET_CAPTURE offset              ; 2
    ADD                             ; 2
    RET                             ; 4
.end

; --- a closure is a value, and has its captures again after a call
.func main
    PUSH_CONST "outer"              ; 2
    PUSH_CONST "inner"              ; 2
    MAKE_CLOSURE inner              ; 8 + 1
    MAKE_CLOSURE outer              ; 8 + 2
    CALL_CLOSURE 0 0                ; 6
    RET                             ; 4
.end
.func inner captures=name
    GET_CAPTURE name                ; 2
    SYSCALL sys.print               ; 21 + 5 prints "inner"
    RET                             ; 4
.end
.func outer captures=name,callback
    GET_CAPTURE callback            ; 2
    CALL_CLOSURE 0 0                ; 6
    GET_CAPTURE name                ; 2
    SYSCALL sys.print               ; 21 + 5 prints "outer"
    RET                             ; 4
.end

; --- function tables
.table moves args=1 rets=1 double _ negate
.func main
    PUSH_I32 4                      ; 2
    PUSH_I32 0                      ; 2
    CALL_TABLE moves                ; 6
    SYSCALL sys.print               ; 21 + 1 prints "8"
    PUSH_I32 4                      ; 2
    PUSH_I32 2                      ; 2
    CALL_TABLE moves                ; 6
    SYSCALL sys.print               ; 21 + 2 prints "-4"
    PUSH_I32 4                      ; 2
    PUSH_I32 1                      ; 2
    CALL_TABLE moves                ; 6 traps "null" ""
    POP
    RET
.end
.func double args=1 rets=1
    GET_LOCAL 0                     ; 2
    DUP                             ; 1
    ADD                             ; 2
    RET                             ; 4
.end
.func negate args=1 rets=1
    GET_LOCAL 0                     ; 2
    NEG                             ; 2
    RET                             ; 4
.end

; --- declared kinds cost nothing
.func main
    PUSH_I32 3                      ; 2
    PUSH_F64 0.5                    ; 2
    CALL times                      ; 5
    SYSCALL sys.print               ; 21 + 3 prints "1.5"
    RET                             ; 4
.end
.func times args=a:int,b:float rets=float
    GET_LOCAL a                     ; 2
    GET_LOCAL b                     ; 2
    MUL                             ; 4
    RET                             ; 4
.end
