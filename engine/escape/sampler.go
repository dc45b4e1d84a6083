package escape

import (
	"context"
	"image/color"
	"math"
	"slices"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/simd"
)

// A sampler colours points by their offsets from a centre, at any depth. It is safe for concurrent use.
//
// A point's place in the palette and its lighting depend on the set, the centre and the point alone.
// The size of a sample sets only the width of the edges and the automatic limit.
type sampler struct {
	set        set
	site       *site
	tones      []tone
	background color.NRGBA
}

// newSampler takes the stage's colours, and samples around the site's centre.
func (s set) newSampler(at *site, stage engine.Stage) *sampler {
	var colors []field.Color
	if s.look.periodic.isSet() {
		colors = periodicColors(stage.Palette)
	} else {
		colors = newColorCycle(stage.Palette)[:]
	}
	return &sampler{set: s, site: at, tones: newTones(colors), background: stage.Background}
}

// sample colours the first len(out) offsets of a batch, whose Limit and Derivative it chooses itself.
// A point of the set gets the time field.Never. It fails only if ctx ends.
func (s *sampler) sample(ctx context.Context, b deep.Batch, out []field.Sample) error {
	marks := idleMarks.take(len(out))
	defer idleMarks.put(marks)

	if err := s.trace(ctx, b, *marks); err != nil {
		return err
	}
	s.paint(*marks, out)
	return nil
}

// trace is the part of sample that does not depend on the palette.
func (s *sampler) trace(ctx context.Context, b deep.Batch, out []mark) error {
	steps, err := s.set.limit(ctx, s.site, depthOf(b))
	if err != nil {
		return err
	}
	b.DX, b.DY = b.DX[:len(out)], b.DY[:len(out)]
	b.Limit = min(steps+overshoot, deep.MaxIterations)
	b.Derivative = s.set.look.needsDerivative()

	outcomes := idleOutcomes.take(len(out))
	defer idleOutcomes.put(outcomes)
	if err := s.site.iterate(ctx, b, *outcomes); err != nil {
		return err
	}
	return s.mark(ctx, b, *outcomes, float64(steps), out)
}

func (s *sampler) paint(marks []mark, out []field.Sample) {
	const atOnce = 8 // in the kernel

	done := 0
	if hasAssembly && simd.AVX2 && len(marks) > atOnce {
		done = (len(marks) - 1) / atOnce * atOnce // it reads into the mark after its last
		paintAVX2(&out[:done][0], marks[:done], &s.tones[0], edgeColor)
	}
	for i := done; i < len(marks); i++ {
		m := &marks[i]
		out[i] = field.Sample{Time: m.time, Color: s.tones[m.shade].under(m.lighting)}
	}
	fadeOutside(out, s.background)
}

// A slicePool keeps buffers between batches.
type slicePool[T any] struct{ idle sync.Pool }

var (
	idleOutcomes slicePool[deep.Outcome]
	idleMarks    slicePool[mark]
)

func (p *slicePool[T]) take(n int) *[]T {
	buffer, ok := p.idle.Get().(*[]T)
	if !ok {
		buffer = new([]T)
	}
	*buffer = slices.Grow((*buffer)[:0], n)[:n]
	return buffer
}

func (p *slicePool[T]) put(buffer *[]T) { p.idle.Put(buffer) }

// depthOf is log2 of a batch's samples per unit.
func depthOf(b deep.Batch) float64 { return -math.Log2(b.Size) - float64(b.Exponent) }

// limit is the most iterations for samples of 2^-depth.
func (s set) limit(ctx context.Context, at *site, depth float64) (int64, error) {
	if s.autoSteps {
		return at.limit(ctx, depth)
	}
	return s.steps, nil
}
