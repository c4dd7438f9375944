; Music and effects.

.enum LEAD BASS KICK SNARE CHIME BOUNCE BLAST POWER LOSE    ; ids follow the order of cart.toml

; A track has a character for each sixteenth: a to g is a note of A minor, A to G is an octave up, and a dot rests.
.const TUNE_1 "A..e..A.B.C.B.A." + "A..f..c.f.A.C..." + "g..e..g.C.D.E.D." + "B..g..d.g.B.D..."
.const TUNE_2 "E..C..A.C.E.G.E." + "F..C..A.C...A.C." + "E..C..g.C.E.G.E." + "D..B..g.B...g.e."
.const TUNE   TUNE_1 + TUNE_2
.const BASS_LINE "a.aAa.aAa.aAa.Ag" + "f.fFf.fFf.fFf.Fe" + "c.cCc.cCc.cCc.Cd" + "g.gGg.gGg.gGg.eb"
.const KICKS  "a...a...a...a..."
.const SNARES "..G.a.G...G.a.GG"
.const FRAMES_PER_STEP 8

.const SEMITONES "\x00\x02\x03\x05\x07\x08\x0a"     ; from a to each note
.const SEMITONE  1.0594630943592953

.func music locals=step
    PUSH_I32 0
    SET_LOCAL step
loop:
    PUSH_I32 LEAD
    PUSH_CONST TUNE
    GET_LOCAL step
    PUSH_I32 44
    CALL play_track
    PUSH_I32 BASS
    PUSH_CONST BASS_LINE
    GET_LOCAL step
    PUSH_I32 52
    CALL play_track
    PUSH_I32 KICK
    PUSH_CONST KICKS
    GET_LOCAL step
    PUSH_I32 62
    CALL play_track
    PUSH_I32 SNARE
    PUSH_CONST SNARES
    GET_LOCAL step
    PUSH_I32 26
    CALL play_track
    GET_LOCAL step
    PUSH_I32 1
    ADD
    SET_LOCAL step
    PUSH_I32 FRAMES_PER_STEP
    SLEEP
    JMP loop
.end

.func play_track args=sound:int,track,step:int,volume:int locals=note
    GET_LOCAL track
    GET_LOCAL step
    GET_LOCAL track
    LEN
    MOD
    GET_BYTE
    DUP
    SET_LOCAL note
    PUSH_I32 '.'
    EQ
    JMP_IF_TRUE rest
    GET_LOCAL sound
    GET_LOCAL note
    GET_LOCAL volume
    PUSH_I32 CENTRE
    CALL play_note
rest:
    RET
.end

; Plays an effect as it was recorded.
.func effect args=sound:int,volume:int
    GET_LOCAL sound
    PUSH_I32 'a'
    GET_LOCAL volume
    PUSH_I32 CENTRE
    CALL play_note
    RET
.end

; Plays a note on any voice, from the side of the screen that x is on.
.func play_note args=sound:int,note:int,volume:int,x
    GET_LOCAL sound
    PUSH_I32 -1                     ; voice
    GET_LOCAL volume
    GET_LOCAL x                     ; pan
    TO_INT
    PUSH_I32 CENTRE - 128
    SUB
    GET_LOCAL note
    CALL pitch_of
    PUSH_I32 0                      ; priority
    PUSH_BOOL false                 ; loop
    SYSCALL audio.play@2
    POP_N 2
    RET
.end

.func pitch_of args=note:int locals=steps rets=float
    PUSH_CONST SEMITONES
    GET_LOCAL note
    PUSH_I32 'a' - 'A'
    BIT_OR
    PUSH_I32 'a'
    SUB
    GET_BYTE
    SET_LOCAL steps
    GET_LOCAL note                  ; a capital starts at twice the pitch
    PUSH_I32 'a'
    LT
    TO_INT
    PUSH_F64 1.0
    ADD
loop:
    GET_LOCAL steps
    PUSH_I32 0
    EQ
    JMP_IF_TRUE done
    PUSH_F64 SEMITONE
    MUL
    GET_LOCAL steps
    PUSH_I32 1
    SUB
    SET_LOCAL steps
    JMP loop
done:
    RET
.end
