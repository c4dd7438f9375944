; Uses every chip and every kind of heap thing, so that a state of it has some of each.
.enum LEVEL BLIP TILES
.const BUTTON_B 1<<5
.const BUTTON_X 1<<6

.layout Hero position:vec2 speed:float
.layout Count int

.global hero
.global tally                       ; how often each combination of buttons was held
.global score int

.func main locals=held
    SYSCALL mem.read_all
    SYSCALL sys.print
    POP
    SYSCALL sys.seed
    SET_GLOBAL score
    CALL set_up
frame:
    SYSCALL input.state
    POP_N 2
    SET_LOCAL held
    GET_LOCAL held
    CALL count
    GET_LOCAL held
    CALL move
    CALL draw
    GET_LOCAL held
    CALL lag
    SYSCALL gfx.present
    GET_LOCAL held
    CALL save
    CALL drain
    FRAME_SYNC
    JMP frame
.end

.func set_up locals=start
    PUSH_I32 0
    PUSH_I32 0
    PUSH_I32 0
    SYSCALL gfx.map
    POP
    PUSH_I32 LEVEL
    PUSH_CONST "start"
    SYSCALL map.find_object
    SET_LOCAL start
    GET_LOCAL start
    PUSH_I32 1
    SYSCALL map.point
    VEC2_MAKE
    GET_LOCAL start
    PUSH_CONST "speed"
    PUSH_I32 0
    SYSCALL map.float
    PACK Hero
    SET_GLOBAL hero
    NEW_MAP 1 Count
    SET_GLOBAL tally
    PUSH_I32 TILES
    PUSH_I32 1
    SYSCALL asset.load
    POP
    PUSH_I32 3
    MAKE_CLOSURE chime
    SPAWN 0
    PUSH_I32 7
    MAKE_CLOSURE chime
    SPAWN 0
    POP_N 2
    RET
.end

; Every so many frames, plays a note, sets a timer and leaves garbage.
.func chime captures=period
again:
    PUSH_I32 BLIP
    PUSH_I32 -1
    PUSH_I32 200
    GET_GLOBAL score
    PUSH_I32 255
    BIT_AND
    GET_CAPTURE period
    PUSH_F64 5
    DIV
    PUSH_I32 0
    PUSH_BOOL false
    SYSCALL audio.play@2
    POP_N 2
    PUSH_I32 4
    GET_GLOBAL score
    TO_STRING
    SYSCALL timer.after
    POP_N 2
    PUSH_I32 12_000
    NEW_ARRAY
    POP
    GET_CAPTURE period
    SLEEP
    JMP again
.end

.func count args=held locals=times
    GET_GLOBAL tally
    GET_LOCAL held
    MAP_GET 1 Count
    POP
    PUSH_I32 1
    ADD
    SET_LOCAL times
    GET_GLOBAL tally
    GET_LOCAL held
    GET_LOCAL times
    MAP_SET 1 Count
    GET_LOCAL times
    CALL stir
    PUSH_I32 1
    SYSCALL input.pad
    POP_N 2
    CALL stir
    SYSCALL input.touch
    POP_N 3
    CALL stir
    CALL stir
    RET
.end

.func stir args=n:int
    GET_GLOBAL score
    PUSH_I32 31
    MUL
    GET_LOCAL n
    ADD
    PUSH_I32 0xfffff
    BIT_AND
    SET_GLOBAL score
    RET
.end

.func move args=held
    GET_GLOBAL hero
    GET_GLOBAL hero
    GET_FIELD Hero.position
    GET_LOCAL held
    SQRT
    PUSH_F64 0.7
    VEC2_MAKE
    GET_GLOBAL hero
    GET_FIELD Hero.speed
    VEC2_SCALE
    VEC2_ADD
    SET_FIELD Hero.position
    RET
.end

.func draw
    PUSH_I32 TILES
    SYSCALL asset.commit
    POP
    PUSH_I32 rgb(20, 30, 80)
    SYSCALL gfx.clear
    PUSH_I32 0
    SYSCALL sys.frame
    PUSH_I32 -5
    SYSCALL gfx.scroll
    PUSH_I32 0
    PUSH_I32 0
    PUSH_I32 3
    GET_GLOBAL score
    PUSH_I32 0xffff
    BIT_AND
    SYSCALL gfx.set_color
    PUSH_I32 9
    PUSH_I32 0
    SYSCALL gfx.fade_scene
    GET_GLOBAL hero
    GET_FIELD Hero.position
    VEC2_SPLIT
    TO_INT
    SWAP
    TO_INT
    SWAP
    PUSH_I32 1                      ; bank
    PUSH_I32 0                      ; tile
    PUSH_I32 2                      ; width
    PUSH_I32 1                      ; height
    PUSH_I32 0                      ; palette
    PUSH_I32 5                      ; flips
    PUSH_I32 4                      ; priority
    SYSCALL gfx.sprite
    POP
    PUSH_I32 8
    PUSH_I32 8
    GET_GLOBAL score
    PUSH_I32 0xffff
    PUSH_I32 2
    SYSCALL gfx.text
    RET
.end

; While X is held, a frame takes several ticks.
.func lag args=held
    GET_LOCAL held
    PUSH_I32 BUTTON_X
    BIT_AND
    PUSH_I32 250
    MUL
again:
    PUSH_I32 1
    SUB
    DUP
    PUSH_I32 0
    GT
    JMP_IF_TRUE again
    POP
    RET
.end

.func save args=held
    GET_LOCAL held
    PUSH_I32 BUTTON_B
    BIT_AND
    PUSH_I32 0
    EQ
    JMP_IF_TRUE done
    PUSH_CONST "score "
    GET_GLOBAL score
    TO_STRING
    CONCAT
    SYSCALL mem.write_all
    SYSCALL mem.commit
    POP_N 2
done:
    RET
.end

.func drain
next:
    SYSCALL event.poll
    SYSCALL sys.print
    CALL stir
    PUSH_I32 0
    NEQ
    JMP_IF_TRUE next
    RET
.end
