package text

import (
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/segmenter"
	bidiclass "golang.org/x/text/unicode/bidi"
)

// A cluster is what a reader takes for one character: a letter with its marks, or a whole emoji.
type cluster struct {
	text     []rune
	start    int        // in the line's characters
	level    bidi.Level // odd where the text runs right to left
	scriptOf rune       // a letter of the cluster's script; punctuation takes its neighbour's
	typeface *typeface
}

func (c cluster) script() language.Script { return language.LookupScript(c.scriptOf) }

func (c cluster) isLatinLetter() bool { return unicode.Is(unicode.Latin, c.text[0]) }

// isInvisible is true of what needs no glyph, such as a space or a joiner.
func isInvisible(char rune) bool { return unicode.IsSpace(char) || harfbuzz.IsDefaultIgnorable(char) }

func paragraphs(s string) []string { return strings.Split(Printable(s), "\n") }

func splitClusters(chars []rune) []cluster {
	var breaks segmenter.Segmenter
	breaks.Init(chars)

	var clusters []cluster
	for graphemes := breaks.GraphemeIterator(); graphemes.Next(); {
		g := graphemes.Grapheme()
		clusters = append(clusters, cluster{text: g.Text, start: g.Offset})
	}
	return clusters
}

func assignScripts(clusters []cluster) {
	hasScript := func(c cluster) bool { return language.LookupScript(c.text[0]).Strong() }
	letter := 'a'
	if first := slices.IndexFunc(clusters, hasScript); first >= 0 {
		letter = clusters[first].text[0]
	}

	for i, c := range clusters {
		if hasScript(c) {
			letter = c.text[0]
		}
		clusters[i].scriptOf = letter
	}
}

// assignLevels applies Unicode's bidirectional algorithm.
func assignLevels(clusters []cluster, chars []rune) {
	var paragraph bidi.Paragraph
	runs := paragraph.Segment(chars, bidi.Neutral)

	next := 0
	for i := range runs.NumRuns() {
		run := runs.Run(i)
		for ; next < len(clusters) && clusters[next].start < run.End; next++ {
			clusters[next].level = run.Level
		}
	}

	// A run has the level of its start. That of a number after right-to-left
	// text is too deep for the left-to-right words that go on from it.
	if !readsRightToLeft(string(chars)) {
		surfaceAfterNumbers(clusters)
	}
}

// surfaceAfterNumbers returns to level 0 what follows a number's last digit in a run of level 2.
func surfaceAfterNumbers(clusters []cluster) {
	for start := 0; start < len(clusters); {
		end := start
		for end < len(clusters) && clusters[end].level == clusters[start].level {
			end++
		}
		digits := numberLength(clusters[start:end])
		if clusters[start].level == 2 && digits > 0 {
			for i := start + digits; i < end; i++ {
				clusters[i].level = 0
			}
		}
		start = end
	}
}

// numberLength counts the clusters of the number at the start, with its separators and units.
func numberLength(clusters []cluster) (length int) {
	for i, c := range clusters {
		switch classOf(c.text[0]) {
		case bidiclass.EN, bidiclass.AN, bidiclass.ET:
			length = i + 1
		case bidiclass.CS, bidiclass.ES:
		default:
			return length
		}
	}
	return length
}

func classOf(char rune) bidiclass.Class {
	properties, _ := bidiclass.LookupRune(char)
	return properties.Class()
}

// readsRightToLeft goes by the first letter.
func readsRightToLeft(s string) bool {
	for _, char := range s {
		if hasDirection(char) {
			return classOf(char) != bidiclass.L
		}
	}
	return false
}

// hasDirection is true of letters. Signs and digits take their direction from what is around them.
func hasDirection(char rune) bool {
	class := classOf(char)
	return class == bidiclass.L || class == bidiclass.R || class == bidiclass.AL
}

const (
	japanese language.Language = "ja"
	korean   language.Language = "ko"
)

// Unicode's invisible tags for these languages.
const (
	japaneseTag = "\U000e0001\U000e006a\U000e0061"
	koreanTag   = "\U000e0001\U000e006b\U000e006f"
)

// languageOf tells apart the languages that share the Chinese characters. It is "" for any other.
func languageOf(s string) language.Language {
	isKana := func(char rune) bool { return unicode.In(char, unicode.Hiragana, unicode.Katakana) }
	isHangul := func(char rune) bool { return unicode.Is(unicode.Hangul, char) }
	switch {
	case strings.Contains(s, japaneseTag) || strings.ContainsFunc(s, isKana):
		return japanese
	case strings.Contains(s, koreanTag) || strings.ContainsFunc(s, isHangul):
		return korean
	}
	return ""
}
