; The collector. It costs 200 + (surviving slots + root slots) / 2 + objects freed.

; --- a collection is due from 65,536 slots
;; heap 65535 0 0 0
;; gc 0, 200+2, 200+1, 0
.func main
    PUSH_I32 65533                  ; 2
    NEW_ARRAY                       ; 10 + 65533
    POP                             ; 1
    FRAME_SYNC                      ; 1
    PACK 0                          ; 10
    POP                             ; 1
    FRAME_SYNC                      ; 1
    PUSH_I32 65534                  ; 2
    NEW_ARRAY                       ; 10 + 65534
    POP                             ; 1
    FRAME_SYNC                      ; 1
    RET                             ; 4
.end

; --- and then from twice what survived
;; heap 40000 79998 40000 40000
;; gc 200+(40000+1)/2+1, 0, 200+(40000+1)/2+2, 0
.global kept
.func main
    PUSH_I32 39998                  ; 2
    NEW_ARRAY                       ; 10 + 39998
    SET_GLOBAL kept                 ; 3
    PUSH_I32 30000                  ; 2
    NEW_ARRAY                       ; 10 + 30000
    POP                             ; 1
    FRAME_SYNC                      ; 1
    PUSH_I32 39996                  ; 2
    NEW_ARRAY                       ; 10 + 39996
    POP                             ; 1
    FRAME_SYNC                      ; 1
    PACK 0                          ; 10
    POP                             ; 1
    FRAME_SYNC                      ; 1
    RET                             ; 4
.end

; --- the collection belongs to the frame that ends, and its overdraft to the next ticks
; Frame 0 has 100 cycles left for a collection of 201, so frame 1 starts 101 short.
;; budget 65648
;; frames 2+65544+1+1+201, 2+65544+1+1
;; gc 201 0
;; ticks 1 2
.func main
    PUSH_I32 65534                  ; 2
    NEW_ARRAY                       ; 10 + 65534
    POP                             ; 1
    FRAME_SYNC                      ; 1
    PUSH_I32 65534                  ; 2
    NEW_ARRAY                       ; 10 + 65534
    POP                             ; 1
    HALT                            ; 1
.end

; --- an allocation that does not fit collects
;; heap 600002
;; gc 200+1
.func main
    PUSH_I32 600000                 ; 2
    NEW_ARRAY                       ; 10 + 600000
    POP                             ; 1
    PUSH_I32 600000                 ; 2
    NEW_ARRAY                       ; 10 + 600000
    LEN                             ; 2
    SYSCALL sys.print               ; 21 + 6 prints "600000"
    RET                             ; 4
.end

; --- freed room can be used as one block, however it was scattered
;; heap 1048576
;; gc 200+(3+1)/2+2
.global kept
.func main
    PUSH_I32 500000                 ; 2
    NEW_ARRAY                       ; 10 + 500000
    POP                             ; 1
    PUSH_I32 1                      ; 2
    PACK 1                          ; 10 + 1
    SET_GLOBAL kept                 ; 3
    PUSH_I32 500000                 ; 2
    NEW_ARRAY                       ; 10 + 500000
    POP                             ; 1
    PUSH_I32 1048571                ; 2
    NEW_ARRAY                       ; 10 + 1048571
    POP                             ; 1
    RET                             ; 4
.end

; --- root: the operand stack
;; heap 3 3
;; gc 200+(3+1)/2+1, 0
.func main
    PUSH_I32 7                      ; 2
    PACK 1                          ; 10 + 1
    CALL collect                    ; 5
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "7"
    RET                             ; 4
.end
.func collect
    PUSH_I32 65534                  ; 2
    NEW_ARRAY                       ; 10 + 65534
    POP                             ; 1
    FRAME_SYNC                      ; 1
    RET                             ; 4
.end

; --- root: a call's arguments and locals
;; heap 6 6
;; gc 200+(6+2)/2+1, 0
.func main
    PUSH_I32 7                      ; 2
    PACK 1                          ; 10 + 1
    CALL holder                     ; 5
    RET                             ; 4
.end
.func holder args=a locals=b
    PUSH_I32 8                      ; 2
    PACK 1                          ; 10 + 1
    SET_LOCAL b                     ; 2
    CALL collect                    ; 5
    GET_LOCAL a                     ; 2
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "7"
    GET_LOCAL b                     ; 2
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "8"
    RET                             ; 4
.end
.func collect
    PUSH_I32 65534                  ; 2
    NEW_ARRAY                       ; 10 + 65534
    POP                             ; 1
    FRAME_SYNC                      ; 1
    RET                             ; 4
.end

; --- root: a global
;; heap 3 3
;; gc 200+(3+1)/2+1, 0
.global kept
.func main
    PUSH_I32 7                      ; 2
    PACK 1                          ; 10 + 1
    SET_GLOBAL kept                 ; 3
    CALL collect                    ; 5
    GET_GLOBAL kept                 ; 3
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "7"
    RET                             ; 4
.end
.func collect
    PUSH_I32 65534                  ; 2
    NEW_ARRAY                       ; 10 + 65534
    POP                             ; 1
    FRAME_SYNC                      ; 1
    RET                             ; 4
.end

; --- root: the stacks of coroutines that sleep, are parked, or have not started
; The three closures capture nothing, so they are garbage.
;; log "312"
;; heap 9 9 9
;; gc 200+(9+3)/2+4, 0, 0
.func main
    PUSH_I32 1                      ; 2
    PACK 1                          ; 10 + 1
    MAKE_CLOSURE sleeper            ; 8
    SPAWN 1                         ; 20 + 1
    POP                             ; 1
    PUSH_I32 2                      ; 2
    PACK 1                          ; 10 + 1
    MAKE_CLOSURE parker             ; 8
    SPAWN 1                         ; 20 + 1
    POP                             ; 1
    YIELD                           ; 4
    PUSH_I32 3                      ; 2
    PACK 1                          ; 10 + 1
    MAKE_CLOSURE show               ; 8
    SPAWN 1                         ; 20 + 1
    POP                             ; 1
    CALL collect                    ; 5
    PUSH_I32 2                      ; 2
    WAKE                            ; 4
    PUSH_I32 1                      ; 2
    SLEEP                           ; 4
    RET                             ; 4
.end
.func sleeper args=1
    PUSH_I32 1                      ; 2
    SLEEP                           ; 4
    GET_LOCAL 0                     ; 2
    CALL show                       ; 5
    RET                             ; 4
.end
.func parker args=1
    PARK                            ; 4
    GET_LOCAL 0                     ; 2
    CALL show                       ; 5
    RET                             ; 4
.end
.func show args=1
    GET_LOCAL 0                     ; 3*2
    GET_FIELD 0                     ; 3*3
    SYSCALL sys.print               ; 3*21 + 3
    RET                             ; 3*4
.end
.func collect
    PUSH_I32 65534                  ; 2
    NEW_ARRAY                       ; 10 + 65534
    POP                             ; 1
    FRAME_SYNC                      ; 1
    RET                             ; 4
.end

; --- root: a closure's environment, only while a frame runs it
;; heap 6 0 0
;; gc 200+(6+1)/2+1, 200+3, 0
.func main
    PUSH_I32 7                      ; 2
    PACK 1                          ; 10 + 1
    MAKE_CLOSURE body               ; 8 + 1
    CALL_CLOSURE 0 0                ; 6
    CALL collect                    ; 5
    RET                             ; 4
.end
.func body captures=kept
    CALL collect                    ; 5
    GET_CAPTURE kept                ; 2
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "7"
    RET                             ; 4
.end
.func collect
    PUSH_I32 65534                  ; 2*2
    NEW_ARRAY                       ; 2*10 + 2*65534
    POP                             ; 2*1
    FRAME_SYNC                      ; 2*1
    RET                             ; 2*4
.end

; --- root: a timer's payload, until it is polled
;; heap 3 0 0
;; gc 200+(3+1)/2+1, 200+2, 0
.func main
    PUSH_I32 1                      ; 2
    PUSH_I32 7                      ; 2
    PACK 1                          ; 10 + 1
    SYSCALL timer.after             ; 31
    POP_N 2                         ; 2
    CALL collect                    ; 5
    SYSCALL event.poll              ; 11
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "7"
    POP_N 2                         ; 2
    CALL collect                    ; 5
    RET                             ; 4
.end
.func collect
    PUSH_I32 65534                  ; 2*2
    NEW_ARRAY                       ; 2*10 + 2*65534
    POP                             ; 2*1
    FRAME_SYNC                      ; 2*1
    RET                             ; 2*4
.end

; --- cycles, and the payload of a cancelled timer, are garbage
;; heap 0 0
;; gc 200+3, 0
.func main
    NEW_OBJECT 1 1                  ; 10 + 1
    DUP                             ; 1
    DUP                             ; 1
    SET_FIELD 0                     ; 3
    POP                             ; 1
    PUSH_I32 9                      ; 2
    PACK 0                          ; 10
    SYSCALL timer.after             ; 31
    SYSCALL timer.cancel            ; 31
    POP_N 2                         ; 2
    CALL collect                    ; 5
    RET                             ; 4
.end
.func collect
    PUSH_I32 65534                  ; 2
    NEW_ARRAY                       ; 10 + 65534
    POP                             ; 1
    FRAME_SYNC                      ; 1
    RET                             ; 4
.end

; --- a part keeps the whole, and containers keep what they hold
; The object takes 4 slots, the string 4, the map 8 + 4, and the closure in it 3.
;; heap 23 23
;; gc 200+(23+1)/2+1, 0
.layout Any any
.func main locals=m
    NEW_MAP 1 Any                   ; 20
    SET_LOCAL m                     ; 2
    GET_LOCAL m                     ; 2
    PUSH_CONST "01234"              ; 2
    PUSH_CONST "56789"              ; 2
    CONCAT                          ; 10 + 10/8
    PUSH_I32 8                      ; 2
    PUSH_I32 10                     ; 2
    SUBSTRING                       ; 4
    PUSH_I32 6                      ; 2
    PUSH_I32 7                      ; 2
    PACK 2                          ; 10 + 2
    REF_FIELD 1                     ; 2
    MAKE_CLOSURE body               ; 8 + 1
    MAP_SET 1 Any                   ; 12 + 2
    CALL collect                    ; 5
    GET_LOCAL m                     ; 2
    PUSH_CONST "89"                 ; 2
    MAP_GET 1 Any                   ; 8 + 2
    POP                             ; 1
    CALL_CLOSURE 0 0                ; 6
    RET                             ; 4
.end
.func body captures=kept
    GET_CAPTURE kept                ; 2
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "7"
    RET                             ; 4
.end
.func collect
    PUSH_I32 65534                  ; 2
    NEW_ARRAY                       ; 10 + 65534
    POP                             ; 1
    FRAME_SYNC                      ; 1
    RET                             ; 4
.end

; --- operands survive the allocation that uses them
.layout Any any
.func main
    PUSH_CONST "a"                  ; 2
    PUSH_I32 1                      ; 2
    TO_STRING                       ; 20 + 1
    CONCAT                          ; 10
    PUSH_I32 2                      ; 2
    TO_STRING                       ; 20 + 1
    CONCAT                          ; 10
    PACK 1                          ; 10 + 1
    PUSH_EMPTY                      ; 2
    SWAP                            ; 1
    APPEND Any                      ; 5 + 1 + 10 + 1
    PUSH_I32 3                      ; 2
    PACK 1                          ; 10 + 1
    APPEND Any                      ; 5 + 1 + 10 + 2
    DUP                             ; 1
    PUSH_I32 1                      ; 2
    GET_ELEM                        ; 4
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "3"
    PUSH_I32 0                      ; 2
    GET_ELEM                        ; 4
    GET_FIELD 0                     ; 3
    SYSCALL sys.print               ; 21 + 3 prints "a12"
    RET                             ; 4
.end
