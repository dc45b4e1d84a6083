package newton

import (
	"context"
	"errors"
	"image/color"
	"math"
	"slices"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/dynamics"
	"github.com/frond/frond/engine/internal/field"
)

// A method is Newton's method for one f, which both colourings share.
type method struct {
	solver
	name  string // of f; empty if it was given by its roots
	home  engine.Rect
	view  dynamics.Disc
	notes []string

	// plain is f if it is a polynomial without relaxation, which has kernels of its own; otherwise nil.
	plain polynomial
	// basins are those of a polynomial, whose roots are all known. A function has the wheel instead.
	basins *basins
	wheel  wheel

	roots      []complex128 // distinct; of a function, those that a survey has found
	pilotTimes []float64    // from that survey; a plain polynomial has none
	basinSteps int64        // the most that a point may take to reach one
}

func newMethod(ctx context.Context, v engine.Values) (*method, error) {
	m := &method{solver: solver{relaxation: 1}}
	if v["relaxation"].IsSet() {
		m.relaxation = complex(v["relaxation"].Point().X, v["relaxation"].Point().Y)
	}
	m.basinSteps = int64(math.Round(basinSteps * m.slowness()))
	if v["coloring"].Text() != "blur" {
		m.basinSteps = stepsOr(v, m.basinSteps)
	}

	read := m.readPolynomial
	if v["function"].IsSet() {
		read = m.readFunction
	}
	if err := read(v); err != nil {
		return nil, err
	}
	m.idle = &sync.Pool{New: func() any { return m.f.newEvaluator() }}
	m.view = dynamics.InView(v, m.home)
	if m.plain != nil {
		return m, nil
	}

	center, size := field.Viewed(v, m.home)
	found, err := m.survey(ctx, center, size, m.basinSteps)
	m.notes = append(m.notes, found.notes(&m.solver)...)
	m.pilotTimes = found.times
	if m.basins == nil {
		m.roots = found.roots
	}
	return m, err
}

func (m *method) readPolynomial(v engine.Values) error {
	f, roots, err := readPolynomial(v)
	if err != nil {
		return err
	}

	m.f = f
	m.home = square(polynomialReach)
	m.basins = newBasins(f, roots, m.basinSteps)
	m.roots = m.basins.roots
	m.tolerance = m.basins.tolerance
	m.gapSquared = m.basins.gapSquared

	m.name = v["polynomial"].Text()
	if m.name == "" && !v["roots"].IsSet() {
		m.name = defaultPolynomial
	}
	// A sweep that passes through 1 stays with the solver, so that no frame stands out.
	if !v["relaxation"].IsSet() {
		m.plain = f
	}
	if v["spacing"].IsSet() {
		m.notes = append(m.notes, "spacing is not used: it is for a function, and a polynomial's roots are known")
	}
	return nil
}

func (m *method) readFunction(v engine.Values) error {
	if v["polynomial"].IsSet() || v["roots"].IsSet() {
		return errors.New("function, polynomial and roots each say what f is: give only one of them")
	}
	f, err := readFunction(v)
	if err != nil {
		return err
	}

	m.f = f
	m.home = square(functionReach)
	m.name = v["function"].Text()

	m.wheel.spacing = 1
	if v["spacing"].IsSet() {
		m.wheel.spacing = v["spacing"].Float()
	}
	m.gapSquared = m.wheel.spacing * m.wheel.spacing
	m.tolerance = m.gapSquared / (usualParts * usualParts)
	return nil
}

func square(reach float64) engine.Rect {
	return engine.Rect{Min: engine.Point{X: -reach, Y: -reach}, Max: engine.Point{X: reach, Y: reach}}
}

func (m *method) Notes() []string { return slices.Clone(m.notes) }

func (m *method) rootColor(stage engine.Stage, root int) color.NRGBA {
	if m.basins != nil {
		return m.basins.rootColor(stage, root)
	}
	return m.wheel.color(stage, m.roots[root])
}

func (m *method) basinTracer(stage engine.Stage) field.Tracer {
	switch {
	case m.plain != nil:
		return m.basins.tracer(stage)
	case m.basins != nil:
		return m.tracer(m.basinSteps, m.basins.shading(stage))
	default:
		return m.tracer(m.basinSteps, m.wheel.shading(stage))
	}
}
