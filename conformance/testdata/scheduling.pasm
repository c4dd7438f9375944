; Coroutines, frames, lag and debt.

; --- the spawner goes on, and YIELD goes round the queue
;; log "mabMAB"
.func main
    PUSH_CONST "a"                  ; 2
    PUSH_CONST "A"                  ; 2
    MAKE_CLOSURE worker             ; 8
    SPAWN 2                         ; 20 + 2
    POP                             ; 1
    PUSH_CONST "b"                  ; 2
    PUSH_CONST "B"                  ; 2
    MAKE_CLOSURE worker             ; 8
    SPAWN 2                         ; 20 + 2
    POP                             ; 1
    PUSH_CONST "m"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    YIELD                           ; 4
    PUSH_CONST "M"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    YIELD                           ; 4
    RET                             ; 4
.end
.func worker args=first,second
    GET_LOCAL first                 ; 2*2
    SYSCALL sys.print               ; 2*21 + 2
    YIELD                           ; 2*4
    GET_LOCAL second                ; 2*2
    SYSCALL sys.print               ; 2*21 + 2
    RET                             ; 2*4
.end

; --- ids count from 1, and results are dropped
.func main
    COROUTINE                       ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    MAKE_CLOSURE worker             ; 8
    SPAWN 0                         ; 20
    SYSCALL sys.print               ; 21 + 1 prints "1"
    YIELD                           ; 4
    MAKE_CLOSURE worker             ; 8
    SPAWN 0                         ; 20
    SYSCALL sys.print               ; 21 + 1 prints "2"
    RET                             ; 4
.end
.func worker rets=2
    COROUTINE                       ; 2
    PUSH_I32 1                      ; 2
    EQ                              ; 2
    JMP_IF_FALSE wrong              ; 3
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    RET                             ; 4
wrong:
    TRAP
.end

; --- YIELD and SLEEP 0 alone go straight on
;; ticks 1
.func main
    YIELD                           ; 4
    PUSH_I32 0                      ; 2
    SLEEP                           ; 4
    PUSH_I32 -5                     ; 2
    SLEEP                           ; 4
    SYSCALL sys.frame               ; 3
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- SLEEP n resumes n frames later, and the firmware ends the frames between
;; frames 2+4, 0, 0, 3+22+4
.func main
    PUSH_I32 3                      ; 2
    SLEEP                           ; 4
    SYSCALL sys.frame               ; 3
    SYSCALL sys.print               ; 21 + 1 prints "3"
    RET                             ; 4
.end

; --- at FRAME_SYNC come the ready, the sleepers in the order of their sleeping, and then the caller
;; log "rbam"
.func main
    PUSH_CONST "b"                  ; 2
    PUSH_I32 2                      ; 2
    MAKE_CLOSURE sleeper            ; 8
    SPAWN 2                         ; 20 + 2
    POP                             ; 1
    YIELD                           ; 4
    FRAME_SYNC                      ; 1
    PUSH_CONST "a"                  ; 2
    PUSH_I32 1                      ; 2
    MAKE_CLOSURE sleeper            ; 8
    SPAWN 2                         ; 20 + 2
    POP                             ; 1
    YIELD                           ; 4
    MAKE_CLOSURE ready              ; 8
    SPAWN 0                         ; 20
    POP                             ; 1
    FRAME_SYNC                      ; 1
    PUSH_CONST "m"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    RET                             ; 4
.end
.func sleeper args=name,frames
    GET_LOCAL frames                ; 2*2
    SLEEP                           ; 2*4
    GET_LOCAL name                  ; 2*2
    SYSCALL sys.print               ; 2*21 + 2
    RET                             ; 2*4
.end
.func ready
    PUSH_CONST "r"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    RET                             ; 4
.end

; --- a loop on SLEEP 1 runs once a frame
;; log "123"
.func main
    MAKE_CLOSURE ticker             ; 8
    SPAWN 0                         ; 20
    POP                             ; 1
    FRAME_SYNC                      ; 1
    FRAME_SYNC                      ; 1
    FRAME_SYNC                      ; 1
    RET                             ; 4
.end
.func ticker
again:
    SYSCALL sys.frame               ; 3*3
    SYSCALL sys.print               ; 3*21 + 3
    PUSH_I32 1                      ; 3*2
    SLEEP                           ; 3*4
    JMP again                       ; 2*2
.end

; --- any coroutine can end the frame
;; log "m1w"
.func main
    MAKE_CLOSURE worker             ; 8
    SPAWN 0                         ; 20
    POP                             ; 1
    YIELD                           ; 4
    PUSH_CONST "m"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    SYSCALL sys.frame               ; 3
    SYSCALL sys.print               ; 21 + 1
    YIELD                           ; 4
    RET                             ; 4
.end
.func worker
    FRAME_SYNC                      ; 1
    PUSH_CONST "w"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    RET                             ; 4
.end

; --- running out of budget never switches
;; budget 3
;; log "mmw"
.func main
    MAKE_CLOSURE worker             ; 8
    SPAWN 0                         ; 20
    POP                             ; 1
    PUSH_CONST "m"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    PUSH_CONST "m"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    YIELD                           ; 4
    RET                             ; 4
.end
.func worker
    PUSH_CONST "w"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    RET                             ; 4
.end

; --- only a parked coroutine is woken
;; log "abc"
.func main locals=id
    MAKE_CLOSURE worker             ; 8
    SPAWN 0                         ; 20
    SET_LOCAL id                    ; 2
    GET_LOCAL id                    ; 2
    WAKE                            ; 4
    PUSH_I32 99                     ; 2
    WAKE                            ; 4
    YIELD                           ; 4
    YIELD                           ; 4
    PUSH_CONST "b"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    GET_LOCAL id                    ; 2
    WAKE                            ; 4
    GET_LOCAL id                    ; 2
    WAKE                            ; 4
    YIELD                           ; 4
    RET                             ; 4
.end
.func worker
    PUSH_CONST "a"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    PARK                            ; 4
    PUSH_CONST "c"                  ; 2
    SYSCALL sys.print               ; 21 + 1
    RET                             ; 4
.end

; --- 4,096 coroutines
.global done int
.func main locals=left
    PUSH_I32 4096                   ; 2
    SET_LOCAL left                  ; 2
    MAKE_CLOSURE worker             ; 8
more:
    DUP                             ; 4096*1
    SPAWN 0                         ; 4096*20
    POP                             ; 4096*1
    GET_LOCAL left                  ; 4096*2
    PUSH_I32 1                      ; 4096*2
    SUB                             ; 4096*2
    DUP                             ; 4096*1
    SET_LOCAL left                  ; 4096*2
    PUSH_I32 0                      ; 4096*2
    GT                              ; 4096*2
    JMP_IF_TRUE more                ; 4096*3
    POP                             ; 1
    PUSH_I32 2                      ; 2
    SLEEP                           ; 4
    GET_GLOBAL done                 ; 3
    SYSCALL sys.print               ; 21 + 4 prints "4096"
    RET                             ; 4
.end
.func worker locals=8
    PUSH_I32 1                      ; 4096*2
    SLEEP                           ; 4096*4
    GET_GLOBAL done                 ; 4096*3
    PUSH_I32 1                      ; 4096*2
    ADD                             ; 4096*2
    SET_GLOBAL done                 ; 4096*3
    RET                             ; 4096*4
.end

; --- a frame takes ceil(cycles / budget) ticks
;; budget 4
;; frames 4, 5, 1
;; ticks 1 2 1
.func main
    NOP                             ; 1
    NOP                             ; 1
    NOP                             ; 1
    FRAME_SYNC                      ; 1
    NOP                             ; 1
    NOP                             ; 1
    NOP                             ; 1
    NOP                             ; 1
    FRAME_SYNC                      ; 1
    HALT                            ; 1
.end

; --- unused cycles lapse
;; budget 3
;; ticks 1 2 1
.func main
    FRAME_SYNC                      ; 1
    NOP                             ; 1
    NOP                             ; 1
    NOP                             ; 1
    FRAME_SYNC                      ; 1
    HALT                            ; 1
.end

; --- an overdraft is taken from the next ticks
; The array starts in tick 1 with 8 cycles left, and overdraws by 42: ticks 2 to 5 pay 40, and tick 6 the rest.
;; budget 10
;; frames 2+50+1+1, 1
;; ticks 6 1
.func main
    PUSH_I32 40                     ; 2
    NEW_ARRAY                       ; 10 + 40
    POP                             ; 1
    FRAME_SYNC                      ; 1
    HALT                            ; 1
.end

; --- an instruction starts if one cycle remains
;; budget 3
;; ticks 1
.func main
    NOP                             ; 1
    NOP                             ; 1
    RET                             ; 4
.end

; --- the standard budget is 1,500,000
;; frames 1500000, 1500001, 1
;; ticks 1 2 1
.func main
    CALL burn                       ; 5
    FRAME_SYNC                      ; 1
    CALL burn                       ; 5
    NOP                             ; 1
    FRAME_SYNC                      ; 1
    HALT                            ; 1
.end
.func burn
    PUSH_I32 124998                 ; 2*2
again:
    PUSH_I32 1                      ; 249996*2
    SUB                             ; 249996*2
    DUP                             ; 249996*1
    PUSH_I32 0                      ; 249996*2
    GT                              ; 249996*2
    JMP_IF_TRUE again               ; 249996*3
    PUSH_I32 1                      ; 2*2
    DIV                             ; 2*6
    NEG                             ; 2*2
    NOP                             ; 2*1
    POP                             ; 2*1
    RET                             ; 2*4
.end

; --- a lagging frame keeps its input
;; budget 2
;; input 1 a
;; input 1 b
.func main
    SYSCALL input.state             ; 5
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 2 prints "16"
    SYSCALL input.state             ; 5
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 2 prints "16"
    FRAME_SYNC                      ; 1
    SYSCALL input.state             ; 5
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 2 prints "32"
    RET                             ; 4
.end
