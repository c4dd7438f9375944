package gfx

import "math"

// Vec2 is a position, a speed or a direction. It is a native value of the machine: it fills one slot, and adding
// two costs what adding two ints does.
//
//prometeu:kind vec2
type Vec2 struct{ X, Y float32 }

// V makes a vector from any kind of number.
func V[N ~int | ~float32 | ~float64](x, y N) Vec2 { return Vec2{float32(x), float32(y)} }

// Polar makes a vector from a length and an angle in radians, which turns clockwise from the right.
func Polar(length, angle float32) Vec2 {
	sin, cos := math.Sincos(float64(angle))
	return V(cos, sin).Scale(length)
}

// Add returns v + w.
//
//prometeu:op VEC2_ADD
func (v Vec2) Add(w Vec2) Vec2 { return Vec2{v.X + w.X, v.Y + w.Y} }

// Sub returns v - w.
//
//prometeu:op VEC2_SUB
func (v Vec2) Sub(w Vec2) Vec2 { return Vec2{v.X - w.X, v.Y - w.Y} }

// Scale returns v × k.
//
//prometeu:op VEC2_SCALE
func (v Vec2) Scale(k float32) Vec2 { return Vec2{float32(v.X * k), float32(v.Y * k)} }

// Dot returns the dot product.
//
//prometeu:op VEC2_DOT
func (v Vec2) Dot(w Vec2) float32 { return float32(v.X*w.X) + float32(v.Y*w.Y) }

// Len returns the length.
//
//prometeu:op VEC2_LEN
func (v Vec2) Len() float32 { return float32(math.Sqrt(float64(v.Dot(v)))) }

// Dist returns the distance to w.
func (v Vec2) Dist(w Vec2) float32 { return v.Sub(w).Len() }

// Unit returns v at length 1, or the zero vector as it is.
func (v Vec2) Unit() Vec2 {
	if length := v.Len(); length != 0 {
		return v.Scale(1 / length)
	}
	return v
}

// Lerp returns the point a part t of the way to w.
func (v Vec2) Lerp(w Vec2, t float32) Vec2 { return v.Add(w.Sub(v).Scale(t)) }

// Angle returns the direction in radians, as Polar takes it.
func (v Vec2) Angle() float32 { return float32(math.Atan2(float64(v.Y), float64(v.X))) }

// Clamp returns the nearest point of the box with the corners low and high.
func (v Vec2) Clamp(low, high Vec2) Vec2 {
	return Vec2{max(low.X, min(v.X, high.X)), max(low.Y, min(v.Y, high.Y))}
}

// Ints rounds down, to the pixel that v is in.
func (v Vec2) Ints() (x, y int) { return int(math.Floor(float64(v.X))), int(math.Floor(float64(v.Y))) }

// Rect is a box of pixels, from its top left corner.
type Rect struct{ X, Y, W, H int }

// Contains reports whether a pixel is in the box.
func (r Rect) Contains(x, y int) bool { return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H }

// Overlaps reports whether the boxes share a pixel.
func (r Rect) Overlaps(s Rect) bool {
	return max(r.X, s.X) < min(r.X+r.W, s.X+s.W) && max(r.Y, s.Y) < min(r.Y+r.H, s.Y+s.H)
}

// Move returns the box moved right and down.
func (r Rect) Move(dx, dy int) Rect { return Rect{r.X + dx, r.Y + dy, r.W, r.H} }

// Center returns the middle of the box.
func (r Rect) Center() Vec2 { return V(2*r.X+r.W, 2*r.Y+r.H).Scale(0.5) }
