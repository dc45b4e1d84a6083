package layer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"sync"

	"golang.org/x/image/draw"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/pen"
	"github.com/frond/frond/engine/internal/shape"
)

// An InsetSource is a figure that an inset can show.
type InsetSource interface {
	System() *engine.System
	// Picture draws the finished figure in the stage's size and colours. It also returns the map
	// from the figure's plane to the picture's pixels.
	Picture(ctx context.Context, stage engine.Stage) (*image.RGBA, engine.Affine, error)
}

// Inset is a small picture of another figure in a corner. It finds its source with load.
func Inset(load func(source string) (InsetSource, error)) *engine.LayerKind {
	return &engine.LayerKind{
		Name:    "inset",
		Summary: "a small picture of another source, which marks the view or a Julia set's c",
		Flag:    []string{"source"},
		InPanel: true,
		Params: engine.Params{
			{Name: "source", Kind: engine.KindFile, Help: "an example, a system or a file"},
			cornerParam("top-left"),
			{
				Name: "size", Kind: engine.KindNumber, Default: engine.Number(0.3), Min: 0.05, Max: 0.9,
				Help: "its side, as a share of the short side",
			},
			{
				Name: "mark", Kind: engine.KindWord, Default: engine.Text("auto"),
				Words: []string{"auto", "view", "c", "none"},
				Help:  "auto marks the view on a source of the same system, and a Julia set's c on a Mandelbrot set",
			},
		},
		Build: func(layout *engine.Layout) (engine.Layer, error) { return newInset(layout, load) },
	}
}

type inset struct {
	system  string  // that of the figure under it
	largest float64 // the value of size for which pictures are drawn
	sources map[string]InsetSource

	mu       sync.Mutex
	pictures map[pictureKey]insetPicture
}

type pictureKey struct {
	source string
	side   int
}

type insetPicture struct {
	pixels     *image.RGBA
	projection engine.Affine
}

func newInset(layout *engine.Layout, load func(string) (InsetSource, error)) (engine.Layer, error) {
	in := &inset{
		system:  layout.System.Name,
		sources: map[string]InsetSource{}, pictures: map[pictureKey]insetPicture{},
	}
	c, _ := layout.System.Params.Lookup("c")

	for _, values := range layout.Samples {
		in.largest = max(in.largest, values["size"].Float())
		name := values["source"].Text()
		switch {
		case name == "":
			return nil, errors.New("source is missing: name an example, a system or a file")
		case values["mark"].Text() == "c" && c.Kind != engine.KindTuple:
			return nil, fmt.Errorf("the system %s has no point c to mark: use mark=view", in.system)
		case in.sources[name] != nil:
			continue
		}

		source, err := load(name)
		if err != nil {
			return nil, err
		}
		in.sources[name] = source
	}
	return in, nil
}

// insetSide is in pixels.
func insetSide(stage engine.Stage, size float64) int {
	const smallest = 16
	return max(int(size*stage.Short()), smallest)
}

// insetArea is where an inset lies in its panel.
func insetArea(stage engine.Stage, now engine.Moment) image.Rectangle {
	const margin = 0.03 // of the short side
	room := rectOf(cmp.Or(now.Free, now.Safe)).Grow(-margin * stage.Short())
	side, corner := insetSide(stage, now.Values["size"].Float()), now.Values["corner"].Text()

	whole := image.Rect(int(room.Min.X), int(room.Min.Y), int(room.Max.X), int(room.Max.Y))
	return inCorner(whole, image.Pt(side, side), corner)
}

// picture draws a source at its first use.
func (in *inset) picture(ctx context.Context, stage engine.Stage, source string) (insetPicture, error) {
	in.mu.Lock()
	defer in.mu.Unlock()

	side := insetSide(stage, in.largest)
	stage.Size = image.Pt(side, side)
	stage.Background = stage.Ground()
	key := pictureKey{source, side}
	if picture, ok := in.pictures[key]; ok {
		return picture, nil
	}
	if in.sources[source] == nil {
		return insetPicture{}, errors.New("its source changes too often: use fewer")
	}

	pixels, projection, err := in.sources[source].Picture(ctx, stage)
	if err == nil {
		in.pictures[key] = insetPicture{pixels, projection}
	}
	return insetPicture{pixels, projection}, err
}

// An insetFrame is an inset at one moment. Its marks are in the pixels of its area.
type insetFrame struct {
	area   image.Rectangle
	pixels *image.RGBA
	marks  pen.Pen
}

func (in *inset) frame(ctx context.Context, stage engine.Stage, now engine.Moment) (insetFrame, error) {
	source := now.Values["source"].Text()
	picture, err := in.picture(ctx, stage, source)
	if err != nil {
		return insetFrame{}, err
	}

	area := insetArea(stage, now)
	shrink := float64(area.Dx()) / float64(picture.pixels.Rect.Dx())
	project := engine.Similarity(shrink, 0, engine.Point{}).After(picture.projection)
	p := newPen(stage)
	p.Stage.Size = area.Size()

	marked := in.marked(now.Values["mark"].Text(), in.sources[source].System().Name)
	if marked != "none" && !isResolved(picture.projection) {
		return insetFrame{}, errors.New("its source is too deep to be marked: set its mark to none")
	}
	switch marked {
	case "c":
		markConstant(p, project.Apply(now.FigureValues["c"].Point()))
	case "view":
		markView(p, project.After(stage.Projection().Inverse()), stage.Frame())
	}
	outline(p, p.Stage.Frame().Corners(), pen.Bold, stage.Ink)
	return insetFrame{area, picture.pixels, p}, nil
}

// isResolved reports whether float64 can place a point within a pixel of a picture.
func isResolved(projection engine.Affine) bool {
	const farthestOrigin, greatestScale = 0x1p51, 0x1p64 // in pixels, and pixels per unit
	return math.Hypot(projection.E, projection.F) < farthestOrigin && projection.Stretch() < greatestScale
}

// AtAnyDepth says that an inset needs no more than the rough place of the view under it.
func (*inset) AtAnyDepth() {}

func (in *inset) marked(asked, sourceSystem string) string {
	switch {
	case asked != "auto":
		return asked
	case sourceSystem == in.system:
		return "view"
	case sourceSystem == "mandelbrot" && in.system == "julia":
		return "c"
	}
	return "none"
}

// markConstant names a point, and leaves the point itself in sight.
func markConstant(p pen.Pen, at engine.Point) {
	const clearance = 8 // units, which keep the name off the arms
	crossHair(p, at)
	away := engine.Point{X: -1, Y: -1}
	p.LabelBeside("c", at.Add(away.Mul(clearance*p.Unit)), away, pen.SmallText, p.Stage.Ink)
}

// markView outlines the view. As that gets too small to see, a cross-hair takes over.
func markView(p pen.Pen, toInset engine.Affine, frame engine.Rect) {
	const crossHairBelow = 24.0 // units across

	corners := frame.Corners()
	for i, corner := range corners {
		corners[i] = toInset.Apply(corner)
	}
	box := engine.Enclose(corners[:]...)
	large := fadeIn(2*box.Span()/(crossHairBelow*p.Unit) - 1)

	outline(p.Faded(large), corners, 2*pen.Thin, p.Stage.Ground())
	outline(p.Faded(large), corners, pen.Thin, p.Stage.Ink)
	crossHair(p.Faded(1-large), box.Center())
}

func crossHair(p pen.Pen, at engine.Point) {
	const inner, outer = 5.0, 20.0 // units from the point
	for quarter := range 4 {
		arm := engine.Polar(p.Unit, float64(90*quarter))
		from, to := at.Add(arm.Mul(inner)), at.Add(arm.Mul(outer))
		p.Line(from, to, pen.Bold+pen.Thin, p.Stage.Ground())
		p.Line(from, to, pen.Bold-1, p.Stage.Ink)
	}
}

func (in *inset) Draw(ctx context.Context, dst *image.RGBA, stage engine.Stage, now engine.Moment) error {
	f, err := in.frame(ctx, stage, now)
	if err != nil {
		return err
	}

	// It is put together apart, since a tiny panel may not hold all of it.
	whole := image.NewRGBA(image.Rectangle{Max: f.area.Size()})
	if whole.Rect == f.pixels.Rect {
		copy(whole.Pix, f.pixels.Pix)
	} else {
		draw.BiLinear.Scale(whole, whole.Rect, f.pixels, f.pixels.Rect, draw.Src, nil)
	}
	if err := f.marks.Draw(ctx, whole, f.marks.Stage); err != nil {
		return err
	}
	draw.Draw(dst, f.area.Add(dst.Rect.Min), whole, image.Point{}, draw.Over)
	return nil
}

func (in *inset) SVG(ctx context.Context, w io.Writer, stage engine.Stage, now engine.Moment) error {
	f, err := in.frame(ctx, stage, now)
	if err != nil {
		return err
	}

	side := float64(f.area.Dx())
	var picture shape.Sketch
	picture.Add(shape.Shape{
		Form: shape.Picture, Image: shape.NewMipmap(f.pixels), Fill: stage.Ground(),
		Place: engine.Affine{A: side, D: -side, F: side},
	})

	const clip = `<svg x="%d" y="%d" width="%d" height="%d">` + "\n"
	if _, err := fmt.Fprintf(w, clip, f.area.Min.X, f.area.Min.Y, f.area.Dx(), f.area.Dy()); err != nil {
		return err
	}
	if err := errors.Join(picture.SVG(ctx, w, f.marks.Stage), f.marks.SVG(ctx, w, f.marks.Stage)); err != nil {
		return err
	}
	_, err = fmt.Fprintln(w, "</svg>")
	return err
}
