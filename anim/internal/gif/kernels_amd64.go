//go:build !purego

package gif

import "golang.org/x/sys/cpu"

var useKernel = cpu.X86.HasAVX2

//go:noescape
func updateRowAVX2(u *rowUpdate)

//go:noescape
func extendAVX2(e *extender, start uint16, at, from int) (code uint16, end int)
