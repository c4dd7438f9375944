package vm

import (
	"math"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

func vectorOperations() operations {
	split := func(v bus.Value) (x, y bus.Value) {
		fx, fy := v.Vec2()
		return bus.Float(float64(fx)), bus.Float(float64(fy))
	}
	eachAxis := func(f func(a, b float32) float32) operation {
		return binary(func(a, b bus.Value) bus.Value {
			ax, ay := a.Vec2()
			bx, by := b.Vec2()
			return bus.Vec2(f(ax, bx), f(ay, by))
		})
	}
	return operations{
		isa.Vec2Make: binary(func(x, y bus.Value) bus.Value { return bus.Vec2(toFloat32(x), toFloat32(y)) }),
		isa.Vec2X:    unary(func(v bus.Value) bus.Value { x, _ := split(v); return x }),
		isa.Vec2Y:    unary(func(v bus.Value) bus.Value { _, y := split(v); return y }),
		isa.Vec2Split: func(m *Machine, _ *Instruction) {
			x, y := split(m.pop())
			m.push(x)
			m.push(y)
		},
		isa.Vec2Add: eachAxis(func(a, b float32) float32 { return a + b }),
		isa.Vec2Sub: eachAxis(func(a, b float32) float32 { return a - b }),
		isa.Vec2Scale: binary(func(v, factor bus.Value) bus.Value {
			x, y := v.Vec2()
			return bus.Vec2(x*toFloat32(factor), y*toFloat32(factor))
		}),
		isa.Vec2Dot: binary(func(a, b bus.Value) bus.Value { return bus.Float(float64(Dot(a, b))) }),
		isa.Vec2Len: unary(func(v bus.Value) bus.Value { return bus.Float(float64(float32(math.Sqrt(float64(Dot(v, v)))))) }),
	}
}

// Dot is VEC2_DOT. Its conversions round each product, which stops Go from fusing it with the sum.
func Dot(a, b bus.Value) float32 {
	ax, ay := a.Vec2()
	bx, by := b.Vec2()
	return float32(ax*bx) + float32(ay*by)
}

func colorOperations() operations {
	return operations{
		isa.ToColor: unary(func(v bus.Value) bus.Value { return v.Color().Value() }),
		isa.ColorMake: func(m *Machine, _ *Instruction) {
			rgb := m.top(3)
			m.replace(3, bus.RGB(clampByte(rgb[0]), clampByte(rgb[1]), clampByte(rgb[2])).Value())
		},
		isa.ColorSplit: func(m *Machine, _ *Instruction) {
			r, g, b := m.pop().Color().RGB()
			m.pushAll([]bus.Value{bus.Int(int64(r)), bus.Int(int64(g)), bus.Int(int64(b))})
		},
		isa.ColorMix: func(m *Machine, _ *Instruction) {
			args := m.top(3)
			m.replace(3, mixColors(args[0].Color(), args[1].Color(), int(clampByte(args[2]))).Value())
		},
		isa.PixelMake: func(m *Machine, _ *Instruction) {
			args := m.top(3)
			m.replace(3, bus.Pixel(int16(args[0].Int()), int16(args[1].Int()), args[2].Color()))
		},
		isa.PixelSplit: func(m *Machine, _ *Instruction) {
			x, y, color := m.pop().Pixel()
			m.pushAll([]bus.Value{bus.Int(int64(x)), bus.Int(int64(y)), color.Value()})
		},
		isa.PixelMove: func(m *Machine, _ *Instruction) {
			args := m.top(3)
			x, y, color := args[0].Pixel()
			m.replace(3, bus.Pixel(x+int16(args[1].Int()), y+int16(args[2].Int()), color))
		},
	}
}

func clampByte(v bus.Value) uint8 { return uint8(min(max(v.Int(), 0), 255)) }

func mixColors(a, b bus.Color, t int) bus.Color {
	channel := func(shift, mask int) bus.Color {
		return bus.Color((int(a)>>shift&mask*(255-t)+int(b)>>shift&mask*t+127)/255) << shift
	}
	return channel(11, 31) | channel(5, 63) | channel(0, 31)
}
