package importer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/anim/scene/internal/importer/maptable"
	"github.com/frond/frond/engine"
)

// A pastedSystem is an L-system as a page or a book gives it. The rules stay as written, for the engine to read.
type pastedSystem struct {
	axiom    string
	labelled bool // the text calls it the axiom
	rules    []string
	formulas []assignment
	settings map[string]string // by the name of their parameter
	drawn    string
	mirrored bool // + turns right
	unused   []string
	notes    []string
}

// An assignment is a line such as r = 0.9, which may give a constant, a setting or a rule in Houdini's form.
type assignment struct{ name, value string }

const maxPastedBytes = 1 << 20

var (
	axiomLine  = lazy.Regexp(`(?im)^\W*(axiom|premise|initiator|ω)[*\s]*[:= ]\s*\S`)
	startLine  = lazy.Regexp(`(?i)\b(start|axiom)[*\s]*[:=]`)
	turtleRule = lazy.Regexp(`(->|→|=)[^\n]*F[lr\d ]?[-+\[\]F(]|(->|→)[^\n]*[A-Z] ?[-+\[]+ ?[A-Z]`)
	anyArrow   = lazy.Regexp(`->|=>|::=|[→⟶⇒↦]`)
	arguments  = lazy.Regexp(`\([^()→]*\)`)
)

// isPastedSystem tells an L-system from Fractint's entries and from tables of maps, which may have arrows too.
func isPastedSystem(text string) bool {
	isFractint := func(b *block) bool {
		return b.name != "" && !strings.ContainsAny(b.header, "=>→") && !axiomLine().MatchString(b.header+" {") &&
			b.hasLine(turtleWord())
	}
	if len(text) > maxPastedBytes || slices.ContainsFunc(splitBlocks(text), isFractint) {
		return false
	}
	if axiomLine().MatchString(text) {
		return true
	}
	if !turtleRule().MatchString(text) && (!startLine().MatchString(text) || !anyArrow().MatchString(text)) {
		return false
	}
	_, err := maptable.Read(text)
	return err != nil && (anyArrow().MatchString(text) || !strings.Contains(text, "{"))
}

// pastedEntries reads an L-system as people paste it; it makes one entry.
func pastedEntries(stem, text string) ([]Entry, error) {
	read := func(Options) (Figure, error) {
		p := pastedSystem{settings: map[string]string{}}
		if err := p.read(text); err != nil {
			return Figure{}, err
		}
		return p.figure()
	}
	return []Entry{{Name: stem, Read: read}}, nil
}

// symbols is the axiom and the replacements without their arguments.
func (p *pastedSystem) symbols() string {
	text := p.axiom
	for _, rule := range p.rules {
		if !strings.HasPrefix(rule, "#") {
			rule = strings.NewReplacer("-->", "→", "->", "→").Replace(rule)
			for arguments().MatchString(rule) {
				rule = arguments().ReplaceAllString(rule, "")
			}
			text += rule[max(0, strings.IndexAny(rule, "→=")):]
		}
	}
	return text
}

func (p *pastedSystem) figure() (Figure, error) {
	p.placeFormulas()
	if err := p.findAxiom(); err != nil {
		return Figure{}, err
	}

	params := engine.Values{"axiom": engine.Text(p.axiom), "depth": engine.Text("auto")}
	rules := make([]engine.Value, len(p.rules))
	for i, rule := range p.rules {
		rules[i] = engine.Text(rule)
	}
	params["rules"] = engine.List(rules...)

	if err := p.parseSettings(params); err != nil {
		return Figure{}, err
	}
	p.complete(params)
	p.noteUnused()
	return Figure{System: "lsystem", Params: params, Sweep: p.sweep(params["angle"].Float()), Notes: p.notes}, nil
}

// complete adds the parameters that the text gives in its prose, or leaves to custom.
func (p *pastedSystem) complete(params engine.Values) {
	symbols := p.symbols()
	if _, given := params["angle"]; !given {
		params["angle"] = engine.Number(p.likelyAngle(symbols))
	}

	_, hasFactor := params["length-factor"]
	if !hasFactor && strings.Contains(symbols, ">") && !strings.Contains(symbols, "<") {
		const shrinking = 0.6 // where nothing undoes it, > is there to make the twigs shorter
		params["length-factor"] = engine.Number(shrinking)
		p.note("no length factor is given, so it is taken to be %g; change it with --set length-factor=N", shrinking)
	}

	if p.mirrored {
		params["angle"] = engine.Number(-params["angle"].Float())
	}

	// Without turns, the symbols must mean more than the prose can be read for, and the engine works that out.
	if strings.Trim(p.drawn, "F") != "" && strings.ContainsAny(symbols, turnSigns) {
		params["draw"] = engine.Text(p.drawn)
	}

	if _, given := params["heading"]; !given && !strings.ContainsAny(symbols, "[{"+spaceSigns) {
		params["heading"] = engine.Number(0) // a curve lies, and a plant stands
	}
}

const (
	turnSigns  = "+-–"
	spaceSigns = `&^∧\/`
)

var firstSymbol = lazy.Regexp(`^\(?(?:\w+\s*:\s*)?(\pL+|\d)\s*(?:-+>|→|=)`)

func (p *pastedSystem) findAxiom() error {
	for _, rule := range p.rules {
		if head := firstSymbol().FindStringSubmatch(rule); head != nil && p.axiom == "" {
			p.axiom = head[1]
			p.note("no axiom is given, so it is taken to be %s; change it with --set axiom=SYMBOLS", p.axiom)
		}
	}
	if p.axiom == "" {
		return errors.New("the L-system has no axiom: add a line such as axiom: F")
	}
	return nil
}

func (p *pastedSystem) parseSettings(params engine.Values) error {
	for _, s := range pastedSettings {
		text, given := p.settings[s.param.Name]
		if !given {
			continue
		}
		for _, f := range p.formulas {
			if f.name == text {
				text = f.value
			}
		}

		value, err := s.param.Parse(degreeWord().ReplaceAllString(text, ""))
		if err != nil {
			return err
		}
		params[s.param.Name] = value
	}
	return nil
}

var (
	degreeWord = lazy.Regexp(`(?i)\s*(°|◦|º|deg(rees?)?)?\.?$`)
	// A turn by the angle has no argument.
	plainTurn = lazy.Regexp(`[-+–&^∧\\/]\s*($|[^(>\s\d-])`)
)

// likelyAngle is for a text that gives none.
func (p *pastedSystem) likelyAngle(symbols string) float64 {
	const curveAngle, plantAngle = 90, 25

	angle := float64(curveAngle)
	if strings.Contains(symbols, "[") {
		angle = plantAngle
	}
	if p.turnsByAngle() {
		p.note("no angle is given, so it is taken to be %g; change it with --set angle=DEGREES", angle)
	}
	return angle
}

func (p *pastedSystem) turnsByAngle() bool {
	bare := arguments().ReplaceAllString(p.axiom+"\n"+strings.Join(p.rules, "\n"), "(")
	bracketsTurn := !strings.ContainsAny(p.symbols(), turnSigns+spaceSigns) && strings.Contains(bare, "[")
	return plainTurn().MatchString(bare) || bracketsTurn
}

// sweep walks round a plant in space, and swings a flat figure's angle.
func (p *pastedSystem) sweep(angle float64) []anim.Track {
	if strings.ContainsAny(p.symbols(), spaceSigns) {
		return fullTurn("yaw", 0, 360)
	}
	return turtleSweep(angle, p.turnsByAngle())
}

func (p *pastedSystem) note(format string, args ...any) {
	p.notes = append(p.notes, fmt.Sprintf(format, args...))
}

func (p *pastedSystem) noteUnused() {
	const mostNamed = 5

	var quoted []string
	for _, text := range p.unused[:min(len(p.unused), mostNamed)] {
		quoted = append(quoted, fmt.Sprintf("%.50q", text))
	}
	if len(p.unused) > mostNamed {
		quoted = append(quoted, fmt.Sprintf("and %d more lines", len(p.unused)-mostNamed))
	}
	if len(quoted) > 0 {
		p.note("not used: %s", strings.Join(quoted, ", "))
	}
}
