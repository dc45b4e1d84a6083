// Package textfile reads text as people save it.
package textfile

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns the text of a file in UTF-8, UTF-16 or Windows-1252, with
// newlines for line ends, and without byte-order marks or DOS's end of file.
func Decode(data []byte) string {
	if e := detect(data); e != nil {
		data, _ = e.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	}
	text, _, _ := strings.Cut(string(data), "\x1a")
	return strings.NewReplacer("\ufeff", "", "ï»¿", "", "\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
}

func detect(data []byte) encoding.Encoding {
	// Without a mark, UTF-16 shows in the zero halves of plain letters.
	var zeros [2]int
	head := data[:min(len(data), 400)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")) || zeros[1] > len(head)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")) || zeros[0] > len(head)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !utf8.Valid(data):
		return charmap.Windows1252
	}
	return nil
}

var typography = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-", "\u00a0", " ", "\u2009", " ", "\u202f", " ", "\u200b", "")

// Plain turns typographic minus signs and spaces into the keyboard's.
func Plain(text string) string { return typography.Replace(text) }
