package tiers

import (
	"fmt"
	"math"

	"github.com/frond/frond/engine"
)

// StepsParam declares the steps of a figure that has a natural number of parts.
func StepsParam(parts string) engine.Param {
	return engine.Param{
		Name: "steps", Kind: engine.KindInteger, Default: engine.Text("all"), Words: []string{"all"}, Min: 1, Max: MaxShapes, Ratio: true,
		Help: "how many of the " + parts + " to draw",
	}
}

// Steps reads that parameter, for a figure of so many parts.
func Steps(v engine.Values, total int64, parts string) (int64, error) {
	steps := int64(v["steps"].Float())
	if steps > total {
		return 0, fmt.Errorf("steps is %d, but this depth has only %d %s: raise depth, or leave out steps", steps, total, parts)
	}
	if steps == 0 {
		return total, nil
	}
	return steps, nil
}

// CheckDepth refuses a depth whose count of parts is above limit, and names the greatest that is not.
func CheckDepth(depth int, parts string, limit float64, count func(depth int) float64) error {
	if count(depth) <= limit {
		return nil
	}
	fits := 0
	for count(fits+1) <= limit {
		fits++
	}
	return fmt.Errorf("depth %d makes %s %s, over the limit of %s; the greatest depth that fits is %d",
		depth, countText(count(depth)), parts, countText(limit), fits)
}

func countText(n float64) string {
	switch {
	case math.IsInf(n, 0):
		return "more than 1e308"
	case n < 1<<53:
		return fmt.Sprintf("%.0f", n)
	}
	return fmt.Sprintf("%.3g", n)
}

// PatchHeader names the columns that describe squares and discs.
func PatchHeader() []string { return []string{"step", "x", "y", "size", "angle", "depth"} }

// SegmentHeader names the columns that describe segments.
func SegmentHeader() []string { return []string{"step", "x1", "y1", "x2", "y2", "depth"} }

// PatchRow describes a placed unit square by its centre, its bottom side and that side's angle.
func PatchRow(place engine.Affine, depth int) []float64 {
	middle := place.Apply(engine.Point{X: 0.5, Y: 0.5})
	return []float64{middle.X, middle.Y, math.Hypot(place.A, place.C), math.Atan2(place.C, place.A) * 180 / math.Pi, float64(depth)}
}
