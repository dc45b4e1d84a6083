package flame

import (
	"testing"

	"github.com/frond/frond/engine/internal/enginetest"
)

func BenchmarkFlock(b *testing.B) {
	f := enginetest.Build(b, System()).(figure).newFlock(0, flockBlocks)
	for b.Loop() {
		f.seek(f.round + 1)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*f.size), "ns/sample")
}

func BenchmarkWalker(b *testing.B) {
	w := enginetest.Build(b, System()).(figure).newWalker(0)
	for b.Loop() {
		w.seek(w.round + 1)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*lanes), "ns/sample")
}
