package deep

import (
	"math"
	"math/big"
	"math/rand/v2"
)

// A number is complex. Its arithmetic shares nothing with the package's.
type number struct{ x, y *big.Float }

func sum(a, b *big.Float) *big.Float        { return new(big.Float).Add(a, b) }
func difference(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func product(a, b *big.Float) *big.Float    { return new(big.Float).Mul(a, b) }

func (a number) add(b number) number { return number{sum(a.x, b.x), sum(a.y, b.y)} }
func (a number) sub(b number) number { return number{difference(a.x, b.x), difference(a.y, b.y)} }
func (a number) norm() *big.Float    { return sum(product(a.x, a.x), product(a.y, a.y)) }

func (a number) mul(b number) number {
	return number{difference(product(a.x, b.x), product(a.y, b.y)), sum(product(a.x, b.y), product(a.y, b.x))}
}

func (a number) cross(b number) *big.Float { return difference(product(a.x, b.y), product(a.y, b.x)) }

func (a number) withPrecision(precision int) number {
	return number{new(big.Float).SetPrec(uint(precision)).Set(a.x), new(big.Float).SetPrec(uint(precision)).Set(a.y)}
}

// moved returns a + (dx + i·dy)·2^exp.
func (a number) moved(dx, dy float64, exp int) number {
	x, y := big.NewFloat(dx), big.NewFloat(dy)
	return a.add(number{x.SetMantExp(x, exp), y.SetMantExp(y, exp)})
}

func origin(precision int) number {
	return number{new(big.Float), new(big.Float)}.withPrecision(precision)
}

// direct returns z₀ … zₙ of a sample, up to the first that escapes.
func direct(f Formula, at number, n int, bailout float64) (orbit []number, escaped bool) {
	z, c := origin(int(at.x.Prec())), at
	if f.Julia {
		z, c = at, number{f.CX, f.CY}
	}

	for bound := big.NewFloat(bailout * bailout); len(orbit) <= n; {
		orbit = append(orbit, z)
		if z.norm().Cmp(bound) > 0 {
			return orbit, true
		}

		switch {
		case f.Ship:
			z = number{new(big.Float).Abs(z.x), new(big.Float).Abs(z.y)}
		case f.Conjugate:
			z.y = new(big.Float).Neg(z.y)
		}
		power := z
		for range f.Power - 1 {
			power = power.mul(z)
		}
		z = power.add(c)
	}
	return orbit, false
}

func directCount(f Formula, at number, limit int64, bailout float64) int64 {
	if orbit, escaped := direct(f, at, int(limit), bailout); escaped {
		return int64(len(orbit) - 1)
	}
	return Never
}

// solve looks for a c with zₙ = zₖ, by Newton's method in two real variables.
func solve(f Formula, c number, n, k int) (number, bool) {
	const (
		patience = 24
		runaway  = 1e3
	)
	precision := int(c.x.Prec())
	miss := func(c number) number {
		orbit, _ := direct(f, c, n, runaway)
		return orbit[len(orbit)-1].sub(orbit[min(k, len(orbit)-1)])
	}

	for range patience {
		exp := -precision * 3 / 4
		here := miss(c)
		right, up := miss(c.moved(1, 0, exp)).sub(here), miss(c.moved(0, 1, exp)).sub(here)
		area := right.cross(up)
		if area.Sign() == 0 || here.norm().Cmp(big.NewFloat(runaway)) > 0 {
			break
		}

		area.SetMantExp(area, -exp)
		move := number{new(big.Float).Quo(here.cross(up), area), new(big.Float).Quo(right.cross(here), area)}
		c = c.sub(move)
		if size := move.norm(); size.Sign() == 0 || size.MantExp(nil) < 2*exp {
			return c, true
		}
	}
	return c, false
}

// branchPoint returns a c whose orbit lands on a repelling fixed point, so that it has detail at every depth.
func branchPoint(f Formula, random *rand.Rand, precision int) number {
	const landing, probe = 5, 40
	for {
		c := origin(128).moved(3*random.Float64()-2, 2.4*random.Float64()-1.2, 0)
		c, found := solve(f, c, landing+1, landing)
		if !found || directCount(f, c.moved(1, 1, -probe), 2*probe, 4) == Never {
			continue
		}
		if c, found = solve(f, c.withPrecision(precision), landing+1, landing); found {
			return c
		}
	}
}

// nucleusNear returns the centre of a copy of the set, about 2^-depth from a branch point.
func nucleusNear(f Formula, branch number, depth int, random *rand.Rand) (c number, period int) {
	const tries = 8 // folds leave some branch points with no nucleus nearby; the period is then 0
	for range tries {
		c = branch.moved(random.NormFloat64(), random.NormFloat64(), -depth)
		orbit, _ := direct(f, c, 8*depth, 4)
		period = len(orbit) - 1
		for n := period; n > len(orbit)-8; n-- {
			if orbit[n].norm().Cmp(orbit[period].norm()) < 0 {
				period = n
			}
		}
		if c, found := solve(f, c, period, 0); found {
			return c, period
		}
	}
	return c, 0
}

// directSize returns |zₙ|².
func directSize(f Formula, at number, n int64) *big.Float {
	orbit, _ := direct(f, at, int(n), math.Inf(1))
	return orbit[n].norm()
}
