package video

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"os"
)

// mendLastDelay makes an animated WebP last as long as it should: ffmpeg does
// not tell libwebp when the last frame ends, and libwebp guesses.
func mendLastDelay(path string, seconds float64) (err error) {
	const riffHeader, chunkHeader, delayOffset = 12, 8, 20
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	var chunk [delayOffset + 4]byte
	var lastAt, lastDelay, total int64
	for at := int64(riffHeader); ; {
		if _, err := file.ReadAt(chunk[:chunkHeader], at); err != nil {
			break
		}
		if string(chunk[:4]) == "ANMF" {
			if _, err := file.ReadAt(chunk[:], at); err != nil {
				return err
			}
			lastAt, lastDelay = at, int64(binary.LittleEndian.Uint32(chunk[delayOffset:])&0xffffff)
			total += lastDelay
		}
		at += chunkHeader + (int64(binary.LittleEndian.Uint32(chunk[4:]))+1)&^1
	}
	if lastAt == 0 {
		return nil
	}
	delay := min(max(lastDelay+int64(math.Round(seconds*1000))-total, 1), 0xffffff)
	_, err = file.WriteAt(binary.LittleEndian.AppendUint32(nil, uint32(delay))[:3], lastAt+delayOffset)
	return err
}

// noteBox is the type of the MP4 box that holds our text. Players skip uuid boxes that they do not know.
const noteBox = "uuid" + "frond.scene.toml"

// NoteBox returns a box with the text, to be appended to an MP4 or MOV file.
// Text never passes through ffmpeg's arguments, whose length is limited.
func NoteBox(text string) []byte {
	return append(binary.BigEndian.AppendUint32(nil, uint32(4+len(noteBox)+len(text))), noteBox+text...)
}

// Note returns the text of such a box, or "". It reads at most limit bytes of it.
func Note(file io.ReaderAt, limit int64) string {
	var head [4 + len(noteBox)]byte
	for at := int64(0); ; {
		if _, err := file.ReadAt(head[:], at); err != nil {
			return ""
		}
		size := int64(binary.BigEndian.Uint32(head[:]))
		if size == 1 {
			size = int64(binary.BigEndian.Uint64(head[8:]))
		}
		if length := size - int64(len(head)); string(head[4:]) == noteBox && length > 0 {
			text, _ := io.ReadAll(io.NewSectionReader(file, at+int64(len(head)), min(length, limit))) // a cut text fails to parse
			return string(text)
		}
		if size < 8 {
			return ""
		}
		at += size
	}
}
