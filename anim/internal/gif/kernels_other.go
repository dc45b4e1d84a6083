//go:build !amd64 || purego

package gif

var useKernel = false

func updateRowAVX2(*rowUpdate) {}

func extendAVX2(*extender, uint16, int, int) (code uint16, end int) { return 0, 0 }
