//go:build !purego

package deep

import (
	"context"
	"math"
	"math/bits"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/frond/frond/engine/internal/simd"
)

const (
	// laneCount is four vectors, which is enough to hide the time that a step takes.
	laneCount = 16
	pointSize = unsafe.Sizeof(point{})
)

// laneState is what a step changes.
type laneState struct {
	zx, zy, dx, dy, gain [laneCount]float64
	at                   [laneCount]uintptr // of Zₘ; the iteration keeps the orbits alive
}

// lanes are runs that take their steps side by side. Each has its own place on the orbit, and when one ends,
// the next takes its lane. The kernel reads the fields down to active.
type lanes struct {
	// A step reads one state and writes the other, so that it can be dropped if a lane was out of range.
	states       [2]laneState
	cx, cy, side [laneCount]float64
	stride       [laneCount]uintptr // 0 in an idle lane

	low, high   float64
	first, last uintptr // of the critical orbit's points
	columns     int     // of the derivative: 0 or 1
	current     int     // which of the states
	active      uint    // a bit for each lane

	clock      int // steps so far
	began, due [laneCount]int
	samples    [laneCount]sample
	runs       [laneCount]run
}

// stepAVX2 takes at most so many steps. It stops before one for which lanes are out of range, and names those.
//
//go:noescape
func stepAVX2(l *lanes, steps int) (taken int, stopped uint)

func (it *iteration) hasKernel() bool {
	return simd.AVX2 && cpu.X86.HasFMA && it.formula.isQuadratic()
}

func (o *orbit) address(m int) uintptr { return uintptr(unsafe.Pointer(&o.points[m])) }

// inLanes gives the outcomes of oneByOne.
func (it *iteration) inLanes(ctx context.Context) {
	l := &lanes{low: it.low, high: it.high, first: it.critical.address(0), columns: it.columns}
	if it.critical.ended {
		l.last = it.critical.address(it.critical.last())
	}

	next := 0
	fill := func(lane, steps int) {
		s := &l.samples[lane]
		for ; steps == 0 && next < len(it.batch.DX) && !it.outran && ctx.Err() == nil; next++ {
			it.start(s, next)
			steps = it.advance(ctx, s)
		}
		l.load(it, lane, steps)
	}
	for lane := range laneCount {
		fill(lane, 0)
	}

	for l.active != 0 && !it.outran && ctx.Err() == nil {
		for stopped := l.step(); stopped != 0; stopped &= stopped - 1 {
			lane := bits.TrailingZeros(stopped)
			fill(lane, it.advance(ctx, l.unload(it, lane)))
		}
	}
}

// step goes on until runs end, and returns their lanes.
func (l *lanes) step() uint {
	soonest, due := math.MaxInt, uint(0)
	for _, at := range &l.due {
		soonest = min(soonest, at)
	}

	taken, stopped := stepAVX2(l, soonest-l.clock)
	l.clock += taken
	if stopped != 0 {
		return stopped
	}

	for lane, at := range &l.due {
		if at == soonest {
			due |= 1 << lane
		}
	}
	return due
}

// load starts a run of the lane's sample, or idles the lane if there are no steps to take.
func (l *lanes) load(it *iteration, lane, steps int) {
	s, r, state := &l.samples[lane], &l.runs[lane], &l.states[l.current]
	if steps > 0 {
		it.startRun(s, r)
		l.active |= 1 << lane
		l.began[lane], l.due[lane] = l.clock, l.clock+steps
		state.at[lane], l.stride[lane] = s.orbit.address(s.m), pointSize
	} else {
		*r = run{}
		l.active &^= 1 << lane
		l.due[lane] = math.MaxInt
		state.at[lane], l.stride[lane] = l.first, 0
	}

	state.zx[lane], state.zy[lane] = r.z.x, r.z.y
	state.dx[lane], state.dy[lane] = r.derivative[0].x, r.derivative[0].y
	state.gain[lane] = r.gain
	l.cx[lane], l.cy[lane] = r.c.x, r.c.y
	l.side[lane] = r.sampleSides[0].x
}

// unload ends the lane's run, and returns its sample.
func (l *lanes) unload(it *iteration, lane int) *sample {
	s, r, state := &l.samples[lane], &l.runs[lane], &l.states[l.current]
	r.z = point{state.zx[lane], state.zy[lane]}
	r.derivative[0] = point{state.dx[lane], state.dy[lane]}
	r.gain = state.gain[lane]
	it.endRun(s, r)

	if (state.at[lane]-l.first)/pointSize < uintptr(len(it.critical.points)) {
		s.orbit = it.critical
	}
	s.m = int((state.at[lane] - s.orbit.address(0)) / pointSize)
	s.n += l.clock - l.began[lane]
	return s
}
