package gif

import "bytes"

// Comment returns the first comment that stands before a GIF's frames, or "".
func Comment(data []byte) string {
	const headerSize = 13
	if len(data) < headerSize || !bytes.HasPrefix(data, []byte("GIF8")) {
		return ""
	}
	at := headerSize
	if flags := data[10]; flags&0x80 != 0 {
		at += 3 * 2 << (flags & 7)
	}
	for at+2 < len(data) && data[at] == 0x21 {
		var content []byte
		label := data[at+1]
		for at += 2; at < len(data) && data[at] != 0; at += 1 + int(data[at]) {
			content = append(content, data[at+1:min(at+1+int(data[at]), len(data))]...)
		}
		if at++; label == 0xfe {
			return string(content)
		}
	}
	return ""
}
