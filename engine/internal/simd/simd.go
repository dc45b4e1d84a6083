// Package simd says whether the vector kernels may run.
package simd

import "golang.org/x/sys/cpu"

// These are true on processors that have the instructions. Tests switch them off
// to hold all kernels to the same bits; AVX512 counts only while AVX2 is on.
var (
	AVX2   = cpu.X86.HasAVX2
	AVX512 = cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ
)
