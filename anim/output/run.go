package output

import (
	"context"
	"errors"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/staged"
)

// Run renders the clip and writes all the outputs. One that is finished but cannot take its name
// is kept under another: Run then returns an error that says so, and the results too.
func (j *Job) Run(ctx context.Context) ([]Result, error) {
	if j.machine.Shards > 0 {
		return j.runShard(ctx)
	}

	defer j.sounds.remove()
	if err := j.writeSounds(ctx); err != nil {
		return nil, err
	}

	outputs, found, err := j.encode(ctx, j.outputs, 0)
	if err != nil {
		return nil, err
	}
	defer func() { discard(outputs...) }() // which spares those that are committed
	if err := j.noteBlank(ctx, found.blank); err != nil {
		return nil, err
	}
	j.noteFlashes(found.flashes)

	for i, out := range outputs {
		if out.budget == 0 || out.result.Bytes <= out.budget {
			continue
		}
		discard(out)
		outputs[i], err = j.shrink(ctx, out.destination, out.result.Bytes)
		if err != nil {
			return nil, err
		}
	}

	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return j.commitAll(outputs)
}

// commitAll goes on after a failure, so that one output's trouble does not cost the others.
func (j *Job) commitAll(outputs []*pendingOutput) ([]Result, error) {
	var results []Result
	var failures []error
	for _, out := range outputs {
		err := j.commit(out)
		kept, isKept := errors.AsType[*staged.KeptError](err)
		if isKept {
			out.result.Path = kept.Path
		}
		if isKept || err == nil {
			results = append(results, out.result)
		}
		failures = append(failures, staged.Explain(out.path, err))
	}
	return results, errors.Join(failures...)
}

// encode renders the clip once, for all the destinations. It also tells what it saw in the frames.
// Only a single destination may be reduced, since that can change its size.
func (j *Job) encode(ctx context.Context, to []destination, reduction float64) ([]*pendingOutput, *findings, error) {
	plan, err := j.plan.Resize(j.reducedSettings(to[0], reduction).size, 0)
	if err != nil {
		return nil, nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	var outputs []*pendingOutput
	for _, d := range to {
		out := &pendingOutput{destination: d, settings: j.reducedSettings(d, reduction)}
		outputs = append(outputs, out)
		err = j.open(ctx, out, plan)
		if err != nil {
			break
		}
	}

	found := newFindings(plan)
	if err == nil {
		err = render(ctx, plan, outputs, found)
	}

	// Every encoder is closed, also after a failure; the first error is the one to tell.
	for _, out := range outputs {
		if err != nil {
			cancel() // so that ffmpeg does not finish its file
		}
		closeErr := out.close()
		if err == nil {
			err = staged.Explain(out.path, closeErr)
		}
	}
	if err != nil {
		discard(outputs...)
		return nil, nil, err
	}
	return outputs, found, nil
}

func (j *Job) encodeOne(ctx context.Context, d destination, reduction float64) (*pendingOutput, error) {
	outputs, _, err := j.encode(ctx, []destination{d}, reduction)
	if err != nil {
		return nil, err
	}
	return outputs[0], nil
}

// render makes the frames that the outputs need, and writes each to all of them at once.
func render(ctx context.Context, plan *anim.Plan, outputs []*pendingOutput, found *findings) error {
	sink := found.watch(anim.SinkFunc(func(f anim.Frame) error {
		var others errgroup.Group
		for _, out := range outputs[1:] {
			others.Go(func() error { return out.write(f) })
		}
		return errors.Join(outputs[0].write(f), others.Wait())
	}))

	if slices.ContainsFunc(outputs, func(out *pendingOutput) bool { return out.format.moves() }) {
		return plan.Render(ctx, sink)
	}
	if !slices.ContainsFunc(outputs, func(out *pendingOutput) bool { return !out.format.flame }) {
		return nil // flame files need no picture
	}
	return plan.RenderFrames(ctx, []int{plan.Frames() - 1}, sink)
}
