package output

import (
	"context"
	"fmt"
	"image"
	"math"
	"slices"
	"sync"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/gif"
)

func newGIFEncoder(ctx context.Context, in encoderInput) (encoder, error) {
	options, err := in.job.gifOptions(ctx, in.plan, in.settings)
	if err != nil {
		return nil, err
	}
	options.Comment = in.scene

	// The palette is made while the first frames are drawn.
	ready := sync.OnceValue(func() *gif.Encoder { return gif.NewEncoder(in.writer, options) })
	go ready()

	write := func(picture *image.RGBA, ticks int) error { return ready().Write(picture, ticks) }
	finish := func() error {
		err := ready().Close()
		in.result.Frames = len(ready().Sizes) // equal frames have been merged
		return err
	}
	return encoderFuncs{write, finish}, nil
}

func (j *Job) gifOptions(ctx context.Context, plan *anim.Plan, s settings) (gif.Options, error) {
	sample, err := j.colorSample(ctx)
	if err != nil {
		return gif.Options{}, err
	}

	clip := plan.Clip()
	options := gif.Options{
		Size: s.size, FPS: clip.FPS, Ticks: plan.Ticks(), Plays: clip.Plays, Transparent: transparent(clip),
		Threads: clip.Threads, Sample: sample, Fidelity: gifFidelity(s), Soft: hasSlowGradients(clip),
	}
	if options.Search && !options.Soft { // the search has better uses for the bytes of dither
		options.Dither = false
	}
	return options, nil
}

// hasSlowGradients reports whether a clip has a backdrop or a glow.
func hasSlowGradients(clip anim.Clip) bool {
	isGlow := func(l anim.Layer) bool { return l.Kind.Name == "glow" }
	glows := func(p anim.Part) bool { return slices.ContainsFunc(p.Layers, isGlow) }
	return clip.Backdrop != nil || slices.ContainsFunc(clip.Parts, glows)
}

// gifFidelity turns a quality into the price of a code. From the default quality up the matcher is the quick one,
// unless a budget is to be met. Below it, colours go too, since fewer make for longer matches.
func gifFidelity(s settings) gif.Fidelity {
	const (
		quickPrice      = 1000 // at the default quality
		quickHysteresis = 24   // likewise; about 3 levels in each channel, which the eye does not see

		searchPrice   = 500 // at the default quality, where it makes a smaller file than quickPrice does
		worstPrice    = 24_000
		colorExponent = 0.5 // of the price
		ditherUpTo    = 1000
	)
	f := gif.Fidelity{Colors: gif.MaxColors, Dither: true, FrameStep: s.frameStep}

	if s.quality >= defaultQuality {
		loss := (maxQuality - s.quality) / (maxQuality - defaultQuality)
		if s.budgeted {
			f.Search, f.Price = true, int(searchPrice*loss*loss)
		} else {
			f.Price, f.Hysteresis = int(quickPrice*loss), int(quickHysteresis*loss)
		}
		return f
	}

	growth := math.Pow(worstPrice/searchPrice, (defaultQuality-s.quality)/defaultQuality)
	f.Search, f.Price = true, int(searchPrice*growth)
	f.Colors = int(gif.MaxColors / math.Pow(growth, colorExponent))
	f.Dither = f.Price <= ditherUpTo
	return f
}

func describeGIFLoss(reduced, best settings) []string {
	now, before := gifFidelity(reduced), gifFidelity(best)
	if now == before {
		return nil
	}

	lost := []string{"exact colours (lossy matching)"}
	if now.Colors < before.Colors {
		lost = append(lost, fmt.Sprintf("colours (%d, not %d)", now.Colors, before.Colors))
	}
	return lost
}

// colorSample gathers colours from small drafts of frames all through the clip, once for a job.
func (j *Job) colorSample(ctx context.Context) (*gif.Sample, error) {
	// These keep the drafts at a small share of the render's time.
	const (
		draftSide   = 320 // of a square of the same area
		draftPoints = 400_000
		draftFrames = 6
		pixelsEach  = 20_000
	)
	const lastFramePixels = 3 * pixelsEach // taken in addition, since the last frame is looked at longest
	if j.sample != nil {
		return j.sample, nil
	}

	size := j.plan.Clip().Size
	scale := min(draftSide/math.Sqrt(float64(size.X*size.Y)), 1)
	draft, err := j.plan.Resize(scaleEven(size, scale), draftPoints)
	if err != nil { // there is no room for the text
		draft, err = j.plan.Resize(size, draftPoints)
	}
	if err != nil {
		return nil, err
	}

	sample := &gif.Sample{}
	last := j.plan.Frames() - 1
	gather := anim.SinkFunc(func(f anim.Frame) error {
		sample.Add(f.Image, pixelsEach)
		if f.Index == last {
			sample.Add(f.Image, lastFramePixels)
		}
		return nil
	})
	if err := draft.RenderFrames(ctx, evenlySpaced(draftFrames, last), gather); err != nil {
		return nil, err
	}
	j.sample = sample
	return sample, nil
}

// evenlySpaced returns up to n frames at equal distances, ending on last.
func evenlySpaced(n, last int) []int {
	frames := make([]int, n)
	for i := range frames {
		frames[i] = (last*(i+1) + n/2) / n
	}
	return slices.Compact(frames)
}
