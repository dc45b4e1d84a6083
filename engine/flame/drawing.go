package flame

import (
	"context"
	"image"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/raster"
	"github.com/frond/frond/engine/internal/work"
)

type drawing struct {
	figure
	stage       engine.Stage
	spread      *spread
	cells       image.Point   // the raster's size
	project     engine.Affine // from the transforms' plane to cells
	inks        *raster.Inks
	chances     [256]float64 // that a point of each ink is plotted
	translucent bool
	raster      *raster.Raster
	step        int64
	paused      *walker // in the middle of the block that step lies in
	bands       []band  // by thread
}

// ExtraMemory counts the cells beyond one to a pixel.
func (f figure) ExtraMemory(stage engine.Stage) int64 {
	const cellBytes = 9 // with the raster's index
	cells := f.estimator.on(stage).cells(stage.Size)
	return cellBytes * int64(cells.X*cells.Y-stage.Size.X*stage.Size.Y)
}

func (f figure) Start(stage engine.Stage) engine.Drawing {
	d := &drawing{figure: f, stage: stage, spread: f.estimator.on(stage), bands: make([]band, max(stage.Threads, 1))}
	side, margin := d.spread.side, d.spread.margin
	d.cells = d.spread.cells(stage.Size)
	toCells := engine.Similarity(float64(side), 0, engine.Point{X: 1, Y: 1}.Mul(float64(margin*side)))
	d.project = toCells.After(stage.Projection()).After(engine.Affine{A: 1, D: -1})
	d.raster, d.inks = raster.New(d.cells), raster.NewInks(stage.Palette.Against(stage.Ground()).Table(len(d.chances)))
	for i := range d.chances {
		if d.chances[i] = 1; len(f.alphas) > 0 {
			d.chances[i] = f.alphas[i*len(f.alphas)/len(d.chances)]
		}
	}
	d.translucent = len(f.alphas) > 0 || slices.ContainsFunc(f.transforms, func(t transform) bool { return t.visibility < 1 })
	return d
}

func (d *drawing) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	span := raster.Span{From: d.step, To: min(max(int64(step), d.step), d.steps), Block: blockSize}
	resumed := d.paused
	err := d.raster.Fill(ctx, d.raster.Threads(d.stage.Threads, span), span, func(_ int, pad *raster.Pad, from, to int64) {
		w := resumed
		if from%blockSize == 0 {
			w = d.walk(from / blockSize)
		}
		if d.plot(ctx, w, pad, from%blockSize, (to-1)%blockSize+1); to == span.To {
			d.paused = w
		}
	})
	if d.step = span.To; err != nil {
		return err
	}
	d.spread.prepare(d.step)
	return work.Each(ctx, d.stage.Threads, (d.stage.Size.Y+bandRows-1)/bandRows, func(thread, i int) {
		d.develop(dst, &d.bands[thread], i*bandRows, min((i+1)*bandRows, d.stage.Size.Y))
	})
}

// plot adds the steps from..to of the walker's block.
func (d *drawing) plot(ctx context.Context, w *walker, pad *raster.Pad, from, to int64) {
	const rounds = 8 // that are added at once, so that cells can be fetched ahead
	var cells, inks [rounds * lanes]uint32
	n := 0
	for round := from / lanes; round*lanes < to && (round%64 != 0 || ctx.Err() == nil); round++ {
		w.seek(round)
		samples := w.samples[max(from-round*lanes, 0):min(to-round*lanes, lanes)]
		at, ink := (*[lanes]uint32)(cells[n:]), (*[lanes]uint32)(inks[n:])
		if d.locate(samples, at, ink); d.translucent {
			d.thin(samples, at, ink)
		}
		if n += len(samples); n > len(cells)-2*lanes {
			pad.Add(cells[:n], inks[:n], d.inks)
			n = 0
		}
	}
	pad.Add(cells[:n], inks[:n], d.inks)
}

// Of a sample's random bits the highest pick its transform, and the variations
// count with the lowest. These lie between.
const (
	blendShift   = 16
	opacityShift = 24
	opacityBits  = 24
)

// locate finds each sample's cell and ink. It has no branch, since whether a sample misses cannot be predicted.
func (d *drawing) locate(samples []sample, cells, inks *[lanes]uint32) {
	const inset = 1 << 20 // makes the conversion round down near the raster
	m, width, height, blend := d.project, uint64(d.cells.X), uint64(d.cells.Y), int64(0)
	if m.E, m.F = m.E+inset, m.F+inset; d.blend {
		blend = 255
	}
	for i := range samples {
		s := &samples[i]
		x, y := uint64(int64(m.A*s.x+m.B*s.y+m.E)-inset), uint64(int64(m.C*s.x+m.D*s.y+m.F)-inset)
		miss := ((width - 1 - x) | x | (height - 1 - y) | y) >> 63
		cells[i%lanes] = uint32((y*width+x)&(miss-1) | width*height&-miss)
		ink := (int64(65536*s.tint) + int64(s.random>>blendShift)&blend) >> 8
		ink &^= ink >> 63
		inks[i%lanes] = uint32(ink|(255-ink)>>63) & 255
	}
}

// thin makes samples miss. Opacity is the chance of being plotted, which keeps the sums whole numbers.
func (d *drawing) thin(samples []sample, cells, inks *[lanes]uint32) {
	for i, s := range samples {
		if luck := float64(int64(s.random>>opacityShift)%(1<<opacityBits)) / (1 << opacityBits); luck >= d.transforms[s.by].visibility*d.chances[inks[i]] {
			cells[i] = uint32(d.cells.X * d.cells.Y)
		}
	}
}

// Close gives the cells to the next drawing.
func (d *drawing) Close() error {
	d.raster.Release()
	return nil
}
