// Package gif writes animated GIFs as a stream. Each frame holds only what
// changed, and frames are compressed in parallel.
package gif

import (
	"bufio"
	"encoding/binary"
	"image"
	"io"
	"math"
	"math/bits"
	"slices"
)

// Options describe a GIF.
type Options struct {
	Size        image.Point
	FPS         float64
	Ticks       int // the clip's length, in units of 1/FPS seconds
	Plays       int // 0 for ever
	Transparent bool
	Comment     string
	Threads     int
	// Sample holds colours from all through the clip; the palette is made from it.
	Sample *Sample
	Fidelity
}

// Fidelity is what may be given up for a smaller file.
type Fidelity struct {
	Colors int // 2 to 255
	Settle int // a pixel stays as it is while its squared error is at most this much above the best
	Lossy  int // the squared error allowed for a longer match
	Dither bool
	Every  int // a frame is kept for at least so many ticks
}

// An Encoder writes one GIF.
type Encoder struct {
	out     *bufio.Writer
	options Options
	screen  *screen
	global  *colorTable
	clock   clock
	idle    chan *compressor
	queue   []*frame // being compressed, in order; the last may still get a longer delay
	spare   []*frame
	// Sizes is the bytes of each frame written.
	Sizes []int
}

// A frame is an image block on its way to the file.
type frame struct {
	patch
	table *colorTable
	delay int
	data  []byte
	done  chan struct{}
}

// NewEncoder starts a GIF. Errors of w are reported by Write or Close.
func NewEncoder(w io.Writer, o Options) *Encoder {
	e := &Encoder{out: bufio.NewWriterSize(w, 64<<10), options: o, global: newColorTable(o.Sample.picture(), o.Colors), clock: newClock(o)}
	e.screen = newScreen(o, e.global)
	e.idle = make(chan *compressor, max(min(o.Threads, 8, 1<<26/(o.Size.X*o.Size.Y)), 1))
	for range cap(e.idle) {
		e.idle <- &compressor{}
	}
	head := words([]byte("GIF89a"), o.Size.X, o.Size.Y)
	head = e.global.appendTo(append(head, 0xf0|e.global.sizeField(), transparent, 0))
	if o.Plays != 1 { // the extension counts repeats; without it a GIF plays once
		head = append(words(append(head, "\x21\xff\x0bNETSCAPE2.0\x03\x01"...), max(o.Plays-1, 0)), 0)
	}
	if o.Comment != "" {
		head = appendBlocks(append(head, 0x21, 0xfe), []byte(o.Comment))
	}
	_, _ = e.out.Write(head)
	return e
}

// Write adds a picture that stays for so many ticks.
func (e *Encoder) Write(picture *image.RGBA, ticks int) error {
	delay, last := e.clock.advance(ticks)
	if delay == 0 {
		return nil
	}
	f := &frame{}
	if n := len(e.spare); n > 0 {
		f, e.spare = e.spare[n-1], e.spare[:n-1]
	}
	if !e.screen.update(picture, last, &f.patch) {
		e.queue[len(e.queue)-1].delay += delay
		e.spare = append(e.spare, f)
		return nil
	}
	f.table, f.delay, f.done = e.screen.table, delay, make(chan struct{})
	c := <-e.idle
	go func() {
		f.data = c.compress(f.data[:0], &f.patch, f.table, e.options.Lossy)
		e.idle <- c
		close(f.done)
	}()
	e.queue = append(e.queue, f)
	return e.flush(cap(e.idle) + 1)
}

// flush writes frames until only so many wait.
func (e *Encoder) flush(keep int) error {
	for len(e.queue) > keep {
		f := e.queue[0]
		<-f.done
		e.queue, e.spare, e.Sizes = slices.Delete(e.queue, 0, 1), append(e.spare, f), append(e.Sizes, len(f.data))
		// A delay too long for its field is split over repeats of the frame.
		for repeats := (f.delay + math.MaxUint16 - 1) / math.MaxUint16; repeats > 0; repeats-- {
			if _, err := e.out.Write(append(e.describe(f, f.delay/repeats), f.data...)); err != nil {
				return err
			}
			f.delay -= f.delay / repeats
		}
	}
	return nil
}

// describe returns a frame's graphic control extension, image descriptor and local colours.
func (e *Encoder) describe(f *frame, delay int) []byte {
	const leave, clearAfter, hasTransparent = 1 << 2, 2 << 2, 1
	flags := byte(leave)
	if e.options.Transparent {
		flags = clearAfter
	}
	// Some decoders take a first frame with a transparent colour for a clip with alpha.
	if e.options.Transparent || len(e.Sizes) > 1 {
		flags |= hasTransparent
	}
	head := append(words([]byte{0x21, 0xf9, 4, flags}, delay), transparent, 0, 0x2c)
	head = words(head, f.area.Min.X, f.area.Min.Y, f.area.Dx(), f.area.Dy())
	if f.table == e.global {
		return append(head, 0)
	}
	return f.table.appendTo(append(head, 0x80|f.table.sizeField()))
}

// Close ends the GIF.
func (e *Encoder) Close() error {
	if err := e.flush(0); err != nil {
		return err
	}
	_ = e.out.WriteByte(0x3b) // Flush reports it
	return e.out.Flush()
}

func (t *colorTable) sizeField() byte { return byte(max(bits.Len(uint(t.count-1)), 2) - 1) }

func (t *colorTable) appendTo(out []byte) []byte {
	for _, c := range t.colors[:2<<t.sizeField()] {
		out = append(out, byte(c), byte(c>>8), byte(c>>16))
	}
	return out
}

func words(out []byte, values ...int) []byte {
	for _, v := range values {
		out = binary.LittleEndian.AppendUint16(out, uint16(v))
	}
	return out
}

func appendBlocks(out, data []byte) []byte {
	for block := range slices.Chunk(data, 255) {
		out = append(append(out, byte(len(block))), block...)
	}
	return append(out, 0)
}
