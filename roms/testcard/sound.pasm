; Eight short demonstrations of the APU, over a meter for each voice.

.const VOICES 16
.const DEMO_FRAMES 128
.const DEMOS 8
.const FIRST_POLICY 4               ; the last four demonstrations are the policies
.const CENTRE 128
.const VOICE_ENDED 3

.table demos args=1 rets=0 play_scale sweep_pan sweep_volume sweep_pitch crowd crowd crowd crowd

; The APU only tells whether a voice is playing, so the page keeps the rest.
.layout Meter volume:int pan:int priority:int started:int
.global meters
.global demo int
.global ended int
.global refused int

.func open_sound
    PUSH_CONST "SOUND"
    PUSH_CONST ""
    PUSH_I32 DEMOS * DEMO_FRAMES
    CALL name_page
    PUSH_I32 VOICES
    DUP
    MAKE_ARRAY Meter
    SET_GLOBAL meters
    PUSH_I32 0
    SET_GLOBAL ended
    PUSH_I32 0
    SET_GLOBAL refused
    RET
.end

.func draw_sound args=time:int locals=voice
    GET_LOCAL time
    PUSH_I32 DEMO_FRAMES
    DIV
    PUSH_I32 DEMOS
    MOD
    SET_GLOBAL demo
    GET_LOCAL time
    PUSH_I32 DEMO_FRAMES
    MOD
    GET_GLOBAL demo
    CALL_TABLE demos
    CALL count_endings
    CALL list_demos
    PUSH_I32 26
    PUSH_I32 84
    PUSH_CONST "volume"
    CALL label
    PUSH_I32 26
    PUSH_I32 119
    PUSH_CONST "pan"
    CALL label
    PUSH_I32 26
    PUSH_I32 129
    PUSH_CONST "prior."
    CALL label
    PUSH_I32 26
    PUSH_I32 141
    PUSH_CONST "voice"
    CALL label
    PUSH_I32 0
    SET_LOCAL voice
next:
    GET_LOCAL voice
    CALL draw_meter
    GET_LOCAL voice
    PUSH_I32 1
    ADD
    DUP
    SET_LOCAL voice
    PUSH_I32 VOICES
    LT
    JMP_IF_TRUE next
    PUSH_I32 54
    PUSH_I32 156
    PUSH_CONST "ended events"
    PUSH_COLOR PALE
    PUSH_I32 1
    SYSCALL gfx.text
    PUSH_I32 132
    PUSH_I32 156
    GET_GLOBAL ended
    PUSH_COLOR WHITE
    PUSH_I32 1
    SYSCALL gfx.text
    PUSH_I32 200
    PUSH_I32 156
    PUSH_CONST "refused plays"
    PUSH_COLOR PALE
    PUSH_I32 1
    SYSCALL gfx.text
    PUSH_I32 284
    PUSH_I32 156
    GET_GLOBAL refused
    PUSH_COLOR WHITE
    PUSH_I32 1
    SYSCALL gfx.text
    RET
.end

.func count_endings
next:
    SYSCALL event.poll
    POP_N 2
    PUSH_I32 VOICE_ENDED
    EQ
    JMP_IF_FALSE done
    GET_GLOBAL ended
    PUSH_I32 1
    ADD
    SET_GLOBAL ended
    JMP next
done:
    RET
.end

; Four to a line, each 12 characters wide.
.const DEMO_NAMES "   scale    " + "    pan     " + "   volume   " + "   pitch    " + "   oldest   " + "  quietest  " + "  priority  " + "   refuse   "

.func list_demos locals=x,y
    PUSH_I32 16
    PUSH_I32 23
    PUSH_CONST DEMO_NAMES
    PUSH_I32 0
    PUSH_I32 48
    SUBSTRING
    PUSH_COLOR PALE
    PUSH_I32 1
    SYSCALL gfx.text
    PUSH_I32 16
    PUSH_I32 36
    PUSH_CONST DEMO_NAMES
    PUSH_I32 48
    PUSH_I32 96
    SUBSTRING
    PUSH_COLOR PALE
    PUSH_I32 1
    SYSCALL gfx.text
    GET_GLOBAL demo
    PUSH_I32 4
    MOD
    PUSH_I32 72
    MUL
    PUSH_I32 16
    ADD
    SET_LOCAL x
    GET_GLOBAL demo
    PUSH_I32 4
    DIV
    PUSH_I32 13
    MUL
    PUSH_I32 23
    ADD
    SET_LOCAL y
    GET_LOCAL x
    PUSH_I32 4
    ADD
    GET_LOCAL y
    PUSH_I32 2
    SUB
    PUSH_I32 62
    PUSH_I32 12
    PUSH_COLOR GOLD
    SYSCALL gfx.fill_rect
    GET_LOCAL x
    GET_LOCAL y
    PUSH_CONST DEMO_NAMES
    GET_GLOBAL demo
    PUSH_I32 12
    MUL
    DUP
    PUSH_I32 12
    ADD
    SUBSTRING
    PUSH_COLOR NIGHT
    PUSH_I32 1
    SYSCALL gfx.text
    RET
.end

.func draw_meter args=voice:int locals=meter,x,height
    GET_GLOBAL meters
    GET_LOCAL voice
    REF_AT Meter
    SET_LOCAL meter
    GET_LOCAL voice
    PUSH_I32 16
    MUL
    PUSH_I32 54
    ADD
    SET_LOCAL x
    GET_LOCAL x
    PUSH_I32 52
    PUSH_I32 13
    PUSH_I32 66
    PUSH_COLOR SLATE
    SYSCALL gfx.rect
    GET_LOCAL x
    PUSH_I32 122
    PUSH_I32 13
    PUSH_I32 1
    PUSH_COLOR SLATE
    SYSCALL gfx.fill_rect
    GET_LOCAL x
    PUSH_I32 7
    ADD
    PUSH_I32 141
    GET_LOCAL voice
    CALL label
    GET_LOCAL voice
    SYSCALL audio.playing
    JMP_IF_FALSE done
    GET_LOCAL meter
    GET_FIELD Meter.volume
    PUSH_I32 62
    MUL
    PUSH_I32 255
    DIV
    SET_LOCAL height
    GET_LOCAL x
    PUSH_I32 2
    ADD
    PUSH_I32 116
    GET_LOCAL height
    SUB
    PUSH_I32 9
    GET_LOCAL height
    PUSH_COLOR WHITE                ; it flashes as it starts
    GET_LOCAL voice
    PUSH_I32 TURN / VOICES
    MUL
    CALL hue
    SYSCALL sys.frame
    GET_LOCAL meter
    GET_FIELD Meter.started
    SUB
    PUSH_I32 24
    MUL
    COLOR_MIX
    SYSCALL gfx.fill_rect
    GET_LOCAL x
    GET_LOCAL meter
    GET_FIELD Meter.pan
    PUSH_I32 24
    DIV
    ADD
    PUSH_I32 120
    PUSH_I32 3
    PUSH_I32 5
    PUSH_COLOR GOLD
    SYSCALL gfx.fill_rect
    GET_LOCAL x
    PUSH_I32 7
    ADD
    PUSH_I32 129
    GET_LOCAL meter
    GET_FIELD Meter.priority
    PUSH_COLOR WHITE
    CALL centred
done:
    RET
.end

.func note_start args=voice:int,volume:int,pan:int,priority:int
    GET_GLOBAL meters
    GET_LOCAL voice
    REF_AT Meter
    GET_LOCAL volume
    GET_LOCAL pan
    GET_LOCAL priority
    SYSCALL sys.frame
    PACK Meter
    COPY Meter
    RET
.end

.const MAJOR      "\x18\x1b\x1e\x20\x24\x28\x2d\x30"    ; just intervals, in 24ths
.const PENTATONIC "\x0c\x0f\x12\x14\x18\x1b\x1e\x24"

.func play_scale args=time:int locals=voice
    PUSH_CONST "audio.play@1: one 22,050 Hz bell at eight pitches"
    SET_GLOBAL caption
    GET_LOCAL time
    PUSH_I32 0
    NEQ
    JMP_IF_TRUE started
    SYSCALL audio.stop_all
started:
    GET_LOCAL time
    PUSH_I32 12
    MOD
    PUSH_I32 0
    EQ
    GET_LOCAL time
    PUSH_I32 96
    LT
    AND
    JMP_IF_FALSE done
    GET_LOCAL time
    PUSH_I32 12
    DIV
    SET_LOCAL voice
    PUSH_I32 BELL
    GET_LOCAL voice
    PUSH_I32 180
    PUSH_I32 CENTRE
    PUSH_CONST MAJOR
    GET_LOCAL voice
    GET_BYTE
    PUSH_F64 24.0
    DIV
    SYSCALL audio.play@1
    GET_LOCAL voice
    PUSH_I32 180
    PUSH_I32 CENTRE
    PUSH_I32 0
    CALL note_start
done:
    RET
.end

; The three sweeps share one note, on the last voice.
.const DRONE VOICES - 1
.const DRONE_VOLUME 192

.func sweep_pan args=time:int locals=pan
    PUSH_CONST "A 32,000 Hz organ, held by its loop points, pans"
    SET_GLOBAL caption
    GET_LOCAL time
    PUSH_I32 0
    NEQ
    JMP_IF_TRUE sweep
    PUSH_I32 ORGAN
    PUSH_I32 DRONE
    PUSH_I32 DRONE_VOLUME
    PUSH_I32 CENTRE
    PUSH_I32 1
    PUSH_I32 0
    PUSH_BOOL true
    SYSCALL audio.play@2
    POP_N 2
    PUSH_I32 DRONE
    PUSH_I32 DRONE_VOLUME
    PUSH_I32 CENTRE
    PUSH_I32 0
    CALL note_start
sweep:
    GET_LOCAL time
    CALL cycle
    PUSH_I32 127
    CALL sine
    PUSH_I32 CENTRE
    ADD
    SET_LOCAL pan
    PUSH_I32 DRONE
    GET_LOCAL pan
    SYSCALL audio.pan
    GET_GLOBAL meters
    PUSH_I32 DRONE
    GET_LOCAL pan
    SET_AT Meter Meter.pan
    RET
.end

.func sweep_volume args=time:int locals=volume
    PUSH_CONST "Its volume falls and rises"
    SET_GLOBAL caption
    GET_LOCAL time
    CALL cycle
    PUSH_I32 DRONE_VOLUME / 2
    CALL cosine
    PUSH_I32 DRONE_VOLUME / 2
    ADD
    SET_LOCAL volume
    PUSH_I32 DRONE
    PUSH_I32 CENTRE
    SYSCALL audio.pan
    PUSH_I32 DRONE
    GET_LOCAL volume
    SYSCALL audio.volume
    GET_GLOBAL meters
    PUSH_I32 DRONE
    GET_LOCAL volume
    SET_AT Meter Meter.volume
    RET
.end

.func sweep_pitch args=time:int
    PUSH_CONST "Its pitch glides an octave up and back"
    SET_GLOBAL caption
    PUSH_I32 DRONE
    PUSH_F64 1.5
    GET_LOCAL time
    CALL cycle
    PUSH_I32 500
    CALL cosine
    PUSH_F64 1000.0
    DIV
    SUB
    SYSCALL audio.pitch
    GET_LOCAL time
    PUSH_I32 DEMO_FRAMES - 1
    LT
    JMP_IF_TRUE done
    PUSH_I32 DRONE
    SYSCALL audio.stop
done:
    RET
.end

; Makes one turn of a demonstration's time.
.func cycle args=time:int rets=int
    GET_LOCAL time
    PUSH_I32 TURN / DEMO_FRAMES
    MUL
    RET
.end

; Rings bells faster than they die away, so that the policy has to choose.
.func crowd args=time:int locals=n,volume,pan,priority,voice
    PUSH_CONST "More bells than voices: the steal policy decides"
    SET_GLOBAL caption
    GET_GLOBAL demo
    PUSH_I32 FIRST_POLICY
    SUB
    SYSCALL audio.policy
    GET_LOCAL time
    PUSH_I32 3
    MOD
    PUSH_I32 0
    EQ
    JMP_IF_FALSE done
    GET_LOCAL time
    PUSH_I32 3
    DIV
    SET_LOCAL n
    GET_LOCAL n
    PUSH_I32 37
    MUL
    PUSH_I32 96
    MOD
    PUSH_I32 32
    ADD
    SET_LOCAL volume
    GET_LOCAL n
    PUSH_I32 83
    MUL
    PUSH_I32 256
    MOD
    SET_LOCAL pan
    GET_LOCAL n
    PUSH_I32 7
    MUL
    PUSH_I32 10
    MOD
    SET_LOCAL priority
    PUSH_I32 BELL
    PUSH_I32 -1
    GET_LOCAL volume
    GET_LOCAL pan
    PUSH_CONST PENTATONIC
    GET_LOCAL n
    PUSH_I32 3
    MUL
    PUSH_I32 8
    MOD
    GET_BYTE
    PUSH_F64 24.0
    DIV
    GET_LOCAL priority
    PUSH_BOOL false
    SYSCALL audio.play@2
    SET_LOCAL voice
    PUSH_I32 0
    EQ
    JMP_IF_TRUE played
    GET_GLOBAL refused
    PUSH_I32 1
    ADD
    SET_GLOBAL refused
    RET
played:
    GET_LOCAL voice
    GET_LOCAL volume
    GET_LOCAL pan
    GET_LOCAL priority
    CALL note_start
done:
    RET
.end
