//go:build !purego

package escape

const hasAssembly = true

//go:noescape
func iterateAVX2(points *group, limit int64, bailout float64)
