// Package simd says whether the vector kernels may run.
package simd

import "golang.org/x/sys/cpu"

// AVX2 is true on processors that have it. Tests switch it off to hold the
// portable kernels to the same bits.
var AVX2 = cpu.X86.HasAVX2
