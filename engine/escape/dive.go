package escape

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"sync/atomic"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/minibrot"
)

const log10Of2 = math.Ln2 / math.Ln10

// Dive finds a small copy of the set that fills the picture at about the zoom 2^doublings: the nearest to the
// center if that is set, or else one that the seed chooses. It returns the center, zoom and rotate that show the
// copy upright, as the texts of flags, and a note if it moved the center.
func (f figure) Dive(ctx context.Context, v engine.Values, doublings float64) (engine.Values, string, error) {
	const margin = 0.9 // of the picture, which the copy fills

	if f.set.formula.Ship || f.set.formula.Conjugate {
		const advice = "leave out fold, or zoom to a place of your own with --center and --vary zoom=1..K"
		return nil, "", errors.New("a folded set's copies are skewed, and a dive cannot find them: " + advice)
	}

	// A copy is seen from its nucleus, which is to it what 0 is to the whole set.
	home := f.set.home()
	framing := math.Log2(margin * home.Size().X / 2 / -home.Min.X)
	request := minibrot.Request{
		Power: f.set.formula.Power,
		Depth: math.Round(16*(doublings-framing)) / 16, // so that the last bits of a logarithm change no choice
		Seed:  uint64(v["seed"].Float()),
	}
	found, err := findCopy(ctx, request, v["center"])
	if err != nil {
		return nil, "", err
	}

	const pixelDigits = 10 // place the nucleus well within a pixel
	digits := int(found.Depth*log10Of2) + pixelDigits
	camera := engine.Values{
		"center": engine.Text(found.Nucleus.X.Text('f', digits) + "," + found.Nucleus.Y.Text('f', digits)),
		"zoom":   engine.Text(powerOfTwoText(found.Depth + framing)),
		"rotate": engine.Text(fmt.Sprintf("%.1f", -found.Angle)),
	}
	if !v["center"].IsSet() {
		return camera, "", nil
	}

	moved := "the center is on a copy of the set"
	distance := found.Nucleus.Log2Distance(precisePoint(v["center"]))
	if distance > -float64(digits-1)/log10Of2 {
		moved = "the center moved by " + powerOfTwoText(distance) + " to the nearest copy of the set that was found"
	}
	return camera, fmt.Sprintf("%s: it has period %d, at zoom %s", moved, found.Period, camera["zoom"]), nil
}

// powerOfTwoText writes 2^exponent to three digits.
func powerOfTwoText(exponent float64) string {
	whole := math.Floor(exponent)
	return new(big.Float).SetMantExp(big.NewFloat(math.Exp2(exponent-whole)), int(whole)).Text('g', 3)
}

func precisePoint(v engine.Value) minibrot.Point {
	return minibrot.Point{X: v.Items()[0].Big(), Y: v.Items()[1].Big()}
}

type copySearch struct {
	request minibrot.Request
	center  string
	found   minibrot.Copy
}

// latestSearch spares the studio, which reads a scene afresh at each touch of a control.
var latestSearch atomic.Pointer[copySearch]

func findCopy(ctx context.Context, request minibrot.Request, center engine.Value) (found minibrot.Copy, err error) {
	latest := latestSearch.Load()
	switch {
	case latest != nil && latest.request == request && latest.center == center.String():
		return latest.found, nil
	case center.IsSet():
		found, err = minibrot.Nearest(ctx, request, precisePoint(center))
	default:
		found, err = minibrot.Find(ctx, request)
	}

	if err == nil {
		latestSearch.Store(&copySearch{request, center.String(), found})
	}
	return found, err
}
