; The first page: a grid, a circle, colour bars, and every level of each channel.

.func open_card
    PUSH_CONST "TEST CARD"
    PUSH_CONST "Left and Right turn the pages"
    PUSH_I32 240
    CALL name_page
    PUSH_I32 0
    PUSH_BOOL true
    SYSCALL gfx.show
    RET
.end

.func draw_card args=time:int
    PUSH_I32 160
    PUSH_I32 92
    PUSH_I32 72
    PUSH_COLOR SLATE
    SYSCALL gfx.fill_circle
    PUSH_I32 160
    PUSH_I32 92
    PUSH_I32 72
    PUSH_COLOR WHITE
    SYSCALL gfx.circle
    GET_LOCAL time                  ; one pixel a frame, to show uneven pacing
    PUSH_I32 144
    MOD
    PUSH_I32 72
    SUB
    ABS
    PUSH_I32 122
    ADD
    PUSH_I32 145
    PUSH_I32 4
    PUSH_I32 4
    PUSH_COLOR GOLD
    SYSCALL gfx.fill_rect
    PUSH_I32 63
    PUSH_I32 43
    PUSH_I32 194
    PUSH_I32 98
    PUSH_COLOR WHITE
    SYSCALL gfx.rect
    PUSH_I32 64
    PUSH_I32 76
    PUSH_I32 192
    PUSH_I32 40
    PUSH_COLOR NIGHT
    SYSCALL gfx.fill_rect
    PUSH_I32 90
    PUSH_I32 80
    PUSH_CONST "PROMETEU"
    PUSH_COLOR WHITE
    PUSH_I32 3
    SYSCALL gfx.text
    PUSH_I32 160
    PUSH_I32 105
    PUSH_CONST "320x180  RGB565  60 Hz"
    CALL label
    CALL colour_bars
    PUSH_I32 116
    PUSH_I32 1 << 11
    PUSH_I32 32
    CALL ramp
    PUSH_I32 124
    PUSH_I32 1 << 5
    PUSH_I32 64
    CALL ramp
    PUSH_I32 132
    PUSH_I32 1
    PUSH_I32 32
    CALL ramp
    RET
.end

; In order of brightness, which makes bit 2 green, bit 1 red and bit 0 blue.
.func colour_bars locals=n
    PUSH_I32 0
    SET_LOCAL n
next:
    PUSH_I32 232
    GET_LOCAL n
    PUSH_I32 24
    MUL
    SUB
    PUSH_I32 44
    PUSH_I32 24
    PUSH_I32 32
    GET_LOCAL n
    PUSH_I32 2
    BIT_AND
    PUSH_I32 255
    MUL
    GET_LOCAL n
    PUSH_I32 4
    BIT_AND
    PUSH_I32 255
    MUL
    GET_LOCAL n
    PUSH_I32 1
    BIT_AND
    PUSH_I32 255
    MUL
    COLOR_MAKE
    SYSCALL gfx.fill_rect
    GET_LOCAL n
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL n
    PUSH_I32 8
    LT
    JMP_IF_TRUE next
    RET
.end

.func ramp args=y:int,unit:int,levels:int locals=level,width
    PUSH_I32 192
    GET_LOCAL levels
    DIV
    SET_LOCAL width
    PUSH_I32 0
    SET_LOCAL level
next:
    GET_LOCAL level
    GET_LOCAL width
    MUL
    PUSH_I32 64
    ADD
    GET_LOCAL y
    GET_LOCAL width
    PUSH_I32 8
    GET_LOCAL level
    GET_LOCAL unit
    MUL
    SYSCALL gfx.fill_rect
    GET_LOCAL level
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL level
    GET_LOCAL levels
    LT
    JMP_IF_TRUE next
    RET
.end
