; The system, input and memcard syscalls.

; --- frame, cycles and seed
;; seed -77
;; frames 3+22+3+22+3+24+1, 3+22+3+23+4
.func main
    SYSCALL sys.cycles              ; 3
    SYSCALL sys.print               ; 21 + 1 prints "3"
    SYSCALL sys.frame               ; 3
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.seed                ; 3
    SYSCALL sys.print               ; 21 + 3 prints "-77"
    FRAME_SYNC                      ; 1
    SYSCALL sys.frame               ; 3
    SYSCALL sys.print               ; 21 + 1 prints "1"
    SYSCALL sys.cycles              ; 3
    SYSCALL sys.print               ; 21 + 2 prints "28"
    RET                             ; 4
.end

; --- a timer fires that many frames later, once
.func main
    PUSH_I32 2                      ; 2
    PUSH_CONST "late"               ; 2
    SYSCALL timer.after             ; 31
    SYSCALL sys.print               ; 21 + 1 prints "1"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 1                      ; 2
    PUSH_CONST "early"              ; 2
    SYSCALL timer.after             ; 31
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL event.poll              ; 11
    SYSCALL sys.print               ; 21 + 4 prints "null"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    FRAME_SYNC                      ; 1
    SYSCALL event.poll              ; 11
    SYSCALL sys.print               ; 21 + 5 prints "early"
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL sys.print               ; 21 + 1 prints "1"
    SYSCALL event.poll              ; 11
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    FRAME_SYNC                      ; 1
    SYSCALL event.poll              ; 11
    SYSCALL sys.print               ; 21 + 4 prints "late"
    SYSCALL sys.print               ; 21 + 1 prints "1"
    SYSCALL sys.print               ; 21 + 1 prints "1"
    FRAME_SYNC                      ; 1
    SYSCALL event.poll              ; 11
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- events wait until they are polled, oldest first
.func main
    PUSH_I32 0                      ; 2
    PUSH_CONST "a"                  ; 2
    SYSCALL timer.after             ; 31
    POP_N 2                         ; 2
    PUSH_I32 1                      ; 2
    PUSH_CONST "b"                  ; 2
    SYSCALL timer.after             ; 31
    POP_N 2                         ; 2
    PUSH_I32 5                      ; 2
    SLEEP                           ; 4
    SYSCALL event.poll              ; 11
    SYSCALL sys.print               ; 21 + 1 prints "a"
    POP_N 2                         ; 2
    SYSCALL event.poll              ; 11
    SYSCALL sys.print               ; 21 + 1 prints "b"
    POP_N 2                         ; 2
    RET                             ; 4
.end

; --- cancelling a timer
.func main
    PUSH_I32 1                      ; 2
    PUSH_NULL                       ; 2
    SYSCALL timer.after             ; 31
    SWAP                            ; 1
    POP                             ; 1
    DUP                             ; 1
    SYSCALL timer.cancel            ; 31
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL timer.cancel            ; 31
    SYSCALL sys.print               ; 21 + 1 prints "1"
    FRAME_SYNC                      ; 1
    SYSCALL event.poll              ; 11
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- there are at most 1,024 timers
.func main
    PUSH_I32 0                      ; 2
more:
    PUSH_I32 1                      ; 1025*2
    ADD                             ; 1025*2
    PUSH_I32 9                      ; 1025*2
    PUSH_NULL                       ; 1025*2
    SYSCALL timer.after             ; 1025*31
    POP                             ; 1025*1
    PUSH_I32 0                      ; 1025*2
    EQ                              ; 1025*2
    JMP_IF_TRUE more                ; 1025*3
    SYSCALL sys.print               ; 21 + 4 prints "1025"
    RET                             ; 4
.end

; --- floats as text
.func main
    PUSH_F64 1.5                    ; 2
    PUSH_I32 'f'                    ; 2
    PUSH_I32 3                      ; 2
    PUSH_BOOL false                 ; 2
    SYSCALL text.from_float         ; 61 + (5+1)*2
    SYSCALL sys.print               ; 21 + 5 prints "1.500"
    PUSH_F64 0.1                    ; 2
    PUSH_I32 'g'                    ; 2
    PUSH_I32 -1                     ; 2
    PUSH_BOOL true                  ; 2
    SYSCALL text.from_float         ; 61 + (3+3)*2
    SYSCALL sys.print               ; 21 + 3 prints "0.1"
    PUSH_CONST "2.5e0"              ; 2
    PUSH_BOOL false                 ; 2
    SYSCALL text.to_float           ; 61 + (5+2)*2
    SYSCALL sys.print               ; 21 + 3 prints "2.5"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_CONST "two"                ; 2
    PUSH_BOOL false                 ; 2
    SYSCALL text.to_float           ; 61 + (3+0)*2
    POP                             ; 1
    SYSCALL sys.print               ; 21 + 1 prints "1"
    RET                             ; 4
.end

; --- held, pressed and released, sampled from frame 0
;; input 1 up+a
;; input 1 a+select
.func main
    SYSCALL input.state             ; 5
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 2 prints "17"
    SYSCALL sys.print               ; 21 + 2 prints "17"
    FRAME_SYNC                      ; 1
    SYSCALL input.state             ; 5
    SYSCALL sys.print               ; 21 + 1 prints "1"
    SYSCALL sys.print               ; 21 + 4 prints "2048"
    SYSCALL sys.print               ; 21 + 4 prints "2064"
    FRAME_SYNC                      ; 1
    SYSCALL input.state             ; 5
    SYSCALL sys.print               ; 21 + 4 prints "2064"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- four pads
;; input 1 down | left+right | b+x+y | l+r+start
.func main
    PUSH_I32 0                      ; 2
    SYSCALL input.pad               ; 5
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "2"
    PUSH_I32 1                      ; 2
    SYSCALL input.pad               ; 5
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 2 prints "12"
    PUSH_I32 2                      ; 2
    SYSCALL input.pad               ; 5
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 3 prints "224"
    PUSH_I32 3                      ; 2
    SYSCALL input.pad               ; 5
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 4 prints "1792"
    SYSCALL sys.print               ; 21 + 4 prints "1792"
    RET                             ; 4
.end

; --- the pointer keeps its place when it is let go
;; input 1 - @160,90
.func main
    SYSCALL input.touch             ; 5
    SYSCALL sys.print               ; 21 + 5 prints "false"
    SYSCALL sys.print               ; 21 + 4 prints "true"
    SYSCALL sys.print               ; 21 + 4 prints "true"
    SYSCALL sys.print               ; 21 + 2 prints "90"
    SYSCALL sys.print               ; 21 + 3 prints "160"
    FRAME_SYNC                      ; 1
    SYSCALL input.touch             ; 5
    SYSCALL sys.print               ; 21 + 4 prints "true"
    SYSCALL sys.print               ; 21 + 5 prints "false"
    SYSCALL sys.print               ; 21 + 5 prints "false"
    SYSCALL sys.print               ; 21 + 2 prints "90"
    SYSCALL sys.print               ; 21 + 3 prints "160"
    RET                             ; 4
.end

; --- a new card is empty
.func main
    SYSCALL mem.size                ; 3
    SYSCALL sys.print               ; 21 + 5 prints "32768"
    SYSCALL mem.read_all            ; 51
    LEN                             ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- reads see staged data, and only a commit keeps it
;; card "old"
;; committed "sixteen bytes..."
.func main
    SYSCALL mem.read_all            ; 51
    SYSCALL sys.print               ; 21 + 3 prints "old"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_CONST "sixteen bytes..."   ; 2
    SYSCALL mem.write_all           ; 51 + 16/8
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL mem.commit              ; 1001 + 16/8
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_CONST "staged"             ; 2
    SYSCALL mem.write_all           ; 51
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL mem.read_all            ; 51
    SYSCALL sys.print               ; 21 + 6 prints "staged"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- data that does not fit changes nothing
;; card "old"
;; committed "old"
.layout Byte int
.func main
    PUSH_I32 32769                  ; 2
    DUP                             ; 1
    MAKE_ARRAY Byte                 ; 10 + 32769
    STR_FROM_BYTES                  ; 10 + 32769
    SYSCALL mem.write_all           ; 51
    SYSCALL sys.print               ; 21 + 1 prints "1"
    SYSCALL mem.commit              ; 1001
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end
