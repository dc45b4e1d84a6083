package text

import (
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/segmenter"
)

// Wrap parts s into lines no wider than width, and reports whether a word had
// to be broken. A line that would read otherwise alone than in its paragraph
// starts with invisible marks of the paragraph's direction and language.
func (f *Font) Wrap(s string, size, width float64) (lines []string, broken bool) {
	const slack = 1e-6 // for the rounding of sums of widths
	for _, paragraph := range paragraphs(s) {
		w := wrapper{font: f, room: (width + slack) / size, rightToLeft: readsRightToLeft(paragraph)}
		switch languageOf(s) {
		case japanese:
			w.languageTag = japaneseTag
		case korean:
			w.languageTag = koreanTag
		}

		w.wrap(paragraph)
		if strings.ContainsFunc(paragraph, isEastAsian) {
			w.balance(paragraph)
		}
		lines = append(lines, w.lines...)
		broken = broken || w.broken
	}
	return lines, broken
}

// A wrapper fills the lines of one paragraph.
type wrapper struct {
	font        *Font
	room        float64 // in ems
	rightToLeft bool
	languageTag string

	lines  []string
	broken bool
}

func (w *wrapper) wrap(paragraph string) {
	if w.fits(paragraph) {
		w.lines = []string{w.marked(paragraph)}
		return
	}

	for rest := words(paragraph); len(rest) > 0; {
		count := w.mostThatFit(rest)
		if count > 0 {
			w.add(w.heldAtBreak(rest[:count], rest[count:]))
			rest = rest[count:]
			continue
		}

		pieces := letters(rest[0])
		count = max(1, w.mostThatFit(pieces))
		w.add(pieces[:count])
		rest[0] = strings.Join(pieces[count:], "")
		if strings.TrimSpace(rest[0]) == "" {
			rest = rest[1:]
		} else {
			w.broken = true
		}
	}
}

// balance narrows the lines as far as adds none. Text that may break
// anywhere would else often leave one character alone on its last line.
func (w *wrapper) balance(paragraph string) {
	const precision = 0.25 // ems
	for tooNarrow := 0.0; len(w.lines) > 1 && !w.broken && w.room-tooNarrow > precision; {
		narrower := *w
		narrower.room, narrower.lines = (tooNarrow+w.room)/2, nil
		narrower.wrap(paragraph)
		if len(narrower.lines) > len(w.lines) || narrower.broken {
			tooNarrow = narrower.room
		} else {
			*w = narrower
		}
	}
}

func joined(pieces []string) string { return strings.TrimRight(strings.Join(pieces, ""), " ") }

func (w *wrapper) add(pieces []string) { w.lines = append(w.lines, w.marked(joined(pieces))) }

func (w *wrapper) fits(line string) bool { return w.font.Width(w.marked(line), 1) <= w.room }

// mostThatFit adds up the pieces' widths, and then checks the line, in which letters may join or kern.
func (w *wrapper) mostThatFit(pieces []string) (count int) {
	for used := 0.0; count < len(pieces) && used <= w.room; count++ {
		used += w.font.Width(w.marked(pieces[count]), 1)
	}
	for count > 0 && !w.fits(joined(pieces[:count])) {
		count--
	}
	return count
}

// heldAtBreak returns the words of a line. If the break after them parts a passage that runs against its
// paragraph, it marks both sides: signs at the break would else turn to the paragraph's direction.
func (w *wrapper) heldAtBreak(line, following []string) []string {
	before, after := []rune(joined(line)), joined(following)
	slices.Reverse(before)
	against := func(s string) bool {
		return strings.ContainsFunc(s, hasDirection) && readsRightToLeft(s) != w.rightToLeft
	}
	if !against(string(before)) || !against(after) {
		return line
	}

	mark := rightToLeftMark
	if w.rightToLeft {
		mark = leftToRightMark
	}
	following[0] = mark + following[0]
	return []string{joined(line), mark}
}

const leftToRightMark, rightToLeftMark = "\u200e", "\u200f"

// marked makes a line read as it does in its paragraph.
func (w *wrapper) marked(line string) string {
	if languageOf(line) == "" && strings.ContainsFunc(line, isEastAsian) {
		line = w.languageTag + line
	}

	switch {
	case readsRightToLeft(line) == w.rightToLeft:
		return line
	case w.rightToLeft:
		return rightToLeftMark + line
	}
	return leftToRightMark + line
}

// letters cuts a word into its clusters. The vowels that Thai and Lao
// write before or after a consonant stay with it.
func letters(word string) []string {
	const leading, following = "เแโใไເແໂໃໄ", "ะาๅๆฯະາໆ"
	var pieces []string
	led := false
	for i, c := range splitClusters([]rune(word)) {
		if i > 0 && (led || strings.ContainsRune(following, c.text[0])) {
			pieces[len(pieces)-1] += string(c.text)
		} else {
			pieces = append(pieces, string(c.text))
		}
		led = strings.ContainsRune(leading, c.text[0])
	}
	return pieces
}

// words cuts a paragraph where a line may end. Each piece keeps the spaces after it.
func words(paragraph string) []string {
	chars := []rune(paragraph)
	var breaks segmenter.Segmenter
	breaks.Init(chars)

	allowed := make([]bool, len(chars))
	for lines := breaks.LineIterator(); lines.Next(); {
		allowed[lines.Line().Offset] = true
	}

	var pieces []string
	start := 0
	for i := 1; i < len(chars); i++ {
		before, after := chars[i-1], chars[i]
		if before == ' ' && after != ' ' || allowed[i] && (setWithoutSpaces(before) || setWithoutSpaces(after)) {
			pieces = append(pieces, string(chars[start:i]))
			start = i
		}
	}
	return append(pieces, string(chars[start:]))
}

// setWithoutSpaces is true where Unicode's rules for breaks are needed. Elsewhere they would
// cut a formula at a minus sign, or a Korean word between its syllables.
func setWithoutSpaces(char rune) bool {
	const zeroWidthSpace = '\u200b'
	return isEastAsian(char) && !unicode.Is(unicode.Hangul, char) ||
		char == zeroWidthSpace || unicode.In(char, unicode.Tibetan, unicode.Yi) || isEmoji([]rune{char})
}
