// Package work shares jobs among threads, and gives them random numbers that
// do not depend on which thread runs them.
package work

import (
	"context"
	"sync"
	"sync/atomic"
)

// Each runs jobs 0 to n-1 on at most threads goroutines, which are numbered
// from 0 so that each can own buffers. It stops early when ctx ends.
func Each(ctx context.Context, threads, n int, do func(worker, job int)) error {
	var next atomic.Int64
	run := func(worker int) {
		for ctx.Err() == nil {
			job := int(next.Add(1) - 1)
			if job >= n {
				return
			}
			do(worker, job)
		}
	}
	var helpers sync.WaitGroup
	for worker := 1; worker < min(threads, n); worker++ {
		helpers.Go(func() { run(worker) })
	}
	run(0)
	helpers.Wait()
	return ctx.Err()
}

// A Key names a random stream. Streams form a tree, so that any part of a
// figure finds its numbers without drawing those of the parts before it.
type Key uint64

// Child returns the key of the i-th stream under k, mixed as in SplitMix64.
func (k Key) Child(i int64) Key {
	z := uint64(k) + uint64(i+1)*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return Key(z ^ z>>31)
}

// Float returns the i-th number of the stream, uniform in [0, 1).
func (k Key) Float(i int64) float64 { return float64(k.Child(i)>>11) / (1 << 53) }

// Seed returns the root key for a user's seed.
func Seed(seed float64) Key { return Key(seed).Child(0) }
