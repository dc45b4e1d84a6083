//go:build !purego

package escape

import "github.com/frond/frond/engine/internal/field"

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

//go:noescape
func settleMainBulbsAVX2(points *group, count int64, size float64)

//go:noescape
func smoothTimesAVX2(points *group, times, logs *[field.Group]float32, bailout float64, last, offset, never float32)

//go:noescape
func paintAVX2(out *field.Sample, marks []mark, tones *tone, edge field.Color)
