package formula

import (
	"slices"
	"unicode/utf8"

	"github.com/frond/frond/engine/internal/lazy"
)

// productForm is a letter before x, y or z, or a Greek one before any Latin ones.
var productForm = lazy.Regexp(`^(\pL[xyz]+|\p{Greek}[a-zA-Z]+)$`)

// ParsePrinted is ParseList for real definitions with free names, as books print them: βz is β times z,
// and e is a free name, as it is in a row of constants from a to f.
func ParsePrinted(text string, variables ...string) ([]Definition, error) {
	// The language takes βz for one name unless it knows β. So a first reading finds such letters.
	list, err := ParseList(text, Syntax{Variables: variables, FreeNames: true})
	if err != nil {
		return nil, err
	}

	letters := []string{"e"}
	for _, d := range list {
		for _, name := range d.Formula.free {
			first, _ := utf8.DecodeRuneInString(name)
			if productForm().MatchString(name) && !slices.Contains(letters, string(first)) {
				letters = append(letters, string(first))
			}
		}
	}
	letters = slices.DeleteFunc(letters, func(letter string) bool {
		defines := func(d Definition) bool { return d.Name == letter }
		return slices.Contains(variables, letter) || slices.ContainsFunc(list, defines)
	})

	list, err = ParseList(text, Syntax{Variables: slices.Concat(variables, letters), FreeNames: true})
	for _, d := range list {
		for _, letter := range letters {
			if d.Formula.Uses(letter) {
				d.Formula.free = append(d.Formula.free, letter)
			}
		}
	}
	return list, err
}
