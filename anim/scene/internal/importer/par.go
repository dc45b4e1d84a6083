package importer

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

func splitKeys(text string) []fileKey {
	var keys []fileKey
	for word := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(word, "=")
		keys = append(keys, fileKey{strings.ToLower(name), value})
	}
	return keys
}

// idleKeys change no finished picture: they choose the order of drawing, the kind of
// arithmetic, the screen, sounds, colour cycling and the files that Fractint writes.
var idleKeys = strings.Fields(`float passes mathtolerance bfdigits video viewwindows askvideo textcolors
	cyclerange cyclelimit savename savetime overwrite batch comment recordcolors maxlinelength
	sound hertz volume attenuate polyphony wavetype attack decay sustain srelease scalemap
	orbitdelay showorbit showdot orbitsave orbitinterval orbitdrawmode orbitcorners screencoords rseed`)

// A parReader turns a parameter set into the system fractint.
type parReader struct {
	keyReader
	options Options

	formula      string
	ownSymmetry  string // what the formula claims
	view         parView
	isWholePower bool // the formula is z → zⁿ + c, with the usual start and test
}

func newParReader(text string, o Options) *parReader {
	const size = "800x600" // Fractint's screens are 4:3

	figure := Figure{System: "fractint", Params: engine.Values{}, Settings: engine.Values{"size": engine.Text(size)}}
	return &parReader{keyReader: keyReader{keys: splitKeys(text), figure: figure}, options: o, view: wholeView(0)}
}

func readParameterSet(b *block, neighbors []*block, o Options) (Figure, error) {
	r := newParReader(b.body(), o)
	if mode, ok := r.take("3d"); ok && !isNo(mode) {
		return Figure{}, errors.New("3d= makes a landscape of a saved picture, which frond does not do")
	}

	kind, _ := r.take("type")
	switch strings.ToLower(kind) {
	case "formula":
		formula, err := r.findFormula(neighbors)
		if err != nil {
			return Figure{}, err
		}
		r.useFormula(formula)
	case "mandel", "":
		if kind == "" && !r.has("reset") && !r.has("corners") && !r.has("center-mag") {
			return Figure{}, errors.New("it has no type and no view, so it only changes another picture")
		}
		r.useMandel(2, -0.5)
	case "mandel4":
		r.useMandel(4, 0)
	case "manzpower":
		r.useMandel(r.exponent(), -0.5)
	case "julia":
		r.useJulia(2, 0.3, 0.6)
		r.figure.Params["first-pass"] = engine.Number(0)
	case "julia4":
		r.useJulia(4, 0.6, 0.55)
	case "julzpower":
		r.useJulia(r.exponent(), 0.3, 0.6)
	case "ifs", "ifs3d", "lsystem":
		return Figure{}, fmt.Errorf("type=%s is not read from a parameter set: open its .ifs or .l file", kind)
	default:
		return Figure{}, fmt.Errorf("type=%s is not supported: frond reads the types formula, %s", kind, powerTypes)
	}
	return r.finish()
}

const powerTypes = "mandel, julia, mandel4, julia4, manzpower and julzpower"

// exponent is the third and fourth of the params.
func (r *parReader) exponent() complex128 {
	words := append(strings.Split(r.peek("params"), "/"), "", "", "")
	re, _ := parseFinite(cmp.Or(words[2], "2"))
	im, _ := parseFinite(words[3])
	return complex(re, im)
}

// power writes a power of z.
func (r *parReader) power(exponent complex128) string {
	const greatest = 64 // that the engine draws at any depth

	n := real(exponent)
	r.isWholePower = exponent == complex(math.Trunc(n), 0) && n >= 2 && n <= greatest
	switch {
	case !r.isWholePower:
		return "z^p2"
	case n == 2:
		return "sqr(z)"
	default:
		return fmt.Sprintf("z^%g", n)
	}
}

// useMandel takes the power, and the middle of Fractint's first view of the set.
func (r *parReader) useMandel(exponent complex128, middle float64) {
	power := r.power(exponent)
	r.view = wholeView(middle)
	start := "pixel + p1"
	if inside := strings.ToLower(r.peek("inside")); inside == "bof60" || inside == "bof61" {
		start = "p1"
		r.isWholePower = false
		r.figure.Params["first-pass"] = engine.Number(0)
	}
	r.formula = fmt.Sprintf("z = %s: z = %s + pixel, %s", start, power, r.bailoutTest())
}

// useJulia takes the power, and the constant that Fractint has unless there are params.
func (r *parReader) useJulia(exponent complex128, re, im float64) {
	power := r.power(exponent)
	r.formula = fmt.Sprintf("z = pixel: z = %s + p1, %s", power, r.bailoutTest())
	r.figure.Params["p1"] = engine.Numbers(re, im)
}

// bailoutTests hold while an orbit of mandel or julia goes on.
var bailoutTests = map[string]string{
	"mod":  "|z| < %s",
	"real": "|real(z)| < %s",
	"imag": "|imag(z)| < %s",
	"or":   "|real(z)| < %[1]s && |imag(z)| < %[1]s",
	"and":  "|real(z)| < %[1]s || |imag(z)| < %[1]s",
	"manh": "|real(abs(z)) + imag(abs(z))| < %s",
	"manr": "|real(z) + imag(z)| < %s",
}

func (r *parReader) bailoutTest() string {
	limit := r.number("bailout", 4)
	if potential := strings.Split(r.peek("potential"), "/"); len(potential) > 2 {
		modulus, _ := parseFinite(potential[2])
		limit = cmp.Or(modulus, limit)
	}

	name, _ := r.take("bailoutest")
	test, ok := bailoutTests[cmp.Or(strings.ToLower(name), "mod")]
	if test != bailoutTests["mod"] {
		r.isWholePower = false
	}
	if !ok {
		r.fail("bailoutest=%s is none of Fractint's tests", name)
	}
	return fmt.Sprintf(test, engine.Number(limit))
}

// finish reads the keys that all types share, and names those that are left.
func (r *parReader) finish() (Figure, error) {
	centerMag, constants := r.peek("center-mag"), r.peek("params")

	r.readIteration()
	r.readConstants()
	r.readView()
	r.readInversion()
	r.readColoring()
	r.readPalette()
	r.figure.Descends = r.readDepth(centerMag, constants)
	r.readSymmetry()
	r.figure.Params["formula"] = engine.Text(r.formula)
	r.figure.Sweep = r.dive()

	r.nameTheRest(idleKeys)
	return r.figure, r.err
}

func (r *parReader) readIteration() {
	const (
		bareReset    = 1730 // the last release that wrote no number
		firstRelease = 1000 // lower numbers are those of Iterated Dynamics, which goes on from the latest
		mostSteps    = 1e7
	)

	if r.has("reset") {
		if release := r.number("reset", bareReset); release >= firstRelease {
			r.figure.Params["release"] = engine.Number(release)
		}
	}

	steps := r.number("maxiter", 150)
	if steps > mostSteps {
		r.note("maxiter=%.0f is cut to the limit of %.0f, which may change the colours", steps, mostSteps)
	}
	r.figure.Params["steps"] = engine.Number(min(steps, mostSteps))

	// A formula has its own test. Looking for cycles only saves time, unless they are to be shown.
	r.take("bailout")
	r.take("bailoutest")
	if check := strings.ToLower(r.peek("periodicity")); !strings.HasPrefix(check, "-") && check != "show" {
		r.take("periodicity")
	}
	if strings.EqualFold(r.peek("passes"), "o") {
		r.note("passes=o, which plots orbits, is not supported: this is the set itself")
	}
}

func (r *parReader) readConstants() {
	const constants, functions = 5, 4

	numbers := r.numbers("params", 0, 2*constants)
	for i := 0; i < len(numbers); i += 2 {
		pair := append(slices.Clone(numbers[i:]), 0)[:2]
		r.figure.Params[fmt.Sprintf("p%d", i/2+1)] = engine.Numbers(pair...)
	}

	names, _ := r.take("function")
	for i, name := range strings.SplitN(strings.TrimRight(strings.ToLower(names), "/"), "/", functions) {
		if name != "" {
			r.figure.Params[fmt.Sprintf("fn%d", i+1)] = engine.Text(name)
		}
	}
	if value, ok := r.take("ismand"); ok {
		r.figure.Params["ismand"] = engine.Switch(!isNo(value))
	}
}

func isNo(value string) bool { return strings.HasPrefix(strings.ToLower(value), "n") }

// numbers takes a key's numbers, which slashes part. It returns none if the key is missing, empty or wrong.
func (r *parReader) numbers(name string, fewest, most int) []float64 {
	value, _ := r.take(name)
	if value == "" {
		return nil
	}

	var numbers []float64
	for word := range strings.SplitSeq(strings.TrimSuffix(value, "/"), "/") {
		x, ok := parseFinite(cmp.Or(word, "0"))
		if !ok && name == "center-mag" && len(numbers) == 2 { // a magnification may be of any size
			x, ok = r.precise(name, word).Float(), true
		}
		if !ok {
			r.fail("in %s=, %.40q is not a number that float64 can hold", name, word)
			return nil
		}
		numbers = append(numbers, x)
	}

	if len(numbers) < fewest || len(numbers) > most {
		r.fail("%s= has %d numbers, and takes %d to %d", name, len(numbers), fewest, most)
		return nil
	}
	return numbers
}

func (r *parReader) number(name string, standard float64) float64 {
	return append(r.numbers(name, 1, 1), standard)[0]
}

// beside reads a file that a key names, whatever folder it was in on its author's machine.
func (r *parReader) beside(name, usualEnding string) (string, error) {
	name = path.Base(strings.NewReplacer(`\`, "/", ":", "/").Replace(name))
	if path.Ext(name) == "" {
		name += usualEnding
	}
	return r.options.Beside(name)
}
