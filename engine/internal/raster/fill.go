package raster

import (
	"context"

	"github.com/frond/frond/engine/internal/work"
)

// A Span is the steps From..To of a sequence that is cut into blocks, any of which any thread can make.
type Span struct {
	From, To, Block int64
	Group           int64 // if set, a thread may take up to so many blocks at once
}

// Each thread has a whole buffer of its own, so memory limits their number.
const (
	cellBytes    = 8
	usualBytes   = 80 << 20  // for all buffers together
	leastBuffers = 4         // that a large picture gets, even beyond usualBytes
	mostBytes    = 600 << 20 // for all buffers together, however large the picture
	mostThreads  = 1024      // keeps the number within an int on 32-bit processors
)

// Threads returns how many, of at most so many, are worth their memory and their merging.
func (r *Raster) Threads(most int, span Span) int {
	bufferBytes := cellBytes * len(r.cells)
	affordable := min(max(usualBytes, leastBuffers*bufferBytes), mostBytes) / bufferBytes

	// A thread must have a block to make, and must repay its merging, of which a cell costs about half a step.
	stepsEach := span.Block + int64(len(r.cells)/2)
	worthwhile := int(min((span.To-span.From)/stepsEach, mostThreads))

	return max(min(most, affordable, worthwhile), 1)
}

// A PlotFunc adds the steps from..to, which lie in one block or group, to a thread's buffer.
type PlotFunc func(thread int, buffer *Buffer, from, to int64)

// Fill calls plot for each block's part of the span. Each thread adds to a
// buffer of its own, and the buffers are then merged into the raster.
func (r *Raster) Fill(ctx context.Context, threads int, span Span, plot PlotFunc) error {
	if span.From == span.To {
		return nil
	}

	// Marks pay only while most cells are dark, and merging does not keep them.
	dense := span.To-span.From > int64(len(r.cells)/4)
	if dense || threads > 1 {
		r.buffers[0].marks = nil
	}
	for len(r.buffers) < threads {
		r.buffers = append(r.buffers, newBuffer(len(r.cells)))
	}

	// Groups are made even, and as many for each thread.
	firstBlock := span.From / span.Block
	blocks := (span.To-1)/span.Block - firstBlock + 1
	jobs := blocks
	if span.Group > 1 {
		turns := (blocks-1)/(span.Group*int64(threads)) + 1
		jobs = min(turns*int64(threads), blocks)
	}
	groupStart := func(job int) int64 { return int64(job)*(blocks/jobs) + min(int64(job), blocks%jobs) }

	err := work.Each(ctx, threads, int(jobs), func(thread, job int) {
		buffer := r.buffers[thread]
		start, end := (firstBlock+groupStart(job))*span.Block, (firstBlock+groupStart(job+1))*span.Block
		plot(thread, buffer, max(start, span.From), min(end, span.To))

		r.absorb(buffer.spills)
		buffer.spills = buffer.spills[:0]
	})
	if err != nil || threads == 1 {
		return err
	}
	return r.mergeBuffers(ctx, threads)
}

// mergeBuffers empties the other threads' buffers into the first.
func (r *Raster) mergeBuffers(ctx context.Context, threads int) error {
	// A job's part of the raster, 128 KB, stays in the cache while each buffer is added to it.
	const jobCells = 512 * chunkCells

	jobs := (len(r.cells) + jobCells - 1) / jobCells
	return work.Each(ctx, threads, jobs, func(_, job int) {
		for _, buffer := range r.buffers[1:threads] {
			r.merge(buffer.cells, job*jobCells, min((job+1)*jobCells, len(r.cells)))
		}
	})
}
