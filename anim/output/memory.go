package output

import (
	"context"
	"fmt"

	"github.com/frond/frond/anim"
)

// planWithinMemory plans the clip with as many of its threads as there is room for.
func (j *Job) planWithinMemory(ctx context.Context, clip anim.Clip) (err error) {
	if j.machine.Memory == 0 {
		j.plan, err = clip.Plan(ctx)
		return err
	}
	// The size alone is tried first, since what the figures take is known only from the plan.
	if clip.Threads, err = j.affordableThreads(0); err != nil {
		return err
	}
	if j.plan, err = clip.Plan(ctx); err != nil {
		return err
	}
	extra, err := j.plan.ExtraMemory(ctx)
	if err != nil {
		return err
	}
	if clip.Threads, err = j.affordableThreads(extra); err != nil || clip.Threads == j.plan.Clip().Threads {
		return err
	}
	j.plan, err = clip.Plan(ctx)
	return err
}

// affordableThreads returns the plan's threads, or fewer, when each takes extra bytes beyond the usual.
func (j *Job) affordableThreads(extra int64) (int, error) {
	// Bytes for each pixel, as measured at 8K on the costliest families, with room for garbage.
	const still, moving, eachThread = 18, 42, 24
	clip, memory := j.plan.Clip(), j.machine.Memory
	pixels := int64(clip.Size.X * clip.Size.Y)
	first := still*pixels + extra
	if j.has(func(f format) bool { return !f.still }) {
		first = moving*pixels + extra
	}
	if first > memory {
		return 0, fmt.Errorf("%dx%d needs about %s of memory, and the limit here is %s: use a smaller --size, or allow more",
			clip.Size.X, clip.Size.Y, Bytes(first), Bytes(memory))
	}
	return int(min(int64(clip.Threads), 1+(memory-first)/(eachThread*pixels+extra))), nil
}
