package lsystem

import (
	"image/color"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
)

// A style is how segments look.
type style struct {
	colorBy string
	width   float64 // a share of the short side; 0 for auto
	taper   float64
}

const (
	paletteSize = 256 // as in Fractint, whose colour index is a byte

	// Automatic widths are at most these shares of the picture's short side.
	widestLine  = 0.005
	widestTrunk = 0.009 // more, since only the trunk of a tapering plant keeps it
	// autoCoverage is the share of the figure's square that automatic lines may cover, which leaves most of it blank.
	autoCoverage = 0.36

	// Twigs taper to no less than the short side over finestDivisor, or finestTwig pixels.
	finestDivisor = 560
	finestTwig    = 0.8
	// finestLine, in pixels, keeps any line visible, however thin it is asked to be.
	finestLine = 0.7

	// tipTaper is the share of its width that a tapering line loses from the root to the farthest tip.
	tipTaper = 0.7
)

// A pen is a style on a stage. It turns segments into shapes.
type pen struct {
	figure  *figure
	project engine.Affine
	colors  []color.NRGBA
	widths  []float64 // by depth of brackets
	finest  float64
	stroke  shape.Shape // shared, so that no segment allocates
}

func (f *figure) newPen(stage engine.Stage) *pen {
	width := f.lineWidth(stage)
	twig := max(stage.Short()/finestDivisor, finestTwig)
	if f.style.width == 0 {
		twig = stage.Weighted(twig)
	}

	p := &pen{
		figure:  f,
		project: stage.Projection(),
		colors:  f.style.colors(stage),
		finest:  min(twig, max(width, finestLine)),
	}

	for range f.deepest + 1 {
		p.widths = append(p.widths, width)
		width *= f.style.taper
	}
	return p
}

func (s style) colors(stage engine.Stage) []color.NRGBA {
	colors := stage.Palette.Against(stage.Ground()).Table(paletteSize)
	stops := len(stage.Palette.Colors())
	for i := range colors {
		switch {
		case s.colorBy == "ink":
			colors[i] = stage.Ink
		case s.colorBy == "index" && stops > 0:
			colors[i] = stage.Palette.Pick(i%stops, stops) // an index names one colour, and not a blend
		}
	}
	return colors
}

func (f *figure) tapers() bool { return f.branched && f.style.taper < 1 }

// lineWidth is that of the lines outside all brackets, in pixels.
func (f *figure) lineWidth(stage engine.Stage) float64 {
	if f.style.width != 0 {
		return f.style.width * stage.Short()
	}

	widest := widestLine
	if f.tapers() {
		widest = widestTrunk
	}
	span := f.bounds.Span()
	return min(autoCoverage*stage.View.Scale*span*span/max(f.length(), tiny), stage.Weighted(widest*stage.Short()))
}

// shape returns the stroke of a segment, of which a share is drawn. It is valid until the next call.
func (p *pen) shape(s *segment, drawn float64) *shape.Shape {
	const lastColor = paletteSize - 1
	f := p.figure
	outwards := s.distance / max(f.farthest-1, 1) // 0 at the root, 1 at the farthest tip

	ink := int(s.color)
	switch f.style.colorBy {
	case "distance":
		ink = int(lastColor * outwards)
	case "depth":
		ink = lastColor * s.level / max(f.deepest, 1)
	case "order":
		ink = int(lastColor * s.index / max(f.steps-1, 1))
	}

	width := p.widths[s.level]
	if f.tapers() {
		width *= 1 - tipTaper*outwards
	}
	width = max(width, p.finest)

	p.stroke = shape.NewLine(p.project.Apply(s.at), p.project.Apply(s.to), width, width, p.colors[ink])
	p.stroke.Form = shape.Stroke
	p.stroke.Drawn = float32(min(drawn, 1))
	return &p.stroke
}
