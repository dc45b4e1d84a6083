//go:build !purego

package escape

const hasAssembly = true

//go:noescape
func iterateAVX2(points *float64, limit int64, bailout float64)

//go:noescape
func iterateAVX512(points *group, limit int64, bailout float64)

//go:noescape
func advanceAVX2(x, y, nextX, nextY, sizes *column, bailout float64) uint64

//go:noescape
func advanceAVX512(x, y, nextX, nextY, sizes *column, bailout float64) uint64

//go:noescape
func advanceOrbitsAVX2(o *orbits, bailout, dc, floor float64)
