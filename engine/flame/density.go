package flame

import "math"

// logDensities gives the brightness of a cell, from a table for the usual counts: the logarithm is slow.
type logDensities struct {
	brightness, densityPerHit float64
	table                     [1024]float32
}

func (l *logDensities) prepare(brightness, densityPerHit float64) {
	l.brightness, l.densityPerHit = brightness, densityPerHit
	for hits := range l.table {
		l.table[hits] = l.compute(float32(hits))
	}
}

func (l *logDensities) at(hits float32) float32 {
	if hits < float32(len(l.table)) {
		return l.table[int(hits)]
	}
	return l.compute(hits)
}

func (l *logDensities) compute(hits float32) float32 {
	return float32(l.brightness * math.Log(1+float64(hits)*l.densityPerHit))
}
