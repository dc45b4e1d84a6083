package text

import (
	"slices"
	"strings"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

const (
	shapingSize    = 2048 // shaping at one size makes widths scale exactly
	maxCachedLines = 4096 // captions that count would otherwise fill memory
	dashes         = "-−"
	dashGap        = 0.2 // the least room between the inks of two dashes, in ems
)

// blanks are as wide as the characters that they stand in for. The figure space and
// the punctuation space keep changing numbers in place, but few fonts have them.
var blanks = map[rune]rune{'\u2007': '0', '\u2008': ',', '\t': ' '}

// A shapedLine is a line's glyphs from left to right, measured in ems.
type shapedLine struct {
	clusters []cluster // in the order of reading
	glyphs   []glyph
	width    float64
	spaced   bool // dashes were moved apart
}

type glyph struct {
	typeface *typeface
	id       font.GID
	x, y     float64 // y is upwards
	cluster  int
}

// A run is clusters that are shaped together, by their places in the line.
type run struct {
	start, end int
	level      bidi.Level
}

// shaped returns a line from the cache. The caller holds f.mu.
func (f *Font) shaped(s string) *shapedLine {
	if line, ok := f.lines[s]; ok {
		return line
	}
	if len(f.lines) >= maxCachedLines {
		clear(f.lines)
	}

	chars, lang := []rune(s), languageOf(s)
	line := &shapedLine{clusters: splitClusters(chars)}
	assignScripts(line.clusters)
	assignLevels(line.clusters, chars)
	f.chooseTypefaces(line.clusters, lang)

	for _, r := range leftToRight(splitRuns(line.clusters)) {
		f.appendRun(line, r, chars, lang)
	}
	f.lines[s] = line
	return line
}

func splitRuns(clusters []cluster) []run {
	var runs []run
	for i, c := range clusters {
		if i == 0 || !shapedTogether(clusters[i-1], c) {
			runs = append(runs, run{start: i, level: c.level})
		}
		runs[len(runs)-1].end = i + 1
	}
	return runs
}

func shapedTogether(a, b cluster) bool {
	alike := a.typeface == b.typeface && a.level == b.level && a.script() == b.script()
	return alike && !a.isBlank() && !b.isBlank() && (!a.isDash() || !b.isDash())
}

func (c cluster) isBlank() bool { return len(c.text) == 1 && blanks[c.text[0]] != 0 }
func (c cluster) isDash() bool  { return strings.ContainsRune(dashes, c.text[0]) }

// leftToRight reverses each stretch of runs once for every level that it reaches.
func leftToRight(runs []run) []run {
	var deepest bidi.Level
	for _, r := range runs {
		deepest = max(deepest, r.level)
	}

	for level := deepest; level > 0; level-- {
		for start := 0; start < len(runs); start++ {
			end := start
			for end < len(runs) && runs[end].level >= level {
				end++
			}
			slices.Reverse(runs[start:end])
			start = end
		}
	}
	return runs
}

func ems(length fixed.Int26_6) float64 { return float64(length) / fixedOne / shapingSize }

// appendRun shapes a run, and sets it at the right end of the line.
func (f *Font) appendRun(line *shapedLine, r run, chars []rune, lang language.Language) {
	first, last := line.clusters[r.start], line.clusters[r.end-1]
	if first.isBlank() {
		line.width += f.shaped(string(blanks[first.text[0]])).width
		return
	}

	input := shaping.Input{
		Text: chars, RunStart: first.start, RunEnd: last.start + len(last.text),
		Face: f.face(first.typeface), Size: fixed.I(shapingSize), Script: first.script(), Language: lang,
	}
	if r.level%2 == 1 {
		input.Direction = di.DirectionRTL
	}

	for _, g := range f.shape(input) {
		placed := glyph{typeface: first.typeface, id: g.GlyphID, cluster: line.clusterAt(g.TextIndex())}
		if g.GlyphID != font.EmptyGlyph {
			line.width += f.roomBetweenDashes(line, placed)
			placed.x, placed.y = line.width+ems(g.XOffset), ems(g.YOffset)
			line.glyphs = append(line.glyphs, placed)
		}
		line.width += ems(g.Advance)
	}
}

// shape returns boxes, which Fallbacks reports, where a damaged font makes the shaper panic.
func (f *Font) shape(input shaping.Input) (glyphs []shaping.Glyph) {
	defer func() {
		if recover() == nil {
			return
		}
		f.shaper = shaping.HarfbuzzShaper{}
		for i := input.RunStart; i < input.RunEnd; i++ {
			//nolint:staticcheck // TextIndex, which replaces the field, cannot set it
			glyphs = append(glyphs, shaping.Glyph{ClusterIndex: i, Advance: input.Size / 2})
		}
	}()
	return f.shaper.ShapeNoExtents(input).Glyphs
}

// clusterAt finds the cluster that holds a character.
func (l *shapedLine) clusterAt(char int) int {
	i, starts := slices.BinarySearchFunc(l.clusters, char, func(c cluster, char int) int { return c.start - char })
	if starts {
		return i
	}
	return i - 1
}

// roomBetweenDashes is what must go before next, so that "--" does not read as one long dash.
func (f *Font) roomBetweenDashes(line *shapedLine, next glyph) float64 {
	if len(line.glyphs) == 0 || !line.clusters[next.cluster].isDash() {
		return 0
	}
	previous := line.glyphs[len(line.glyphs)-1]
	if !line.clusters[previous.cluster].isDash() {
		return 0
	}

	gap := line.width + f.inkBox(next).left - (previous.x + f.inkBox(previous).right)
	line.spaced = line.spaced || gap < dashGap
	return max(0, dashGap-gap)
}
