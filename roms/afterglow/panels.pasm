; The writing on the title screen and beside the court.

.const LEFT_PANEL  25
.const RIGHT_PANEL 295
.const MOST_LIVES  4

.func draw_title
    PUSH_I32 CENTRE
    PUSH_I32 8
    PUSH_CONST "BEST "
    GET_GLOBAL best
    TO_STRING
    CONCAT
    PUSH_COLOR PALE
    PUSH_I32 1
    CALL centred_text
    PUSH_I32 38
    PUSH_I32 0
    PUSH_CONST "SPLIT"
    CALL explain_capsule
    PUSH_I32 92
    PUSH_I32 1
    PUSH_CONST "WIDE"
    CALL explain_capsule
    PUSH_I32 228
    PUSH_I32 2
    PUSH_CONST "FIRE"
    CALL explain_capsule
    PUSH_I32 282
    PUSH_I32 3
    PUSH_CONST "LIFE"
    CALL explain_capsule
    SYSCALL sys.frame
    PUSH_I32 64
    MOD
    PUSH_I32 44
    GT
    JMP_IF_TRUE blink
    PUSH_I32 CENTRE
    PUSH_I32 63
    PUSH_CONST "PRESS START"
    PUSH_COLOR WHITE
    PUSH_I32 1
    CALL centred_text
blink:
    RET
.end

.func explain_capsule args=x:int,kind:int,name
    GET_LOCAL x
    PUSH_I32 156
    VEC2_MAKE
    GET_LOCAL kind
    PUSH_I32 2
    MUL
    PUSH_I32 CAPSULE_TILES
    ADD
    PUSH_I32 2
    PUSH_I32 1
    CALL draw
    GET_LOCAL x
    PUSH_I32 164
    GET_LOCAL name
    PUSH_COLOR PALE
    PUSH_I32 1
    CALL centred_text
    RET
.end

.func draw_panels
    PUSH_I32 LEFT_PANEL
    PUSH_I32 12
    PUSH_CONST "SCORE"
    GET_GLOBAL score
    CALL draw_panel
    PUSH_I32 LEFT_PANEL
    PUSH_I32 46
    PUSH_CONST "BEST"
    GET_GLOBAL best
    GET_GLOBAL score
    MAX
    CALL draw_panel
    PUSH_I32 RIGHT_PANEL
    PUSH_I32 12
    PUSH_CONST "STAGE"
    GET_GLOBAL stage
    PUSH_I32 1
    ADD
    CALL draw_panel
    PUSH_I32 RIGHT_PANEL
    PUSH_I32 46
    PUSH_CONST "LIVES"
    PUSH_CONST ""
    CALL draw_panel
    CALL draw_lives
    GET_GLOBAL combo
    PUSH_I32 2
    LT
    JMP_IF_TRUE done
    PUSH_I32 LEFT_PANEL
    PUSH_I32 76
    PUSH_CONST "x"
    GET_GLOBAL combo
    TO_STRING
    CONCAT
    PUSH_COLOR ICE
    PUSH_COLOR GOLD
    GET_GLOBAL combo
    PUSH_I32 255 / TOP_COMBO
    MUL
    COLOR_MIX
    PUSH_I32 2
    CALL centred_text
done:
    RET
.end

.func draw_panel args=x:int,y:int,label,value
    GET_LOCAL x
    GET_LOCAL y
    GET_LOCAL label
    PUSH_COLOR PALE
    PUSH_I32 1
    CALL centred_text
    GET_LOCAL x
    GET_LOCAL y
    PUSH_I32 11
    ADD
    GET_LOCAL value
    PUSH_COLOR WHITE
    PUSH_I32 1
    CALL centred_text
    RET
.end

.func draw_lives locals=n
    PUSH_I32 0
    SET_LOCAL n
loop:
    GET_LOCAL n
    GET_GLOBAL lives
    GTE
    JMP_IF_TRUE done
    GET_LOCAL n
    PUSH_I32 10
    MUL
    GET_GLOBAL lives
    PUSH_I32 5
    MUL
    SUB
    PUSH_I32 RIGHT_PANEL + 5
    ADD
    PUSH_I32 62
    VEC2_MAKE
    PUSH_I32 HEART_TILE
    PUSH_I32 1
    PUSH_I32 1
    CALL draw
    GET_LOCAL n
    PUSH_I32 1
    ADD
    SET_LOCAL n
    JMP loop
done:
    RET
.end
