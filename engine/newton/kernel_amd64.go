//go:build !purego

package newton

const hasAssembly = true

//go:noescape
func iterateAVX2(points *group, coefficients []complex128, limit int64, tolerance float64)

//go:noescape
func iterateAVX512(points *group, coefficients []complex128, limit int64, tolerance float64)

//go:noescape
func strideAVX2(s *stride, l *lanes, live int) (moved uint64)
