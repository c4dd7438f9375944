// Floats puts every kind of float arithmetic that differs between CPUs into its log and its picture: products that
// could be fused, library functions, conversions out of range, and the bits of NaN. Its systems are chaotic, so one
// wrong bit soon changes everything.
package main

import (
	"fmt"
	"math"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/sys"
)

type body struct{ at, speed gfx.Vec2 }

var (
	x, y, z = 1.0, 1.0, 1.0
	single  = float32(0.3)
	bodies  [12]body
)

func lorenz() {
	const dt = 0.004
	for range 200 {
		x, y, z = x+dt*10*(y-x), y+dt*(x*(28-z)-y), z+dt*(x*y-8.0/3*z)
		single = 3.99*single - 3.99*single*single
		gfx.Plot(160+int(x*6), 178-int(z*3.4), gfx.RGB(255, int(single*255), 60))
	}
}

func orbit() {
	for i := range bodies {
		b := &bodies[i]
		for _, other := range bodies {
			gap := other.at.Sub(b.at)
			b.speed = b.speed.Add(gap.Unit().Scale(40 / (gap.Dot(gap) + 50)))
		}
		b.at = b.at.Lerp(b.at.Add(b.speed), 0.7)
		gfx.FillCircle(int(b.at.X), int(b.at.Y), 2, gfx.White)
	}
}

func report() {
	zero, huge := x-x, math.Exp(z*20)
	for _, f := range [...]float64{
		math.Sin(x * 1e6), math.Tan(y), math.Atan2(x, y), math.Log(z), math.Pow(z, x), math.Sqrt(x), math.Cbrt(y),
		math.Mod(huge, y), math.Hypot(x, y), math.FMA(x, y, -x*y), math.RoundToEven(x), math.Tanh(y), 1e-320 * x,
		huge, -huge, zero / zero, huge*zero - huge, min(zero, -zero), max(x, math.Sqrt(y)), float64(single),
		float64(bodies[0].at.Len()), float64(bodies[1].speed.Angle()),
	} {
		fmt.Println(f, math.Float64bits(f), math.Float32bits(float32(f)), int64(f), uint64(f), int32(f), uint8(f))
	}
}

func main() {
	for i := range bodies {
		bodies[i].at = gfx.V(160, 90).Add(gfx.Polar(float32(20+5*i), float32(i)*2.4))
	}
	for range 240 {
		lorenz()
		orbit()
		report()
		gfx.Present()
		sys.EndFrame()
	}
}
