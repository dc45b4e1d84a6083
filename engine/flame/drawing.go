package flame

import (
	"context"
	"image"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/raster"
	"github.com/frond/frond/engine/internal/work"
)

type drawing struct {
	figure
	stage   engine.Stage
	spread  *spread
	cells   image.Point   // the raster's size: the picture's, supersampled, with a margin
	project engine.Affine // from the transforms' plane to cells
	inks    *raster.Inks
	chances [256]float64 // that a point of each ink is plotted
	raster  *raster.Raster
	step    int64
	paused  *walker // in the middle of the block that step lies in
	bands   []band  // by thread
}

func (f figure) Start(stage engine.Stage) engine.Drawing {
	d := &drawing{figure: f, stage: stage, spread: f.estimator.on(stage), bands: make([]band, max(stage.Threads, 1))}
	side, margin := d.spread.side, d.spread.margin
	d.cells = stage.Size.Add(image.Pt(2*margin, 2*margin)).Mul(side)
	toCells := engine.Similarity(float64(side), 0, engine.Point{X: 1, Y: 1}.Mul(float64(margin*side)))
	d.project = toCells.After(stage.Projection()).After(engine.Affine{A: 1, D: -1})
	d.raster, d.inks = raster.New(d.cells), raster.NewInks(stage.Palette.Against(stage.Ground()).Table(len(d.chances)))
	for i := range d.chances {
		if d.chances[i] = 1; len(f.alphas) > 0 {
			d.chances[i] = f.alphas[i*len(f.alphas)/len(d.chances)]
		}
	}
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
		if d.plot(w, pad, from%blockSize, (to-1)%blockSize+1); to == span.To {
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

// plot adds the steps from..to of the walker's block. Opacity is the chance of
// being plotted, which keeps the sums whole numbers.
func (d *drawing) plot(w *walker, pad *raster.Pad, from, to int64) {
	var cells, inks [4 * lanes]uint32
	m, width, height, n := d.project, float64(d.cells.X), float64(d.cells.Y), 0
	for round := from / lanes; round*lanes < to; round++ {
		w.seek(round)
		for i := max(from-round*lanes, 0); i < min(to-round*lanes, lanes); i++ {
			s, o := &w.samples[i], &w.orbits[i]
			x, y := m.A*s.x+m.B*s.y+m.E, m.C*s.x+m.D*s.y+m.F
			if !(x >= 0 && x < width && y >= 0 && y < height) {
				continue
			}
			luck := uint64(o.random) >> 8 // between the bits that picked the transform and those that variations count with
			ink := min(max(int64(256*s.tint+d.blend*float64(luck>>8&255)/256), 0), 255)
			cells[n], inks[n] = uint32(int(y)*d.cells.X+int(x)), uint32(ink)
			if float64(luck>>16&(1<<24-1))/(1<<24) < d.transforms[o.last].visibility*d.chances[ink] {
				n++
			}
		}
		if n > len(cells)-lanes {
			pad.Add(cells[:n], inks[:n], d.inks)
			n = 0
		}
	}
	pad.Add(cells[:n], inks[:n], d.inks)
}

// Close gives the cells to the next drawing.
func (d *drawing) Close() error {
	d.raster.Release()
	return nil
}
