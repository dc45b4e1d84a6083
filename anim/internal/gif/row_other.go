//go:build !amd64 || purego

package gif

var useKernel = false

func updateRowAVX2(*rowUpdate) {}
