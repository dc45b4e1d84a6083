package flame

import (
	"errors"
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/lucasb-eyer/go-colorful"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// A morph is the way from one flame to another, with the room that the flame takes along it.
type morph struct {
	pairing
	framings [framingSteps + 1]framing
}

const framingSteps = 8

// A framing is a view in numbers that can be blended: the middle's x and y, and the logarithms of the sides.
type framing [4]float64

func framingOf(box engine.Rect) framing {
	return framing{box.Center().X, box.Center().Y, math.Log(box.Size().X), math.Log(box.Size().Y)}
}

func (f framing) box() engine.Rect {
	middle, half := engine.Point{X: f[0], Y: f[1]}, engine.Point{X: math.Exp(f[2]) / 2, Y: math.Exp(f[3]) / 2}
	return engine.Rect{Min: middle.Sub(half), Max: middle.Add(half)}
}

var morphs memo[[4]string, *morph]

// findMorph returns nil if either flame cannot be drawn.
func findMorph(fromXforms []string, fromFinal string, toXforms []string, toFinal string) *morph {
	const rounds = 128
	if len(probe(fromXforms, fromFinal, rounds)) == 0 || len(probe(toXforms, toFinal, rounds)) == 0 {
		return nil
	}
	from, _ := newMorphEnd(fromXforms, fromFinal) // they have just been drawn
	to, _ := newMorphEnd(toXforms, toFinal)

	m := &morph{pairing: bestPairing(from, to)}
	for i := range m.framings {
		share := float64(i) / framingSteps
		samples := probe(m.xformsAt(share), m.finalAt(share), rounds)
		if len(samples) > 0 {
			m.framings[i] = framingOf(squareAround(samples))
		} else {
			m.framings[i] = m.framings[max(i-1, 0)]
		}
	}
	return m
}

// viewAt goes from one view to the other, and follows the flame where that strays from the straight way.
func (m *morph) viewAt(from, to framing, share float64) engine.Rect {
	first, last := m.framings[0], m.framings[framingSteps]

	var view framing
	for k := range view {
		// A Bézier curve through the measured framings smooths them, and keeps its ends.
		var curve [framingSteps + 1]float64
		for i := range curve {
			curve[i] = m.framings[i][k]
		}
		for n := framingSteps; n > 0; n-- {
			for i := range n {
				curve[i] += (curve[i+1] - curve[i]) * share
			}
		}
		view[k] = curve[0] + (1-share)*(from[k]-first[k]) + share*(to[k]-last[k])
	}
	return view.box()
}

// morphTarget returns the values of the flame to morph into.
func morphTarget(v engine.Values) (engine.Values, error) {
	params := System().AllParams()
	target := engine.Values{"xforms": v["to-xforms"]}
	for _, line := range linesOf(v["to-params"]) {
		name, text, _ := strings.Cut(line, "=")
		p, err := params.Lookup(name)
		if err == nil {
			target[name], err = p.Parse(text)
		}
		if err != nil {
			return nil, fmt.Errorf("to-params: %w", err)
		}
	}
	if hasEmptyView(target) {
		return nil, errors.New("to-params: view is empty: give left, bottom, right and top, in that order")
	}
	return params.Apply(nil, target)
}

func hasEmptyView(v engine.Values) bool {
	return v["view"].IsSet() && min(boxOf(v["view"]).Size().X, boxOf(v["view"]).Size().Y) <= 0
}

// checkMorph reports why expandMorph has had to leave the values as they were.
func checkMorph(v engine.Values) error {
	if !v["to-xforms"].IsSet() {
		if v["morph"].Float() > 0 {
			return errors.New("morph needs a flame to turn into: add --morph-to SOURCE")
		}
		return nil
	}

	target, err := morphTarget(v)
	if err != nil {
		return err
	}
	if _, err := newGenome(withDefaults(target)); err != nil {
		return fmt.Errorf("the flame of to-xforms: %w", err)
	}
	return nil
}

func expandMorph(v engine.Values) {
	share := v["morph"].Float()
	target, err := morphTarget(v)
	if err != nil || hasEmptyView(v) { // building the figure or aiming the camera reports it
		return
	}
	fromXforms, fromFinal := transformsIn(v)
	toXforms, toFinal := transformsIn(target)
	key := [4]string{strings.Join(fromXforms, ";"), fromFinal, strings.Join(toXforms, ";"), toFinal}
	m := morphs.get(key, func() *morph { return findMorph(fromXforms, fromFinal, toXforms, toFinal) })
	if m == nil {
		return
	}

	view := m.viewAt(takeCamera(v, m.framings[0]), takeCamera(target, m.framings[framingSteps]), share)
	maps.Copy(v, blendLooks(v, target, share))
	v["xforms"] = listOf(m.xformsAt(share))
	v["final"] = engine.Text(m.finalAt(share))
	v["view"] = viewOf(view)
}

// takeCamera takes view, center, zoom and radius out of the values, and returns what they show together.
func takeCamera(v engine.Values, fitted framing) framing {
	f := fitted
	if v["view"].IsSet() {
		f = framingOf(boxOf(v["view"]))
	}
	if v["center"].IsSet() {
		f[0], f[1] = v["center"].Point().X, v["center"].Point().Y
	}
	if v["zoom"].IsSet() {
		f[2] -= math.Log(v["zoom"].Float())
		f[3] -= math.Log(v["zoom"].Float())
	}
	if v["radius"].IsSet() {
		f[2] = math.Log(2 * v["radius"].Float())
		f[3] = f[2]
	}

	for _, name := range []string{"view", "center", "zoom", "radius"} {
		delete(v, name)
	}
	return f
}

// blendLooks blends the colours, the tone and the like. What has nothing in between changes half way.
func blendLooks(from, to engine.Values, share float64) engine.Values {
	own := slices.Concat(breedingParams().Names(), samplingParams().Names(), []string{"xforms", "final", "seed"})

	blend := engine.Values{}
	for _, p := range System().AllParams() {
		a, b := from[p.Name], to[p.Name]
		runsOn := p.Period == 1 && !b.IsSet() // spin and cycle may be swept along with the morph
		if slices.Contains(own, p.Name) || runsOn || !a.IsSet() && !b.IsSet() {
			continue
		}
		if !a.IsSet() {
			a = p.Default
		}
		if !b.IsSet() {
			b = p.Default
		}

		switch {
		case p.Kind == engine.KindPalette && share > 0 && share < 1:
			blend[p.Name] = blendHues(a, b, share)
		case p.Blend != nil:
			blend[p.Name] = p.Blend(a, b, share)
		case p.Name == "brightness" && a.Float()*b.Float() > 0: // files differ in it by factors of thousands
			blend[p.Name] = engine.Number(a.Float() * math.Pow(b.Float()/a.Float(), share))
		case p.Kind == engine.KindNumber && a.IsSet() && b.IsSet():
			blend[p.Name] = engine.Number(a.Float() + (b.Float()-a.Float())*share)
		case share < 0.5:
			blend[p.Name] = a
		default:
			blend[p.Name] = b
		}
	}
	return blend
}

// blendHues blends palettes round the colour wheel, since the straight way between opposite colours is grey.
func blendHues(a, b engine.Value, share float64) engine.Value {
	table := func(v engine.Value) []color.NRGBA {
		p, _ := engine.Values{"palette": v}.Palette() // it has been checked
		return p.Against(color.NRGBA{A: 255}).Table(paletteSize)
	}
	colors, ends := table(a), table(b)

	turn := 0.0 // neighbours go the same way round, or the palette would tear
	for i := range colors {
		from, _ := colorful.MakeColor(colors[i])
		to, _ := colorful.MakeColor(ends[i])
		lightness, chroma, hue := from.OkLch()
		endLightness, endChroma, endHue := to.OkLch()
		turn += math.Remainder(endHue-hue-turn, 360)
		if math.Abs(turn) > 270 { // a noisy palette must not wind up
			turn = math.Remainder(turn, 360)
		}

		lightness += (endLightness - lightness) * share
		chroma += (endChroma - chroma) * share
		mixed := colorful.OkLch(lightness, chroma, hue+turn*share)
		colors[i].R, colors[i].G, colors[i].B = mixed.Clamped().RGB255()
	}
	return engine.Text(palette.New(colors...).String())
}
