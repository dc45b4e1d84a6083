package importer

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/frond/frond/engine"
)

// kallesEntries reads a .kfr file of Kalles Fraktaler, which holds one location.
func kallesEntries(stem, text string) ([]Entry, error) {
	keys, err := kallesKeys(text)
	if err != nil {
		return nil, err
	}
	return locationEntry(stem, keys, (*locationReader).readKalles), nil
}

// isKalles reports whether a text gives a centre as a .kfr file does.
func isKalles(text string) bool {
	text = "\n" + text
	return strings.Contains(text, "\nRe:") && strings.Contains(text, "\nIm:")
}

// kallesKeys splits lines of "Key: value". It mends a long number that a forum or a mail has broken.
func kallesKeys(text string) ([]fileKey, error) {
	var names []string
	var pieces [][]string
	lineOf := map[string]int{}

	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		name, value, isKey := strings.Cut(line, ":")
		name = strings.TrimSpace(name)

		switch first := lineOf[strings.ToLower(name)]; {
		case line == "" || line[0] == '#':
		case !isKey && len(names) > 0 && strings.Trim(line, "0123456789.,eE+-") == "":
			pieces[len(pieces)-1] = append(pieces[len(pieces)-1], line)
		case !isKey:
			return nil, fmt.Errorf("line %d: %.40q is not a key, a colon and a value, as in Zoom: 1E50", i+1, line)
		case first > 0:
			return nil, fmt.Errorf("line %d: %.40s is on line %d too, and a file holds one location", i+1, name, first)
		default:
			lineOf[strings.ToLower(name)] = i + 1
			names = append(names, name)
			pieces = append(pieces, []string{strings.TrimSpace(value)})
		}
	}

	if lineOf["re"]+lineOf["im"]+lineOf["zoom"]+lineOf["fractaltype"]+lineOf["power"]+lineOf["hybridformula"] == 0 {
		return nil, errors.New("it gives no place and no formula: a location has lines for Re, Im and Zoom")
	}
	keys := make([]fileKey, len(names))
	for i, name := range names {
		keys[i] = fileKey{name, strings.Join(pieces[i], "")}
	}
	return keys, nil
}

// idleKallesKeys change no picture. Rotate and Ratio are no longer read by Kalles Fraktaler, Period helps its
// search, and the factor belongs to types that are refused.
const idleKallesKeys = "Version Period Rotate Ratio FactorAR FactorAI"

func (r *locationReader) readKalles() {
	const windowAspect = 16.0 / 9 // the file has no size

	if r.number("SeedR", 0) != 0 || r.number("SeedI", 0) != 0 {
		r.fail("SeedR and SeedI start the orbits away from 0, which is not supported")
	}
	l := location{
		re: r.value("Re", 0), im: r.value("Im", 0), zoom: r.value("Zoom", 1), aspect: windowAspect,
		rule: r.kallesRule(), mirrored: !r.isOn("ImagPointsUp"), rotate: r.number("RotateAngle", 0),
		stretch: r.number("StretchAmount", 0), stretchAngle: r.number("StretchAngle", 0),
	}
	if !l.mirrored { // the angle is one of the plane whose imaginary axis points down
		l.stretchAngle = 0 - l.stretchAngle
	}
	r.show(l)

	r.readLimit("Iterations", engine.Text("auto"))
	r.readKallesBailout()
	r.readKallesColors()
	r.nameTheRest(strings.Fields(idleKallesKeys))
}

func (r *locationReader) kallesRule() foldedPower {
	const mandelbrot, burningShip, mandelbar = 0, 1, 4

	kind := r.number("FractalType", mandelbrot)
	rule := foldedPower{power: r.number("Power", 2)}
	hybrid, _ := r.take("HybridFormula")

	switch {
	case r.isOn("UseHybridFormula"):
		return r.kallesHybrid(hybrid)
	case kind == burningShip:
		rule.absX, rule.absY = true, true
	case kind == mandelbar:
		rule.negY = true
	case kind != mandelbrot:
		r.fail("FractalType %g is not supported: %s (types 0, 1 and 4)", kind, knownFormulas)
	}
	return rule
}

// kallesHybrid reads a hybrid that is one formula after all. Its text is START/REPEATS|TERM;TERM;OPERATOR, with a
// further | for each line and a further / for each stanza. A term is four switches, a power and a complex factor.
func (r *locationReader) kallesHybrid(text string) foldedPower {
	const (
		layout      = "%d/%d|%t,%t,%t,%t,%g,%g,%g;%t,%t,%t,%t,%g,%g,%g;%d"
		add, deduct = 0, 1
	)

	var start, repeats, operator int
	var one, two foldedPower
	var factors [4]float64
	_, err := fmt.Sscanf(text, layout, &start, &repeats,
		&one.absX, &one.absY, &one.negX, &one.negY, &one.power, &factors[0], &factors[1],
		&two.absX, &two.absY, &two.negX, &two.negY, &two.power, &factors[2], &factors[3], &operator)

	isOneLine := err == nil && strings.Count(text, "|") == 1
	isOneTerm := factors == [4]float64{1, 0, 0, 0} && (operator == add || operator == deduct)
	if !isOneLine || !isOneTerm {
		r.fail("the HybridFormula %.80q is not supported: %s", text, knownFormulas)
	}
	return one
}

func (r *locationReader) readKallesBailout() {
	const (
		high, two, low, custom = 0, 1, 2, 3 // the presets
		highRadius             = 10000
		euclidean              = 1 // the preset of the norm
	)

	// Older files choose the radius along with the smoothing.
	preset := r.number("BailoutRadiusPreset", r.number("SmoothMethod", high))
	own := r.number("BailoutRadiusCustom", 2)
	switch preset {
	case two:
		r.setBailout(2)
	case low:
		r.setBailout(math.Pow(2, 1/max(r.figure.Params["power"].Float()-1, 1)))
	case custom:
		r.setBailout(own)
	default:
		r.setBailout(highRadius)
	}

	r.takeIf("real", 1)
	r.takeIf("imag", 1)
	r.takeIf("BailoutNormPreset", euclidean)
	if !r.has("BailoutNormPreset") {
		r.take("BailoutNormCustom")
	}
}
