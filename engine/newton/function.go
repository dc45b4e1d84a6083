package newton

import (
	"fmt"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/formula"
	"github.com/frond/frond/engine/internal/freenames"
)

// A differentiable is an f that knows its derivative: a polynomial or a function.
type differentiable interface {
	at(z complex128) (value, slope complex128)
	newEvaluator() *evaluator
}

// batchLanes is enough points to share the cost of an instruction, and few enough to stay in the cache.
const batchLanes = 64

// A column has a number for each lane.
type column = [batchLanes]float64

// An evaluator is at for up to batchLanes points. Each goroutine needs its own.
type evaluator struct {
	x, y                           *column
	valueX, valueY, slopeX, slopeY *column
	// run finds the values and slopes of at least the first so many points.
	run func(lanes int)
}

func (e *evaluator) z(lane int) complex128 { return complex(e.x[lane], e.y[lane]) }

func (e *evaluator) setZ(lane int, z complex128) { e.x[lane], e.y[lane] = real(z), imag(z) }

func (e *evaluator) value(lane int) complex128 { return complex(e.valueX[lane], e.valueY[lane]) }

func (e *evaluator) slope(lane int) complex128 { return complex(e.slopeX[lane], e.slopeY[lane]) }

func (p polynomial) newEvaluator() *evaluator {
	var all [6]column
	e := &evaluator{x: &all[0], y: &all[1], valueX: &all[2], valueY: &all[3], slopeX: &all[4], slopeY: &all[5]}
	e.run = func(lanes int) {
		for i := range lanes {
			value, slope := p.at(e.z(i))
			e.valueX[i], e.valueY[i] = real(value), imag(value)
			e.slopeX[i], e.slopeY[i] = real(slope), imag(slope)
		}
	}
	return e
}

// A function is any formula in z, compiled with its derivative.
type function struct {
	program *formula.Program
	numbers []float64 // of the free names
}

func parseFunction(text string) (*formula.Formula, error) {
	withNames := syntax
	withNames.FreeNames = true

	parsed, err := formula.Parse(text, withNames)
	if err != nil {
		return nil, fmt.Errorf("function: %w", err)
	}
	if !parsed.Uses("z") {
		return nil, fmt.Errorf("the function %q is constant, so it has no roots to find: use z, as in sin(z)", text)
	}
	return parsed, nil
}

// declare gives a function's free names, and a palette with hues all round the wheel as its default.
func declare(v engine.Values) (engine.Params, error) {
	if !v["function"].IsSet() {
		return nil, nil
	}
	parsed, err := parseFunction(v["function"].Text())
	if err != nil {
		return nil, err
	}

	declared, err := freenames.Of(parsed).DeclareComplex(params())
	return append(declared, engine.PaletteParam("neon:reverse", "the colours of the roots")), err
}

func readFunction(v engine.Values) (*function, error) {
	parsed, err := parseFunction(v["function"].Text())
	if err != nil {
		return nil, err
	}
	derivative, err := parsed.Derivative("z")
	if err != nil {
		return nil, fmt.Errorf("function: %w", err)
	}

	names := freenames.Of(parsed)
	numbers, err := names.Values(v)
	if err != nil {
		return nil, err
	}

	inputs := formula.Inputs{Varying: []string{"z"}, Uniform: names, Series: true}
	program, err := formula.Compile(inputs, parsed, derivative)
	if err != nil {
		return nil, fmt.Errorf("function: %w", err)
	}
	return &function{program: program, numbers: numbers}, nil
}

func (f *function) at(z complex128) (value, slope complex128) {
	var out [4]float64
	f.program.Eval(out[:], slices.Concat([]float64{real(z), imag(z)}, f.numbers))
	return complex(out[0], out[1]), complex(out[2], out[3])
}

func (f *function) newEvaluator() *evaluator {
	batch := f.program.NewBatch(batchLanes)
	batch.SetUniform(f.numbers...)

	output := func(i int) *column { return (*column)(batch.Output(i)) }
	return &evaluator{
		x: (*column)(batch.Input(0)), y: (*column)(batch.Input(1)),
		valueX: output(0), valueY: output(1), slopeX: output(2), slopeY: output(3),
		run: func(lanes int) { batch.Run(formula.WholeBlocks(lanes)) },
	}
}
