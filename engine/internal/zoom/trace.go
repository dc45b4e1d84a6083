package zoom

import (
	"context"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/work"
)

// pieceTexels is the most texels in one job: few enough that the threads finish a frame's new rows together.
const pieceTexels = 256

// A tracer fills texels with the means of their samples.
type tracer struct {
	sampler   func() field.Sampler
	undecided field.Color
	threads   int
	// density is the number of texels along a pixel, at the scale for which they are traced.
	density float64
	// pattern places the samples within a texel, about its middle.
	pattern []engine.Point

	buffers []buffers // by thread
}

type buffers struct {
	points  field.Points
	samples []field.Sample
}

// A piece is a stretch of one row of a texture.
type piece struct {
	texels    []field.Color
	log2Scale float64
	// place gives the offsets of its samples from the fixed point, in pixels of that scale, texel by texel.
	place func(xs, ys []float64)
}

func newTracer(source field.Source, fixed engine.Place, threads int) *tracer {
	// Interpolation blurs by a texel, so texels are smaller than pixels. At the finer density that blur is
	// like a still's own. The coarser one is for clips with one sample to a pixel, which are meant to be quick.
	const coarse, fine = 1.4, 1.7

	t := &tracer{
		sampler:   sync.OnceValue(func() field.Sampler { return source.Around(fixed) }),
		undecided: source.Undecided,
		threads:   threads,
		density:   fine,
		pattern:   lattice((source.Side*source.Side + 1) / 2),
		buffers:   make([]buffers, max(threads, 1)),
	}
	if source.Side == 1 {
		t.density = coarse
	}
	return t
}

// lattice spreads n points evenly over a unit square around 0.
func lattice(n int) []engine.Point {
	const stride = 3 // suits 1, 2, 5 and 8 points

	points := make([]engine.Point, n)
	for i := range points {
		points[i] = engine.Point{X: (float64(i)+0.5)/float64(n) - 0.5, Y: (float64(i*stride%n)+0.5)/float64(n) - 0.5}
	}
	return points
}

// trace shares the pieces among the threads.
func (t *tracer) trace(ctx context.Context, pieces []piece) error {
	sampler := t.sampler()
	return work.Each(ctx, t.threads, len(pieces), func(thread, i int) {
		t.tracePiece(ctx, sampler, pieces[i], &t.buffers[thread])
	})
}

func (t *tracer) tracePiece(ctx context.Context, sampler field.Sampler, p piece, b *buffers) {
	perTexel := len(t.pattern)
	if b.samples == nil {
		most := pieceTexels * perTexel
		b.points = field.Points{X: make([]float64, most), Y: make([]float64, most)}
		b.samples = make([]field.Sample, most)
	}

	n := len(p.texels) * perTexel
	padded := (n + field.Group - 1) / field.Group * field.Group
	xs, ys := b.points.X[:padded], b.points.Y[:padded]
	p.place(xs[:n], ys[:n])
	for i := n; i < padded; i++ {
		xs[i], ys[i] = xs[n-1], ys[n-1]
	}

	sampler(ctx, p.log2Scale, field.Points{X: xs, Y: ys}, b.samples[:n])
	field.Finish(p.texels, b.samples[:n], t.undecided)
}
