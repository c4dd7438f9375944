; The gfx, audio and asset syscalls. The assets are those of assets_test.go.

; --- the picture changes only at present
;; pixel 0 0 0x001F
.func main
    PUSH_COLOR 0x001F               ; 2
    SYSCALL gfx.clear               ; 11
    SYSCALL gfx.present             ; 20001
    PUSH_I32 0xF800                 ; 2
    SYSCALL gfx.clear               ; 11
    RET                             ; 4
.end

; --- banks and palettes
;; assets
.func main
    PUSH_I32 0                      ; 2
    SYSCALL gfx.bank                ; 5
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL sys.print               ; 21 + 1 prints "8"
    PUSH_I32 9                      ; 2
    SYSCALL gfx.bank                ; 5
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    SYSCALL gfx.tile_palette        ; 5
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    SYSCALL gfx.color               ; 5
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 5 prints "63488"
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_COLOR 5                    ; 2
    SYSCALL gfx.set_color           ; 5
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    SYSCALL gfx.color               ; 5
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 1 prints "5"
    RET                             ; 4
.end

; --- sprites, later ones on top
;; assets
;; pixel 10 10 0xF800
;; pixel 14 10 0x07E0
;; pixel 9 10 0
.func main
    PUSH_I32 10                     ; 2
    PUSH_I32 10                     ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 4                      ; 2
    SYSCALL gfx.sprite              ; 11 + 64/8
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 14                     ; 2
    PUSH_I32 10                     ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 4                      ; 2
    SYSCALL gfx.sprite              ; 11 + 64/8
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 400                    ; 2
    PUSH_I32 10                     ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 4                      ; 2
    SYSCALL gfx.sprite              ; 11
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 9                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 4                      ; 2
    SYSCALL gfx.sprite              ; 11
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL gfx.present             ; 20001
    RET                             ; 4
.end

; --- an array of sprites
;; assets
;; pixel 0 0 0xF800
;; pixel 20 0 0x07E0
.layout Sprite x:int y:int bank:int tile:int any[5]
.func main
.local sprites
    PUSH_I32 2                      ; 2
    PUSH_I32 2                      ; 2
    MAKE_ARRAY Sprite               ; 10 + 18
    SET_LOCAL sprites               ; 2
    GET_LOCAL sprites               ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 20                     ; 2
    SET_AT Sprite Sprite.x          ; 4
    GET_LOCAL sprites               ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    SET_AT Sprite Sprite.tile       ; 4
    GET_LOCAL sprites               ; 2
    SYSCALL gfx.submit              ; 11 + 2*6 + 128/8
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL gfx.present             ; 20001
    RET                             ; 4
.end

; --- sprites and the overlay last for one present
;; assets
;; pixel 0 0 0
.func main
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 4                      ; 2
    SYSCALL gfx.sprite              ; 11 + 64/8
    POP                             ; 1
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_COLOR 9                    ; 2
    PIXEL_MAKE                      ; 3
    SYSCALL gfx.pixel               ; 5
    SYSCALL gfx.present             ; 20001
    SYSCALL gfx.present             ; 20001
    RET                             ; 4
.end

; --- layers scroll and wrap
;; assets
;; pixel 3 0 0xF800
;; pixel 4 0 0
;; pixel 28 32 0xF800
;; pixel 4 8 0x07E0
.func main
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 4                      ; 2
    PUSH_I32 4                      ; 2
    SYSCALL gfx.layer               ; 21 + 16/8
    PUSH_I32 0                      ; 2
    SYSCALL gfx.layer_size          ; 5
    SYSCALL sys.print               ; 21 + 1 prints "4"
    SYSCALL sys.print               ; 21 + 1 prints "4"
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL gfx.set_cell            ; 5
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 9                      ; 2
    PUSH_I32 2                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 1                      ; 2
    SYSCALL gfx.fill_cells          ; 11 + 2 + 6/8
    PUSH_I32 0                      ; 2
    PUSH_I32 3                      ; 2
    PUSH_I32 2                      ; 2
    SYSCALL gfx.cell                ; 5
    SYSCALL sys.print               ; 21 + 1 prints "1"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "1"
    PUSH_I32 0                      ; 2
    PUSH_I32 4                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL gfx.cell                ; 5
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    PUSH_I32 0                      ; 2
    PUSH_I32 4                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL gfx.scroll              ; 5
    SYSCALL gfx.present             ; 20001
    RET                             ; 4
.end

; --- a map fills a layer, which can be hidden
;; assets
;; pixel 0 0 0
.func main
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL gfx.map                 ; 21 + 6/8
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 1                      ; 2
    SYSCALL gfx.layer_size          ; 5
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL sys.print               ; 21 + 1 prints "3"
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 5                      ; 2
    SYSCALL gfx.map                 ; 21
    SYSCALL sys.print               ; 21 + 1 prints "1"
    PUSH_I32 1                      ; 2
    PUSH_BOOL false                 ; 2
    SYSCALL gfx.show                ; 5
    SYSCALL gfx.present             ; 20001
    RET                             ; 4
.end

; --- the scene's fade spares the overlay
;; pixel 0 0 0x001F
;; pixel 1 0 0xF800
.func main
    PUSH_COLOR 0xFFFF               ; 2
    SYSCALL gfx.clear               ; 11
    PUSH_I32 31                     ; 2
    PUSH_COLOR 0x001F               ; 2
    SYSCALL gfx.fade_scene          ; 5
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_COLOR 0xF800               ; 2
    PIXEL_MAKE                      ; 3
    SYSCALL gfx.pixel               ; 5
    SYSCALL gfx.present             ; 20001
    RET                             ; 4
.end

; --- the HUD's fade spares nothing
;; pixel 1 0 0x07E0
.func main
    PUSH_I32 31                     ; 2
    PUSH_COLOR 0x07E0               ; 2
    SYSCALL gfx.fade_hud            ; 5
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_COLOR 0xF800               ; 2
    PIXEL_MAKE                      ; 3
    SYSCALL gfx.pixel               ; 5
    SYSCALL gfx.present             ; 20001
    RET                             ; 4
.end

; --- overlay shapes
;; pixel 9 0 1
;; pixel 10 0 0
;; pixel 27 27 2
;; pixel 21 21 0
;; pixel 319 47 3
;; pixel 101 100 4
;; pixel 100 100 0
;; pixel 200 100 5
.func main
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 9                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_COLOR 1                    ; 2
    SYSCALL gfx.line                ; 11 + 10
    PUSH_I32 20                     ; 2
    PUSH_I32 20                     ; 2
    PUSH_I32 8                      ; 2
    PUSH_I32 8                      ; 2
    PUSH_COLOR 2                    ; 2
    SYSCALL gfx.rect                ; 11 + 2*2 + 2*8/4 + 2*16 + 2*8/4
    ; only what is on the screen is charged
    PUSH_I32 316                    ; 2
    PUSH_I32 40                     ; 2
    PUSH_I32 100                    ; 2
    PUSH_I32 8                      ; 2
    PUSH_COLOR 3                    ; 2
    SYSCALL gfx.fill_rect           ; 11 + 2*8 + 32/4
    PUSH_I32 100                    ; 2
    PUSH_I32 100                    ; 2
    PUSH_I32 1                      ; 2
    PUSH_COLOR 4                    ; 2
    SYSCALL gfx.circle              ; 11 + 8*3 + 8/4
    PUSH_I32 200                    ; 2
    PUSH_I32 100                    ; 2
    PUSH_I32 0                      ; 2
    PUSH_COLOR 5                    ; 2
    SYSCALL gfx.fill_circle         ; 11 + 8
    PUSH_I32 0                      ; 2
    PUSH_I32 500                    ; 2
    PUSH_CONST "unseen"             ; 2
    PUSH_COLOR 6                    ; 2
    PUSH_I32 1                      ; 2
    SYSCALL gfx.text                ; 11 + 6
    PUSH_I32 100                    ; 2
    PUSH_I32 150                    ; 2
    PUSH_I32 42                     ; 2
    PUSH_COLOR 6                    ; 2
    PUSH_I32 2                      ; 2
    SYSCALL gfx.text                ; 11 + 2 + 2*12*20/3
    SYSCALL gfx.present             ; 20001
    RET                             ; 4
.end

; --- a voice plays to its end, and then sends an event
; The sound lasts a tick and a half, at level 1,000.
;; assets
;; sample 0 1000 1000
;; sample 1100 1000 1000
;; sample 1300 0 0
.func main
    PUSH_I32 2                      ; 2
    PUSH_I32 3                      ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 128                    ; 2
    PUSH_I32 1                      ; 2
    SYSCALL audio.play              ; 31
    PUSH_I32 3                      ; 2
    SYSCALL audio.playing           ; 5
    SYSCALL sys.print               ; 21 + 4 prints "true"
    FRAME_SYNC                      ; 1
    SYSCALL event.poll              ; 11
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    FRAME_SYNC                      ; 1
    PUSH_I32 3                      ; 2
    SYSCALL audio.playing           ; 5
    SYSCALL sys.print               ; 21 + 5 prints "false"
    SYSCALL event.poll              ; 11
    SYSCALL sys.print               ; 21 + 4 prints "null"
    SYSCALL sys.print               ; 21 + 1 prints "3"
    SYSCALL sys.print               ; 21 + 1 prints "3"
    RET                             ; 4
.end

; --- volume, pan, pitch and stopping
;; assets
;; sample 0 1000 0
;; sample 700 0 0
;; sample 800 0 0
.func main
    PUSH_I32 2                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 9                      ; 2
    PUSH_I32 128                    ; 2
    PUSH_I32 1                      ; 2
    SYSCALL audio.play              ; 31
    PUSH_I32 0                      ; 2
    PUSH_I32 255                    ; 2
    SYSCALL audio.volume            ; 11
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL audio.pan               ; 11
    PUSH_I32 0                      ; 2
    PUSH_F64 2.0                    ; 2
    SYSCALL audio.pitch             ; 11
    FRAME_SYNC                      ; 1
    PUSH_I32 2                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 128                    ; 2
    PUSH_I32 1                      ; 2
    SYSCALL audio.play              ; 31
    PUSH_I32 2                      ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 128                    ; 2
    PUSH_I32 1                      ; 2
    SYSCALL audio.play              ; 31
    PUSH_I32 0                      ; 2
    SYSCALL audio.stop              ; 11
    PUSH_I32 0                      ; 2
    SYSCALL audio.playing           ; 5
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_I32 1                      ; 2
    SYSCALL audio.playing           ; 5
    SYSCALL sys.print               ; 21 + 4 prints "true"
    SYSCALL audio.stop_all          ; 21
    PUSH_I32 1                      ; 2
    SYSCALL audio.playing           ; 5
    SYSCALL sys.print               ; 21 + 5 prints "false"
    RET                             ; 4
.end

; --- every steal policy
;; assets
.func main locals=n
    PUSH_I32 0                      ; 2
    SET_LOCAL n                     ; 2
fill:
    PUSH_I32 -1                     ; 16*2
    PUSH_I32 200                    ; 16*2
    GET_LOCAL n                     ; 16*2
    SUB                             ; 16*2
    GET_LOCAL n                     ; 16*2
    PUSH_I32 5                      ; 16*2
    SUB                             ; 16*2
    ABS                             ; 16*2
    CALL play                       ; 16*5
    GET_LOCAL n                     ; 16*2
    EQ                              ; 16*2
    JMP_IF_FALSE wrong              ; 16*3
    POP                             ; 16*1
    GET_LOCAL n                     ; 16*2
    PUSH_I32 1                      ; 16*2
    ADD                             ; 16*2
    DUP                             ; 16*1
    SET_LOCAL n                     ; 16*2
    PUSH_I32 16                     ; 16*2
    LT                              ; 16*2
    JMP_IF_TRUE fill                ; 16*3
    ; the oldest
    PUSH_I32 -1                     ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 9                      ; 2
    CALL play                       ; 5
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    ; the quietest
    PUSH_I32 1                      ; 2
    SYSCALL audio.policy            ; 5
    PUSH_I32 -1                     ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 9                      ; 2
    CALL play                       ; 5
    SYSCALL sys.print               ; 21 + 2 prints "15"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    ; the lowest priority
    PUSH_I32 2                      ; 2
    SYSCALL audio.policy            ; 5
    PUSH_I32 -1                     ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 9                      ; 2
    CALL play                       ; 5
    SYSCALL sys.print               ; 21 + 1 prints "5"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    ; 4 and 6 tie
    PUSH_I32 -1                     ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 9                      ; 2
    CALL play                       ; 5
    SYSCALL sys.print               ; 21 + 1 prints "4"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    ; refusal
    PUSH_I32 3                      ; 2
    SYSCALL audio.policy            ; 5
    PUSH_I32 -1                     ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 9                      ; 2
    CALL play                       ; 5
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    SYSCALL sys.print               ; 21 + 1 prints "1"
    RET                             ; 4
wrong:
    TRAP
.end
.func play args=voice,volume,priority rets=2
    PUSH_I32 2                      ; 21*2
    GET_LOCAL voice                 ; 21*2
    GET_LOCAL volume                ; 21*2
    PUSH_I32 128                    ; 21*2
    PUSH_I32 1                      ; 21*2
    GET_LOCAL priority              ; 21*2
    PUSH_BOOL true                  ; 21*2
    SYSCALL audio.play@2            ; 21*41
    RET                             ; 21*4
.end

; --- a load takes a frame for each 64 KiB, and the slot changes only at the commit
;; assets
.func main
    PUSH_CONST "long"               ; 2
    SYSCALL asset.find              ; 21
    SYSCALL sys.print               ; 21 + 1 prints "3"
    PUSH_CONST "absent"             ; 2
    SYSCALL asset.find              ; 21
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    PUSH_I32 3                      ; 2
    SYSCALL asset.status            ; 11
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 3                      ; 2
    SYSCALL asset.commit            ; 2001
    SYSCALL sys.print               ; 21 + 1 prints "2"
    PUSH_I32 3                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL asset.load              ; 51
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 3                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL asset.load              ; 51
    SYSCALL sys.print               ; 21 + 1 prints "1"
    PUSH_I32 3                      ; 2
    SLEEP                           ; 4
    PUSH_I32 3                      ; 2
    SYSCALL asset.status            ; 11
    SYSCALL sys.print               ; 21 + 2 prints "75"
    SYSCALL sys.print               ; 21 + 1 prints "1"
    PUSH_I32 3                      ; 2
    SYSCALL asset.commit            ; 2001
    SYSCALL sys.print               ; 21 + 1 prints "1"
    FRAME_SYNC                      ; 1
    PUSH_I32 3                      ; 2
    SYSCALL asset.status            ; 11
    SYSCALL sys.print               ; 21 + 3 prints "100"
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL event.poll              ; 11
    POP                             ; 1
    SYSCALL sys.print               ; 21 + 1 prints "3"
    SYSCALL sys.print               ; 21 + 1 prints "2"
    PUSH_I32 3                      ; 2
    PUSH_I32 -1                     ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 128                    ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_BOOL false                 ; 2
    SYSCALL audio.play@2            ; 41
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    SYSCALL sys.print               ; 21 + 1 prints "2"
    PUSH_I32 3                      ; 2
    SYSCALL asset.commit            ; 2001
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 3                      ; 2
    SYSCALL asset.status            ; 11
    SYSCALL sys.print               ; 21 + 3 prints "100"
    SYSCALL sys.print               ; 21 + 1 prints "3"
    PUSH_I32 2                      ; 2
    SYSCALL asset.status            ; 11
    POP                             ; 1
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 3                      ; 2
    PUSH_I32 -1                     ; 2
    PUSH_I32 255                    ; 2
    PUSH_I32 128                    ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_BOOL false                 ; 2
    SYSCALL audio.play@2            ; 41
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- cancelling a load
;; assets
.func main
    PUSH_I32 0                      ; 2
    PUSH_I32 5                      ; 2
    SYSCALL asset.load              ; 51
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 0                      ; 2
    SYSCALL asset.cancel            ; 21
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 0                      ; 2
    SYSCALL asset.cancel            ; 21
    SYSCALL sys.print               ; 21 + 1 prints "2"
    FRAME_SYNC                      ; 1
    SYSCALL event.poll              ; 11
    POP_N 2                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 5                      ; 2
    SYSCALL gfx.bank                ; 5
    POP_N 3                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- a map's layers and tiles
;; assets
.func main
.local ground wall
    PUSH_I32 1                      ; 2
    SYSCALL map.size                ; 5
    SYSCALL sys.print               ; 21 + 1 prints "1"
    SYSCALL sys.print               ; 21 + 1 prints "8"
    SYSCALL sys.print               ; 21 + 1 prints "8"
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL sys.print               ; 21 + 1 prints "3"
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL map.layer               ; 5
    SET_LOCAL ground                ; 2
    PUSH_I32 1                      ; 2
    PUSH_CONST "ground"             ; 2
    SYSCALL map.find_layer          ; 7
    GET_LOCAL ground                ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I32 1                      ; 2
    PUSH_I32 1                      ; 2
    SYSCALL map.layer               ; 5
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    GET_LOCAL ground                ; 2
    SYSCALL map.layer_info          ; 7
    SYSCALL sys.print               ; 21 + 4 prints "true"
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 1 prints "1"
    SYSCALL sys.print               ; 21 + 3 prints "0.5"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    GET_LOCAL ground                ; 2
    PUSH_I32 100                    ; 2
    PUSH_I32 10                     ; 2
    SYSCALL map.scroll              ; 7
    SYSCALL sys.print               ; 21 + 2 prints "10"
    SYSCALL sys.print               ; 21 + 2 prints "50"
    GET_LOCAL ground                ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL map.tile                ; 5
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SET_LOCAL wall                  ; 2
    GET_LOCAL ground                ; 2
    PUSH_I32 15                     ; 2
    PUSH_I32 7                      ; 2
    SYSCALL map.tile_at             ; 5
    GET_LOCAL wall                  ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    GET_LOCAL ground                ; 2
    PUSH_I32 2                      ; 2
    PUSH_I32 0                      ; 2
    SYSCALL map.tile                ; 5
    POP                             ; 1
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    GET_LOCAL wall                  ; 2
    PUSH_I32 0                      ; 2
    SYSCALL map.tile_info           ; 5
    POP                             ; 1
    POP                             ; 1
    SYSCALL sys.print               ; 21 + 1 prints "1"
    GET_LOCAL wall                  ; 2
    PUSH_CONST "wall"               ; 2
    SYSCALL map.is                  ; 5
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I32 1                      ; 2
    PUSH_CONST "wall"               ; 2
    SYSCALL map.find_tile           ; 7 + 1
    GET_LOCAL wall                  ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    GET_LOCAL ground                ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 8                      ; 2
    PUSH_I32 8                      ; 2
    SYSCALL map.touches             ; 7 + 1
    PUSH_I32 1                      ; 2
    PUSH_CONST "wall"               ; 2
    SYSCALL map.flag                ; 7 + 1
    BIT_AND                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    GET_LOCAL ground                ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_I32 9                      ; 2
    PUSH_I32 8                      ; 2
    SYSCALL map.touches             ; 7 + 2
    PUSH_I32 1                      ; 2
    PUSH_CONST "wall"               ; 2
    SYSCALL map.flag                ; 7 + 1
    BIT_AND                         ; 2
    PUSH_I32 0                      ; 2
    NEQ                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    RET                             ; 4
.end

; --- a map's objects
;; assets
.func main
.local door path
    PUSH_I32 1                      ; 2
    PUSH_CONST "door"               ; 2
    SYSCALL map.find_object         ; 7
    SET_LOCAL door                  ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 -1                     ; 2
    PUSH_CONST "route"              ; 2
    SYSCALL map.next_object         ; 7 + 1
    SET_LOCAL path                  ; 2
    PUSH_I32 1                      ; 2
    GET_LOCAL path                  ; 2
    PUSH_CONST ""                   ; 2
    SYSCALL map.next_object         ; 7
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    GET_LOCAL door                  ; 2
    SYSCALL map.object              ; 5
    SYSCALL sys.print               ; 21 + 1 prints "6"
    SYSCALL sys.print               ; 21 + 1 prints "5"
    SYSCALL sys.print               ; 21 + 1 prints "4"
    SYSCALL sys.print               ; 21 + 1 prints "3"
    GET_LOCAL door                  ; 2
    SYSCALL map.name                ; 13
    SYSCALL sys.print               ; 21 + 4 prints "door"
    GET_LOCAL door                  ; 2
    SYSCALL map.class               ; 13
    SYSCALL sys.print               ; 21 + 4 prints "exit"
    GET_LOCAL path                  ; 2
    SYSCALL map.object_info         ; 7
    SYSCALL sys.print               ; 21 + 4 prints "true"
    SYSCALL sys.print               ; 21 + 1 prints "2"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    SYSCALL sys.print               ; 21 + 1 prints "4"
    GET_LOCAL path                  ; 2
    PUSH_I32 1                      ; 2
    SYSCALL map.point               ; 5
    SYSCALL sys.print               ; 21 + 2 prints "14"
    SYSCALL sys.print               ; 21 + 2 prints "12"
    GET_LOCAL door                  ; 2
    PUSH_CONST "depth"              ; 2
    PUSH_I32 0                      ; 2
    SYSCALL map.int                 ; 7
    SYSCALL sys.print               ; 21 + 1 prints "7"
    GET_LOCAL door                  ; 2
    PUSH_CONST "locked"             ; 2
    SYSCALL map.bool                ; 7 + 1
    SYSCALL sys.print               ; 21 + 4 prints "true"
    GET_LOCAL door                  ; 2
    PUSH_CONST "speed"              ; 2
    PUSH_I32 0                      ; 2
    SYSCALL map.float               ; 7 + 2
    SYSCALL sys.print               ; 21 + 3 prints "1.5"
    GET_LOCAL door                  ; 2
    PUSH_CONST "target"             ; 2
    SYSCALL map.text                ; 13 + 3
    SYSCALL sys.print               ; 21 + 6 prints "cellar"
    GET_LOCAL door                  ; 2
    PUSH_CONST "absent"             ; 2
    PUSH_I32 -9                     ; 2
    SYSCALL map.int                 ; 7 + 4
    SYSCALL sys.print               ; 21 + 2 prints "-9"
    RET                             ; 4
.end
