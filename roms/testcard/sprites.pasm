; Two pages of sprites: sizes, flips and palettes, then as many as a picture can have.

.const CYCLING HUES + 1             ; the palette that changes every frame

.func open_tiles locals=flips
    PUSH_CONST "SPRITES AND CELLS"
    PUSH_CONST "Flips: 1 horizontal + 2 vertical + 4 diagonal"
    PUSH_I32 300
    CALL name_page
    PUSH_I32 0
    PUSH_I32 PROPS
    PUSH_I32 40
    PUSH_I32 23
    SYSCALL gfx.layer
    PUSH_I32 0
    PUSH_I32 -4
    PUSH_I32 0
    SYSCALL gfx.scroll
    PUSH_I32 0
    SET_LOCAL flips
next:
    PUSH_I32 0
    GET_LOCAL flips
    PUSH_I32 4
    MUL
    PUSH_I32 8
    ADD
    PUSH_I32 7
    PUSH_I32 PENNANT
    PUSH_I32 8
    GET_LOCAL flips
    SYSCALL gfx.set_cell
    GET_LOCAL flips
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL flips
    PUSH_I32 8
    LT
    JMP_IF_TRUE next
    RET
.end

.func draw_tiles args=time:int
    CALL draw_flips
    PUSH_I32 8
    PUSH_I32 72
    PUSH_I32 304
    PUSH_I32 1
    PUSH_COLOR SLATE
    SYSCALL gfx.fill_rect
    GET_LOCAL time
    CALL draw_sizes
    PUSH_I32 8
    PUSH_I32 129
    PUSH_I32 304
    PUSH_I32 1
    PUSH_COLOR SLATE
    SYSCALL gfx.fill_rect
    GET_LOCAL time
    CALL draw_palettes
    RET
.end

.func draw_flips locals=flips,x,shown
    PUSH_I32 30
    PUSH_I32 23
    PUSH_CONST "flips"
    CALL label
    PUSH_I32 30
    PUSH_I32 39
    PUSH_CONST "sprite"
    CALL label
    PUSH_I32 30
    PUSH_I32 56
    PUSH_CONST "cell"
    CALL label
    PUSH_I32 0
    SET_LOCAL flips
next:
    GET_LOCAL flips
    PUSH_I32 32
    MUL
    PUSH_I32 64
    ADD
    SET_LOCAL x
    GET_LOCAL x
    PUSH_I32 8
    ADD
    PUSH_I32 23
    PUSH_I32 0                      ; the number is read back from the cell
    GET_LOCAL flips
    PUSH_I32 4
    MUL
    PUSH_I32 8
    ADD
    PUSH_I32 7
    SYSCALL gfx.cell
    SET_LOCAL shown
    POP_N 2
    GET_LOCAL shown
    PUSH_COLOR WHITE
    CALL centred
    GET_LOCAL x
    PUSH_I32 35
    PUSH_I32 PROPS
    PUSH_I32 FLAG
    PUSH_I32 2
    PUSH_I32 2
    PUSH_I32 0
    GET_LOCAL flips
    PUSH_I32 FRONT
    SYSCALL gfx.sprite
    POP
    GET_LOCAL flips
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL flips
    PUSH_I32 8
    LT
    JMP_IF_TRUE next
    RET
.end

.func draw_sizes args=time:int
    PUSH_I32 30
    PUSH_I32 95
    PUSH_CONST "sizes"
    CALL label
    PUSH_I32 68
    PUSH_I32 93
    PUSH_I32 PROPS
    PUSH_I32 SMALL_GEM
    PUSH_I32 7
    CALL put
    PUSH_I32 72
    PUSH_I32 117
    PUSH_I32 PROPS
    CALL tile_size
    CALL label
    PUSH_I32 104
    PUSH_I32 89
    PUSH_I32 GEMS
    PUSH_I32 0
    PUSH_I32 10
    CALL put
    PUSH_I32 112
    PUSH_I32 117
    PUSH_I32 GEMS
    CALL tile_size
    CALL label
    PUSH_I32 144
    PUSH_I32 81
    PUSH_I32 BALLOONS
    PUSH_I32 0
    PUSH_I32 0
    CALL put
    PUSH_I32 160
    PUSH_I32 117
    PUSH_I32 BALLOONS
    CALL tile_size
    CALL label
    PUSH_I32 204
    PUSH_I32 89
    PUSH_I32 PROPS
    PUSH_I32 FISH
    PUSH_I32 3
    PUSH_I32 2
    PUSH_I32 2
    PUSH_I32 0
    PUSH_I32 FRONT
    SYSCALL gfx.sprite
    POP
    PUSH_I32 216
    PUSH_I32 117
    PUSH_CONST "3x2 tiles"
    CALL label
    PUSH_I32 272
    PUSH_I32 85
    PUSH_I32 PROPS
    PUSH_I32 FISH
    PUSH_I32 3
    PUSH_I32 2
    PUSH_I32 11
    GET_LOCAL time
    PUSH_I32 60
    DIV
    PUSH_I32 1
    BIT_AND
    PUSH_I32 5
    ADD
    PUSH_I32 FRONT
    SYSCALL gfx.sprite
    POP
    PUSH_I32 280
    PUSH_I32 117
    PUSH_CONST "turned"
    CALL label
    RET
.end

.func tile_size args=bank:int rets=int
    GET_LOCAL bank
    SYSCALL gfx.bank
    POP_N 3
    RET
.end

.func draw_palettes args=time:int locals=n
    PUSH_I32 30
    PUSH_I32 145
    PUSH_CONST "palette"
    CALL label
    PUSH_I32 0
    SET_LOCAL n
next:
    GET_LOCAL n
    PUSH_I32 20
    MUL
    PUSH_I32 64
    ADD
    PUSH_I32 136
    PUSH_I32 GEMS
    PUSH_I32 0
    GET_LOCAL n
    PUSH_I32 2
    MUL
    PUSH_I32 1
    ADD
    CALL put
    GET_LOCAL n
    PUSH_I32 20
    MUL
    PUSH_I32 72
    ADD
    PUSH_I32 156
    GET_LOCAL n
    PUSH_I32 2
    MUL
    PUSH_I32 1
    ADD
    CALL label
    GET_LOCAL n
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL n
    PUSH_I32 HUES / 2
    LT
    JMP_IF_TRUE next
    PUSH_I32 GEMS
    PUSH_I32 CYCLING
    GET_LOCAL time
    PUSH_I32 6
    MUL
    CALL hue
    CALL tint
    PUSH_I32 272
    PUSH_I32 136
    PUSH_I32 GEMS
    PUSH_I32 0
    PUSH_I32 CYCLING
    CALL put
    PUSH_I32 280
    PUSH_I32 156
    PUSH_CONST "cycling"
    CALL label
    RET
.end

.layout Sprite x:int y:int bank:int tile:int width:int height:int palette:int flips:int priority:int
.const SWARM 512
.global swarm

.func open_swarm locals=n,sprite
    PUSH_CONST "512 SPRITES"
    PUSH_CONST "One array, one gfx.submit"
    PUSH_I32 300
    CALL name_page
    PUSH_I32 SWARM
    DUP
    MAKE_ARRAY Sprite
    SET_GLOBAL swarm
    PUSH_I32 0
    SET_LOCAL n
next:
    GET_GLOBAL swarm
    GET_LOCAL n
    REF_AT Sprite
    SET_LOCAL sprite
    GET_LOCAL sprite
    PUSH_I32 PROPS
    SET_FIELD Sprite.bank
    GET_LOCAL sprite
    PUSH_I32 SPARK
    GET_LOCAL n
    PUSH_I32 SWARM / 2
    DIV
    PUSH_I32 SPARK - SMALL_GEM
    MUL
    SUB
    SET_FIELD Sprite.tile
    GET_LOCAL sprite
    GET_LOCAL n
    PUSH_I32 SWARM / HUES
    DIV
    PUSH_I32 1
    ADD
    SET_FIELD Sprite.palette
    GET_LOCAL n
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL n
    PUSH_I32 SWARM
    LT
    JMP_IF_TRUE next
    RET
.end

; The seeds of a sunflower: each is a golden angle on from the last, and a little farther out.
.func draw_swarm args=time:int locals=n,angle,radius
    PUSH_I32 0
    SET_LOCAL n
next:
    GET_LOCAL n
    PUSH_F64 0.381966
    GET_LOCAL time
    PUSH_I32 600
    CALL sine
    PUSH_F64 0.000001
    MUL
    ADD
    MUL
    PUSH_F64 TURN
    MUL
    TO_INT
    GET_LOCAL time
    ADD
    SET_LOCAL angle
    GET_LOCAL n
    PUSH_I32 1
    ADD
    SQRT
    SET_LOCAL radius
    GET_GLOBAL swarm
    GET_LOCAL n
    GET_LOCAL angle
    GET_LOCAL radius
    PUSH_F64 6.6
    MUL
    TO_INT
    CALL cosine
    PUSH_I32 156
    ADD
    SET_AT Sprite Sprite.x
    GET_GLOBAL swarm
    GET_LOCAL n
    GET_LOCAL angle
    GET_LOCAL radius
    PUSH_F64 3.1
    MUL
    TO_INT
    CALL sine
    PUSH_I32 88
    ADD
    SET_AT Sprite Sprite.y
    GET_LOCAL n
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL n
    PUSH_I32 SWARM
    LT
    JMP_IF_TRUE next
    GET_GLOBAL swarm
    SYSCALL gfx.submit
    POP
    RET
.end
