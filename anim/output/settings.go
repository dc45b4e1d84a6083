package output

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"strings"

	"github.com/frond/frond/anim/internal/video"
)

const (
	maxQuality     = video.MaxQuality
	defaultQuality = video.DefaultQuality
)

// A reduction runs from 0, the best file, to 1, the smallest. It gives up first what shows
// least: quality, then the frame rate if the format can skip frames, then size.
const (
	qualityEnd   = 0.4  // the reduction at which quality is at its lowest
	frameRateEnd = 0.65 // and that at which the frame rate is
)

// What the greatest reduction leaves.
const (
	lowestQuality = 15 // below it, a smaller picture looks better than a coarser one
	lowestFPS     = 8  // below it, motion looks like a slide show
	fewestFrames  = 8  // a clip of fewer does not skip any
	smallestSide  = 48 // in pixels; below it, a figure cannot be made out
)

// settings are what one encode trades for bytes.
type settings struct {
	quality   float64 // 1 to 100
	frameStep int     // one frame in so many is kept
	size      image.Point
	budgeted  bool // bytes are short, so an encoder should take its time
}

// bestSettings are those of an output's first encode. A format that fills a budget
// does not hold back to the default quality when it is given one.
func (j *Job) bestSettings(f *format) settings {
	usual := defaultQuality
	if f.fillsBudget && j.options.MaxBytes > 0 {
		usual = maxQuality
	}

	quality := cmp.Or(j.options.Quality, usual)
	if f.ownQuality != nil {
		quality = cmp.Or(f.ownQuality(j.options), quality)
	}
	return settings{quality: float64(quality), frameStep: 1, size: j.plan.Clip().Size}
}

// reducedSettings returns the settings of an output at a reduction from 0 to 1.
func (j *Job) reducedSettings(d destination, reduction float64) settings {
	progress := func(from, to float64) float64 { return min(max((reduction-from)/(to-from), 0), 1) }
	clip := j.plan.Clip()
	best := j.bestSettings(d.format)
	if reduction == 0 {
		return best
	}
	if d.format.fillsBudget && best.quality >= defaultQuality {
		best.quality = maxQuality // given time, it may fit with a better picture than the first
	}
	reduced := best
	reduced.budgeted = true

	lowest := min(best.quality, lowestQuality)
	reduced.quality += (lowest - best.quality) * progress(0, qualityEnd)

	sizeStart := qualityEnd
	mostSkipped := min(math.Round(clip.FPS/lowestFPS)-1, float64(j.plan.Frames()/fewestFrames))
	if d.format.skipsFrames && mostSkipped > 0 && reduction > qualityEnd {
		sizeStart = frameRateEnd
		wanted := mostSkipped * progress(qualityEnd, frameRateEnd)
		skipped := math.Ceil(wanted)
		reduced.frameStep = 1 + int(skipped)

		// Only whole frames can be skipped, which saves more than was wanted. The excess goes
		// back into quality, so that the bytes fall smoothly and no budget lands in a gap.
		regained := maxQuality / float64(reduced.frameStep) * (skipped - wanted)
		reduced.quality = min(lowest+regained, best.quality)
	}

	leastSide := max(smallestSide, d.target.Limits.MinSide)
	leastScale := min(float64(leastSide)/float64(min(clip.Size.X, clip.Size.Y)), 1)
	scale := math.Pow(leastScale, progress(sizeStart, 1))
	if scale < 1 {
		reduced.size = scaleEven(clip.Size, scale)
	}
	return reduced
}

// scaleEven scales a size, and rounds its sides to even numbers.
func scaleEven(size image.Point, scale float64) image.Point {
	side := func(n int) int { return 2 * max(int(math.Round(float64(n)*scale/2)), 1) }
	return image.Pt(side(size.X), side(size.Y))
}

// givenUp lists how reduced settings fall short of the best ones.
func (j *Job) givenUp(f *format, reduced settings) string {
	best := j.bestSettings(f)

	var lost []string
	if f.describeLoss != nil {
		lost = f.describeLoss(reduced, best)
	} else if reduced.quality < best.quality {
		lost = append(lost, fmt.Sprintf("quality (%.0f, not %.0f)", reduced.quality, best.quality))
	}
	if reduced.frameStep > 1 {
		fps := j.plan.Clip().FPS
		lost = append(lost, fmt.Sprintf("frame rate (%.3g fps, not %.3g)", fps/float64(reduced.frameStep), fps))
	}
	if reduced.size != best.size {
		now, before := reduced.size, best.size
		lost = append(lost, fmt.Sprintf("size (%dx%d, not %dx%d)", now.X, now.Y, before.X, before.Y))
	}
	return strings.Join(lost, ", ")
}
