package output

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"strings"

	"github.com/frond/frond/anim/internal/gif"
)

const defaultQuality = 80

// A rung is one setting on the ladder from the best file to the smallest.
type rung struct {
	quality float64 // 1 to 100
	every   int     // a GIF keeps one frame in so many
	size    image.Point
}

// rung returns the setting a share of the way down the ladder, which gives up
// first what shows least: quality, then a GIF's frame rate, then size.
func (j *Job) rung(d destination, down float64) rung {
	const lowestQuality, smallestSide, lowestFPS = 15, 48, 8
	stretch := func(from, to float64) float64 { return min(max((down-from)/(to-from), 0), 1) }
	clip, best := j.plan.Clip(), float64(cmp.Or(j.options.Quality, defaultQuality))
	lowest := min(best, lowestQuality)
	r := rung{quality: best + (lowest-best)*stretch(0, 0.4), every: 1, size: clip.Size}
	sizeFrom := 0.4
	if steps := min(math.Round(clip.FPS/lowestFPS)-1, float64(j.plan.Frames()/8)); d.format.name == "gif" && steps > 0 && down > sizeFrom {
		// Each step of rate saves much at once, so it gives back some quality, and no budget falls in a gap.
		const regained = 100
		sizeFrom = 0.65
		along := steps * stretch(0.4, sizeFrom)
		r.every = 1 + int(math.Ceil(along))
		r.quality = min(lowest+regained/float64(r.every)*(math.Ceil(along)-along), best)
	}
	least := min(float64(max(smallestSide, d.target.Limits.MinSide))/float64(min(clip.Size.X, clip.Size.Y)), 1)
	if share := math.Pow(least, stretch(sizeFrom, 1)); share < 1 {
		r.size = scaled(clip.Size, share)
	}
	return r
}

// scaled returns an even size.
func scaled(size image.Point, share float64) image.Point {
	side := func(n int) int { return 2 * max(int(math.Round(float64(n)*share/2)), 1) }
	return image.Pt(side(size.X), side(size.Y))
}

// fidelity gives up exact matches first, and colours after that.
func (r rung) fidelity() gif.Fidelity {
	const usualSettle = 24
	if r.quality >= defaultQuality {
		return gif.Fidelity{Colors: 255, Settle: int(usualSettle * (100 - r.quality) / (100 - defaultQuality)), Dither: true, Every: r.every}
	}
	loss := (defaultQuality - r.quality) / defaultQuality
	lossy := int(2600 * loss * math.Sqrt(loss))
	return gif.Fidelity{Colors: int(255 * math.Pow(1.0/12, max(loss-0.35, 0)/0.65)), Settle: usualSettle + lossy/2, Lossy: lossy, Every: r.every}
}

// givenUp lists how a rung falls short of the best one.
func (r rung) givenUp(best rung, f format, fps float64) string {
	var lost []string
	switch now, before := r.fidelity(), best.fidelity(); {
	case f.name != "gif" && r.quality < best.quality:
		lost = append(lost, fmt.Sprintf("quality (%.0f, not %.0f)", r.quality, best.quality))
	case f.name == "gif" && now.Colors < before.Colors:
		lost = append(lost, "exact colours (lossy matching)", fmt.Sprintf("colours (%d, not %d)", now.Colors, before.Colors))
	case f.name == "gif" && now != before:
		lost = append(lost, "exact colours (lossy matching)")
	}
	if r.every > 1 {
		lost = append(lost, fmt.Sprintf("frame rate (%.3g fps, not %.3g)", fps/float64(r.every), fps))
	}
	if r.size != best.size {
		lost = append(lost, fmt.Sprintf("size (%dx%d, not %dx%d)", r.size.X, r.size.Y, best.size.X, best.size.Y))
	}
	return strings.Join(lost, ", ")
}
