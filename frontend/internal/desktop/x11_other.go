//go:build cgo && !linux

package desktop

func mendInit() {}
