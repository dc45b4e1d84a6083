package importer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

// A block is an entry of a Fractint file, without its comments.
type block struct {
	name, header string
	start        int    // the header's line
	opening      string // what follows the brace on that line, unless the entry also ends there
	lines        []line
	closed       bool
}

type line struct {
	number int
	text   string
}

var (
	entryName = lazy.Regexp(`^[^\s(\[{]*`)
	// A brace after Angle or Axiom is a slip, not the start of another entry.
	statement = lazy.Regexp(`(?i)^(angle|axiom)[\s=]+[^\s{]`)
)

// splitBlocks finds the entries of a Fractint file. One that is never closed ends where the next begins.
func splitBlocks(text string) []*block {
	var blocks []*block
	var open *block
	for i, content := range strings.Split(text, "\n") {
		number := i + 1
		content, _, _ = strings.Cut(content, ";")
		content = strings.TrimSpace(content)

		header, rest, hasBrace := strings.Cut(content, "{")
		insideStatement := open != nil && (statement().MatchString(content) || strings.Contains(header, "="))
		if hasBrace && !insideStatement {
			// The entry before may end on this same line.
			if body, next, ok := strings.Cut(header, "}"); ok && open != nil {
				open.lines = append(open.lines, line{number, body})
				open.closed = true
				header = strings.TrimSpace(next)
			}
			open = &block{name: entryName().FindString(header), header: header, start: number}
			blocks = append(blocks, open)

			// What follows the brace is a remark, unless the whole entry is on this line.
			if !strings.Contains(rest, "}") {
				open.opening = rest
				continue
			}
			content = rest
		}
		if open == nil {
			continue
		}

		body, _, closes := strings.Cut(strings.ReplaceAll(content, "{", ""), "}")
		open.lines = append(open.lines, line{number, strings.TrimSpace(body)})
		if closes {
			open.closed = true
			open = nil
		}
	}
	return blocks
}

// continuation is a backslash that joins two lines, even in the middle of a number.
var continuation = lazy.Regexp(`\\\s*\n\s*`)

// body is the text of a formula or a parameter set, which may begin on the line of the brace.
func (b *block) body() string {
	lines := []string{b.opening}
	for _, l := range b.lines {
		lines = append(lines, l.text)
	}
	return strings.TrimSpace(continuation().ReplaceAllString(strings.Join(lines, "\n"), ""))
}

// entry makes an entry of the block, which can be read if it is whole.
func (b *block) entry(read func(Options) (Figure, error)) Entry {
	_, name := cutKind(b.name)
	return Entry{Name: name, Read: func(o Options) (Figure, error) {
		if !b.closed {
			return Figure{}, fmt.Errorf("line %d: the { is never closed: end the entry with }", b.start)
		}
		return read(o)
	}}
}

// hasLine reports whether any of the entry's lines matches.
func (b *block) hasLine(pattern *regexp.Regexp) bool {
	return slices.ContainsFunc(b.lines, func(l line) bool { return pattern.MatchString(l.text) })
}
