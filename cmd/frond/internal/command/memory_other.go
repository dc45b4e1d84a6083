//go:build !linux

package command

func prepareHeap() {}

// memoryLimit is not known here.
func memoryLimit() int64 { return 0 }
