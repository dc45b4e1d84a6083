package gif

import "math"

// MaxFPS is the fastest that browsers play a GIF: they slow shorter delays to 10 cs.
const MaxFPS = 100 / shortestDelay

const shortestDelay = 2

// A clock turns ticks into delays, in centiseconds. It rounds running
// timestamps, so that errors do not add up.
type clock struct {
	fps          float64
	total, every int
	ticks        int // so far
	keptAt       int // the tick at which the last kept frame ends
	written      int // centiseconds
}

func newClock(o Options) clock { return clock{fps: o.FPS, total: o.Ticks, every: o.Every} }

// advance returns the next frame's delay, or 0 if it is to be dropped. A dropped frame's time goes to the next.
func (c *clock) advance(ticks int) (delay int, last bool) {
	c.ticks += ticks
	now, end := float64(c.ticks)*100/c.fps, int(math.Round(float64(c.total)*100/c.fps))
	until := int(math.Round(now))
	if c.fps > MaxFPS {
		until = shortestDelay * int(math.Round(now/shortestDelay))
	}
	if last = c.ticks >= c.total; last {
		until = max(end, c.written+shortestDelay)
	} else {
		if c.written == 0 {
			until = max(until, shortestDelay)
		}
		until = min(until, end-shortestDelay) // the last frame must have its turn
		if until-c.written < shortestDelay || c.written > 0 && c.ticks-c.keptAt < c.every {
			return 0, false
		}
	}
	delay, c.written, c.keptAt = until-c.written, until, c.ticks
	return delay, last
}
