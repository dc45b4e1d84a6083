package output

import "fmt"

// affordableThreads returns the clip's threads, or as many as the memory has room for.
func (j *Job) affordableThreads() (int, error) {
	// Bytes for each pixel, as measured at 8K on the costliest families, with room for garbage.
	const still, moving, eachThread = 18, 42, 24
	clip, first := j.plan.Clip(), int64(still)
	if j.has(func(f format) bool { return !f.still }) {
		first = moving
	}
	pixels, memory := int64(clip.Size.X*clip.Size.Y), j.machine.Memory
	switch {
	case memory == 0:
		return clip.Threads, nil
	case first*pixels > memory:
		return 0, fmt.Errorf("%dx%d needs about %s of memory, and the limit here is %s: use a smaller --size, or allow more",
			clip.Size.X, clip.Size.Y, Bytes(first*pixels), Bytes(memory))
	}
	return int(min(int64(clip.Threads), 1+(memory-first*pixels)/(eachThread*pixels))), nil
}
