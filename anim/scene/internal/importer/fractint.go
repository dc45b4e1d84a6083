package importer

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A block is an entry of a Fractint file, without its comments.
type block struct {
	name, header string
	start        int // the header's line
	lines        []line
	closed       bool
}

type line struct {
	number int
	text   string
}

var (
	entryName = regexp.MustCompile(`^[^\s(\[{]*`)
	// A brace after Angle or Axiom is a slip, not the start of another entry.
	statement = regexp.MustCompile(`(?i)^(angle|axiom)[\s=]+[^\s{]`)
)

func blocks(text string) []*block {
	var all []*block
	var open *block
	for i, content := range strings.Split(text, "\n") {
		content, _, _ = strings.Cut(content, ";")
		content = strings.TrimSpace(content)
		header, rest, opens := strings.Cut(content, "{")
		if opens && (open == nil || !statement.MatchString(content) && !strings.Contains(header, "=")) {
			if open != nil && strings.Contains(header, "}") {
				body, next, _ := strings.Cut(header, "}")
				open.lines, open.closed, header = append(open.lines, line{i + 1, body}), true, strings.TrimSpace(next)
			}
			open = &block{name: entryName.FindString(header), header: header, start: i + 1}
			all = append(all, open)
			// What follows the brace is a remark, unless the whole entry is on this line.
			if content = rest; !strings.Contains(rest, "}") {
				continue
			}
		}
		if open != nil {
			body, _, closes := strings.Cut(strings.ReplaceAll(content, "{", ""), "}")
			if open.lines, open.closed = append(open.lines, line{i + 1, strings.TrimSpace(body)}), closes; closes {
				open = nil
			}
		}
	}
	return all
}

func fractintEntries(_, text string) ([]Entry, error) {
	var entries []Entry
	for _, b := range blocks(text) {
		prefix, name, prefixed := strings.Cut(b.name, ":")
		if prefix = strings.ToLower(prefix); !prefixed || !slices.Contains([]string{"ifs", "lsys", "frm", "par"}, prefix) {
			prefix, name = "", b.name
		}
		says := func(pattern *regexp.Regexp) bool {
			return slices.ContainsFunc(b.lines, func(l line) bool { return pattern.MatchString(l.text) })
		}
		if name == "" || strings.EqualFold(name, "comment") || prefix == "frm" || prefix == "par" || says(parameterSet) {
			continue
		}
		read := b.affine
		if prefix == "lsys" || says(turtleWord) {
			read = b.lsystem
		}
		entries = append(entries, Entry{Name: name, Read: func(bool) (Figure, error) {
			if !b.closed {
				return Figure{}, fmt.Errorf("line %d: the { is never closed: end the entry with }", b.start)
			}
			return read()
		}})
	}
	if len(entries) == 0 {
		return nil, errors.New("there is no IFS or L-system in it: an entry is a name, a {, its lines and a }")
	}
	return entries, nil
}

var (
	turtleWord   = regexp.MustCompile(`(?i)^(angle|axiom)\b`)
	parameterSet = regexp.MustCompile(`(?i)\b(reset|type|corners|center-mag)=`)
)
