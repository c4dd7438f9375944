; Arithmetic, comparison, bits and conversion.

; --- int arithmetic wraps
.func main
    PUSH_I32 7                      ; 2
    PUSH_I32 5                      ; 2
    ADD                             ; 2
    SYSCALL sys.print               ; 21 + 2 prints "12"
    PUSH_I32 7                      ; 2
    PUSH_I32 9                      ; 2
    SUB                             ; 2
    SYSCALL sys.print               ; 21 + 2 prints "-2"
    PUSH_I32 -7                     ; 2
    PUSH_I32 6                      ; 2
    MUL                             ; 4
    SYSCALL sys.print               ; 21 + 3 prints "-42"
    PUSH_I32 7                      ; 2
    NEG                             ; 2
    SYSCALL sys.print               ; 21 + 2 prints "-7"
    PUSH_I32 -7                     ; 2
    ABS                             ; 2
    SYSCALL sys.print               ; 21 + 1 prints "7"
    PUSH_I32 3                      ; 2
    PUSH_I32 -4                     ; 2
    MIN                             ; 2
    SYSCALL sys.print               ; 21 + 2 prints "-4"
    PUSH_I32 3                      ; 2
    PUSH_I32 -4                     ; 2
    MAX                             ; 2
    SYSCALL sys.print               ; 21 + 1 prints "3"
    PUSH_I64 9223372036854775807    ; 2
    PUSH_I32 1                      ; 2
    ADD                             ; 2
    SYSCALL sys.print               ; 21 + 20 prints "-9223372036854775808"
    PUSH_I64 0x100000001            ; 2
    DUP                             ; 1
    MUL                             ; 4
    SYSCALL sys.print               ; 21 + 10 prints "8589934593"
    PUSH_I64 -9223372036854775808   ; 2
    NEG                             ; 2
    ABS                             ; 2
    SYSCALL sys.print               ; 21 + 20 prints "-9223372036854775808"
    RET                             ; 4
.end

; --- int division truncates, and the remainder has the dividend's sign
.func main
    PUSH_I32 7                      ; 2
    PUSH_I32 2                      ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 1 prints "3"
    PUSH_I32 -7                     ; 2
    PUSH_I32 2                      ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 2 prints "-3"
    PUSH_I32 7                      ; 2
    PUSH_I32 -2                     ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 2 prints "-3"
    PUSH_I32 -7                     ; 2
    PUSH_I32 2                      ; 2
    MOD                             ; 6
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    PUSH_I32 7                      ; 2
    PUSH_I32 -2                     ; 2
    MOD                             ; 6
    SYSCALL sys.print               ; 21 + 1 prints "1"
    PUSH_I64 -9223372036854775808   ; 2
    PUSH_I32 -1                     ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 20 prints "-9223372036854775808"
    PUSH_I64 -9223372036854775808   ; 2
    PUSH_I32 -1                     ; 2
    MOD                             ; 6
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- unsigned
.func main
    PUSH_I32 -1                     ; 2
    PUSH_I32 2                      ; 2
    DIV_U                           ; 6
    SYSCALL sys.print               ; 21 + 19 prints "9223372036854775807"
    PUSH_I32 -1                     ; 2
    PUSH_I32 10                     ; 2
    MOD_U                           ; 6
    SYSCALL sys.print               ; 21 + 1 prints "5"
    PUSH_I32 -1                     ; 2
    PUSH_I32 -1                     ; 2
    MUL_HIGH_U                      ; 4
    SYSCALL sys.print               ; 21 + 2 prints "-2"
    PUSH_I64 0x100000000            ; 2
    DUP                             ; 1
    MUL_HIGH_U                      ; 4
    SYSCALL sys.print               ; 21 + 1 prints "1"
    PUSH_I32 1                      ; 2
    PUSH_I32 -1                     ; 2
    LT_U                            ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I32 1                      ; 2
    PUSH_I32 -1                     ; 2
    GT_U                            ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_I32 -1                     ; 2
    PUSH_I32 1                      ; 2
    GT_U                            ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    RET                             ; 4
.end

; --- float arithmetic
.func main
    PUSH_F64 0.1                    ; 2
    PUSH_F64 0.2                    ; 2
    ADD                             ; 2
    SYSCALL sys.print               ; 21 + 19 prints "0.30000000000000004"
    PUSH_F64 1.0                    ; 2
    PUSH_F64 0.25                   ; 2
    SUB                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "0.75"
    PUSH_F64 1.5                    ; 2
    PUSH_F64 -0.5                   ; 2
    MUL                             ; 4
    SYSCALL sys.print               ; 21 + 5 prints "-0.75"
    PUSH_F64 1.0                    ; 2
    PUSH_F64 8.0                    ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 5 prints "0.125"
    PUSH_F64 -5.5                   ; 2
    PUSH_F64 2.0                    ; 2
    MOD                             ; 6
    SYSCALL sys.print               ; 21 + 4 prints "-1.5"
    PUSH_F64 1.5                    ; 2
    NEG                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "-1.5"
    PUSH_F64 -1.5                   ; 2
    ABS                             ; 2
    SYSCALL sys.print               ; 21 + 3 prints "1.5"
    PUSH_I32 2                      ; 2
    SQRT                            ; 8
    SYSCALL sys.print               ; 21 + 18 prints "1.4142135623730951"
    PUSH_F64 -1.5                   ; 2
    FLOOR                           ; 2
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 2 prints "-2"
    PUSH_I32 3                      ; 2
    FLOOR                           ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "2"
    RET                             ; 4
.end

; --- an int that meets a float is promoted
.func main
    PUSH_I32 1                      ; 2
    PUSH_F64 0.5                    ; 2
    ADD                             ; 2
    SYSCALL sys.print               ; 21 + 3 prints "1.5"
    PUSH_F64 0.5                    ; 2
    PUSH_I32 1                      ; 2
    SUB                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "-0.5"
    PUSH_I32 3                      ; 2
    PUSH_F64 0.5                    ; 2
    MUL                             ; 4
    SYSCALL sys.print               ; 21 + 3 prints "1.5"
    PUSH_I32 7                      ; 2
    PUSH_F64 2.0                    ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 3 prints "3.5"
    PUSH_F64 7.5                    ; 2
    PUSH_I32 2                      ; 2
    MOD                             ; 6
    SYSCALL sys.print               ; 21 + 3 prints "1.5"
    PUSH_I32 1                      ; 2
    PUSH_F64 1.5                    ; 2
    MIN                             ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "2"
    PUSH_I32 1                      ; 2
    PUSH_F64 1.0                    ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_F64 1.0                    ; 2
    PUSH_I32 1                      ; 2
    NEQ                             ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_I32 1                      ; 2
    PUSH_F64 1.5                    ; 2
    LT                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_F64 2.5                    ; 2
    PUSH_I32 2                      ; 2
    GTE                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    RET                             ; 4
.end

; --- a float divided by zero does not trap
.func main
    PUSH_F64 1.0                    ; 2
    PUSH_I32 0                      ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 4 prints "+Inf"
    PUSH_I32 -1                     ; 2
    PUSH_F64 0.0                    ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 4 prints "-Inf"
    PUSH_F64 0.0                    ; 2
    PUSH_F64 0.0                    ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 3 prints "NaN"
    PUSH_F64 1.5                    ; 2
    PUSH_I32 0                      ; 2
    MOD                             ; 6
    SYSCALL sys.print               ; 21 + 3 prints "NaN"
    PUSH_I32 -1                     ; 2
    SQRT                            ; 8
    SYSCALL sys.print               ; 21 + 3 prints "NaN"
    RET                             ; 4
.end

; --- a product is rounded before it is added to
.func main
    ; exactly 1 - 2^-60, which rounds to 1
    PUSH_F64 1 + 0x1p-30            ; 2
    PUSH_F64 1 - 0x1p-30            ; 2
    MUL                             ; 4
    PUSH_F64 -1.0                   ; 2
    ADD                             ; 2
    PUSH_I32 0                      ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    RET                             ; 4
.end

; --- the remainder of distant floats is exact, and costs more
.func main
    PUSH_F64 0x1p200                ; 2
    PUSH_F64 3.0                    ; 2
    MOD                             ; 6 + 4*3
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 1 prints "1"
    RET                             ; 4
.end

; --- NaN and signed zero
.func main
    PUSH_F64 NaN                    ; 2
    DUP                             ; 1
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_F64 NaN                    ; 2
    DUP                             ; 1
    NEQ                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_F64 NaN                    ; 2
    PUSH_I32 1                      ; 2
    LT                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_F64 NaN                    ; 2
    PUSH_I32 1                      ; 2
    LTE                             ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_F64 NaN                    ; 2
    PUSH_I32 1                      ; 2
    GT                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_F64 NaN                    ; 2
    PUSH_I32 1                      ; 2
    GTE                             ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_F64 NaN                    ; 2
    PUSH_I32 1                      ; 2
    MIN                             ; 2
    SYSCALL sys.print               ; 21 + 3 prints "NaN"
    PUSH_I32 1                      ; 2
    PUSH_F64 NaN                    ; 2
    MAX                             ; 2
    SYSCALL sys.print               ; 21 + 3 prints "NaN"
    PUSH_F64 0.0                    ; 2
    PUSH_F64 -0.0                   ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I32 1                      ; 2
    PUSH_F64 0.0                    ; 2
    PUSH_F64 -0.0                   ; 2
    MIN                             ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 4 prints "-Inf"
    PUSH_I32 1                      ; 2
    PUSH_F64 -0.0                   ; 2
    PUSH_F64 0.0                    ; 2
    MAX                             ; 2
    DIV                             ; 6
    SYSCALL sys.print               ; 21 + 4 prints "+Inf"
    RET                             ; 4
.end

; --- a branch on a comparison with NaN
.func main
    PUSH_F64 NaN                    ; 2
    PUSH_F64 1.0                    ; 2
    LT                              ; 2
    JMP_IF_TRUE wrong               ; 3
    PUSH_F64 NaN                    ; 2
    PUSH_F64 1.0                    ; 2
    GTE                             ; 2
    JMP_IF_TRUE wrong               ; 3
    PUSH_F64 NaN                    ; 2
    PUSH_F64 1.0                    ; 2
    GT                              ; 2
    JMP_IF_FALSE right              ; 3
wrong:
    TRAP
right:
    PUSH_CONST "ok"                 ; 2
    SYSCALL sys.print               ; 21 + 2 prints "ok"
    RET                             ; 4
.end

; --- comparison
.func main
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    LT                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I32 2                      ; 2
    PUSH_I32 2                      ; 2
    LT                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_I32 2                      ; 2
    PUSH_I32 2                      ; 2
    LTE                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I32 3                      ; 2
    PUSH_I32 2                      ; 2
    LTE                             ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_I32 3                      ; 2
    PUSH_I32 2                      ; 2
    GT                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I32 2                      ; 2
    PUSH_I32 2                      ; 2
    GT                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_I32 2                      ; 2
    PUSH_I32 2                      ; 2
    GTE                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    GTE                             ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    ; ints are not compared as floats
    PUSH_I64 9007199254740993       ; 2
    PUSH_I64 9007199254740992       ; 2
    GT                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    RET                             ; 4
.end

; --- unlike kinds differ
.func main
    PUSH_NULL                       ; 2
    PUSH_NULL                       ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_NULL                       ; 2
    PUSH_I32 0                      ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_I32 1                      ; 2
    PUSH_BOOL true                  ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_I32 0                      ; 2
    PUSH_COLOR 0                    ; 2
    NEQ                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_CONST ""                   ; 2
    PUSH_NULL                       ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    RET                             ; 4
.end

; --- logic
.func main
    PUSH_BOOL true                  ; 2
    PUSH_BOOL true                  ; 2
    AND                             ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_BOOL true                  ; 2
    PUSH_BOOL false                 ; 2
    AND                             ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_BOOL false                 ; 2
    PUSH_BOOL true                  ; 2
    OR                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_BOOL false                 ; 2
    PUSH_BOOL false                 ; 2
    OR                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    PUSH_BOOL true                  ; 2
    NOT                             ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    RET                             ; 4
.end

; --- bits
.func main
    PUSH_I32 12                     ; 2
    PUSH_I32 10                     ; 2
    BIT_AND                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "8"
    PUSH_I32 12                     ; 2
    PUSH_I32 10                     ; 2
    BIT_OR                          ; 2
    SYSCALL sys.print               ; 21 + 2 prints "14"
    PUSH_I32 12                     ; 2
    PUSH_I32 10                     ; 2
    BIT_XOR                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "6"
    PUSH_I32 3                      ; 2
    PUSH_I32 4                      ; 2
    SHL                             ; 2
    SYSCALL sys.print               ; 21 + 2 prints "48"
    PUSH_I32 -16                    ; 2
    PUSH_I32 2                      ; 2
    SHR                             ; 2
    SYSCALL sys.print               ; 21 + 2 prints "-4"
    PUSH_I32 -1                     ; 2
    PUSH_I32 60                     ; 2
    SHR_U                           ; 2
    SYSCALL sys.print               ; 21 + 2 prints "15"
    RET                             ; 4
.end

; --- long shifts
.func main
    PUSH_I32 1                      ; 2
    PUSH_I32 64                     ; 2
    SHL                             ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 -5                     ; 2
    PUSH_I32 64                     ; 2
    SHR                             ; 2
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    PUSH_I32 5                      ; 2
    PUSH_I32 64                     ; 2
    SHR                             ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 -1                     ; 2
    PUSH_I32 64                     ; 2
    SHR_U                           ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 1                      ; 2
    PUSH_I32 -1                     ; 2
    SHL                             ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- checks that pass leave their value
.func main
    PUSH_I32 0                      ; 2
    CHECK_SHIFT                     ; 1
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 4                      ; 2
    CHECK_INDEX 5                   ; 1
    SYSCALL sys.print               ; 21 + 1 prints "4"
    RET                             ; 4
.end

; --- float to int saturates
.func main
    PUSH_F64 -2.9                   ; 2
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 2 prints "-2"
    PUSH_F64 1e30                   ; 2
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 19 prints "9223372036854775807"
    PUSH_F64 -Inf                   ; 2
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 20 prints "-9223372036854775808"
    PUSH_F64 NaN                    ; 2
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_BOOL true                  ; 2
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 1 prints "1"
    PUSH_I32 5                      ; 2
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 1 prints "5"
    PUSH_F64 1e19                   ; 2
    TO_UINT                         ; 2
    SYSCALL sys.print               ; 21 + 20 prints "-8446744073709551616"
    PUSH_F64 1e30                   ; 2
    TO_UINT                         ; 2
    SYSCALL sys.print               ; 21 + 2 prints "-1"
    PUSH_F64 -3.0                   ; 2
    TO_UINT                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_F64 NaN                    ; 2
    TO_UINT                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    RET                             ; 4
.end

; --- int to float rounds to even
.func main
    PUSH_I64 9007199254740993       ; 2
    TO_FLOAT                        ; 2
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 16 prints "9007199254740992"
    PUSH_I32 -1                     ; 2
    UINT_TO_FLOAT                   ; 2
    PUSH_F64 0x1p64                 ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    RET                             ; 4
.end

; --- narrowing
.func main
    PUSH_I32 200                    ; 2
    SIGN_EXTEND 8                   ; 1
    SYSCALL sys.print               ; 21 + 3 prints "-56"
    PUSH_I32 -1                     ; 2
    ZERO_EXTEND 16                  ; 1
    SYSCALL sys.print               ; 21 + 5 prints "65535"
    PUSH_F64 0.1                    ; 2
    ROUND_F32                       ; 1
    SYSCALL sys.print               ; 21 + 19 prints "0.10000000149011612"
    PUSH_F64 1e39                   ; 2
    ROUND_F32                       ; 1
    SYSCALL sys.print               ; 21 + 4 prints "+Inf"
    ; just over a tie: rounding through 64 bits would go down
    PUSH_I64 0x1000001000000001     ; 2
    ROUND_F32                       ; 1
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 19 prints "1152921642045800448"
    RET                             ; 4
.end

; --- float bits, with one pattern for NaN
.func main
    PUSH_F64 1.0                    ; 2
    FLOAT_BITS false                ; 2
    PUSH_I64 0x3FF0000000000000     ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_F64 1.0                    ; 2
    FLOAT_BITS true                 ; 2
    PUSH_I32 0x3F800000             ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_F64 0.0                    ; 2
    PUSH_F64 0.0                    ; 2
    DIV                             ; 6
    NEG                             ; 2
    FLOAT_BITS false                ; 2
    PUSH_I64 0x7FF8000000000001     ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_F64 Inf                    ; 2
    PUSH_F64 Inf                    ; 2
    SUB                             ; 2
    FLOAT_BITS true                 ; 2
    PUSH_I32 0x7FC00000             ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_I64 0x4004000000000000     ; 2
    FLOAT_FROM_BITS false           ; 2
    SYSCALL sys.print               ; 21 + 3 prints "2.5"
    PUSH_I32 0x40200000             ; 2
    FLOAT_FROM_BITS true            ; 2
    SYSCALL sys.print               ; 21 + 3 prints "2.5"
    RET                             ; 4
.end

; --- kinds
.layout One int
.func main
    PUSH_NULL                       ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "0"
    PUSH_I32 0                      ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "1"
    PUSH_F64 0.0                    ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "2"
    PUSH_BOOL true                  ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "3"
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    VEC2_MAKE                       ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "4"
    PUSH_COLOR 0                    ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "5"
    PUSH_I32 0                      ; 2
    PUSH_I32 0                      ; 2
    PUSH_COLOR 0                    ; 2
    PIXEL_MAKE                      ; 3
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "6"
    PACK 0                          ; 10
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "7"
    PUSH_EMPTY                      ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "8"
    PUSH_CONST ""                   ; 2
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 1 prints "9"
    MAKE_CLOSURE main               ; 8
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 2 prints "10"
    NEW_MAP 1 One                   ; 20
    KIND_OF                         ; 2
    SYSCALL sys.print               ; 21 + 2 prints "11"
    RET                             ; 4
.end

; --- vec2
.func main
    PUSH_F64 1.5                    ; 2
    PUSH_F64 -2.5                   ; 2
    VEC2_MAKE                       ; 2
    DUP                             ; 1
    VEC2_X                          ; 1
    SYSCALL sys.print               ; 21 + 3 prints "1.5"
    VEC2_Y                          ; 1
    SYSCALL sys.print               ; 21 + 4 prints "-2.5"
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    VEC2_MAKE                       ; 2
    PUSH_F64 0.5                    ; 2
    PUSH_F64 0.25                   ; 2
    VEC2_MAKE                       ; 2
    VEC2_ADD                        ; 2
    PUSH_I32 3                      ; 2
    PUSH_I32 2                      ; 2
    VEC2_MAKE                       ; 2
    VEC2_SUB                        ; 2
    PUSH_F64 0.5                    ; 2
    VEC2_SCALE                      ; 4
    VEC2_SPLIT                      ; 2
    SYSCALL sys.print               ; 21 + 5 prints "0.125"
    SYSCALL sys.print               ; 21 + 5 prints "-0.75"
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    VEC2_MAKE                       ; 2
    PUSH_F64 0.5                    ; 2
    PUSH_I32 4                      ; 2
    VEC2_MAKE                       ; 2
    VEC2_DOT                        ; 6
    SYSCALL sys.print               ; 21 + 3 prints "8.5"
    PUSH_F64 1.5                    ; 2
    PUSH_I32 2                      ; 2
    VEC2_MAKE                       ; 2
    VEC2_LEN                        ; 12
    SYSCALL sys.print               ; 21 + 3 prints "2.5"
    PUSH_I32 1                      ; 2
    PUSH_I32 2                      ; 2
    VEC2_MAKE                       ; 2
    PUSH_F64 1.0                    ; 2
    PUSH_F64 2.0                    ; 2
    VEC2_MAKE                       ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_F64 0.0                    ; 2
    PUSH_I32 0                      ; 2
    VEC2_MAKE                       ; 2
    PUSH_F64 -0.0                   ; 2
    PUSH_I32 0                      ; 2
    VEC2_MAKE                       ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    PUSH_F64 NaN                    ; 2
    PUSH_I32 0                      ; 2
    VEC2_MAKE                       ; 2
    DUP                             ; 1
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 5 prints "false"
    RET                             ; 4
.end

; --- a vec2 holds 32-bit floats
.func main
    PUSH_F64 0.1                    ; 2
    PUSH_I32 0                      ; 2
    VEC2_MAKE                       ; 2
    VEC2_X                          ; 1
    SYSCALL sys.print               ; 21 + 19 prints "0.10000000149011612"
    PUSH_I32 16777216               ; 2
    PUSH_I32 0                      ; 2
    VEC2_MAKE                       ; 2
    PUSH_I32 1                      ; 2
    PUSH_I32 0                      ; 2
    VEC2_MAKE                       ; 2
    VEC2_ADD                        ; 2
    VEC2_X                          ; 1
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 8 prints "16777216"
    RET                             ; 4
.end

; --- color
.func main
    PUSH_I32 300                    ; 2
    PUSH_I32 128                    ; 2
    PUSH_I32 -5                     ; 2
    COLOR_MAKE                      ; 3
    DUP                             ; 1
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 5 prints "64512"
    COLOR_SPLIT                     ; 3
    SYSCALL sys.print               ; 21 + 1 prints "0"
    SYSCALL sys.print               ; 21 + 3 prints "130"
    SYSCALL sys.print               ; 21 + 3 prints "255"
    PUSH_I32 0x1F81F                ; 2
    TO_COLOR                        ; 1
    PUSH_COLOR 0xF81F               ; 2
    EQ                              ; 2
    SYSCALL sys.print               ; 21 + 4 prints "true"
    ; 16, 32 and 16
    PUSH_COLOR 0                    ; 2
    PUSH_COLOR 0xFFFF               ; 2
    PUSH_I32 128                    ; 2
    COLOR_MIX                       ; 6
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 5 prints "33808"
    PUSH_COLOR 1                    ; 2
    PUSH_COLOR 2                    ; 2
    PUSH_I32 999                    ; 2
    COLOR_MIX                       ; 6
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 1 prints "2"
    RET                             ; 4
.end

; --- pixel
.func main
    PUSH_I32 32767                  ; 2
    PUSH_I32 65535                  ; 2
    PUSH_COLOR 7                    ; 2
    PIXEL_MAKE                      ; 3
    PUSH_I32 1                      ; 2
    PUSH_I32 -9                     ; 2
    PIXEL_MOVE                      ; 3
    PIXEL_SPLIT                     ; 3
    TO_INT                          ; 2
    SYSCALL sys.print               ; 21 + 1 prints "7"
    SYSCALL sys.print               ; 21 + 3 prints "-10"
    SYSCALL sys.print               ; 21 + 6 prints "-32768"
    RET                             ; 4
.end

; --- the text of each kind
.func main
    PUSH_F64 3.0                    ; 2
    SYSCALL sys.print               ; 21 + 1 prints "3"
    PUSH_F64 1e21                   ; 2
    SYSCALL sys.print               ; 21 + 5 prints "1e+21"
    PUSH_F64 1.5                    ; 2
    PUSH_I32 -2                     ; 2
    VEC2_MAKE                       ; 2
    SYSCALL sys.print               ; 21 + 9 prints "(1.5, -2)"
    PUSH_COLOR 0xF81F               ; 2
    SYSCALL sys.print               ; 21 + 7 prints "#FF00FF"
    PUSH_I32 3                      ; 2
    PUSH_I32 -4                     ; 2
    PUSH_COLOR 0                    ; 2
    PIXEL_MAKE                      ; 3
    SYSCALL sys.print               ; 21 + 16 prints "(3, -4, #000000)"
    PACK 0                          ; 10
    SYSCALL sys.print               ; 21 + 8 prints "object#1"
    PUSH_I32 0                      ; 2
    NEW_ARRAY                       ; 10
    SYSCALL sys.print               ; 21 + 7 prints "array#2"
    MAKE_CLOSURE main               ; 8
    SYSCALL sys.print               ; 21 + 9 prints "closure#3"
    RET                             ; 4
.end
