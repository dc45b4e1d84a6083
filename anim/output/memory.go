package output

import (
	"context"
	"fmt"
	"runtime"

	"github.com/frond/frond/anim"
)

// planWithinMemory plans the clip with as many of its threads as there is room for.
func (j *Job) planWithinMemory(ctx context.Context, clip anim.Clip) (err error) {
	if j.machine.Memory == 0 {
		j.plan, err = clip.Plan(ctx)
		return err
	}

	// The size alone is tried first, since what the figures take is known only from the plan.
	clip.Threads, err = j.affordableThreads(0, 0)
	if err != nil {
		return err
	}
	j.plan, err = clip.Plan(ctx)
	if err != nil {
		return err
	}

	extra, err := j.plan.ExtraMemory(ctx)
	if err != nil {
		return err
	}
	shared, err := j.plan.SharedMemory(ctx)
	if err != nil {
		return err
	}
	clip.Threads, err = j.affordableThreads(extra, shared)
	if err != nil || clip.Threads == j.plan.Clip().Threads {
		return err
	}
	j.plan, err = clip.Plan(ctx)
	return err
}

// affordableThreads returns the plan's threads, or fewer, when each
// takes extra bytes beyond the usual, and all together take shared bytes more.
func (j *Job) affordableThreads(extra, shared int64) (int, error) {
	// Bytes for each pixel, as measured at 8K on the costliest families, with room for garbage.
	const (
		still       = 18 // with one thread
		moving      = 42 // with one thread
		otherThread = 24
	)
	clip := j.plan.Clip()
	pixels := int64(clip.Size.X * clip.Size.Y)
	oneThread := still*pixels + extra + shared
	if j.has((*format).moves) {
		oneThread = moving*pixels + extra + shared
	}

	var ffmpeg int64
	cores := min(runtime.NumCPU(), j.plan.Ticks())
	for _, d := range j.outputs {
		if d.format.usesFFmpeg() {
			ffmpeg += d.format.codec.Memory(clip.Size, transparent(clip), cores)
		}
	}

	// Of memory and of addresses, the tighter limit counts. ffmpeg shares the first, but not the second.
	need := oneThread + ffmpeg
	limit := j.machine.Memory
	addresses := addressRoom()
	if addresses-oneThread < limit-need {
		need = oneThread
		limit = addresses
		ffmpeg = 0
	}

	if need > limit {
		share := ""
		if ffmpeg > 0 {
			share = fmt.Sprintf(" (%s of it for ffmpeg)", Bytes(ffmpeg))
		}
		remedy := "use a smaller --size"
		if shared > need/2 { // as for the reference orbit of a deep zoom
			remedy = "use fewer --steps or a smaller --size"
		}
		return 0, fmt.Errorf("%dx%d needs about %s of memory%s, and the limit here is %s: %s, or allow more",
			clip.Size.X, clip.Size.Y, Bytes(need), share, Bytes(limit), remedy)
	}

	otherThreads := (limit - need) / (otherThread*pixels + extra)
	return int(min(int64(clip.Threads), 1+otherThreads)), nil
}
