package bus

var audioSyscalls = []Syscall{}
