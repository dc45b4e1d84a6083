package gif

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/bits"
	"slices"
)

// release writes the header and the frames that were held for it.
func (e *Encoder) release() error {
	o, held := e.options, e.held
	e.held = nil
	head := words([]byte("GIF89a"), o.Size.X, o.Size.Y)
	head = e.global.appendTo(append(head, 0xf0|e.global.sizeField(), transparent, 0))
	if o.Plays != 1 { // the extension counts repeats; without it a GIF plays once
		head = append(words(append(head, "\x21\xff\x0bNETSCAPE2.0\x03\x01"...), max(o.Plays-1, 0)), 0)
	}
	if o.Comment != "" {
		head = appendBlocks(append(head, 0x21, 0xfe), []byte(o.Comment))
	}
	_, err := io.Copy(e.out, io.MultiReader(bytes.NewReader(head), held))
	return err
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
