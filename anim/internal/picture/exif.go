package picture

import (
	"bytes"
	"encoding/binary"
	"image"
)

// asStored is the EXIF orientation of a picture that is upright already. The others are 2 to 8.
const asStored = 1

// orientation reads the EXIF orientation of a JPEG or PNG. Damaged data counts as none.
func orientation(file []byte) int {
	const (
		orientationTag = 0x0112
		headerBytes    = 8
		entryBytes     = 12 // a tag, a type, a count, and from byte 8 a value
	)
	tiff := exifOf(file)
	if len(tiff) < headerBytes {
		return asStored
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}

	directory := int64(order.Uint32(tiff[4:]))
	if directory+2 > int64(len(tiff)) {
		return asStored
	}
	count, entries := int(order.Uint16(tiff[directory:])), tiff[directory+2:]
	for i := range min(count, len(entries)/entryBytes) {
		entry := entries[i*entryBytes:]
		if order.Uint16(entry) == orientationTag {
			return int(order.Uint16(entry[8:]))
		}
	}
	return asStored
}

// exifOf returns a file from where its EXIF data begins, or nil.
func exifOf(file []byte) []byte {
	if chunks, ok := bytes.CutPrefix(file, []byte("\x89PNG\r\n\x1a\n")); ok {
		return exifOfPNG(chunks)
	}

	const app1, startOfScan = 0xe1, 0xda
	segments, ok := bytes.CutPrefix(file, []byte("\xff\xd8"))
	for ok && len(segments) > 4 && segments[1] != startOfScan {
		tiff, isExif := bytes.CutPrefix(segments[4:], []byte("Exif\x00\x00"))
		if isExif && segments[1] == app1 {
			return tiff
		}
		segments = segments[min(2+int(binary.BigEndian.Uint16(segments[2:])), len(segments)):]
	}
	return nil
}

func exifOfPNG(chunks []byte) []byte {
	const framing = 12 // a chunk's length, name and checksum
	for len(chunks) > framing {
		if string(chunks[4:8]) == "eXIf" {
			return chunks[8:]
		}
		chunks = chunks[min(framing+int64(binary.BigEndian.Uint32(chunks)), int64(len(chunks))):]
	}
	return nil
}

// upright undoes an EXIF orientation.
func upright(src *image.RGBA, orientation int) *image.RGBA {
	turn, ok := map[int]struct{ flipX, flipY, transpose bool }{
		2: {true, false, false}, 3: {true, true, false}, 4: {false, true, false},
		5: {false, false, true}, 6: {false, true, true}, 7: {true, true, true}, 8: {true, false, true},
	}[orientation]
	if !ok {
		return src
	}

	width, height := src.Rect.Dx(), src.Rect.Dy()
	bounds := src.Rect
	if turn.transpose {
		bounds = image.Rect(0, 0, height, width)
	}
	dst := image.NewRGBA(bounds)
	for y := range height {
		for x := range width {
			to := image.Pt(x, y)
			if turn.flipX {
				to.X = width - 1 - x
			}
			if turn.flipY {
				to.Y = height - 1 - y
			}
			if turn.transpose {
				to = image.Pt(to.Y, to.X)
			}
			dst.SetRGBA(to.X, to.Y, src.RGBAAt(x, y))
		}
	}
	return dst
}
