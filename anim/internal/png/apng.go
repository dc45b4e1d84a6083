package png

import (
	"encoding/binary"
	"image"
	"io"
	"math"

	"github.com/frond/frond/anim/internal/pixels"
)

// A File can be written in order, and patched afterwards.
type File interface {
	io.Writer
	io.WriterAt
}

// An Animation writes an APNG as a stream. Each frame holds only what changed.
type Animation struct {
	file     File
	options  Options
	fps      float64
	plays    int
	before   *image.RGBA
	headSize int

	// The latest frame waits, since an equal one would lengthen it.
	area   image.Rectangle
	pieces [][]byte

	frames, sequence int
	ticks, written   int // written is in milliseconds
}

// NewAnimation starts an APNG that plays so many times, or for ever if 0.
func NewAnimation(file File, fps float64, plays int, o Options) *Animation {
	return &Animation{file: file, options: o, fps: fps, plays: plays}
}

// Write adds a picture that stays for so many ticks of 1/fps seconds.
func (a *Animation) Write(picture *image.RGBA, ticks int) error {
	rows := scanlines{picture: picture, area: picture.Rect, alpha: true, dropBits: a.options.DropBits}
	var err error
	if a.before == nil {
		head := a.options.head(picture.Rect.Size(), true)
		a.before, a.headSize = image.NewRGBA(picture.Rect), len(head)
		_, err = a.file.Write(append(head, a.control()...))
	} else if rows.area = a.changes(picture); !rows.area.Empty() {
		if err = a.flush(); !a.options.Transparent {
			rows.under = a.before
		}
	}
	if a.ticks += ticks; err == nil && !rows.area.Empty() {
		a.area, a.pieces = rows.area, rows.compress(a.options.Threads)
		copy(a.before.Pix, picture.Pix)
	}
	return err
}

func (a *Animation) changes(picture *image.RGBA) (area image.Rectangle) {
	for y := range picture.Rect.Dy() {
		from, to := pixels.Differ(pixels.Row(picture, y), pixels.Row(a.before, y))
		area = area.Union(image.Rect(from, y, to, y+1))
	}
	return area
}

func (a *Animation) control() []byte { return appendChunk(nil, "acTL", longs(nil, a.frames, a.plays)) }

func (a *Animation) flush() error {
	const replace, over = 0, 1
	delay, unit := max(int(math.Round(float64(a.ticks)*1000/a.fps))-a.written, 1), 1
	for delay/unit > math.MaxUint16 && unit < 1000 {
		unit *= 10
	}
	a.written += delay
	control := longs(nil, a.sequence, a.area.Dx(), a.area.Dy(), a.area.Min.X, a.area.Min.Y)
	control = binary.BigEndian.AppendUint16(control, uint16(min(delay/unit, math.MaxUint16)))
	control = append(binary.BigEndian.AppendUint16(control, uint16(1000/unit)), 0, replace)
	if a.frames > 0 && !a.options.Transparent {
		control[len(control)-1] = over
	}
	out := appendChunk(nil, "fcTL", control)
	a.sequence++
	for _, piece := range a.pieces {
		if a.frames == 0 {
			out = appendChunk(out, "IDAT", piece)
			continue
		}
		out = appendChunk(out, "fdAT", append(longs(nil, a.sequence), piece...))
		a.sequence++
	}
	a.frames++
	_, err := a.file.Write(out)
	return err
}

// Close ends the file, and fills in its count of frames.
func (a *Animation) Close() error {
	if err := a.flush(); err != nil {
		return err
	}
	if _, err := a.file.Write(appendChunk(nil, "IEND", nil)); err != nil {
		return err
	}
	_, err := a.file.WriteAt(a.control(), int64(a.headSize))
	return err
}
