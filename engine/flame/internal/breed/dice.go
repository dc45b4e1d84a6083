package breed

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// Dice draw random numbers in turn. Choices and amounts have a stream each, so
// that the same choices can be tried with other amounts.
type Dice struct {
	Choices, Amounts work.Key
	chosen, drawn    int64
}

// NewDice returns dice whose two streams come from one key.
func NewDice(key work.Key) *Dice { return &Dice{Choices: key.Child(0), Amounts: key.Child(1)} }

// Between returns a number from low to high.
func (d *Dice) Between(low, high float64) float64 {
	d.drawn++
	return low + float64((high-low)*d.Amounts.Float(d.drawn)) // the conversion prevents a fused multiply-add
}

// Below returns a whole number from 0 to n-1.
func (d *Dice) Below(n int) int { return int(float64(n) * d.choose()) }

func (d *Dice) choose() float64 {
	d.chosen++
	return d.Choices.Float(d.chosen)
}

// Chance is true with the probability p.
func (d *Dice) Chance(p float64) bool { return d.choose() < p }

// Sign returns 1 or -1.
func (d *Dice) Sign() float64 { return d.oneOf(-1, 1) }

func (d *Dice) oneOf(choices ...float64) float64 { return choices[d.Below(len(choices))] }

func (d *Dice) angle() float64 { return d.Between(-180, 180) }

// point lies in any direction, at a distance from near to far.
func (d *Dice) point(near, far float64) engine.Point {
	return engine.Polar(d.Between(near, far), d.angle())
}

// Short rounds to four decimals: enough for the eye, few enough to edit, and alike on every processor.
func Short(x float64) float64 { return math.Round(x*1e4)/1e4 + 0 }
