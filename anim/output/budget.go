package output

import (
	"cmp"
	"context"
	"fmt"
	"math"
)

// largeSceneShare is that of a budget above which a stored scene is given up before any of the picture is.
const largeSceneShare = 0.1

// An aim says how closely a search is to meet a budget, in shares of it.
type aim struct {
	share     float64 // under 1, so that an estimate a little too low still fits
	tolerance float64 // of an estimate
	enough    float64 // a file that fits and takes this much is not worth another encode
}

// maxEncodes ends the search. If nothing has fitted by then, the smallest settings are tried.
const maxEncodes = 7

// shrink encodes an output again until it fits its budget. With the best settings it took so many bytes.
func (j *Job) shrink(ctx context.Context, d destination, bytes int64) (*pendingOutput, error) {
	sceneBytes := int64(len(j.sceneFor(d)))
	if float64(sceneBytes) <= largeSceneShare*float64(d.budget) {
		return j.reduce(ctx, d, bytes)
	}

	d.sceneless = true
	out, err := j.encodeOne(ctx, d, 0)
	if err != nil {
		return nil, err
	}
	if out.result.Bytes > d.budget {
		discard(out)
		out, err = j.reduce(ctx, d, out.result.Bytes)
		if err != nil {
			return nil, err
		}
	}

	j.note("to fit %s in %s, left out its stored scene (%s): frond cannot render it again from this file",
		d.path, Bytes(d.budget), Bytes(sceneBytes))
	return out, nil
}

// reduce returns the largest encode that it finds within the budget, and tells what that gave up.
func (j *Job) reduce(ctx context.Context, d destination, bytes int64) (*pendingOutput, error) {
	s := &budgetSearch{job: j, output: d, estimates: map[settings]float64{}, fitting: measurement{reduction: 1}}
	if err := s.run(ctx, bytes); err != nil {
		discard(s.best)
		return nil, err
	}

	j.note("to fit %s in %s, gave up %s", d.path, Bytes(d.budget), j.givenUp(d.format, s.best.settings))
	return s.best, nil
}

// A budgetSearch looks for the least reduction at which an output fits its budget. Whole encodes
// are slow, so it steers by cheap estimates, and uses each encode to correct them.
type budgetSearch struct {
	job       *Job
	output    destination
	estimates map[settings]float64

	// The answer lies between these two. Until an encode has fitted, fitting is only the end of the range.
	tooLarge, fitting measurement
	best              *pendingOutput // the largest encode that fits; nil until one does
}

// A measurement is what a whole encode has shown.
type measurement struct {
	reduction float64
	logBytes  float64
	bias      float64 // logBytes, less the estimate of that
}

// run starts from the bytes of the first encode, which was not reduced, and ends with best set or an error.
func (s *budgetSearch) run(ctx context.Context, bytes int64) error {
	budget := s.output.budget
	reduction := 0.0

	for encodes := 1; ; encodes++ {
		if err := s.record(ctx, reduction, bytes); err != nil {
			return err
		}

		goal := s.aimAfter(encodes)
		lastChance := encodes >= maxEncodes
		if s.best != nil && (lastChance || float64(s.best.result.Bytes) >= goal.enough*float64(budget)) {
			return nil
		}
		if s.best == nil && reduction == 1 {
			return fmt.Errorf("%s cannot fit in %s: at the lowest quality and size it takes %s. "+
				"Allow more with --max-size, or make the clip shorter", s.output.path, Bytes(budget), Bytes(bytes))
		}

		var err error
		reduction, err = s.solve(ctx, goal)
		if err != nil {
			return err
		}
		if lastChance {
			reduction = 1
		}
		bytes, err = s.encode(ctx, reduction)
		if err != nil {
			return err
		}
	}
}

// aimAfter loosens the aim as the encodes add up.
func (s *budgetSearch) aimAfter(encodes int) aim {
	switch {
	case !s.output.format.fillsBudget || encodes > 3:
		return aim{share: 0.88, tolerance: 0.04, enough: 0.7}
	case encodes == 3 && s.best == nil:
		// The estimates have missed twice, so there is room for twice their last miss.
		miss := math.Exp(s.tooLarge.logBytes)/float64(s.output.budget) - 1
		return aim{share: max(0.96-2*miss, 0.8), tolerance: 0.01}
	}
	return aim{share: 0.98, tolerance: 0.01, enough: 0.95}
}

// encode returns the bytes of a whole encode, and keeps it if it is the best so far.
func (s *budgetSearch) encode(ctx context.Context, reduction float64) (int64, error) {
	out, err := s.job.encodeOne(ctx, s.output, reduction)
	if err != nil {
		return 0, err
	}

	bytes := out.result.Bytes
	if bytes <= s.output.budget && (s.best == nil || bytes > s.best.result.Bytes) {
		discard(s.best)
		s.best = out
	} else {
		discard(out)
	}
	return bytes, nil
}

// record narrows the range by the bytes of a whole encode.
func (s *budgetSearch) record(ctx context.Context, reduction float64, bytes int64) error {
	estimate, err := s.estimate(ctx, reduction)
	if err != nil {
		return err
	}

	logBytes := math.Log(float64(bytes))
	measured := measurement{reduction: reduction, logBytes: logBytes, bias: logBytes - estimate}
	if bytes > s.output.budget {
		s.tooLarge = measured
	} else {
		s.fitting = measured
	}
	return nil
}

// solve returns the reduction whose corrected estimate meets the aim. Estimates take
// time too, so it interpolates between them: the logarithm of the bytes is nearly straight.
func (s *budgetSearch) solve(ctx context.Context, goal aim) (float64, error) {
	const (
		guesses    = 8
		usualSlope = 3   // by which the logarithm falls over all reductions, until one is known to fit
		margin     = 0.1 // of the range, kept from its ends so that it narrows
	)
	wanted := math.Log(goal.share * float64(s.output.budget))
	low, over := s.tooLarge.reduction, s.tooLarge.logBytes-wanted
	high, under := s.fitting.reduction, wanted-s.fitting.logBytes
	bracketed := s.best != nil

	for range guesses {
		guess := min(low+over/usualSlope, high)
		if bracketed {
			guess = low + (high-low)*min(max(over/(over+under), margin), 1-margin)
		}
		estimate, err := s.estimate(ctx, guess)
		if err != nil {
			return 0, err
		}

		excess := estimate + s.biasAt(guess) - wanted
		switch {
		case math.Abs(excess) < goal.tolerance || excess > 0 && guess == 1:
			return guess, nil
		case excess > 0:
			low, over = guess, excess
		default:
			high, under, bracketed = guess, -excess, true
		}
	}
	if !bracketed {
		return low, nil
	}
	return high, nil
}

// biasAt interpolates between the two measurements, once there are two.
func (s *budgetSearch) biasAt(reduction float64) float64 {
	from, to := s.tooLarge, s.fitting
	if s.best == nil {
		return from.bias
	}
	return from.bias + (to.bias-from.bias)*(reduction-from.reduction)/(to.reduction-from.reduction)
}

// Most encoders' bytes follow quality and area closely enough to be estimated without encoding.
const (
	defaultQualitySlope = 0.015 // see format.qualitySlope
	areaExponent        = 0.85  // below 1, since a smaller picture has more detail in each pixel
)

// estimate returns the logarithm of the bytes at a reduction, up to a constant that the bias takes care of.
func (s *budgetSearch) estimate(ctx context.Context, reduction float64) (float64, error) {
	f := s.output.format
	reduced := s.job.reducedSettings(s.output, reduction)
	if f.sampleLogBytes == nil {
		slope := cmp.Or(f.qualitySlope, defaultQualitySlope)
		area := float64(reduced.size.X * reduced.size.Y)
		return slope*reduced.quality + areaExponent*math.Log(area), nil
	}

	if known, ok := s.estimates[reduced]; ok {
		return known, nil
	}
	estimate, err := f.sampleLogBytes(ctx, s.job, reduced)
	if err != nil {
		return 0, err
	}
	s.estimates[reduced] = estimate
	return estimate, nil
}
