package bus

var assetSyscalls = []Syscall{}
