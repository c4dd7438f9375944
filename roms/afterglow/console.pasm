; Small helpers over the console: the pad, drawing, and random numbers.

.const LEFT  1 << 2
.const RIGHT 1 << 3
.const A     1 << 4
.const START 1 << 10

.enum PIECES_BANK STARS_BANK TITLE_BANK COURT_BANK  ; the slots in cart.toml
.enum SKY_LAYER SCENE_LAYER BRICK_LAYER
.const IN_FRONT 4

.const CENTRE 160
.const NIGHT rgb(13, 11, 34)
.const WHITE rgb(255, 255, 255)
.const PALE  rgb(160, 150, 220)
.const ICE   rgb(111, 227, 255)
.const GOLD  rgb(255, 210, 63)

.global darkness int                ; set it to 31, and the picture fades in
.global random_state int

.func held args=buttons:int rets=bool
    SYSCALL input.state
    POP_N 2
    GET_LOCAL buttons
    BIT_AND
    PUSH_I32 0
    NEQ
    RET
.end

.func pressed args=buttons:int rets=bool
    SYSCALL input.state
    POP
    SWAP
    POP
    GET_LOCAL buttons
    BIT_AND
    PUSH_I32 0
    NEQ
    RET
.end

; Whether A, Start or the pointer has just gone down.
.func confirmed locals=touched rets=bool
    SYSCALL input.touch
    POP
    SET_LOCAL touched
    POP_N 3
    PUSH_I32 A | START
    CALL pressed
    GET_LOCAL touched
    OR
    RET
.end

.func end_frame
    PUSH_I32 SKY_LAYER
    SYSCALL sys.frame
    PUSH_I32 8
    DIV
    PUSH_I32 0
    SYSCALL gfx.scroll
    GET_GLOBAL darkness
    CALL count_down
    SET_GLOBAL darkness
    GET_GLOBAL darkness
    PUSH_COLOR NIGHT
    SYSCALL gfx.fade_hud
    SYSCALL gfx.present
    FRAME_SYNC
    RET
.end

; Lays a bank's tiles out on a layer, just as they stand in its PNG.
.func show_picture args=layer:int,bank:int locals=tile,columns
    GET_LOCAL bank
    SYSCALL gfx.bank
    POP
    SET_LOCAL columns
    SET_LOCAL tile
    POP
    GET_LOCAL layer
    GET_LOCAL bank
    GET_LOCAL columns
    GET_LOCAL tile
    GET_LOCAL columns
    DIV
    SYSCALL gfx.layer
loop:
    GET_LOCAL tile
    PUSH_I32 1
    SUB
    SET_LOCAL tile
    GET_LOCAL layer
    GET_LOCAL tile
    GET_LOCAL columns
    MOD
    GET_LOCAL tile
    GET_LOCAL columns
    DIV
    GET_LOCAL tile
    PUSH_I32 0
    PUSH_I32 0
    SYSCALL gfx.set_cell
    GET_LOCAL tile
    PUSH_I32 0
    GT
    JMP_IF_TRUE loop
    RET
.end

; Draws a sprite of width x height tiles around a point.
.func draw args=at:vec2,tile:int,width:int,height:int
    GET_LOCAL at
    VEC2_X
    TO_INT
    GET_LOCAL width
    PUSH_I32 4
    MUL
    SUB
    GET_LOCAL at
    VEC2_Y
    TO_INT
    GET_LOCAL height
    PUSH_I32 4
    MUL
    SUB
    PUSH_I32 PIECES_BANK
    GET_LOCAL tile
    GET_LOCAL width
    GET_LOCAL height
    PUSH_I32 0                      ; palette
    PUSH_I32 0                      ; flips
    PUSH_I32 IN_FRONT
    SYSCALL gfx.sprite
    POP
    RET
.end

; Writes a string or a number around x, over a shadow.
.func centred_text args=x:int,y:int,text,ink:color,scale:int
    GET_LOCAL x
    GET_LOCAL text
    TO_STRING
    LEN
    GET_LOCAL scale
    MUL
    PUSH_I32 3
    MUL
    SUB
    SET_LOCAL x
    GET_LOCAL x
    PUSH_I32 1
    ADD
    GET_LOCAL y
    PUSH_I32 1
    ADD
    GET_LOCAL text
    PUSH_COLOR NIGHT
    GET_LOCAL scale
    SYSCALL gfx.text
    GET_LOCAL x
    GET_LOCAL y
    GET_LOCAL text
    GET_LOCAL ink
    GET_LOCAL scale
    SYSCALL gfx.text
    RET
.end

; Returns a float from low up to high.
.func random args=low,high rets=float
    GET_GLOBAL random_state
    PUSH_I64 6364136223846793005
    MUL
    PUSH_I64 1442695040888963407
    ADD
    DUP
    SET_GLOBAL random_state
    PUSH_I32 40                     ; the top bits are the most random
    SHR_U
    PUSH_F64 1 << 24
    DIV
    GET_LOCAL high
    GET_LOCAL low
    SUB
    MUL
    GET_LOCAL low
    ADD
    RET
.end

.func count_down args=n:int rets=int
    GET_LOCAL n
    PUSH_I32 1
    SUB
    PUSH_I32 0
    MAX
    RET
.end

.func clamp args=n,low,high rets=1
    GET_LOCAL n
    GET_LOCAL low
    MAX
    GET_LOCAL high
    MIN
    RET
.end
