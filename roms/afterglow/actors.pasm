; The paddle, and the coroutines: balls, capsules and sparks.

.const PADDLE_Y     166
.const PADDLE_SPEED 4.6
.const FLOOR        184
.const FIRST_SPEED  2.2             ; of a ball, in pixels a frame
.const TOP_SPEED    3.7
.const MOST_BALLS   12

.const BRICKS_PER_CAPSULE 6
.table powers split widen ignite revive     ; in the order of the capsules' tiles

.global paddle_x float
.global paddle_speed float
.global speed float
.global balls int
.global splits int                  ; a ball divides when it sees this change
.global wide_frames int
.global fire_frames int

; Every actor waits here, and so stands still during a pause.
.func next_frame
wait:
    PUSH_I32 1
    SLEEP
    GET_GLOBAL paused
    JMP_IF_TRUE wait
    RET
.end

.func move_paddle
    CALL wanted_speed               ; easing lets a tap make a small step
    GET_GLOBAL paddle_speed
    ADD
    PUSH_I32 2
    DIV
    SET_GLOBAL paddle_speed
    GET_GLOBAL paddle_x
    GET_GLOBAL paddle_speed
    ADD
    PUSH_F64 WALL_LEFT
    CALL half_paddle
    ADD
    PUSH_F64 WALL_RIGHT
    CALL half_paddle
    SUB
    CALL clamp
    SET_GLOBAL paddle_x
    RET
.end

.func wanted_speed rets=float
    SYSCALL input.touch
    POP_N 2
    JMP_IF_TRUE pointing
    POP_N 2
    PUSH_I32 RIGHT
    CALL held
    TO_INT
    PUSH_I32 LEFT
    CALL held
    TO_INT
    SUB
    PUSH_F64 PADDLE_SPEED
    MUL
    RET
pointing:
    POP
    GET_GLOBAL paddle_x
    SUB
    PUSH_I32 3
    DIV
    RET
.end

.func half_paddle rets=int
    GET_GLOBAL wide_frames
    PUSH_I32 1
    MIN
    PUSH_I32 8
    MUL
    PUSH_I32 16
    ADD
    RET
.end

.func draw_paddle
    GET_GLOBAL paddle_x
    PUSH_I32 PADDLE_Y + 4
    VEC2_MAKE
    GET_GLOBAL wide_frames
    PUSH_I32 1
    MIN
    PUSH_I32 WIDE_PADDLE_TILE - PADDLE_TILE
    MUL
    PUSH_I32 PADDLE_TILE
    ADD
    CALL half_paddle
    PUSH_I32 4
    DIV
    PUSH_I32 1
    CALL draw
    RET
.end

; Sends a new ball upward. dx is the sideways part of its direction.
.func launch args=x:float,y:float,dx:float
    GET_GLOBAL balls
    PUSH_I32 MOST_BALLS
    GTE
    JMP_IF_TRUE done
    GET_GLOBAL balls
    PUSH_I32 1
    ADD
    SET_GLOBAL balls
    GET_LOCAL x
    GET_LOCAL y
    GET_LOCAL dx
    GET_LOCAL dx
    CALL upward
    MAKE_CLOSURE ball
    SPAWN 4
    POP
done:
    RET
.end

; Returns the dy that makes a direction of length 1 with dx.
.func upward args=dx:float rets=float
    PUSH_I32 1
    GET_LOCAL dx
    DUP
    MUL
    SUB
    SQRT
    NEG
    RET
.end

; A ball moves along one axis at a time, so it always knows which way to bounce.
.func ball args=x:float,y:float,dx:float,dy:float locals=splits_seen
    GET_GLOBAL splits
    SET_LOCAL splits_seen
across:
    GET_LOCAL x
    GET_LOCAL dx
    CALL reach
    ADD
    GET_LOCAL y
    CALL strike
    JMP_IF_TRUE turn_across
    GET_LOCAL x
    GET_LOCAL dx
    GET_GLOBAL speed
    MUL
    ADD
    SET_LOCAL x
    JMP along
turn_across:
    GET_LOCAL dx
    NEG
    SET_LOCAL dx
along:
    GET_LOCAL x
    GET_LOCAL y
    GET_LOCAL dy
    CALL reach
    ADD
    CALL strike
    JMP_IF_TRUE turn_along
    GET_LOCAL y
    GET_LOCAL dy
    GET_GLOBAL speed
    MUL
    ADD
    SET_LOCAL y
    JMP paddle
turn_along:
    GET_LOCAL dy
    NEG
    SET_LOCAL dy
paddle:
    GET_LOCAL dy
    PUSH_I32 0
    GT
    GET_LOCAL x
    GET_LOCAL y
    CALL on_paddle
    AND
    JMP_IF_FALSE divide
    GET_LOCAL x
    CALL rebound
    DUP
    SET_LOCAL dx
    CALL upward
    SET_LOCAL dy
divide:
    GET_GLOBAL splits
    GET_LOCAL splits_seen
    EQ
    JMP_IF_TRUE show
    GET_GLOBAL splits
    SET_LOCAL splits_seen
    GET_LOCAL x
    GET_LOCAL y
    PUSH_F64 -0.8
    PUSH_F64 -0.2
    CALL random
    CALL launch
    GET_LOCAL x
    GET_LOCAL y
    PUSH_F64 0.2
    PUSH_F64 0.8
    CALL random
    CALL launch
show:
    GET_LOCAL x
    GET_LOCAL y
    VEC2_MAKE
    CALL draw_ball
    CALL next_frame
    GET_GLOBAL running
    GET_LOCAL y
    PUSH_I32 FLOOR
    LT
    AND
    JMP_IF_TRUE across
    GET_GLOBAL balls
    PUSH_I32 1
    SUB
    SET_GLOBAL balls
    RET
.end

; Returns how far ahead of a ball's centre its edge will be after one step.
.func reach args=direction:float rets=float
    GET_LOCAL direction
    PUSH_I32 1000
    MUL
    PUSH_F64 -2.0
    PUSH_F64 2.0
    CALL clamp
    GET_LOCAL direction
    GET_GLOBAL speed
    MUL
    ADD
    RET
.end

.func on_paddle args=x:float,y:float rets=bool
    GET_LOCAL x
    GET_GLOBAL paddle_x
    SUB
    ABS
    CALL half_paddle
    PUSH_I32 4
    ADD
    LTE
    GET_LOCAL y
    PUSH_I32 PADDLE_Y + 2
    SUB
    ABS
    PUSH_I32 5
    LTE
    AND
    RET
.end

; Returns the new dx of a ball that meets the paddle: the nearer the tip, the flatter it leaves.
.func rebound args=x:float rets=float
    PUSH_I32 BOUNCE
    PUSH_I32 'A'
    PUSH_I32 100
    GET_LOCAL x
    CALL play_note
    PUSH_I32 0
    SET_GLOBAL combo
    GET_GLOBAL speed
    PUSH_F64 0.04
    ADD
    PUSH_F64 TOP_SPEED
    MIN
    SET_GLOBAL speed
    GET_LOCAL x
    GET_GLOBAL paddle_x
    SUB
    CALL half_paddle
    PUSH_I32 4
    ADD
    DIV
    PUSH_F64 0.85
    MUL
    RET
.end

.func draw_ball args=at:vec2 locals=burning
    GET_GLOBAL fire_frames
    PUSH_I32 1
    MIN
    SET_LOCAL burning
    GET_LOCAL at
    GET_LOCAL burning
    PUSH_I32 BALL_TILE
    ADD
    PUSH_I32 1
    PUSH_I32 1
    CALL draw
    GET_LOCAL at
    PUSH_I32 0
    PUSH_I32 0
    VEC2_MAKE
    PUSH_F64 0.0
    GET_LOCAL burning
    PUSH_I32 4
    MUL
    PUSH_I32 TRAIL_TILES
    ADD
    PUSH_I32 2
    MAKE_CLOSURE spark
    SPAWN 5
    POP
    RET
.end

.func throw_sparks args=at:vec2,tiles:int locals=left
    PUSH_I32 7
    SET_LOCAL left
loop:
    GET_LOCAL at
    PUSH_F64 -1.6
    PUSH_F64 1.6
    CALL random
    PUSH_F64 -1.8
    PUSH_F64 0.8
    CALL random
    VEC2_MAKE
    PUSH_F64 0.12
    GET_LOCAL tiles
    PUSH_I32 7
    MAKE_CLOSURE spark
    SPAWN 5
    POP
    GET_LOCAL left
    PUSH_I32 1
    SUB
    DUP
    SET_LOCAL left
    PUSH_I32 0
    GT
    JMP_IF_TRUE loop
    RET
.end

; A spark shows each of its four tiles for pace frames. With no velocity or weight, it is a piece of a ball's trail.
.func spark args=at:vec2,velocity:vec2,weight:float,tiles:int,pace:int locals=age
    PUSH_I32 0
    SET_LOCAL age
loop:
    GET_LOCAL at
    GET_LOCAL age
    GET_LOCAL pace
    DIV
    GET_LOCAL tiles
    ADD
    PUSH_I32 1
    PUSH_I32 1
    CALL draw
    CALL next_frame
    GET_LOCAL velocity
    PUSH_I32 0
    GET_LOCAL weight
    VEC2_MAKE
    VEC2_ADD
    DUP
    SET_LOCAL velocity
    GET_LOCAL at
    VEC2_ADD
    SET_LOCAL at
    GET_LOCAL age
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL age
    GET_LOCAL pace
    PUSH_I32 4
    MUL
    LT
    JMP_IF_TRUE loop
    RET
.end

.func drop_capsule args=at:vec2
    GET_LOCAL at
    PUSH_F64 -0.8                   ; this makes a split common, and a life rare
    PUSH_F64 3.15
    CALL random
    TO_INT
    MAKE_CLOSURE capsule
    SPAWN 2
    POP
    RET
.end

.func capsule args=at:vec2,kind:int
fall:
    GET_LOCAL at
    GET_LOCAL kind
    PUSH_I32 2
    MUL
    PUSH_I32 CAPSULE_TILES
    ADD
    PUSH_I32 2
    PUSH_I32 1
    CALL draw
    CALL next_frame
    GET_LOCAL at
    PUSH_I32 0
    PUSH_I32 1
    VEC2_MAKE
    VEC2_ADD
    SET_LOCAL at
    GET_GLOBAL running
    GET_LOCAL at
    VEC2_Y
    PUSH_I32 FLOOR
    LT
    AND
    JMP_IF_FALSE done
    GET_LOCAL at
    VEC2_SPLIT
    CALL on_paddle
    JMP_IF_FALSE fall

    PUSH_I32 POWER
    PUSH_I32 80
    CALL effect
    PUSH_I32 100
    CALL earn
    GET_LOCAL kind
    CALL_TABLE powers
done:
    RET
.end

.func split
    GET_GLOBAL splits
    PUSH_I32 1
    ADD
    SET_GLOBAL splits
    RET
.end

.func widen
    PUSH_I32 15 * 60
    SET_GLOBAL wide_frames
    RET
.end

.func ignite
    PUSH_I32 4 * 60
    SET_GLOBAL fire_frames
    RET
.end

.func revive
    GET_GLOBAL lives
    PUSH_I32 1
    ADD
    PUSH_I32 MOST_LIVES
    MIN
    SET_GLOBAL lives
    RET
.end
