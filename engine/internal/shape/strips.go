package shape

import (
	"context"
	"image"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// Strips returns the walk of some shapes, which may leave out those that lie wholly above row
// top or below row bottom. Several threads may call it, and take the walks, at once.
type Strips func(top, bottom int) Walk

// stripsPerThread evens out the work where some strips hold more than others.
const stripsPerThread = 6

// PaintStrips draws what Paint would, but threads share the walking too: each walks the strips that it paints.
func (c *Canvas) PaintStrips(ctx context.Context, strips Strips) error {
	count := min(1, len(c.bands))
	if c.threads > 1 {
		count = min(stripsPerThread*c.threads, len(c.bands))
	}

	return work.Each(ctx, c.threads, count, func(_, i int) {
		top := c.bands[i*len(c.bands)/count].area.Min.Y
		bottom := c.bands[(i+1)*len(c.bands)/count-1].area.Max.Y

		seen := 0
		strips(top, bottom)(func(s *Shape) bool {
			from, to := extent(s.Place.F, s.Place.C, s.Place.D, s.reach(), top, bottom)
			for band := from / bandHeight; from < to && band*bandHeight < to; band++ {
				c.bands[band].draw(s)
			}

			seen++
			return seen%cancelInterval != 0 || ctx.Err() == nil
		})
	})
}

// OverlayStrips draws shapes over what dst holds. It needs no canvas: a thread paints and
// lays on one band at a time, which stays in the cache. But it takes a walk for every band.
func OverlayStrips(ctx context.Context, dst *image.RGBA, stage engine.Stage, strips Strips) error {
	bands := make([]band, max(stage.Threads, 1))
	return work.Each(ctx, stage.Threads, (stage.Size.Y+bandHeight-1)/bandHeight, func(thread, i int) {
		b := &bands[thread]
		b.moveTo(image.Rect(0, i*bandHeight, stage.Size.X, min((i+1)*bandHeight, stage.Size.Y)))
		strips(b.area.Min.Y, b.area.Max.Y)(func(s *Shape) bool {
			b.draw(s)
			return true
		})
		b.layOver(dst)
	})
}
