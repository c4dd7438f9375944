package fast

func runAnd() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if x.Tag != uint64(ip.tag) || y.Tag != x.Tag {
			return false
		}
		fp.set(ip.a, x.Tag, x.Bits&y.Bits)
		return true
	}
}

func runOr() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if x.Tag != uint64(ip.tag) || y.Tag != x.Tag {
			return false
		}
		fp.set(ip.a, x.Tag, x.Bits|y.Bits)
		return true
	}
}

func runXor() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areInts(x, y) {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits^y.Bits)
		return true
	}
}

func runShl() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areInts(x, y) {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits<<y.Bits)
		return true
	}
}

func runShr() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areInts(x, y) {
			return false
		}
		fp.set(ip.a, tagInt, uint64(x.Int()>>y.Bits))
		return true
	}
}

func runShrU() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areInts(x, y) {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits>>y.Bits)
		return true
	}
}

func runAndK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits&ip.k)
		return true
	}
}

func runOrK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits|ip.k)
		return true
	}
}

func runXorK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits^ip.k)
		return true
	}
}

func runShlK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits<<(ip.k&63))
		return true
	}
}

func runShrK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagInt, uint64(x.Int()>>(ip.k&63)))
		return true
	}
}

func runShrUK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits>>(ip.k&63))
		return true
	}
}

func runNot() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagBool {
			return false
		}
		fp.set(ip.a, tagBool, x.Bits^1)
		return true
	}
}

func runCompare() body {
	return func(fp frame, ip *op) bool {
		if x, y := fp.at(ip.b), fp.at(ip.c); areInts(x, y) {
			fp.setBool(ip.a, compare(x.Int(), y.Int())&ip.mask != 0)
		} else if areNumbers(x, y) {
			fp.setBool(ip.a, compare(x.Float(), y.Float())&ip.mask != 0)
		} else {
			return false
		}
		return true
	}
}

func runEqual() body {
	return func(fp frame, ip *op) bool {
		if x, y := fp.at(ip.b), fp.at(ip.c); !isIn(x, inexact) && !isIn(y, inexact) {
			fp.setBool(ip.a, ((x.Tag^y.Tag)|(x.Bits^y.Bits) == 0) != (ip.tag != 0))
		} else if areFloats(x, y) {
			fp.setBool(ip.a, (float(x) == float(y)) != (ip.tag != 0))
		} else {
			return false
		}
		return true
	}
}

func runLessU() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areInts(x, y) {
			return false
		}
		fp.setBool(ip.a, x.Bits < y.Bits)
		return true
	}
}
