package attractor

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/formula"
	"github.com/frond/frond/engine/internal/lesson"
)

// Bifurcation returns the chart of where a map's first variable ends up, over a range of one of its numbers.
func Bifurcation() *engine.System {
	params := append(recurrenceParams("x' = r x (1 - x)"), engine.Params{
		{Name: "along", Kind: engine.KindText, Default: engine.Text("r"), Help: "the name that runs along the chart"},
		{
			Name: "range", Kind: engine.KindTuple, Columns: []string{"from", "to"}, Default: engine.Numbers(2.8, 4),
			Help: "the values of that name at the left and the right",
		},
		{
			Name: "heights", Kind: engine.KindTuple, Columns: []string{"bottom", "top"}, Implied: impliedHeights,
			Help: "the values of the variable to show; fitted to the orbits when unset",
		},
		{
			Name: "steps", Kind: engine.KindInteger, Default: engine.Number(1200), Min: 2, Max: 1e6, Ratio: true,
			Help: "the number of values in the range that growth and data go through",
		},
		{
			Name: "settle", Kind: engine.KindInteger, Default: engine.Number(1000), Max: 1e6, Ratio: true,
			Help: "the iterations that pass before an orbit is marked",
		},
		{
			Name: "points", Kind: engine.KindInteger, Default: engine.Number(1000), Min: 1, Max: 1e6, Ratio: true,
			Help: "the iterations of each orbit that are marked",
		},
		engine.PaletteParam("sunset", "the colours from left to right"),
		{
			Name: "layout", Kind: engine.KindWord, Default: engine.Text("axes"), Words: []string{"axes", "bare"},
			Help: "with axes and the formula, or the points alone",
		},
	}...)

	return &engine.System{
		Name:    "bifurcation",
		Summary: "where a map ends up as one of its numbers changes, such as r in x' = r x (1 - x)",
		Params:  params,
		Declare: func(v engine.Values) (engine.Params, error) {
			return declareFreeNames(params, v, v["along"].Text())
		},
		Build:     func(ctx context.Context, v engine.Values) (engine.Figure, error) { return newDiagram(ctx, v) },
		FullFrame: true,
		Chart:     true,
	}
}

// A diagram is a chart whose axes have scales of their own, so it takes center and zoom itself and ignores the camera.
type diagram struct {
	program   *formula.Program // of the variables, and then the name that runs along
	constants []float64
	start     []float64

	along, variable string
	lines           []string // the formula, as it is shown
	window          engine.Rect
	steps           int64
	settle, points  int
	bare            bool // it has no axes and no words

	diverged float64 // the share of the range in which the orbit does
}

var (
	_ engine.Pacer       = (*diagram)(nil)
	_ engine.Tabular     = (*diagram)(nil)
	_ engine.Described   = (*diagram)(nil)
	_ engine.Explainable = (*diagram)(nil)
)

func newDiagram(ctx context.Context, v engine.Values) (*diagram, error) {
	if v["view"].IsSet() || v["rotate"].Float() != 0 {
		return nil, errors.New("a chart takes no view or rotate: set range and heights, or center and zoom")
	}

	d := &diagram{
		along: v["along"].Text(), steps: int64(v["steps"].Int()), settle: v["settle"].Int(), points: v["points"].Int(),
		bare: v["layout"].Text() == "bare",
	}
	if err := d.compile(v); err != nil {
		return nil, err
	}
	return d, d.frame(ctx, v)
}

func (d *diagram) compile(v engine.Values) error {
	r, err := parseRecurrence(v)
	if err != nil {
		return err
	}
	if !slices.Contains(constantsOf(r, ""), d.along) {
		return fmt.Errorf("the formula has no free name %s to run along the chart: name one with --set along=NAME",
			d.along)
	}

	names := constantsOf(r, d.along)
	isRadius := func(name string) bool { return strings.EqualFold(name, "radius") }
	if v["radius"].IsSet() && !slices.ContainsFunc(names, isRadius) {
		return errors.New("a chart's axes have scales of their own, so it takes no radius: use zoom")
	}
	d.constants, err = names.Values(v)
	if err != nil {
		return err
	}
	d.start, err = startOf(r, v)
	if err != nil {
		return err
	}

	d.variable = r.Variables[0]
	d.lines = linesOf(r, names, d.constants)
	inputs := formula.Inputs{Varying: append(slices.Clone(r.Variables), d.along), Uniform: names}
	d.program, err = formula.Compile(inputs, r.Next...)
	return err
}

// frame settles the window, and learns where the orbits diverge.
func (d *diagram) frame(ctx context.Context, v engine.Values) error {
	span, heights := v["range"].Point(), v["heights"].Point()
	if span.X >= span.Y || v["heights"].IsSet() && heights.X >= heights.Y {
		return errors.New("range and heights each go from a smaller number to a greater one")
	}

	d.window.Min.X, d.window.Max.X = span.X, span.Y
	fitted, err := d.survey(ctx)
	if err != nil {
		return err
	}
	if !v["heights"].IsSet() {
		heights = fitted
	}
	d.window.Min.Y, d.window.Max.Y = heights.X, heights.Y

	middle, half := d.window.Center(), d.window.Size().Mul(0.5/v["zoom"].Float())
	if v["center"].IsSet() {
		middle = v["center"].Point()
	}
	d.window = engine.Rect{Min: middle.Sub(half), Max: middle.Add(half)}

	const finest = 1e-12 // of a value, below which float64 cannot tell the pixels apart
	if !(half.X > finest*math.Abs(middle.X) && half.Y > finest*math.Abs(middle.Y) && min(half.X, half.Y) > 1e-100) {
		return errors.New("the chart is too narrow to compute: widen range and heights, or zoom less")
	}
	return nil
}

// survey returns the least and the greatest height to show.
func (d *diagram) survey(ctx context.Context) (engine.Point, error) {
	const (
		orbits, points = 256, 200
		margin         = 0.03
		far            = 1e15
	)

	values := make([]float64, orbits)
	for i := range values {
		values[i] = d.valueAt(float64(i) / (orbits - 1))
	}

	lows, highs := slices.Repeat([]float64{far}, orbits), slices.Repeat([]float64{-far}, orbits)
	err := d.iterate(ctx, d.program.Quick(), values, points, func(heights []float64) {
		for i, height := range heights {
			lows[i], highs[i] = min(lows[i], height), max(highs[i], height)
		}
	})

	low, high := far, -far
	for i := range values {
		if lows[i] > -far && highs[i] < far { // false of NaN
			low, high = min(low, lows[i]), max(high, highs[i])
		} else {
			d.diverged += 1.0 / orbits
		}
	}

	if low > high {
		return engine.Point{Y: 1}, err
	}
	room := margin * (high - low)
	if room < 1e-9*max(math.Abs(high), 1) { // a level line
		room = max(math.Abs(high), 1)
	}
	return engine.Point{X: low - room, Y: high + room}, err
}

func impliedHeights(v engine.Values) (engine.Value, error) {
	d, err := newDiagram(context.Background(), v)
	if err != nil {
		return engine.Value{}, err
	}
	return engine.Numbers(d.window.Min.Y, d.window.Max.Y), nil
}

// iterate runs an orbit for each of the values, and after they have settled calls mark with so many of their heights.
func (d *diagram) iterate(
	ctx context.Context, program *formula.Program, values []float64, points int, mark func(heights []float64),
) error {
	const checkEvery = 16 // iterations

	batch := program.NewBatch(len(values))
	batch.SetUniform(d.constants...)
	copy(batch.Input(len(d.start)), values)
	for i, first := range d.start {
		copy(batch.Input(i), slices.Repeat([]float64{first}, len(values)))
	}

	for n := range d.settle + points {
		if n%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		batch.Run(len(values))
		for i := range d.start {
			copy(batch.Input(i), batch.Output(i))
		}
		if n >= d.settle {
			mark(batch.Input(0))
		}
	}
	return nil
}

// valueAt is the value a share of the way along the chart.
func (d *diagram) valueAt(share float64) float64 {
	return float64(d.window.Min.X*(1-share)) + float64(d.window.Max.X*share)
}

// shareAt is how far along the chart a step lies: the first at the left edge, and the last at the right.
func (d *diagram) shareAt(step float64) float64 { return min(max((step-1)/float64(d.steps-1), 0), 1) }

func (d *diagram) Steps() int64 { return d.steps }

func (d *diagram) Bounds() engine.Rect { return d.window }

func (d *diagram) Pace(progress float64) float64 { return progress * float64(d.steps) }

// Failure says why there is nothing to see, or is nil.
func (d *diagram) Failure() error {
	if d.diverged < 1 {
		return nil
	}
	return errors.New("the orbit runs off to infinity all along the chart: set another range or start")
}

func (d *diagram) Notes() []string {
	if d.diverged == 0 {
		return nil
	}
	return []string{"the chart is empty where the orbit runs off to infinity: set another range or start"}
}

// Describe gives the value that the growth has reached, under its own name.
func (d *diagram) Describe(_ context.Context, steps []float64) ([]engine.Values, error) {
	fields := make([]engine.Values, len(steps))
	for i, step := range steps {
		fields[i] = engine.Values{strings.ToLower(d.along): engine.Number(d.valueAt(d.shareAt(step)))}
	}
	return fields, nil
}

func (d *diagram) Columns() []string { return []string{"step", d.along, d.variable} }

// Rows lists each step's points, as long as they are finite.
func (d *diagram) Rows(ctx context.Context, _ engine.Stage, emit func([]float64) error) error {
	for step := 1.0; step <= float64(d.steps); step++ {
		value := d.valueAt(d.shareAt(step))
		heights, err := d.orbitAt(ctx, value, d.points)
		if err != nil {
			return err
		}
		for _, height := range heights {
			if err := emit([]float64{step, value, height}); err != nil {
				return err
			}
		}
	}
	return nil
}

// orbitAt returns the finite ones of the first so many points at a value.
func (d *diagram) orbitAt(ctx context.Context, value float64, points int) ([]float64, error) {
	var orbit []float64
	err := d.iterate(ctx, d.program, []float64{value}, points, func(heights []float64) {
		if math.Abs(heights[0]) <= math.MaxFloat64 {
			orbit = append(orbit, heights[0])
		}
	})
	return orbit, err
}

// Explain says how to read the chart while it grows.
func (d *diagram) Explain(_ context.Context, pace engine.LessonPace) (engine.Lesson, error) {
	const slowSeconds = 5.5

	sentences := []string{
		fmt.Sprintf("For each %s, repeat the formula, and mark where %s ends up.", d.along, d.variable),
		fmt.Sprintf("On a single line, %s comes to rest. After a fork, it takes turns.", d.variable),
		"Each further fork doubles the length of the cycle.",
		fmt.Sprintf("Where the lines blur, %s never repeats: that is chaos.", d.variable),
	}
	pace = lesson.Pace(pace, slowSeconds, len(sentences))
	seconds := pace.SlowSeconds * float64(pace.SlowSteps) / float64(len(sentences))

	var chapters []lesson.Chapter
	for i, sentence := range sentences {
		step := func(t float64) float64 { return d.Pace((float64(i) + t) / float64(len(sentences))) }
		chapters = append(chapters, lesson.Chapter{Seconds: seconds, Narration: sentence, Step: step})
	}
	chapters = append(chapters, lesson.Closing(d, "The chart shows every fate of one formula."))
	return lesson.Script{Title: "A bifurcation diagram", Figure: d, Bounds: d.window, Chapters: chapters}.Lesson(), nil
}
