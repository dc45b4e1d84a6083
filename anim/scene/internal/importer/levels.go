package importer

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

// levelRows are the lines of a palette file that hold red, green and blue as numbers.
type levelRows struct {
	rows   [][]float64
	header []string
}

var (
	commaDecimals = lazy.Regexp(`^\s*(\d+(,\d+)?([;\s]+|$)){3,}$`)
	quotedDecimal = lazy.Regexp(`"(\d+),(\d+)"`)
	channelNames  = [3]*regexp.Regexp{
		regexp.MustCompile(`(?i)^(s?rgb.?)?(r|red)$`),
		regexp.MustCompile(`(?i)^(s?rgb.?)?(g|green)$`),
		regexp.MustCompile(`(?i)^(s?rgb.?)?(b|blue)$`),
	}
)

func levelCells(line string) []string {
	if commaDecimals().MatchString(line) {
		line = strings.ReplaceAll(line, ",", ".")
	}
	line = quotedDecimal().ReplaceAllString(line, "$1.$2")
	return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",;| \t\"'()[]{}", r) })
}

// leadingNumbers reads words up to the first that is no number.
func leadingNumbers(words []string) []float64 {
	var numbers []float64
	for _, word := range words {
		x, ok := parseFinite(word)
		if !ok {
			break
		}
		numbers = append(numbers, x)
	}
	return numbers
}

func isLabelCell(cell string) bool { return leadingNumbers([]string{cell}) == nil }

// findLevels skips titles, comments, and the labels before and after a row's numbers.
func findLevels(text string) (levelRows, error) {
	var l levelRows
	for i, line := range strings.Split(text, "\n") {
		cells := levelCells(comment().ReplaceAllString(line, ""))
		first := slices.IndexFunc(cells, func(cell string) bool { return !isLabelCell(cell) })
		if first < 0 {
			if l.rows == nil && channelsIn(cells) != nil {
				l.header = cells
			}
			continue
		}
		if strings.HasPrefix(line, "#") {
			continue
		}

		row := leadingNumbers(cells[first:])
		lacksOne := len(cells) <= 3 && len(slices.DeleteFunc(slices.Clone(cells), isLabelCell)) == 2
		switch {
		case len(row) >= 3:
			l.rows = append(l.rows, row)
		case lacksOne || len(row) == len(cells) && l.rows != nil:
			return l, atLine(i+1, errShortRow)
		}
	}
	return l, nil
}

var errShortRow = errors.New("a colour needs three numbers, R G B")

// channelsIn returns the places of red, green and blue in a header, or nil if it lacks one.
func channelsIn(header []string) []int {
	var places []int
	for _, name := range channelNames {
		i := slices.IndexFunc(header, name.MatchString)
		if i < 0 {
			return nil
		}
		places = append(places, i)
	}
	return places
}

// startsWithPosition tells rows of a position and a colour from rows of a colour and its alpha or number.
func (l levelRows) startsWithPosition() bool {
	first, last := l.rows[0], l.rows[len(l.rows)-1]
	counts, fourthIsSteady := true, true
	for i, row := range l.rows {
		if len(row) < 4 || i > 0 && row[0] < l.rows[i-1][0] {
			return false
		}
		counts = counts && row[0] == first[0]+float64(i)
		fourthIsSteady = fourthIsSteady && (row[3] == first[3] || row[3] == first[3]+float64(i))
	}

	if places := channelsIn(l.header); places != nil {
		return slices.Min(places) > 0 || len(first) > len(l.header)
	}
	return !fourthIsSteady && first[0] <= 1 && (counts || first[0] == 0 && last[0] == 1)
}

// readLevels reads rows of bytes, or of floats from 0 to 1.
func (f *PaletteFile) readLevels(l levelRows) error {
	order := []int{0, 1, 2}
	if places := channelsIn(l.header); places != nil {
		sorted := slices.Sorted(slices.Values(places))
		for k, place := range places {
			order[k] = slices.Index(sorted, place)
		}
	}

	skip := 0
	if l.startsWithPosition() {
		f.note("its first column is taken as the position, and the next three as the colour")
		skip = 1
	}

	stops := make([]stop, len(l.rows))
	low, high, whole := 0.0, 0.0, true
	for i, row := range l.rows {
		stops[i].at = row[0]
		for k, place := range order {
			level := row[skip+place]
			stops[i].color[k] = level
			low, high = min(low, level), max(high, level)
			whole = whole && level == math.Trunc(level)
		}
	}

	switch {
	case (low < 0 || high > 255) && whole:
		f.note("it has levels outside 0 to 255, which wrap round as in a Fractint map")
	case low < 0 || high > 255:
		return fmt.Errorf("its levels run from %g to %g: give them from 0 to 1, or from 0 to 255", low, high)
	}
	for i := range stops {
		for k, level := range stops[i].color {
			switch {
			case low >= 0 && high <= 1:
				stops[i].color[k] = 255 * level
			case whole:
				stops[i].color[k] = level - 256*math.Floor(level/256)
			}
		}
	}

	start, span := stops[0].at, stops[len(stops)-1].at-stops[0].at
	if skip > 0 && span > 0 && span != float64(len(stops)-1) {
		f.sample(func(t float64) color.NRGBA { return straight(stops, start+t*span) })
		return nil
	}
	for _, s := range stops {
		f.colors = append(f.colors, s.color.color())
	}
	if !whole && len(stops) > longestList {
		f.option = ":gradient"
	}
	return nil
}
