; The overlay's shapes, and the built-in font.

.func open_overlay
    PUSH_CONST "OVERLAY"
    PUSH_CONST "Drawn over the HUD, and gone after each present"
    PUSH_I32 300
    CALL name_page
    RET
.end

.func draw_overlay args=time:int
    GET_LOCAL time
    CALL draw_pixels
    PUSH_I32 44
    PUSH_I32 80
    PUSH_CONST "pixels"
    CALL label
    GET_LOCAL time
    CALL draw_lines
    PUSH_I32 121
    PUSH_I32 80
    PUSH_CONST "lines"
    CALL label
    PUSH_I32 174
    PUSH_I32 26
    PUSH_I32 38
    PUSH_I32 34
    PUSH_COLOR SKY
    SYSCALL gfx.fill_rect
    PUSH_I32 186
    GET_LOCAL time
    PUSH_I32 6
    MUL
    PUSH_I32 4
    CALL sine
    ADD
    PUSH_I32 40
    PUSH_I32 38
    PUSH_I32 34
    PUSH_COLOR WHITE
    SYSCALL gfx.rect
    PUSH_I32 199
    PUSH_I32 80
    PUSH_CONST "rectangles"
    CALL label
    PUSH_I32 270
    PUSH_I32 45
    PUSH_I32 19
    PUSH_COLOR CORAL
    SYSCALL gfx.fill_circle
    PUSH_I32 284
    PUSH_I32 56
    GET_LOCAL time
    PUSH_I32 6
    MUL
    PUSH_I32 4
    CALL sine
    PUSH_I32 15
    ADD
    PUSH_COLOR WHITE
    SYSCALL gfx.circle
    PUSH_I32 276
    PUSH_I32 80
    PUSH_CONST "circles"
    CALL label
    PUSH_I32 8
    PUSH_I32 94
    PUSH_I32 304
    PUSH_I32 1
    PUSH_COLOR SLATE
    SYSCALL gfx.fill_rect
    PUSH_I32 16
    PUSH_I32 101
    PUSH_CONST " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNO"
    PUSH_COLOR WHITE
    PUSH_I32 1
    SYSCALL gfx.text
    PUSH_I32 16
    PUSH_I32 112
    PUSH_CONST "PQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~\x7f"
    PUSH_COLOR WHITE
    PUSH_I32 1
    SYSCALL gfx.text
    PUSH_I32 16
    PUSH_I32 150
    PUSH_CONST "Scale 1"
    PUSH_COLOR MINT
    PUSH_I32 1
    SYSCALL gfx.text
    PUSH_I32 72
    PUSH_I32 143
    PUSH_CONST "Two"
    PUSH_COLOR SKY
    PUSH_I32 2
    SYSCALL gfx.text
    PUSH_I32 120
    PUSH_I32 136
    PUSH_CONST "Three"
    PUSH_COLOR CORAL
    PUSH_I32 3
    SYSCALL gfx.text
    PUSH_I32 218
    PUSH_I32 129
    PUSH_CONST "Four"
    PUSH_COLOR GOLD
    PUSH_I32 4
    SYSCALL gfx.text
    RET
.end

; A Lissajous figure.
.func draw_pixels args=time:int locals=angle
    PUSH_I32 0
    SET_LOCAL angle
next:
    GET_LOCAL angle
    PUSH_I32 3
    MUL
    GET_LOCAL time
    PUSH_I32 3
    MUL
    ADD
    PUSH_I32 28
    CALL sine
    PUSH_I32 44
    ADD
    GET_LOCAL angle
    PUSH_I32 2
    MUL
    PUSH_I32 25
    CALL sine
    PUSH_I32 50
    ADD
    GET_LOCAL angle
    CALL hue
    PIXEL_MAKE
    SYSCALL gfx.pixel
    GET_LOCAL angle
    PUSH_I32 4
    ADD
    DUP
    SET_LOCAL angle
    PUSH_I32 TURN
    LT
    JMP_IF_TRUE next
    RET
.end

.func draw_lines args=time:int locals=angle
    GET_LOCAL time
    SET_LOCAL angle
next:
    GET_LOCAL angle
    PUSH_I32 26
    CALL cosine
    PUSH_I32 121
    ADD
    GET_LOCAL angle
    PUSH_I32 26
    CALL sine
    PUSH_I32 50
    ADD
    GET_LOCAL angle
    PUSH_I32 TURN * 3 / 8
    ADD
    PUSH_I32 26
    CALL cosine
    PUSH_I32 121
    ADD
    GET_LOCAL angle
    PUSH_I32 TURN * 3 / 8
    ADD
    PUSH_I32 26
    CALL sine
    PUSH_I32 50
    ADD
    GET_LOCAL angle
    GET_LOCAL time
    SUB
    CALL hue
    SYSCALL gfx.line
    GET_LOCAL angle
    PUSH_I32 TURN / 16
    ADD
    DUP
    SET_LOCAL angle
    GET_LOCAL time
    SUB
    PUSH_I32 TURN
    LT
    JMP_IF_TRUE next
    RET
.end
