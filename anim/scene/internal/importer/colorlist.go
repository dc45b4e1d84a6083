package importer

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/palette"
)

var (
	hexWord       = lazy.Regexp(`(?i)^(#[0-9a-f]{3}|(#|0x)?([0-9a-f]{2})?[0-9a-f]{6})$`)
	colorFunction = lazy.Regexp(`(?i)\b(rgb|hsl)a?\(\s*[-+.\d][^()]*\)`)
	comment       = lazy.Regexp(`(?m)(^|\s)(#\s|#$|//).*|^[;%].*`)
	// codeList matches the start of a list in Python, R or JavaScript.
	codeList = lazy.Regexp(`^\s*([\w.$ ]+(=|<-))?\s*[\w.]*[\[({]`)
)

// readLoose reads a file that names no format: a list in code, rows of levels, or colours among other words.
func (f *PaletteFile) readLoose(text string) error {
	bare := comment().ReplaceAllString(text, "")
	isCode := codeList().MatchString(bare)
	listed, listErr := palette.Parse(bare)
	if isCode && listErr == nil {
		f.takeList(listed)
		if strings.Contains(bare, "#") { // hex colours are swatches, however many
			f.option = ""
		}
		return nil
	}

	// Hex colours may be all decimal digits, as in "112233 445566 778899".
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	startsWithLevels := triple().MatchString(first) && !hexWord().MatchString(hexWords(first)[0])
	if !startsWithLevels {
		if err := f.readLines(text, f.colorLine, maxColors+1); err != nil {
			return err
		}
		if f.colors != nil {
			f.noteNames(bare)
			return nil
		}
	}

	rows, err := findLevels(text)
	switch {
	case isCode && (err != nil || len(rows.rows) < 2):
		return listErr
	case err != nil:
		return err
	case rows.rows != nil:
		return f.readLevels(rows)
	}
	f.takeList(listed) // names, dashed hex or an address; or nothing
	return nil
}

func (f *PaletteFile) takeList(listed palette.Palette) {
	f.colors = listed.Colors()
	if len(f.colors) > longestList {
		f.option = ":gradient"
	}
}

// noteNames speaks up when a line that was skipped as a title could have been meant as a colour.
func (f *PaletteFile) noteNames(text string) {
	for line := range strings.Lines(text) {
		word := strings.Trim(line, " \t\n,;\"'")
		c, err := palette.ParseColor(word)
		c.A = 255
		if err == nil && !hexWord().MatchString(word) && !slices.Contains(f.colors, c) {
			f.note("%q is taken as a title; if it is a colour, write it as %s", word, palette.New(c))
			return
		}
	}
}

func hexWords(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",; \t\"'[](){}“”‘’", r) })
}

// colorLine reads hex colours, or else rgb(...) and hsl(...), which beside hex digits only repeat them.
func (f *PaletteFile) colorLine(line string) ([]color.NRGBA, error) {
	if strings.HasPrefix(line, ";") || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "# ") {
		return nil, nil
	}

	words, err := hexColors(line)
	if err != nil {
		return nil, err
	}
	if words == nil {
		words = colorFunction().FindAllString(line, -1)
	}

	var colors []color.NRGBA
	for _, word := range words {
		c, err := palette.ParseColor(word)
		if err != nil {
			return nil, err
		}
		f.translucent = f.translucent || c.A != 255
		colors = append(colors, color.NRGBA{c.R, c.G, c.B, 255})
	}
	return colors, nil
}

// hexColors skips titles and remarks, but not a colour that is mistyped.
func hexColors(line string) (words []string, err error) {
	for _, word := range hexWords(line) {
		switch {
		case hexWord().MatchString(word) && len(word) == len("AARRGGBB") && !strings.ContainsAny(word, "xX"):
			words = append(words, "0x"+word) // Paint.NET's, with alpha first
		case hexWord().MatchString(word):
			words = append(words, word)
		case word[0] == '#' && len(word) > 1:
			dashed, err := palette.Parse(word)
			if err != nil || !strings.Contains(word, "-") {
				return nil, fmt.Errorf("%.40q is not a colour: give hex digits such as #ff8800", word)
			}
			words = append(words, strings.Split(dashed.String(), ",")...)
		}
	}
	return words, nil
}
