package output

import (
	"context"
	"io"
	"math"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/gif"
)

// sampleGIF estimates the logarithm of a GIF's bytes. It encodes a few excerpts as GIFs of their own. The first
// frame of each shows what a whole picture takes, and the second what a change takes. The third is there
// since a last frame is coded with more care than one that is soon replaced.
func sampleGIF(ctx context.Context, j *Job, s settings) (float64, error) {
	plan, err := j.plan.Resize(s.size, math.MaxInt64)
	if err != nil {
		return 0, err
	}
	options, err := j.gifOptions(ctx, plan, s)
	if err != nil {
		return 0, err
	}

	frames, length := excerpts(plan.Frames(), s.frameStep)
	options.FPS = 1 // so slow that no frame is dropped
	options.Ticks = length
	options.FrameStep = 1

	var e *gif.Encoder
	var written int64
	var laterBytes, changeBytes int
	measure := anim.SinkFunc(func(f anim.Frame) error {
		place := slices.Index(frames, f.Index) % length
		if place == 0 {
			e = gif.NewEncoder(countingWriter{io.Discard, &written}, options)
		}
		if err := e.Write(f.Image, 1); err != nil || place < length-1 {
			return err
		}

		if err := e.Close(); err != nil {
			return err
		}
		for _, size := range e.Sizes[1:] {
			laterBytes += size
		}
		if len(e.Sizes) > 1 { // equal pictures make one frame
			changeBytes += e.Sizes[1]
		}
		return nil
	})
	if err := plan.RenderFrames(ctx, frames, measure); err != nil {
		return 0, err
	}

	openingBytes := int(written) - laterBytes // of the headers and the first frames
	total := openingBytes + changeBytes*(plan.Frames()-1)/s.frameStep
	return math.Log(float64(total*length) / float64(len(frames))), nil
}

// excerpts returns runs of frames a step apart, from the middles of equal stretches of a clip,
// in one rising list. All have the same length, which is three unless the clip is too short.
func excerpts(count, step int) (frames []int, length int) {
	const stretches = 4
	length = min(3, (count-1)/step+1)
	latest := count - 1 - (length-1)*step

	for i := range stretches {
		first := latest * (2*i + 1) / (2 * stretches)
		if len(frames) > 0 && first <= frames[len(frames)-1] {
			continue
		}
		for n := range length {
			frames = append(frames, first+n*step)
		}
	}
	return frames, length
}
