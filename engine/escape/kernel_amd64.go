//go:build !purego

package escape

const hasAssembly = true

//go:noescape
func iterateAVX2(points *float64, limit int64, bailout float64)

//go:noescape
func iterateAVX512(points *group, limit int64, bailout float64)
