//go:build !purego

package gif

import "golang.org/x/sys/cpu"

var useKernel = cpu.X86.HasAVX2

//go:noescape
func updateRowAVX2(u *rowUpdate)
