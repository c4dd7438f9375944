package bus

// Color is RGB565: five bits of red on top, six of green, five of blue.
type Color uint16

// RGB keeps the top bits of each 8-bit channel.
func RGB(r, g, b uint8) Color {
	return Color(r>>3)<<11 | Color(g>>2)<<5 | Color(b>>3)
}

// RGB widens each channel to 8 bits by repeating its top bits, so that white stays 255.
func (c Color) RGB() (r, g, b uint8) {
	r, g, b = uint8(c>>11), uint8(c>>5&63), uint8(c&31)
	return r<<3 | r>>2, g<<2 | g>>4, b<<3 | b>>2
}

// Value returns c as a color value.
func (c Color) Value() Value { return Value{uint64(KindColor), uint64(c)} }
