package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/engine"
)

// This file sorts the lines of a pasted L-system.

// pastedSettings are the parameters that a text may give, with a pattern of the labels of each.
var pastedSettings = []struct {
	param  engine.Param
	labels string
}{
	{engine.Param{Name: "angle", Kind: engine.KindNumber, Unit: engine.UnitDegrees},
		`(?:turn(?:ing)?[ _]|branch(?:ing)?[ _])?angle(?: increment)?|δ|θ|delta|theta`},
	{engine.Param{Name: "depth", Kind: engine.KindInteger},
		`depth|iterations?|generations?|derivation length|order|recursions?|levels?`},
	{engine.Param{Name: "length-factor", Kind: engine.KindNumber}, `length[ _-]?(?:scale )?factor|step size scale`},
	{engine.Param{Name: "heading", Kind: engine.KindNumber, Unit: engine.UnitDegrees}, `heading`},
	{engine.Param{Name: "tropism", Kind: engine.KindNumber}, `tropism|elasticity|susceptibility`},
	{engine.Param{Name: "toward", Kind: engine.KindTuple, Columns: []string{"x", "y", "z"}}, `toward`},
}

const (
	axiomLabels    = `axiom|start(?:ing)?(?: string| symbol)?|premise|initiator|omega|ω`
	ruleLabels     = `(?:production |rewriting |replacement )?rules?|productions?|rewriting|replacement|generator`
	alphabetLabels = `variables|constants|alphabet`
)

var settingLabels, settingPatterns = compileSettings()

func compileSettings() (labels string, patterns []*regexp.Regexp) {
	for _, s := range pastedSettings {
		labels += "|" + s.labels
		patterns = append(patterns, regexp.MustCompile(`(?i)^(?:`+s.labels+`)$`))
	}
	return labels[1:], patterns
}

// settingNamed is the parameter that a label stands for, or "".
func settingNamed(label string) string {
	for i, pattern := range settingPatterns {
		if pattern.MatchString(label) {
			return pastedSettings[i].param.Name
		}
	}
	return ""
}

var (
	// Markdown's marks, and comments that may span lines.
	markup = lazy.Regexp(`(?m)^\x60{3}.*|\x60|^\s*[-*•]\s+(\*\*|\pL{2}|\w\s*(?:→|->))|` +
		`(?s:/\*.*?\*/|""".*?""")`)
	bold = lazy.Regexp(`\*\*([\pL ]+:?)\*\*`)

	// A page's lines may have been run together.
	innerLabel = lazy.Regexp(`(?i)(?:[,;]|[,;]?[ \t])[ \t]*((?:` + axiomLabels + `|rules|rule ?\d+|` +
		alphabetLabels + `|derivation length|angle|iterations|generations)[ \t]*:)`)
	innerAssignment = lazy.Regexp(`[,;]\s*([\pL_][\pL\pN_ ]*=)`)

	axiomText    = lazy.Regexp(`(?i)^(?:(?:` + axiomLabels + `)\s*(?:[:=]|→|->)|w\s*:|axiom\s)\s*(.*)$`)
	ruleText     = lazy.Regexp(`(?i)^(?:` + ruleLabels + `)\s*(?:\d+\s*[:\s]|[:=]|$)\s*(.*)$`)
	settingText  = lazy.Regexp(`(?i)^(` + settingLabels + `|n)(?:\s*:\s*|\s+=\s*|\s+)([-\d.(][^>→]*|\w+)$`)
	assignText   = lazy.Regexp(`^([\pL_][\pL\pN_]*)\s*=\s*([^>\s].*?)[,;]?$`)
	defineText   = lazy.Regexp(`^#\s*define\s+(\S+)\s+(.*)$`)
	ignoreText   = lazy.Regexp(`(?i)^(#\s*(ignore|consider)|(ignore|consider)\s*:|module\s)`)
	houdiniRule  = lazy.Regexp(`^(\w+\s*:\s*)?(\S+\s*<\s*)?\S(\([^()]*\))?(\s*>\s*\S+)?\s*(:.*)?=`)
	symbolsOnly  = lazy.Regexp(`^(?:[^\p{Ll}:=]|\p{Ll}(?:\P{Ll}|$)|\([^()]*\))+$`)
	sentence     = lazy.Regexp(`^[^→>=]*\p{Ll}{3,},? \p{Ll}{2,} \p{Ll}{2,}`)
	trailingNote = lazy.Regexp(`\s+((#\s|//\s*\pL{3}).*|\{\p{Ll}{3,} [\p{Ll} ]+\})$`)

	// The alphabet follows from the rules, and the rest only frames a program.
	frameText = lazy.Regexp(`(?i)^(?:(?:` + alphabetLabels + `|lsystem)\s*:|(?:from \S+ )?import |#|//)`)

	drawProse  = lazy.Regexp(`\b((?:\w(?:, and |, | and ))*\w)(?::| (?:both |all )?means?) ["“]?(?i:draw)`)
	angleProse = lazy.Regexp(`(?i)turn (?:left|right) (?:by )?([\d.]+) ?(?:°|deg)`)
	rightProse = lazy.Regexp(`\+(?::| means) ["“]?(?i:turn right)`)
)

func (p *pastedSystem) read(text string) error {
	text = bold().ReplaceAllString(markup().ReplaceAllString(text, "$1"), "$1")
	lines, err := p.fromProgram(strings.Split(text, "\n"))
	if err != nil {
		return err
	}

	afterRule := false
	for _, whole := range lines {
		if !frameText().MatchString(whole) || !strings.ContainsAny(whole[:1], "#/") {
			whole = innerLabel().ReplaceAllString(whole, "\n$1")
		}
		if assignText().MatchString(whole) && !anyArrow().MatchString(whole) {
			whole = innerAssignment().ReplaceAllString(whole, "\n$1")
		}

		for line := range strings.SplitSeq(whole, "\n") {
			line = strings.TrimSpace(line)
			rules := len(p.rules)
			if afterRule && line != "" && p.continues(line) {
				p.rules[rules-1] += line
				continue
			}
			if err := p.readLine(line); err != nil {
				return err
			}
			afterRule = len(p.rules) > rules && !ignoreText().MatchString(line) && !defineText().MatchString(line)
		}
	}
	return nil
}

// continues reports whether a line is the rest of a long rule.
func (p *pastedSystem) continues(line string) bool {
	return p.axiom != "" && symbolsOnly().MatchString(line) && !anyArrow().MatchString(line) &&
		strings.ContainsAny(line, "F[]+(") && !frameText().MatchString(line)
}

func (p *pastedSystem) readLine(line string) error {
	bare := trailingNote().ReplaceAllString(line, "")
	if parts := axiomText().FindStringSubmatch(bare); parts != nil {
		return p.setAxiom(parts[1])
	}
	if parts := ruleText().FindStringSubmatch(line); parts != nil {
		if parts[1] != "" {
			p.rules = append(p.rules, parts[1])
		}
		return nil
	}
	assigned := assignText().FindStringSubmatch(bare)
	if parts := settingText().FindStringSubmatch(bare); parts != nil && assigned == nil {
		p.settings[cmp.Or(settingNamed(parts[1]), "depth")] = strings.TrimRight(parts[2], ",;")
		return nil
	}
	if parts := defineText().FindStringSubmatch(bare); parts != nil {
		p.formulas = append(p.formulas, assignment{parts[1], parts[2]})
		return nil
	}

	switch {
	case ignoreText().MatchString(line):
		p.rules = append(p.rules, line)
	case line == "" || frameText().MatchString(line):
	case assigned != nil:
		p.assign(assigned[1], assigned[2])
	case !sentence().MatchString(line) && (anyArrow().MatchString(line) || houdiniRule().MatchString(line)):
		p.rules = append(p.rules, line)
	case p.readProse(line):
	case p.axiom == "" && symbolsOnly().MatchString(line) && !strings.Contains(line, " "):
		p.axiom = line // the book gives it no label
	default:
		p.unused = append(p.unused, line)
	}
	return nil
}

// assign also reads a chain such as a = b = 1, and returns the value at its end.
func (p *pastedSystem) assign(name, value string) string {
	if next := assignText().FindStringSubmatch(value); next != nil {
		value = p.assign(next[1], next[2])
	}
	p.formulas = append(p.formulas, assignment{name, value})
	return value
}

func (p *pastedSystem) setAxiom(text string) error {
	text = strings.TrimRight(text, ",; ")
	if len(text) > 2 && text[0] == '"' && text[len(text)-1] == '"' {
		text = text[1 : len(text)-1]
	}
	if p.labelled && p.axiom != text {
		return fmt.Errorf("there are two axioms, %.30q and %.30q: paste one L-system at a time", p.axiom, text)
	}
	if p.axiom != "" && !p.labelled {
		p.unused = append(p.unused, p.axiom) // a title, after all
	}
	p.axiom = text
	p.labelled = true
	return nil
}

// readProse takes from a sentence which symbols draw and how the turtle turns, and reports whether it says either.
func (p *pastedSystem) readProse(line string) bool {
	drawing := drawProse().FindAllStringSubmatch(line, -1)
	for _, parts := range drawing {
		p.drawn += strings.NewReplacer("and", "", ",", "", " ", "").Replace(parts[1])
	}

	angle := angleProse().FindStringSubmatch(line)
	if angle != nil && p.settings["angle"] == "" {
		p.settings["angle"] = angle[1]
	}

	mirrored := rightProse().MatchString(line)
	p.mirrored = p.mirrored || mirrored
	return drawing != nil || angle != nil || mirrored
}
