// Package caption fills in, wraps and draws the text around a figure.
package caption

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/frond/frond/engine"
)

// A Template is text with fields such as {step} or {p:3}. {{ and }} are plain braces.
type Template struct {
	pieces []string // one more than there are fields
	fields []field
}

// A field is written with the same digits and the same width in every frame.
type field struct {
	name     string
	decimals int // -1 until it is fitted
	grouped  bool
	widest   string
}

var fieldPattern = regexp.MustCompile(`\{\{|\}\}|\\n|\{([A-Za-z][\w.-]*)(?::\.?(\d\d?)f?)?\}`)

// Parse finds the fields of a text, and reads \n as a line break.
func Parse(text string) *Template {
	t, done := &Template{pieces: []string{""}}, 0
	for _, at := range fieldPattern.FindAllStringSubmatchIndex(text, -1) {
		t.pieces[len(t.pieces)-1] += text[done:at[0]] + map[string]string{"{{": "{", "}}": "}", `\n`: "\n"}[text[at[0]:at[1]]]
		if done = at[1]; at[2] >= 0 {
			f := field{name: text[at[2]:at[3]], decimals: -1}
			if at[4] >= 0 {
				f.decimals, _ = strconv.Atoi(text[at[4]:at[5]]) // the pattern admits only digits
			}
			t.pieces, t.fields = append(t.pieces, ""), append(t.fields, f)
		}
	}
	t.pieces[len(t.pieces)-1] += text[done:]
	return t
}

// A Source gives a field's value in a frame.
type Source func(name string, frame int) (engine.Value, error)

// Fit chooses each field's digits from its values in all the frames.
func (t *Template) Fit(frames int, source Source) error {
	for i := range t.fields {
		f, seen := &t.fields[i], spread{low: math.Inf(1), high: math.Inf(-1)}
		for frame := range frames {
			v, err := source(f.name, frame)
			if err != nil {
				return err
			}
			seen.add(v)
		}
		if f.decimals < 0 {
			f.decimals = seen.decimals(frames)
		}
		f.grouped = max(-seen.low, seen.high) >= 1e5
		if low, high := f.number(seen.low), f.number(seen.high); seen.low <= seen.high && !seen.lists {
			if f.widest = high; utf8.RuneCountInString(low) > utf8.RuneCountInString(high) {
				f.widest = low
			}
		}
	}
	return nil
}

// A spread sums up the numbers that a field shows.
type spread struct {
	low, high float64
	exact     int // decimals that show all of them in full
	lists     bool
}

const mostDecimals = 12

func (s *spread) add(v engine.Value) {
	s.lists = s.lists || v.IsList()
	for _, x := range v.Floats() {
		s.low, s.high = min(s.low, x), max(s.high, x)
		for s.exact < mostDecimals && math.Abs(math.Remainder(x, math.Pow10(-s.exact))) > 1e-13*math.Abs(x) {
			s.exact++
		}
	}
}

// decimals are enough to tell most frames apart; a constant gets about five figures.
func (s *spread) decimals(frames int) int {
	resolution := (s.high - s.low) / float64(min(max(frames, 40), 300)) * 2
	if !(resolution > 0) {
		resolution = math.Abs(s.high) / 1e4
	}
	if s.exact <= 2 && s.high-s.low < 10 || !(resolution > 0) {
		return s.exact
	}
	return min(s.exact, max(int(math.Ceil(-math.Log10(resolution))), 0))
}

func (f *field) number(x float64) string {
	text := strconv.FormatFloat(math.Abs(x), 'f', f.decimals, 64)
	whole, _, _ := strings.Cut(text, ".")
	for at := len(whole) - 3; f.grouped && at > 0; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	if x < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

func (f *field) format(v engine.Value) string {
	switch {
	case v.IsNumber():
		return f.number(v.Float())
	case v.IsList():
		var parts []string
		for _, item := range v.Items() {
			if parts = append(parts, f.format(item)); item.IsList() {
				parts[len(parts)-1] = "(" + parts[len(parts)-1] + ")"
			}
		}
		return strings.Join(parts, ", ")
	}
	return v.Text()
}

// padding is blanks as wide as the characters by which text falls short of the widest.
func (f *field) padding(text string) string {
	var blanks []rune
	widest := []rune(f.widest)
	for _, char := range widest[:max(len(widest)-utf8.RuneCountInString(text), 0)] {
		if blanks = append(blanks, '\u2007'); char == ',' {
			blanks[len(blanks)-1] = '\u2008'
		}
	}
	return string(blanks)
}

// Fill returns the text of a frame. Call it after Fit, which has met any error of the source.
func (t *Template) Fill(frame int, source Source) string {
	var out strings.Builder
	out.WriteString(t.pieces[0])
	for i, f := range t.fields {
		v, _ := source(f.name, frame)
		text, after := f.format(v), t.pieces[i+1]
		// A number at the end grows to the right; elsewhere it stays beside what follows it.
		if after == "" || after[0] == '\n' {
			out.WriteString(text + f.padding(text) + after)
		} else {
			out.WriteString(f.padding(text) + text + after)
		}
	}
	return out.String()
}

// Shapes lists the texts that differ in more than their digits: what a layout must make room for.
func (t *Template) Shapes(frames int, source Source) []string {
	const mostShapes = 256
	var shapes []string
	seen := map[string]bool{"": true}
	for frame := 0; frame < frames && len(shapes) < mostShapes && (frame == 0 || len(t.fields) > 0); frame++ {
		shape := strings.Map(func(r rune) rune {
			if r >= '0' && r <= '9' || r == '\u2007' {
				return '0'
			}
			return r
		}, t.Fill(frame, source))
		if !seen[shape] {
			seen[shape], shapes = true, append(shapes, shape)
		}
	}
	return shapes
}
