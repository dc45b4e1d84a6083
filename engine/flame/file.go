package flame

import (
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/variation"
)

// An element is a part of a flame file.
type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []*element
}

func (e *element) add(name string) *element {
	child := &element{XMLName: xml.Name{Local: name}}
	e.Children = append(e.Children, child)
	return child
}

func (e *element) setText(name, text string) {
	e.Attributes = append(e.Attributes, xml.Attr{Name: xml.Name{Local: name}, Value: text})
}

func (e *element) set(name string, numbers ...float64) {
	e.setText(name, strings.ReplaceAll(engine.Numbers(numbers...).String(), ",", " "))
}

// A fileWriter turns a flame's values into the elements of a file, and notes what they cannot hold.
type fileWriter struct {
	values engine.Values
	flame  *element
	notes  []string
}

func (w *fileWriter) note(format string, args ...any) {
	w.notes = append(w.notes, fmt.Sprintf(format, args...))
}

// WriteFlame writes the figure, which was built from the values, as the <flame> of a file.
func (f figure) WriteFlame(out io.Writer, name string, v engine.Values, stage engine.Stage) ([]string, error) {
	w := &fileWriter{values: v, flame: &element{XMLName: xml.Name{Local: "flame"}}}
	w.flame.setText("name", name)
	w.flame.set("new_linear", 1) // or Fractorium would take it for an old file, and flatten it
	w.camera(stage)
	w.flame.set("quality", math.Ceil(float64(f.steps)/float64(stage.Size.X*stage.Size.Y)))
	w.flame.setText("version", "frond") // programs differ in what they mean by filter_shape
	w.look()

	xforms, final := transformsIn(v)
	for i, line := range xforms {
		s, _ := parseSpec(line, i) // the figure was built from it
		w.transform(w.flame.add("xform"), s, len(xforms))
	}
	if final != "" {
		s, _ := parseSpec(final, 0)
		s["animate"] = []float64{0}
		w.transform(w.flame.add("finalxform"), s, 0)
	}
	w.palette(stage)

	text, err := xml.MarshalIndent(w.flame, "", "  ")
	if err != nil {
		return nil, err
	}

	// Apophysis knows only the short form of an empty element.
	_, err = fmt.Fprintf(out, "%s\n", regexp.MustCompile(`></\w+>`).ReplaceAll(text, []byte("/>")))
	return w.notes, err
}

func (w *fileWriter) camera(stage engine.Stage) {
	view, ground := stage.View, stage.Background
	w.flame.set("size", float64(stage.Size.X), float64(stage.Size.Y))
	w.flame.set("center", view.Center.X, -view.Center.Y) // the file's y points down
	w.flame.set("scale", view.Scale)
	w.flame.set("rotate", -view.Angle)
	w.flame.set("background", float64(ground.R)/255, float64(ground.G)/255, float64(ground.B)/255)
}

// look writes the tone, the filters and the camera in space. A parameter that has no attribute gets a note.
func (w *fileWriter) look() {
	inFlam3 := map[string]string{
		"brightness": "brightness", "gamma": "gamma", "gamma-threshold": "gamma_threshold", "vibrancy": "vibrancy",
		"highlight": "highlight_power", "supersample": "supersample", "filter": "filter",
		"filter-shape": "filter_shape", "estimator-radius": "estimator_radius",
		"estimator-minimum": "estimator_minimum", "estimator-curve": "estimator_curve", "palette-mode": "palette_mode",
	}
	inFractorium := map[string]string{
		"yaw": "cam_yaw", "pitch": "cam_pitch", "perspective": "cam_persp", "zpos": "cam_zpos",
		"depth-blur": "cam_dof", "blur-curve": "blur_curve",
		"curve": "overall_curve", "curve-red": "red_curve", "curve-green": "green_curve", "curve-blue": "blue_curve",
	}
	elsewhere := slices.Concat(transformParams(), breedingParams(), samplingParams(), paletteParams()).Names()

	for _, p := range System().Params {
		value := w.values[p.Name]
		switch {
		case inFlam3[p.Name] != "":
			w.flame.setText(inFlam3[p.Name], value.String())
		case value.String() == p.Default.String() || slices.Contains(elsewhere, p.Name):
		case inFractorium[p.Name] != "":
			w.flame.set(inFractorium[p.Name], asInFractorium(p, value)...)
			w.note("flam3 lacks %s: open the file in Fractorium", p.Name)
		default:
			w.note("a flame file cannot hold %s: it is left out", p.Name)
		}
	}
}

func asInFractorium(p engine.Param, value engine.Value) []float64 {
	const fewestPoints = 4 // of a curve
	switch {
	case p.Unit == engine.UnitDegrees:
		return []float64{value.Float() * math.Pi / 180}
	case p.Kind == engine.KindTable && len(value.Items()) < fewestPoints:
		return blendCurves(value, value, 0).Floats()
	}
	return value.Floats()
}

// transform writes one of count transforms as the spin leaves it; count is 0 for the final one.
func (w *fileWriter) transform(e *element, s spec, count int) {
	spin := w.values["spin"].Float()
	if spin != 0 {
		s = s.spun(spin)
	}

	if count > 0 {
		e.set("weight", s.number("weight"))
	}
	always := []string{"color", "color_speed", "animate", "opacity", "coefs", "post"}
	for _, name := range always {
		e.set(name, s.numbers(name)...)
	}
	if count > 0 && len(s["chaos"]) > 0 {
		chaos := make([]float64, count)
		for next := range chaos {
			chaos[next] = s.chaos(next)
		}
		e.set("chaos", chaos...)
	}

	written := slices.Concat(always, []string{"weight", "chaos", "interpolation"})
	for _, name := range s.names() {
		attribute, motion, _ := parseKey(name)
		switch {
		case motion != nil && spin == math.Round(spin) && motion.frequency == math.Round(motion.frequency):
			child := e.add("motion")
			child.set("motion_frequency", motion.frequency)
			child.setText("motion_function", strings.Split(name, "@")[1])
			child.set(attribute, s[name]...)
		case motion != nil:
			w.note("a flame file's motions start at spin 0 and have whole frequencies: the others are left out")
		case name == "var_color" && s.number(name) != 1:
			e.set(name, s.number(name))
		case slices.Contains(Variations(), name):
			w.variation(e, s, name)
		case !isParameter(name) && !slices.Contains(written, name) && !slices.Equal(s[name], defaults()[name]):
			w.note("a flame file cannot hold a transform's %s: it is left out", name)
		}
	}
}

// variation writes a variation with all its parameters, since their defaults differ from program to program.
func (w *fileWriter) variation(e *element, s spec, name string) {
	const inFlam3 = 99 // the first so many

	// Other programs have added these to flam3's variations. It complains of them, so they are written only if used.
	added := []string{"auger_half_scale", "bubble_spike", "log_base", "splits_z", "waves2_freqz", "waves2_scalez"}

	if s.number(name) == 0 {
		return
	}
	i := slices.Index(Variations(), name)
	if i >= inFlam3 {
		w.note("flam3 lacks the variation %s: open the file in Fractorium", name)
	}

	e.set(name, s.number(name))
	for _, param := range slices.Sorted(maps.Keys(variation.Forms()[i].Params)) {
		param = name + "_" + param
		if slices.Contains(added, param) {
			if s.number(param) == defaults().number(param) {
				continue
			}
			w.note("flam3 lacks %s", param)
		}
		e.set(param, s.number(param))
	}
}

func (w *fileWriter) palette(stage engine.Stage) {
	opacities := inkOpacities(w.values["palette-alpha"].Floats())
	for i, c := range stage.Palette.Against(stage.Ground()).Table(paletteSize) {
		e := w.flame.add("color")
		e.set("index", float64(i))
		if opacities[i] == 1 {
			e.set("rgb", float64(c.R), float64(c.G), float64(c.B))
		} else {
			e.set("rgba", float64(c.R), float64(c.G), float64(c.B), math.Round(255*opacities[i]))
		}
	}
}
