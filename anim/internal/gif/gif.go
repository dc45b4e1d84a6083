// Package gif writes animated GIFs as a stream. Each frame holds only what
// changed, and frames are compressed in parallel.
package gif

import (
	"bufio"
	"bytes"
	"image"
	"io"
	"math"
	"slices"

	"github.com/frond/frond/anim/internal/delay"
)

// MaxColors is the most that a palette holds, beside the transparent index.
const MaxColors = 255

// Options describe a GIF.
type Options struct {
	Size        image.Point
	FPS         float64
	Ticks       int // the clip's length, in units of 1/FPS seconds
	Plays       int // 0 for ever
	Transparent bool
	Soft        bool // the clip has wide, slow gradients, in which the faintest bands show
	Comment     string
	Threads     int
	// Sample holds colours from all through the clip; the palette is made from it.
	Sample *Sample
	Fidelity
}

// Fidelity is what may be given up for a smaller file.
type Fidelity struct {
	Colors     int // 2 to 255
	Hysteresis int // a pixel stays as it is while its squared error is at most this much above the best
	// Price is the squared error in rough texture that is worth one code; 0 for exact matches.
	Price int
	// Search looks for the best trade at that price, and takes several times as long.
	Search    bool
	Dither    bool
	FrameStep int // a frame is kept for at least so many ticks
}

const (
	bufferBytes = 64 << 10
	// maxCompressors is as many as one thread of Write can feed. With the frame that waits for its delay,
	// it must stay below comparePeriod.
	maxCompressors = 8
	// maxPixelsInFlight leaves a large picture fewer compressors, to bound memory.
	maxPixelsInFlight = 1 << 23
	// maxHeldPixels bounds the frames that wait for the header. Each counts as frameOverhead more
	// than it has, so that tiny ones are bounded too.
	maxHeldPixels = 1 << 24
	frameOverhead = 1000
)

// An Encoder writes one GIF.
type Encoder struct {
	// Sizes is the bytes of each frame written.
	Sizes []int

	out     *bufio.Writer
	options Options
	screen  *screen
	global  *colorTable
	clock   delay.Clock

	idle  chan *compressor
	queue []*frame // being compressed, in order; the last may still get a longer delay
	spare []*frame // written, and kept for their buffers

	strategy strategy
	toggles  [comparePeriod]strategy // the toggle of the last frames written, by their number

	// The global colours get their indices as they are first used, so the header, which lists
	// them, cannot be written at once. Frames wait in held, which is nil once it is written.
	held       *bytes.Buffer
	heldPixels int
}

// A frame is an image block on its way to the file.
type frame struct {
	patch
	table *colorTable
	delay int    // in centiseconds
	relay *relay // nil unless the frame is searched

	done   chan struct{} // closed when the fields below are set
	data   []byte
	toggle strategy // the bits of the strategy whose change made it smaller
}

// NewEncoder starts a GIF. Errors of w are reported by Write or Close.
func NewEncoder(w io.Writer, o Options) *Encoder {
	global := newColorTable(o.Sample.picture(), o.Colors)
	if o.Transparent {
		global.colors[transparent] = 0 // for viewers that ignore transparency
	}

	compressors := max(min(o.Threads, maxCompressors, maxPixelsInFlight/(o.Size.X*o.Size.Y)), 1)
	idle := make(chan *compressor, compressors)
	for range compressors {
		idle <- &compressor{}
	}

	return &Encoder{
		out:     bufio.NewWriterSize(w, bufferBytes),
		options: o,
		screen:  newScreen(o, global),
		global:  global,
		clock:   delay.Clock{Scale: delay.Centiseconds, FPS: o.FPS, Ticks: o.Ticks, FrameStep: o.FrameStep},
		idle:    idle,
		held:    &bytes.Buffer{},
	}
}

// Write adds a picture that stays for so many ticks.
func (e *Encoder) Write(picture *image.RGBA, ticks int) error {
	centiseconds, last := e.clock.Advance(ticks)
	if centiseconds == 0 {
		return nil
	}

	f := e.newFrame()
	changed := e.screen.update(picture, last, &f.patch)
	if !changed {
		e.queue[len(e.queue)-1].delay += centiseconds
		e.spare = append(e.spare, f)
		return nil
	}
	f.table = e.screen.table
	f.delay = centiseconds
	e.enqueue(f, picture)

	e.heldPixels += len(f.indices) + frameOverhead
	if e.held != nil && (e.global.allPlaced() || e.heldPixels > maxHeldPixels) {
		e.global.placeAll()
		if err := e.writeHeader(); err != nil {
			return err
		}
	}
	return e.flush(cap(e.idle) + 1)
}

func (e *Encoder) newFrame() *frame {
	if len(e.spare) == 0 {
		return &frame{}
	}
	last := len(e.spare) - 1
	f := e.spare[last]
	e.spare = e.spare[:last]
	return f
}

// enqueue adds a frame, and starts to compress the one before it, which needs to know what follows.
func (e *Encoder) enqueue(f *frame, picture *image.RGBA) {
	var before *frame
	if len(e.queue) > 0 {
		before = e.queue[len(e.queue)-1]
	}

	o := &e.options
	switch {
	case o.Search:
		f.follow(before, picture)
	case o.Price > 0 && !o.Transparent:
		f.leeway.keepTruth(&f.patch, picture, f.table)
		if before != nil && !e.lingers(before) {
			before.leeway.allow(&before.patch, &f.patch, o.Price)
		}
	}

	e.startLast()
	f.done = make(chan struct{})
	e.queue = append(e.queue, f)
}

// lingers reports whether a frame stays long enough for the eye to find its errors.
func (e *Encoder) lingers(f *frame) bool {
	const glance = 25 // centiseconds
	return f.delay > glance && e.options.FPS*glance > 100
}

// startLast starts to compress the last frame of the queue, as soon as a compressor is idle.
func (e *Encoder) startLast() {
	if len(e.queue) == 0 {
		return
	}
	f := e.queue[len(e.queue)-1]
	lingers := e.lingers(f)

	number := len(e.Sizes) + len(e.queue) - 1
	e.strategy ^= e.toggles[number%comparePeriod] // as found comparePeriod frames ago
	current := e.strategy

	c := <-e.idle
	go func() {
		if f.relay != nil {
			f.relay.lingers = lingers
			c.search(f, &e.options)
		} else {
			f.compress(c, current, current.alternative(number))
		}
		e.idle <- c
		close(f.done)
	}()
}

// flush writes frames until only so many wait.
func (e *Encoder) flush(keep int) error {
	for len(e.queue) > keep {
		f := e.queue[0]
		<-f.done
		e.queue = slices.Delete(e.queue, 0, 1)
		e.spare = append(e.spare, f)

		e.toggles[len(e.Sizes)%comparePeriod] = f.toggle
		e.Sizes = append(e.Sizes, len(f.data))
		if err := e.writeFrame(f); err != nil {
			return err
		}
	}
	return nil
}

// writeFrame splits a delay that is too long for its field over repeats of the frame.
func (e *Encoder) writeFrame(f *frame) error {
	const longestDelay = math.MaxUint16

	out := io.Writer(e.out)
	if e.held != nil {
		out = e.held
	}

	remaining := f.delay
	for repeats := (remaining + longestDelay - 1) / longestDelay; repeats > 0; repeats-- {
		share := remaining / repeats
		if _, err := out.Write(append(e.frameHeader(f, share), f.data...)); err != nil {
			return err
		}
		remaining -= share
	}
	return nil
}

// Close ends the GIF.
func (e *Encoder) Close() error {
	e.startLast()
	if err := e.flush(0); err != nil {
		return err
	}
	if e.held != nil {
		if err := e.writeHeader(); err != nil {
			return err
		}
	}
	if err := e.out.WriteByte(trailer); err != nil {
		return err
	}
	return e.out.Flush()
}
