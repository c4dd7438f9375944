//go:build prometeu

package inspect

// host.go documents these functions.

//prometeu:intrinsic
func KindOf(v any) Kind

//prometeu:intrinsic
func ElemKind(v any) Kind

//prometeu:intrinsic
func TypeName(v any) string

//prometeu:intrinsic
func Bool(v any) bool

//prometeu:intrinsic
func Int(v any) int64

//prometeu:intrinsic
func Uint(v any) uint64

//prometeu:intrinsic
func Float(v any) float64

//prometeu:intrinsic
func String(v any) string

//prometeu:intrinsic
func Len(v any) int

//prometeu:intrinsic
func Index(v any, i int) any

//prometeu:intrinsic
func FieldName(v any, i int) string

//prometeu:intrinsic
func Elem(v any) any

//prometeu:intrinsic
func Entries(v any) (keys, values []any)

//prometeu:intrinsic
func IsNil(v any) bool

//prometeu:intrinsic
func Address(v any) uint64

//prometeu:intrinsic
func Swap(v any, i, j int)

//prometeu:intrinsic
func Comparable(v any) bool

//prometeu:intrinsic
func Assign(target any, err error) bool
