; Two pages on one landscape: layers and priorities, then the two fades.

.func open_layers
    PUSH_CONST "LAYERS"
    PUSH_CONST "Four layers wrap; sprites pass at priority 0 to 4"
    PUSH_I32 480
    CALL name_page
    CALL load_landscape
    RET
.end

.func open_fades
    PUSH_CONST "FADES"
    PUSH_CONST "The scene fade spares the HUD and the overlay"
    PUSH_I32 512
    CALL name_page
    CALL load_landscape
    RET
.end

.func load_landscape locals=n
    PUSH_COLOR SKY
    SYSCALL gfx.clear
    PUSH_I32 0
    SET_LOCAL n
next:
    GET_LOCAL n
    GET_LOCAL n
    PUSH_I32 0
    SYSCALL gfx.map
    POP
    GET_LOCAL n
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL n
    PUSH_I32 4
    LT
    JMP_IF_TRUE next
    RET
.end

.func draw_layers args=time:int locals=n
    PUSH_I32 0
    SET_LOCAL n
scroll:
    GET_LOCAL n                     ; each layer moves twice as fast as the one behind
    GET_LOCAL time
    GET_LOCAL n
    SHL
    PUSH_I32 8
    DIV
    GET_LOCAL time
    PUSH_I32 3
    MUL
    GET_LOCAL n
    CALL sine
    SYSCALL gfx.scroll
    GET_LOCAL n
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL n
    PUSH_I32 4
    LT
    JMP_IF_TRUE scroll
    PUSH_I32 0
    SET_LOCAL n
fly:
    GET_LOCAL time
    GET_LOCAL n
    CALL balloon
    GET_LOCAL n
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL n
    PUSH_I32 FRONT
    LTE
    JMP_IF_TRUE fly
    RET
.end

; Each balloon dips into the first layer that is in front of it.
.func balloon args=time:int,priority:int locals=x,y
    GET_LOCAL priority
    PUSH_I32 60
    MUL
    PUSH_I32 24
    ADD
    SET_LOCAL x
    GET_LOCAL time
    PUSH_I32 4
    MUL
    GET_LOCAL priority
    PUSH_I32 150
    MUL
    ADD
    PUSH_I32 10
    CALL sine
    PUSH_CONST "\x24\x40\x5e\x76\x7c"
    GET_LOCAL priority
    GET_BYTE
    ADD
    SET_LOCAL y
    GET_LOCAL x
    GET_LOCAL y
    PUSH_I32 BALLOONS
    PUSH_I32 0
    PUSH_I32 1
    PUSH_I32 1
    GET_LOCAL priority
    PUSH_I32 3
    MUL
    PUSH_I32 0
    GET_LOCAL priority
    SYSCALL gfx.sprite
    POP
    GET_LOCAL x
    PUSH_I32 16
    ADD
    GET_LOCAL y
    PUSH_I32 7
    SUB
    PUSH_I32 5
    PUSH_COLOR NIGHT
    SYSCALL gfx.fill_circle
    GET_LOCAL x
    PUSH_I32 14
    ADD
    GET_LOCAL y
    PUSH_I32 10
    SUB
    GET_LOCAL priority
    PUSH_COLOR WHITE
    PUSH_I32 1
    SYSCALL gfx.text
    RET
.end

; Each fade goes out and back in 256 frames.
.func draw_fades args=time:int locals=level
    GET_LOCAL time
    CALL draw_layers
    GET_LOCAL time
    PUSH_I32 2
    MUL
    PUSH_I32 31
    CALL sine
    SET_LOCAL level
    GET_LOCAL level
    PUSH_I32 0
    MAX
    PUSH_COLOR rgb(72, 16, 80)
    SYSCALL gfx.fade_scene
    GET_LOCAL level
    NEG
    PUSH_I32 0
    MAX
    PUSH_COLOR WHITE
    SYSCALL gfx.fade_hud
    PUSH_I32 72
    PUSH_CONST "scene"
    GET_LOCAL level
    PUSH_I32 0
    MAX
    CALL gauge
    PUSH_I32 170
    PUSH_CONST "HUD"
    GET_LOCAL level
    NEG
    PUSH_I32 0
    MAX
    CALL gauge
    PUSH_CONST "The scene fade spares the HUD and the overlay"
    SET_GLOBAL caption
    GET_LOCAL level
    PUSH_I32 0
    GTE
    JMP_IF_TRUE done
    PUSH_CONST "The HUD fade covers everything"
    SET_GLOBAL caption
done:
    RET
.end

.func gauge args=x:int,name,level:int
    GET_LOCAL x
    PUSH_I32 30
    ADD
    GET_LOCAL name
    LEN
    PUSH_I32 6
    MUL
    SUB
    PUSH_I32 4
    GET_LOCAL name
    PUSH_COLOR PALE
    PUSH_I32 1
    SYSCALL gfx.text
    GET_LOCAL x
    PUSH_I32 34
    ADD
    PUSH_I32 4
    PUSH_I32 35
    PUSH_I32 7
    PUSH_COLOR PALE
    SYSCALL gfx.rect
    GET_LOCAL x
    PUSH_I32 36
    ADD
    PUSH_I32 6
    GET_LOCAL level
    PUSH_I32 3
    PUSH_COLOR GOLD
    SYSCALL gfx.fill_rect
    GET_LOCAL x
    PUSH_I32 73
    ADD
    PUSH_I32 4
    GET_LOCAL level
    PUSH_COLOR WHITE
    PUSH_I32 1
    SYSCALL gfx.text
    RET
.end
