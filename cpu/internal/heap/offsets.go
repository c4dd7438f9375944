package heap

import "unsafe"

// Where the fast engine's assembly finds what it needs to search a map.
const (
	MapStartsOffset = unsafe.Offsetof(Heap{}.maps) + unsafe.Offsetof(Heap{}.maps.Starts)
	SaltOffset      = unsafe.Offsetof(Heap{}.hasher) + unsafe.Offsetof(Heap{}.hasher.salt)

	MapSlotsOffset = unsafe.Offsetof(Map{}.slots)
	MapIndexOffset = unsafe.Offsetof(Map{}.index)
	MapFirstOffset = unsafe.Offsetof(Map{}.first)
	MapRunOffset   = unsafe.Offsetof(Map{}.run)

	RecentKeyOffset   = unsafe.Offsetof(Map{}.recent) + unsafe.Offsetof(lookup{}.key)
	RecentEntryOffset = unsafe.Offsetof(Map{}.recent) + unsafe.Offsetof(lookup{}.entry)

	BucketSize        = unsafe.Sizeof(bucket{})
	BucketEntryOffset = unsafe.Offsetof(bucket{}.entry)
)
