package maptable

import (
	"html"
	"regexp"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/anim/scene/internal/textfile"
)

// A rewrite replaces every match of a pattern.
type rewrite struct {
	pattern func() *regexp.Regexp
	with    string
}

func rule(pattern, with string) rewrite { return rewrite{lazy.Regexp(pattern), with} }

func apply(rules []rewrite, text string) string {
	for _, r := range rules {
		text = r.pattern().ReplaceAllString(text, r.with)
	}
	return text
}

var (
	htmlRow   = lazy.Regexp(`(?i)<tr[\s>]`)
	htmlRules = []rewrite{
		rule(`\s+`, " "),
		rule(`(?i)<tr\b[^>]*>|</table>|</p>|</caption>`, "\n"),
		rule(`(?i)<t[dh]\b[^>]*>`, "|"),
		rule(`<[^>]*>`, ""),
	}

	wikiRules = []rewrite{
		rule(`\n[|!]-.*\n[|!]`, "\r"),
		rule(`\n\|\}`, "\r"),
		rule(`\n[|!]|\|\||!!`, "|"),
		rule(`\r`, "\n"),
		rule(`''+|</?\w+>`, ""),
	}

	latexRules = []rewrite{
		rule(`\\\\(\[\w+\])?`, latexRowEnd),
		rule(`(?m)^\s*%.*$`, ""),
		rule(`\\(left|right|displaystyle|hline|toprule|midrule|bottomrule)\b|\\[][()]|\$`, ""),
		rule(`\\[ ,;:!]|\\q?quad|~`, " "),
		rule(`\\(?:text\w*|math\w+|bf)\s*\{([^{}]*)\}`, "$1"),
		rule(`\\sqrt\s*(?:\{([^{}]*)\}|(\d+))`, "sqrt($1$2)"),
		rule(`\\[dt]?frac\s*(?:\{([^{}]*)\}|(\d))\s*(?:\{([^{}]*)\}|(\d))`, "($1$2)/($3$4)"),
		rule(`\^\{?\\circ\}?`, "°"),
		rule(`\\(cdot|times)\b`, "*"),
		rule(`\\(mapsto|to|rightarrow)\b`, "->"),
		rule(`\\(%|(?:pi|theta|phi|varphi|sin|cos)\b)`, "$1"),
		rule(`&\s*=`, "="),
	}
	latexMatrix = lazy.Regexp(
		`(?s)\\begin\{(?:\w*matrix\}|array\}\{(?:[clr ]{1,3}|\*\{\d+\}\{?\w\}?)\})(.*?)\\end\{\w+\}`)
	latexCells = strings.NewReplacer("&", ",", latexRowEnd, ";", "\n", " ")
	latexRest  = []rewrite{
		rule(`\\(begin|end)\{\w+\*?\}(\{[^{}\n]*\})?`, ""),
		rule(latexRowEnd+`[ \t]*\n?`, "\n"),
	}

	symbols = strings.NewReplacer(
		"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
		"ₙ", "n", "₊", "+", "′", "'", "’", "'", "→", "->", "↦", "->", "←", "=", "≤", "<=", "⁄", "/", "│", "|",
		"—", "-", "‒", "-", "﹣", "-", "－", "-",
		"½", "1/2", "⅓", "1/3", "⅔", "2/3", "¼", "1/4", "¾", "3/4",
	)
)

const latexRowEnd = "\x1e" // stands for \\ while the other backslashes are read

// withoutMarkup turns the tables of HTML, wikis and LaTeX into lines of cells, and LaTeX's matrices into lists.
func withoutMarkup(text string) string {
	switch {
	case htmlRow().MatchString(text):
		text = apply(htmlRules, text)
	case strings.Contains(text, "{|"):
		text = apply(wikiRules, text)
	}
	text = symbols.Replace(textfile.Plain(html.UnescapeString(text)))
	if !strings.Contains(text, `\`) {
		return text
	}

	text = latexMatrix().ReplaceAllStringFunc(apply(latexRules, text), func(matrix string) string {
		cells := latexMatrix().FindStringSubmatch(matrix)[1]
		return "[" + latexCells.Replace(cells) + "]"
	})
	return apply(latexRest, text)
}

var (
	// spreadsheetError matches the likes of #DIV/0!, which is no comment.
	spreadsheetError = lazy.Regexp(`^#(N/A|[A-Z/0]+[!?]|#+[,;\t])`)
	// numberSign matches the start of a line whose # heads a column of row numbers, or is part of a label.
	numberSign   = lazy.Regexp(`^\s*\|\s*#|^[\pL ]+#\d*\s*[,;\t|]`)
	commentStart = lazy.Regexp(`(?:^|[\s\])};])(#|//)|,(# |//)|(?:^|[\];,]\s+)(% )`)
	blockComment = lazy.Regexp(`/\*(.*?)\*/`)
)

// splitLines parts each line from its comment.
func splitLines(text string) []line {
	var lines []line
	for i, content := range strings.Split(text, "\n") {
		l := line{number: i + 1, text: content}
		if match := blockComment().FindStringSubmatch(content); match != nil {
			l.text = blockComment().ReplaceAllString(content, " ")
			l.comment = match[1]
		}

		if at := commentStart().FindStringIndex(l.text); at != nil && !numberSign().MatchString(l.text) {
			start := at[0] + strings.IndexAny(l.text[at[0]:], "#/%")
			if !spreadsheetError().MatchString(l.text[start:]) {
				l.comment = strings.TrimLeft(l.text[start:], "#/%")
				l.text = l.text[:start]
			}
		}
		if strings.TrimSpace(l.text+l.comment) != "" {
			lines = append(lines, l)
		}
	}
	return lines
}
