package text

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/language"
	"golang.org/x/text/unicode/norm"
)

// chooseTypefaces gives each cluster of a line the first typeface that can draw it.
func (f *Font) chooseTypefaces(clusters []cluster, lang language.Language) {
	var latin *typeface
	for i := range clusters {
		c := &clusters[i]
		c.typeface = f.typefaceFor(*c, lang)
		if c.isLatinLetter() && c.typeface.path != "" && latin == nil {
			latin = c.typeface
		}
	}

	// Vietnamese would otherwise change its font in the middle of words.
	for i, c := range clusters {
		if latin != nil && c.typeface == goMedium() && c.isLatinLetter() && latin.covers(c.text) {
			clusters[i].typeface = latin
		}
	}
}

const maxCachedChoices = 4096

// A choiceKey is all that decides a cluster's typeface.
type choiceKey struct {
	text   string
	script language.Script
	lang   language.Language
}

// typefaceFor remembers its choices, as a caption that counts is shaped anew for each frame. The caller holds f.mu.
func (f *Font) typefaceFor(c cluster, lang language.Language) *typeface {
	key := choiceKey{string(c.text), c.script(), lang}
	if t, ok := f.choices[key]; ok {
		return t
	}
	if len(f.choices) >= maxCachedChoices {
		clear(f.choices)
	}

	f.choices[key] = f.search(c, lang)
	return f.choices[key]
}

func (f *Font) search(c cluster, lang language.Language) *typeface {
	seen := slices.DeleteFunc(slices.Clone(c.text), isInvisible)
	composed := []rune(norm.NFC.String(string(seen)))
	for t := range f.candidates(c, lang) {
		if t.covers(seen) || t.covers(composed) {
			return t
		}
	}

	// A letter is worth drawing even without its marks.
	for t := range f.candidates(c, lang) {
		if len(seen) > 1 && t.covers(seen[:1]) {
			return t
		}
	}
	return goMedium() // which draws a box
}

// candidates yields the typefaces for a cluster, the best first.
func (f *Font) candidates(c cluster, lang language.Language) iter.Seq[*typeface] {
	own := func() catalog {
		if f.own.emojiOnly() {
			return catalog{goMedium(), signs()}
		}
		return catalog{f.own, goMedium(), signs()}
	}
	chosen := func() catalog { return catalog{f.own} }
	usual := func() catalog { return f.installed().ofFamilies(usualFamilies(c, lang)) }
	emoji := func() catalog { return f.installed().emoji() }

	order := []func() catalog{own, usual, chosen, f.installed}
	switch {
	case isEmoji(c.text) && f.own.colored:
		order = slices.Insert(order, 0, chosen, emoji)
	case isEmoji(c.text):
		order = slices.Insert(order, 0, emoji)
	}

	return func(yield func(*typeface) bool) {
		for _, group := range order {
			for _, t := range group() {
				if !yield(t) {
					return
				}
			}
		}
	}
}

func (c catalog) emoji() catalog {
	return slices.DeleteFunc(slices.Clone(c), func(t *typeface) bool { return !t.colored || !t.emojiOnly() })
}

func (c catalog) ofFamilies(families []string) catalog {
	var found catalog
	for _, family := range families {
		if t := c.named(family); t != nil {
			found = append(found, t)
		}
	}
	return found
}

// usualFamilies names the families that Linux, macOS and Windows have for a cluster's script.
func usualFamilies(c cluster, lang language.Language) []string {
	if isEastAsian(c.text[0]) {
		return eastAsianFamilies(lang)
	}

	var families []string
	for name, table := range unicode.Scripts {
		if unicode.Is(table, c.scriptOf) { // which is true of one script only
			families = append(families, "Noto Sans "+name)
		}
	}
	return append(families, "Noto Sans", "Segoe UI", "Helvetica Neue", "DejaVu Sans")
}

// eastAsianFamilies depend on the language, as each writes the same characters in its own way.
func eastAsianFamilies(lang language.Language) []string {
	switch lang {
	case japanese:
		return []string{
			"Noto Sans CJK JP", "Noto Sans JP", "Source Han Sans JP", "Hiragino Sans", "Yu Gothic", "IPAGothic",
		}
	case korean:
		return []string{
			"Noto Sans CJK KR", "Noto Sans KR", "Source Han Sans KR", "Apple SD Gothic Neo", "Malgun Gothic",
		}
	}
	return []string{"Noto Sans CJK SC", "Noto Sans SC", "Source Han Sans SC", "Hiragino Sans GB", "Microsoft YaHei"}
}

// isEastAsian includes the punctuation and the wide forms that these scripts share.
func isEastAsian(char rune) bool {
	return char >= 0x3000 && char <= 0x33ff || char >= 0xff00 && char <= 0xffef ||
		unicode.In(char, unicode.Han, unicode.Hangul)
}

// isEmoji reports whether a cluster asks for a picture, and not for a sign in the ink's colour.
func isEmoji(cluster []rune) bool {
	const (
		asText, asEmoji, keycap    = '\ufe0e', '\ufe0f', '\u20e3'
		firstPicture, lastPicture  = 0x1f000, 0x1faff
		picturesAmongTheOlderSigns = "⌚⌛⏩⏪⏫⏬⏰⏳◽◾☔☕♈♉♊♋♌♍♎♏♐♑♒♓♿⚓⚡⚪⚫⚽⚾⛄⛅⛎⛔⛪⛲⛳⛵⛺⛽" +
			"✅✊✋✨❌❎❓❔❕❗➕➖➗➰➿⬛⬜⭐⭕"
	)
	return !slices.Contains(cluster, asText) && slices.ContainsFunc(cluster, func(char rune) bool {
		return char == asEmoji || char == keycap || char >= firstPicture && char <= lastPicture ||
			strings.ContainsRune(picturesAmongTheOlderSigns, char)
	})
}
