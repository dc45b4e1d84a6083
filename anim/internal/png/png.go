// Package png writes PNG and APNG files with text in them, on several threads.
// The standard library does none of the three.
package png

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"io"
)

const signature = "\x89PNG\r\n\x1a\n"

// Options describe a PNG.
type Options struct {
	Transparent bool
	DropBits    int    // low bits of each colour given up for a smaller file
	Text        string // stored under Keyword, unless empty
	Keyword     string
	Threads     int
}

// Encode writes a picture whose origin is 0, 0.
func Encode(w io.Writer, picture *image.RGBA, o Options) error {
	file := o.head(picture.Rect.Size(), o.Transparent)
	rows := scanlines{picture: picture, area: picture.Rect, alpha: o.Transparent, dropBits: o.DropBits}
	for _, piece := range rows.compress(o.Threads) {
		file = appendChunk(file, "IDAT", piece)
	}
	_, err := w.Write(appendChunk(file, "IEND", nil))
	return err
}

func (o Options) head(size image.Point, alpha bool) []byte {
	const trueColor, withAlpha = 2, 6
	header := append(longs(nil, size.X, size.Y), 8, trueColor, 0, 0, 0)
	if alpha {
		header[9] = withAlpha
	}
	file := appendChunk([]byte(signature), "IHDR", header)
	if o.Text != "" {
		file = appendChunk(file, "iTXt", []byte(textPrefix(o.Keyword)+o.Text))
	}
	return file
}

// textPrefix starts an iTXt chunk that is not compressed and has no language.
func textPrefix(keyword string) string { return keyword + "\x00\x00\x00\x00\x00" }

func longs(out []byte, values ...int) []byte {
	for _, v := range values {
		out = binary.BigEndian.AppendUint32(out, uint32(v))
	}
	return out
}

func appendChunk(out []byte, kind string, data []byte) []byte {
	start := len(out) + 4
	out = append(append(longs(out, len(data)), kind...), data...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:]))
}

// Inspect returns the text stored under a keyword, and whether the data is a whole PNG with sound checksums.
func Inspect(data []byte, keyword string) (text string, whole bool) {
	const framing = 12
	data, ok := bytes.CutPrefix(data, []byte(signature))
	for ok && len(data) >= framing {
		size := int64(binary.BigEndian.Uint32(data))
		if size > int64(len(data)-framing) || crc32.ChecksumIEEE(data[4:8+size]) != binary.BigEndian.Uint32(data[8+size:]) {
			break
		}
		kind, content := string(data[4:8]), data[8:8+size]
		if rest, found := bytes.CutPrefix(content, []byte(textPrefix(keyword))); found && kind == "iTXt" {
			text = string(rest)
		}
		if data = data[framing+size:]; kind == "IEND" {
			return text, true
		}
	}
	return text, false
}
