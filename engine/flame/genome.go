package flame

import (
	"errors"
	"fmt"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
	"github.com/frond/frond/engine/internal/work"
)

// A genome, in flam3's word, is a flame's transforms, ready to be iterated.
type genome struct {
	transforms []transform
	final      *transform // nil if there is none
	camera     *camera    // nil if it looks straight down
	finishing  finishing
	key        work.Key

	// A plain flame has flam3's variations alone and no camera, and so needs no z and hides no samples.
	plain bool

	firstChoice *choiceTable
	nextChoice  []*choiceTable // by the transform before

	linearPalette bool // neighbouring colours are blended
	paletteAlpha  []float64
}

func newGenome(v engine.Values) (*genome, error) {
	lines := v["xforms"].Items()
	if len(lines) < 1 || len(lines) > cloud.MaxChoices {
		return nil, fmt.Errorf("a flame needs 1 to %d xforms, not %d", cloud.MaxChoices, len(lines))
	}
	spin := v["spin"].Float()
	g := &genome{
		key:           work.Seed(v["seed"].Float()),
		camera:        newCamera(v),
		linearPalette: v["palette-mode"].Text() == "linear",
		paletteAlpha:  v["palette-alpha"].Floats(),
	}

	g.plain = g.camera == nil && !needsFinishing(v)

	specs := make([]spec, len(lines))
	for i, line := range lines {
		s, err := parseSpec(line.Text(), i)
		if err != nil {
			return nil, fmt.Errorf("xforms.%d: %w", i+1, err)
		}
		specs[i] = s.spun(spin)
		g.plain = g.plain && s.isPlain()
	}

	final := finalLine(v)
	if final != "" {
		s, err := parseSpec(final, 0)
		if err != nil {
			return nil, fmt.Errorf("final: %w", err)
		}
		g.plain = g.plain && s.isPlain()
		g.final = new(s.withMotions(spin).compile(g.plain)) // the final transform never turns
	}

	for _, s := range specs {
		g.transforms = append(g.transforms, s.compile(g.plain))
	}

	var err error
	g.finishing, err = newFinishing(v, specs)
	if err != nil {
		return nil, err
	}
	return g, g.makeChoiceTables(specs)
}

// estimateBounds encloses nearly all of a pilot run's samples; a flame's outliers reach any distance.
func (g *genome) estimateBounds() (engine.Rect, error) {
	const (
		rounds   = 64   // 8,192 samples: enough for percentiles, and cheap enough for every frame
		outliers = 0.01 // the share of them that is left out on each side
		margin   = 0.08 // of the span, so that the faint fringe shows
	)

	xs, ys := make([]float64, 0, rounds*lanes), make([]float64, 0, rounds*lanes)
	w := g.newWalker(0)
	for round := range int64(rounds) {
		w.seek(round)
		for _, s := range w.samples {
			if s.hidden {
				continue
			}
			xs = append(xs, s.x)
			ys = append(ys, -s.y)
		}
		if w.retries > rounds*lanes {
			return engine.Rect{}, errDiverges
		}
	}

	if len(xs) == 0 { // every sample is hidden
		xs, ys = []float64{-1, 1}, []float64{-1, 1}
	}
	skipped := int(outliers * float64(len(xs)))
	left, right := trimmedRange(xs, skipped)
	bottom, top := trimmedRange(ys, skipped)
	box := engine.Enclose(engine.Point{X: left, Y: bottom}, engine.Point{X: right, Y: top})
	return box.Grow(margin * box.Span()), nil
}

// trimmedRange returns the least and the greatest of the values, but for a few at each end. It overwrites them.
func trimmedRange(values []float64, skipped int) (low, high float64) {
	// Only the ends are kept in order, and most values belong to neither.
	slices.Sort(values[:skipped+1])
	least, greatest := slices.Clone(values[:skipped+1]), values[:skipped+1]
	for _, v := range values[skipped+1:] {
		if v < least[skipped] {
			at, _ := slices.BinarySearch(least, v)
			copy(least[at+1:], least[at:])
			least[at] = v
		}
		if v > greatest[0] {
			at, _ := slices.BinarySearch(greatest, v)
			copy(greatest, greatest[1:at])
			greatest[at-1] = v
		}
	}
	return least[skipped], greatest[0]
}

var errDiverges = errors.New(
	"the flame's orbit keeps running off to infinity: make the coefs or the variations smaller")
