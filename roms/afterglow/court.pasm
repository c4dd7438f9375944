; The bricks. They live only in a tile layer, two cells to a brick: the game reads them back from there.

.include "stages.pasm"

.const WALL_LEFT  56
.const WALL_RIGHT 264
.const CEILING    8
.const COLUMNS    13
.const ROWS       9
.const FIRST_ROW  3

.enum NONE=-1 STEEL=6 CRACKED BOMB  ; kinds of brick; 0 to 5 are the colours

; Tiles of art/pieces.png. A brick of kind k is tiles 2k and 2k + 1; sparks, trails and blasts have four frames.
.enum PADDLE_TILE=32 WIDE_PADDLE_TILE=36 HEART_TILE=42 BALL_TILE=43 CAPSULE_TILES=48
.enum SPARK_TILES=64 TRAIL_TILES=100 BLAST_TILES=112

.const COMBO_NOTES "acdegACDEG"
.const TOP_COMBO 10
.const LAST_FEW 5

.global bricks int
.global combo int                   ; bricks broken since a ball last met the paddle
.global shake int                   ; frames of shaking left

.func clear_bricks
    PUSH_I32 BRICK_LAYER
    PUSH_I32 PIECES_BANK
    PUSH_I32 40
    PUSH_I32 24
    SYSCALL gfx.layer
    PUSH_I32 0
    SET_GLOBAL bricks
    RET
.end

; Lays the bricks, three to a frame.
.func build_stage locals=n,column,row
    CALL clear_bricks
    PUSH_I32 0
    SET_LOCAL n
loop:
    GET_LOCAL n
    PUSH_I32 COLUMNS
    MOD
    SET_LOCAL column
    GET_LOCAL n
    PUSH_I32 COLUMNS
    DIV
    SET_LOCAL row
    GET_LOCAL column
    GET_LOCAL row
    PUSH_I32 FIRST_ROW
    ADD
    GET_LOCAL column
    GET_LOCAL row
    CALL planned_brick
    CALL lay_brick
    GET_LOCAL n
    PUSH_I32 1
    ADD
    SET_LOCAL n
    GET_LOCAL n
    PUSH_I32 3
    MOD
    PUSH_I32 0
    NEQ
    JMP_IF_TRUE loop
    CALL court_frame
    GET_LOCAL n
    PUSH_I32 COLUMNS * ROWS
    LT
    JMP_IF_TRUE loop
    RET
.end

; Returns the kind of brick that this stage has at a place.
.func planned_brick args=column:int,row:int locals=letter,kind rets=int
    PUSH_CONST STAGES
    GET_LOCAL row
    PUSH_I32 STAGE_COUNT * (COLUMNS + 1)
    MUL
    GET_GLOBAL stage
    PUSH_I32 STAGE_COUNT
    MOD
    PUSH_I32 COLUMNS + 1
    MUL
    ADD
    GET_LOCAL column
    ADD
    PUSH_I32 1                      ; the text starts with a newline
    ADD
    GET_BYTE
    SET_LOCAL letter
    PUSH_I32 BOMB
    SET_LOCAL kind
search:
    PUSH_CONST BRICK_LETTERS
    GET_LOCAL kind
    GET_BYTE
    GET_LOCAL letter
    EQ
    JMP_IF_TRUE done
    GET_LOCAL kind
    PUSH_I32 1
    SUB
    DUP
    SET_LOCAL kind
    PUSH_I32 NONE
    NEQ
    JMP_IF_TRUE search
done:
    GET_LOCAL kind
    RET
.end

.func lay_brick args=column:int,row:int,kind:int
    GET_LOCAL kind
    PUSH_I32 NONE
    EQ
    JMP_IF_TRUE done
    GET_LOCAL column
    GET_LOCAL row
    GET_LOCAL kind
    CALL set_brick
    GET_GLOBAL bricks
    PUSH_I32 1
    ADD
    SET_GLOBAL bricks
done:
    RET
.end

.func set_brick args=column:int,row:int,kind:int
    PUSH_I32 BRICK_LAYER
    GET_LOCAL column
    PUSH_I32 2
    MUL
    GET_LOCAL row
    GET_LOCAL kind
    PUSH_I32 2
    MUL
    PUSH_I32 NONE
    MAX
    PUSH_I32 0
    PUSH_I32 0
    SYSCALL gfx.set_cell
    PUSH_I32 BRICK_LAYER
    GET_LOCAL column
    PUSH_I32 2
    MUL
    PUSH_I32 1
    ADD
    GET_LOCAL row
    GET_LOCAL kind
    PUSH_I32 2
    MUL
    PUSH_I32 1
    ADD
    PUSH_I32 0
    PUSH_I32 0
    SYSCALL gfx.set_cell
    RET
.end

.func brick_at args=column:int,row:int rets=int
    PUSH_I32 BRICK_LAYER
    GET_LOCAL column
    PUSH_I32 2
    MUL
    GET_LOCAL row
    SYSCALL gfx.cell
    POP_N 2
    PUSH_I32 1                      ; an empty cell's -1 stays NONE
    SHR
    RET
.end

.func centre_of args=column:int,row:int rets=vec2
    GET_LOCAL column
    PUSH_I32 16
    MUL
    PUSH_I32 WALL_LEFT + 8
    ADD
    GET_LOCAL row
    PUSH_I32 8
    MUL
    PUSH_I32 4
    ADD
    VEC2_MAKE
    RET
.end

; Hits whatever is at a point, and returns whether a ball bounces off it.
.func strike args=x:float,y:float rets=bool
    GET_LOCAL x
    PUSH_I32 CENTRE
    SUB
    ABS
    PUSH_I32 WALL_RIGHT - CENTRE
    GTE
    GET_LOCAL y
    PUSH_I32 CEILING
    LT
    OR
    JMP_IF_TRUE wall
    GET_LOCAL x
    TO_INT
    PUSH_I32 WALL_LEFT
    SUB
    PUSH_I32 16
    DIV
    GET_LOCAL y
    TO_INT
    PUSH_I32 8
    DIV
    CALL hit_brick
    GET_GLOBAL fire_frames          ; a fireball goes through
    PUSH_I32 0
    EQ
    AND
    RET
wall:
    PUSH_I32 BOUNCE
    PUSH_I32 'e'
    PUSH_I32 60
    GET_LOCAL x
    CALL play_note
    PUSH_BOOL true
    RET
.end

; Returns whether there was a brick to hit.
.func hit_brick args=column:int,row:int locals=kind,at rets=bool
    GET_LOCAL column
    GET_LOCAL row
    CALL brick_at
    DUP
    SET_LOCAL kind
    PUSH_I32 NONE
    EQ
    JMP_IF_TRUE missed
    GET_LOCAL column
    GET_LOCAL row
    CALL centre_of
    SET_LOCAL at
    GET_LOCAL kind
    PUSH_I32 STEEL
    EQ
    GET_GLOBAL fire_frames
    PUSH_I32 0
    EQ
    AND
    JMP_IF_TRUE dented

    GET_LOCAL column
    GET_LOCAL row
    PUSH_I32 NONE
    CALL set_brick
    GET_LOCAL at
    GET_LOCAL kind
    CALL shatter
    GET_LOCAL kind
    PUSH_I32 BOMB
    NEQ
    JMP_IF_TRUE done
    GET_LOCAL column
    GET_LOCAL row
    MAKE_CLOSURE blast
    SPAWN 2
    POP
done:
    PUSH_BOOL true
    RET
dented:
    GET_LOCAL column
    GET_LOCAL row
    PUSH_I32 CRACKED
    CALL set_brick
    PUSH_I32 BOUNCE
    PUSH_I32 'G'
    PUSH_I32 110
    GET_LOCAL at
    VEC2_X
    CALL play_note
    PUSH_BOOL true
    RET
missed:
    PUSH_BOOL false
    RET
.end

; Scores a broken brick. Each one in a row is worth more, and sounds higher.
.func shatter args=at:vec2,kind:int
    GET_GLOBAL bricks
    PUSH_I32 1
    SUB
    SET_GLOBAL bricks
    GET_GLOBAL combo
    PUSH_I32 1
    ADD
    PUSH_I32 TOP_COMBO
    MIN
    SET_GLOBAL combo
    GET_GLOBAL combo
    PUSH_I32 10
    MUL
    CALL earn
    PUSH_I32 CHIME
    PUSH_CONST COMBO_NOTES
    GET_GLOBAL combo
    PUSH_I32 1
    SUB
    GET_BYTE
    PUSH_I32 30                     ; low, because a blast rings several at once
    GET_LOCAL at
    VEC2_X
    CALL play_note
    GET_LOCAL at
    GET_LOCAL kind
    PUSH_I32 4
    MUL
    PUSH_I32 SPARK_TILES
    ADD
    CALL throw_sparks
    GET_GLOBAL bricks
    PUSH_I32 BRICKS_PER_CAPSULE
    MOD
    PUSH_I32 0
    NEQ
    JMP_IF_TRUE done
    GET_LOCAL at
    CALL drop_capsule
done:
    RET
.end

; A bomb goes off a moment after it breaks, so that a chain of them ripples.
.func blast args=column:int,row:int locals=n,at
    PUSH_I32 5
    SLEEP
    GET_LOCAL column
    GET_LOCAL row
    CALL centre_of
    SET_LOCAL at
    PUSH_I32 BLAST
    PUSH_I32 'a'
    PUSH_I32 72
    GET_LOCAL at
    VEC2_X
    CALL play_note
    PUSH_I32 10
    SET_GLOBAL shake
    PUSH_I32 0
    SET_LOCAL n
neighbours:
    GET_LOCAL n
    PUSH_I32 3
    MOD
    GET_LOCAL column
    ADD
    PUSH_I32 1
    SUB
    GET_LOCAL n
    PUSH_I32 3
    DIV
    GET_LOCAL row
    ADD
    PUSH_I32 1
    SUB
    CALL hit_brick
    POP
    GET_LOCAL n
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL n
    PUSH_I32 9
    LT
    JMP_IF_TRUE neighbours

    PUSH_I32 0
    SET_LOCAL n
burn:
    CALL next_frame
    GET_LOCAL at
    GET_LOCAL n
    PUSH_I32 4
    DIV
    PUSH_I32 4
    MUL
    PUSH_I32 BLAST_TILES
    ADD
    PUSH_I32 4
    PUSH_I32 4
    CALL draw
    GET_LOCAL n
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL n
    PUSH_I32 16
    LT
    JMP_IF_TRUE burn
    RET
.end

; The last few bricks are dull to hunt, so they blow up by themselves. This looks at one place each frame.
.func finish_off locals=column,row
    GET_GLOBAL bricks
    PUSH_I32 LAST_FEW
    GT
    JMP_IF_TRUE done
    SYSCALL sys.frame
    PUSH_I32 COLUMNS
    MOD
    SET_LOCAL column
    SYSCALL sys.frame
    PUSH_I32 ROWS
    MOD
    PUSH_I32 FIRST_ROW
    ADD
    SET_LOCAL row
    GET_LOCAL column
    GET_LOCAL row
    CALL brick_at
    PUSH_I32 NONE
    EQ
    JMP_IF_TRUE done
    GET_LOCAL column
    GET_LOCAL row
    MAKE_CLOSURE blast
    SPAWN 2
    POP
done:
    RET
.end

.func shake_court locals=offset
    GET_GLOBAL shake
    CALL count_down
    SET_GLOBAL shake
    GET_GLOBAL shake
    PUSH_I32 2
    BIT_AND
    PUSH_I32 1
    SUB
    GET_GLOBAL shake
    MUL
    PUSH_I32 4
    DIV
    SET_LOCAL offset
    PUSH_I32 SCENE_LAYER
    GET_LOCAL offset
    PUSH_I32 0
    SYSCALL gfx.scroll
    PUSH_I32 BRICK_LAYER
    GET_LOCAL offset
    PUSH_I32 WALL_LEFT
    SUB
    PUSH_I32 0
    SYSCALL gfx.scroll
    RET
.end
