package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

var (
	programMark   = lazy.Regexp(`(?i)^\s*(production\s*:|endlsystem|derivation length\s*:)`)
	drawingPart   = lazy.Regexp(`(?i)^(interpretation|homomorphism|decomposition)\s*:?$`)
	procedureHead = lazy.Regexp(`^([^\s#][^:]*?)\s*:\s*((?:produce|if)\b.*)?$`)
	branchLine    = lazy.Regexp(`^(?:(?:el)?if\b\s*(.*?)|else)\s*:\s*(.*)$`)
	produceLine   = lazy.Regexp(`^produce\b\s*(.*?)\s*\*?$`)

	fromPython = strings.NewReplacer("**", "^", " and ", " && ", " or ", " || ", "math.", "")
)

// fromProgram turns the procedures of L-Py into rules with arrows, and trims all lines.
func (p *pastedSystem) fromProgram(lines []string) (plain []string, err error) {
	isProgram := slices.ContainsFunc(lines, programMark().MatchString)
	for len(lines) > 0 {
		line := strings.TrimSpace(lines[0])
		lines = lines[1:]
		if !isProgram {
			plain = append(plain, line)
			continue
		}

		line = fromPython.Replace(line)
		head := procedureHead().FindStringSubmatch(line)
		switch {
		case strings.EqualFold(line, "endlsystem"):
			return plain, nil // the editor's own settings follow
		case drawingPart().MatchString(line):
			next := strings.TrimSpace(strings.Join(lines, ""))
			if next != "" && !strings.HasPrefix(next, "endlsystem") {
				p.note("the rules under %q are taken for productions, "+
					"so they act a step late, and not on a symbol that has a production", line)
				return p.withDrawingRules(plain, lines)
			}
		case head == nil || programMark().MatchString(line) || axiomText().MatchString(line):
			plain = append(plain, line)
		default:
			var body []string
			body, lines = cutIndented(lines)
			rules, err := procedureRules(head[1], append([]string{head[2]}, body...))
			if err != nil {
				return nil, err
			}
			plain = append(plain, rules...)
		}
	}
	return plain, nil
}

// withDrawingRules adds the rules that are meant for drawing only, unless they would vie with a production.
func (p *pastedSystem) withDrawingRules(productions, lines []string) ([]string, error) {
	lines = slices.DeleteFunc(lines, func(line string) bool {
		return drawingPart().MatchString(strings.TrimSpace(line))
	})
	drawing, err := p.fromProgram(append([]string{"production:"}, lines...))

	all := slices.Clone(productions)
	for _, rule := range drawing {
		rewritesSame := func(other string) bool {
			return anyArrow().MatchString(other) && identifier().FindString(other) == identifier().FindString(rule)
		}
		if slices.ContainsFunc(productions, rewritesSame) {
			p.unused = append(p.unused, rule)
		} else {
			all = append(all, rule)
		}
	}
	return all, err
}

func cutIndented(lines []string) (body, rest []string) {
	end := slices.IndexFunc(lines, func(line string) bool { return line != "" && line[0] != ' ' && line[0] != '\t' })
	if end < 0 {
		end = len(lines)
	}
	return lines[:end], lines[end:]
}

// procedureRules reads a body of produce statements, each perhaps under one if, elif or else.
// The first rule that matches is used, so else needs no condition.
func procedureRules(head string, body []string) (rules []string, err error) {
	condition := ""
	for _, line := range body {
		line = strings.TrimSpace(fromPython.Replace(trailingNote().ReplaceAllString(line, "")))
		branch := branchLine().FindStringSubmatch(line)
		if branch != nil && condition == "" {
			line = branch[2]
			if branch[1] != "" {
				condition = " : " + branch[1]
			}
		}
		if line == "" || line[0] == '#' {
			continue
		}

		produced := produceLine().FindStringSubmatch(line)
		if produced == nil {
			return nil, fmt.Errorf("cannot read %.50q under %q: frond runs no Python; "+
				"write the rule as A(x) : x > 0 --> F(x) A(x-1)", line, head)
		}
		rules = append(rules, head+condition+" --> "+produced[1])
		condition = ""
	}
	return rules, nil
}
