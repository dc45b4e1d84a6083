//go:build !amd64 || purego

package newton

import "github.com/frond/frond/engine/internal/field"

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func iterateAVX2(*group, []complex128, int64, float64)   {}
func iterateAVX512(*group, []complex128, int64, float64) {}

func strideAVX2(*stride, *lanes, int) uint64 { return 0 }

func nearestAVX2(*arrivals, *group, []complex128)                                   {}
func timesAVX2(*arrivals, *group, *[field.Group]float32, float64, float32, float32) {}
