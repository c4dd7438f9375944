; Afterglow: break every brick. Hits in a row score more and more, until a ball comes back to the paddle.
;
; The main coroutine runs the screens and the paddle. Everything else that moves or plays is a coroutine of its own,
; which keeps its state in its locals and sleeps from one frame to the next.

.include "console.pasm"
.include "sound.pasm"
.include "court.pasm"
.include "actors.pasm"
.include "panels.pasm"

.global score int
.global best int
.global stage int                   ; from 0
.global lives int
.global running bool                ; balls and capsules end when this goes false
.global paused bool

.func main
    SYSCALL sys.seed
    SET_GLOBAL random_state
    CALL load_best
    PUSH_COLOR NIGHT
    SYSCALL gfx.clear
    PUSH_I32 SKY_LAYER
    PUSH_I32 STARS_BANK
    CALL show_picture
    MAKE_CLOSURE music
    SPAWN 0
    POP
again:
    CALL title
    CALL play
    CALL game_over
    JMP again
.end

.func title
    PUSH_I32 SCENE_LAYER
    PUSH_I32 TITLE_BANK
    CALL show_picture
    CALL clear_bricks
    PUSH_I32 31
    SET_GLOBAL darkness
wait:
    PUSH_I32 0                      ; stirring the numbers makes each game differ
    PUSH_I32 1
    CALL random
    POP
    CALL draw_title
    CALL end_frame
    CALL confirmed
    JMP_IF_FALSE wait
    PUSH_I32 POWER
    PUSH_I32 120
    CALL effect
    RET
.end

; Plays stage after stage until no life is left.
.func play
    PUSH_I32 0
    SET_GLOBAL score
    PUSH_I32 0
    SET_GLOBAL stage
    PUSH_I32 3
    SET_GLOBAL lives
    PUSH_F64 CENTRE
    SET_GLOBAL paddle_x
    PUSH_I32 SCENE_LAYER
    PUSH_I32 COURT_BANK
    CALL show_picture
    PUSH_I32 31
    SET_GLOBAL darkness
next_stage:
    CALL build_stage
next_ball:
    CALL serve
    CALL rally
    GET_GLOBAL bricks
    PUSH_I32 0
    EQ
    JMP_IF_TRUE cleared

    PUSH_I32 LOSE                   ; the last ball is gone
    PUSH_I32 150
    CALL effect
    PUSH_I32 16
    SET_GLOBAL shake
    GET_GLOBAL lives
    PUSH_I32 1
    SUB
    SET_GLOBAL lives
    PUSH_CONST ""
    PUSH_I32 50
    CALL banner
    GET_GLOBAL lives
    PUSH_I32 0
    GT
    JMP_IF_TRUE next_ball
    RET
cleared:
    PUSH_I32 POWER
    PUSH_I32 120
    CALL effect
    PUSH_I32 1000
    CALL earn
    PUSH_CONST "CLEAR!"
    PUSH_I32 90
    CALL banner
    GET_GLOBAL stage
    PUSH_I32 1
    ADD
    SET_GLOBAL stage
    JMP next_stage
.end

; Carries the ball on the paddle until the player lets it go.
.func serve
    PUSH_I32 0
    SET_GLOBAL combo
    PUSH_I32 0
    SET_GLOBAL wide_frames
    PUSH_I32 0
    SET_GLOBAL fire_frames
    GET_GLOBAL stage
    PUSH_F64 0.15
    MUL
    PUSH_F64 FIRST_SPEED
    ADD
    PUSH_F64 TOP_SPEED
    MIN
    SET_GLOBAL speed
wait:
    GET_GLOBAL paddle_x
    PUSH_I32 PADDLE_Y - 3
    VEC2_MAKE
    PUSH_I32 BALL_TILE
    PUSH_I32 1
    PUSH_I32 1
    CALL draw
    PUSH_I32 CENTRE
    PUSH_I32 120
    PUSH_CONST "A: serve"
    PUSH_COLOR PALE
    PUSH_I32 1
    CALL centred_text
    CALL court_frame
    CALL confirmed
    JMP_IF_FALSE wait

    PUSH_BOOL true
    SET_GLOBAL running
    GET_GLOBAL paddle_x
    PUSH_F64 PADDLE_Y - 3
    GET_GLOBAL paddle_speed
    PUSH_F64 0.1
    MUL
    PUSH_F64 0.3
    ADD
    PUSH_F64 -0.8
    PUSH_F64 0.8
    CALL clamp
    CALL launch
    CALL court_frame
    RET
.end

; Runs until the bricks or the balls are gone.
.func rally
loop:
    PUSH_I32 START
    CALL pressed
    JMP_IF_FALSE unpaused
    CALL pause
unpaused:
    GET_GLOBAL wide_frames
    CALL count_down
    SET_GLOBAL wide_frames
    GET_GLOBAL fire_frames
    CALL count_down
    SET_GLOBAL fire_frames
    CALL finish_off
    CALL court_frame
    GET_GLOBAL bricks
    GET_GLOBAL balls
    MIN
    PUSH_I32 0
    GT
    JMP_IF_TRUE loop
    PUSH_BOOL false
    SET_GLOBAL running
    RET
.end

; Nothing is presented during a pause, so the picture stays.
.func pause
    PUSH_BOOL true
    SET_GLOBAL paused
    PUSH_I32 CENTRE
    PUSH_I32 104
    PUSH_CONST "PAUSED"
    PUSH_COLOR WHITE
    PUSH_I32 2
    CALL centred_text
    CALL court_frame
wait:
    FRAME_SYNC
    PUSH_I32 START
    CALL pressed
    JMP_IF_FALSE wait
    PUSH_BOOL false
    SET_GLOBAL paused
    FRAME_SYNC                      ; the actors have slept through this frame
    RET
.end

.func game_over
    PUSH_CONST "GAME OVER"
    PUSH_I32 120
    CALL banner
    GET_GLOBAL score
    GET_GLOBAL best
    LTE
    JMP_IF_TRUE done
    GET_GLOBAL score
    SET_GLOBAL best
    CALL save_best
    PUSH_I32 POWER
    PUSH_I32 120
    CALL effect
    PUSH_CONST "NEW RECORD!"
    PUSH_I32 150
    CALL banner
done:
    RET
.end

.func banner args=text,frames:int
loop:
    PUSH_I32 CENTRE
    PUSH_I32 104
    GET_LOCAL text
    PUSH_COLOR GOLD
    PUSH_I32 2
    CALL centred_text
    CALL court_frame
    GET_LOCAL frames
    PUSH_I32 1
    SUB
    DUP
    SET_LOCAL frames
    PUSH_I32 0
    GT
    JMP_IF_TRUE loop
    RET
.end

; Does what every frame on the court needs, and ends the frame.
.func court_frame
    CALL move_paddle
    CALL draw_paddle
    CALL draw_panels
    CALL shake_court
    CALL end_frame
    RET
.end

.func earn args=points:int
    GET_GLOBAL score
    GET_LOCAL points
    ADD
    SET_GLOBAL score
    RET
.end

; The card holds the record as decimal text. A new card is empty, which reads as 0.
.func load_best
    SYSCALL mem.read_all
    PUSH_BOOL false
    SYSCALL text.to_float
    TO_INT
    SET_GLOBAL best
    POP_N 2                         ; both statuses
    RET
.end

.func save_best
    GET_GLOBAL best
    TO_STRING
    SYSCALL mem.write_all
    SYSCALL mem.commit
    POP_N 2
    RET
.end
