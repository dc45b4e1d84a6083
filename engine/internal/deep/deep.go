// Package deep iterates z → zᵖ + c at any depth of zoom.
//
// One orbit, the reference, is computed with all the digits that the depth needs. A sample keeps only
// its offset from that orbit, for which the 53 bits of a float64 are enough: this is perturbation.
//
// A sample of z² + c starts far along the orbit, where a power series gives its offset (series.go).
//
// A sample moves on in three ways. While its offset is so small that the formula is linear in it, it
// skips many steps at once (skip.go). While its numbers fit a float64, it takes a run of plain steps
// (run.go), side by side with other samples if there is a vector kernel (lanes_amd64.go). Otherwise it
// takes one step with wide exponents (step.go). The choice is made in sample.go, from the sample alone.
package deep

import "math/big"

// A Formula is z → fold(z)^Power + c.
type Formula struct {
	Power     int  // from 2 to MaxPower
	Ship      bool // the fold is x+iy → |x|+i|y|
	Conjugate bool // the fold is x+iy → x-iy

	// With Julia, a sample is z₀, and c is CX + i·CY. Without, a sample is c, and z₀ is 0.
	Julia  bool
	CX, CY *big.Float
}

// folds reports whether the formula has no complex derivative, but a 2×2 one.
func (f *Formula) folds() bool { return f.Ship || f.Conjugate }

// isQuadratic reports whether the formula is z² + c.
func (f *Formula) isQuadratic() bool { return f.Power == 2 && !f.folds() }

const (
	// MaxPower is the highest power of a Formula.
	MaxPower = 64
	// MaxIterations is the highest Limit of a Batch.
	MaxIterations = 1_000_000_000
	// MaxOrbit is the most steps that a reference keeps. Samples go further by rebasing.
	MaxOrbit = 1 << 25
	// Never is the Count of a sample that does not escape.
	Never = -1
)

// A Batch is a list of samples, and how to iterate them.
type Batch struct {
	DX, DY   []float64 // offsets from the reference's point, in units of 2^Exponent
	Exponent int
	Size     float64 // of a sample, in the same unit
	Reach    float64 // no offset is longer than this, in the same unit

	Limit      int64 // the highest count
	Derivative bool  // whether Distance and the normal are wanted
}

// An Outcome is what becomes of a sample. It depends on the arguments of NewReference, the sample and
// the settings of its Batch, and on nothing else.
type Outcome struct {
	Count    int64   // the least n with |zₙ| > bailout, or Never
	Interior bool    // the orbit was seen to be attracted to a cycle
	Size     float64 // |zₙ|²

	Distance         float32 // to the set, in samples: |z|·ln|z| / |z′|
	NormalX, NormalY float32 // the unit vector that points away from the set
}
