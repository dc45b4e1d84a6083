//go:build !amd64 || purego

package escape

import "github.com/frond/frond/engine/internal/field"

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func iterateAVX2(*float64, int64, float64) {}
func iterateAVX512(*group, int64, float64) {}

func advanceAVX2(_, _, _, _, _ *column, _ float64) uint64   { return 0 }
func advanceAVX512(_, _, _, _, _ *column, _ float64) uint64 { return 0 }

func advanceOrbitsAVX2(*orbits, float64, float64, float64) {}

func settleMainBulbsAVX2(*group, int64, float64) {}

func smoothTimesAVX2(_ *group, _, _ *[field.Group]float32, _ float64, _, _, _ float32) {}
func paintAVX2(*field.Sample, []mark, *tone, field.Color)                              {}
