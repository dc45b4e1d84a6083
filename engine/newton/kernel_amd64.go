//go:build !purego

package newton

import "github.com/frond/frond/engine/internal/field"

const hasAssembly = true

//go:noescape
func iterateAVX2(points *group, coefficients []complex128, limit int64, tolerance float64)

//go:noescape
func iterateAVX512(points *group, coefficients []complex128, limit int64, tolerance float64)

//go:noescape
func strideAVX2(s *stride, l *lanes, live int) (moved uint64)

//go:noescape
func nearestAVX2(a *arrivals, points *group, roots []complex128)

//go:noescape
func timesAVX2(a *arrivals, points *group, logDigits *[field.Group]float32, tolerance float64, needed, last float32)
