package variation

import "math"

const (
	pi  = math.Pi
	tau = 2 * math.Pi
	eps = 1e-10
)

const circleSteps = 512

var circle = func() (table [circleSteps]struct{ sin, cos float64 }) {
	for i := range table {
		table[i].sin, table[i].cos = math.Sincos(tau * float64(i) / circleSteps)
	}
	return table
}()

// sincos corrects a table's entry to second order. It errs by 3e-7, and is
// several times as fast as math.Sincos.
func sincos(angle float64) (sin, cos float64) {
	i := int64(angle * (circleSteps / tau))
	d, at := angle-float64(i)*(tau/circleSteps), &circle[i&(circleSteps-1)]
	return at.sin + d*(at.cos-d/2*at.sin), at.cos - d*(at.sin+d/2*at.cos)
}

func sin(angle float64) float64 {
	s, _ := sincos(angle)
	return s
}

func cos(angle float64) float64 {
	_, c := sincos(angle)
	return c
}

func tan(angle float64) float64 {
	s, c := sincos(angle)
	return s / c
}

func polar(radius, angle float64) (x, y float64) {
	s, c := sincos(angle)
	return radius * c, radius * s
}

// atan2 errs by 2e-8 and has no branch. The polynomial is Abramowitz and Stegun's 4.4.49.
func atan2(y, x float64) float64 {
	ax, ay := math.Abs(x)+1e-300, math.Abs(y)
	t := (ay - ax) / (ay + ax)
	u := t * t
	v := u * u
	low := 1 - 0.3333314528*u + v*(0.1999355085-0.1420889944*u)
	high := 0.1065626393 - 0.0752896400*u + v*(0.0429096138-0.0161657367*u+0.0028662257*v)
	return math.Copysign(pi/2-math.Copysign(pi/4-t*(low+v*v*high), x), y)
}

// The tables of exp and ln cut an octave into so many steps.
const octaveSteps = 256

var powers, logs = func() (powers [octaveSteps]uint64, logs [octaveSteps]struct{ inverse, log float64 }) {
	for i := range octaveSteps {
		powers[i] = math.Float64bits(math.Exp2(float64(i) / octaveSteps))
		middle := 1 + (float64(i)+0.5)/octaveSteps
		logs[i].inverse, logs[i].log = 1/middle, math.Log(middle)-1023*math.Ln2
	}
	return powers, logs
}()

// exp errs by 4e-9 of its result.
func exp(x float64) float64 {
	if !(x > -700 && x < 700) {
		return math.Exp(x)
	}
	i := int64(x * (octaveSteps / math.Ln2))
	d := x - float64(i)*(math.Ln2/octaveSteps)
	return math.Float64frombits(powers[i&(octaveSteps-1)]+uint64(i>>8)<<52) * (1 + d*(1+d/2))
}

// ln errs by 3e-9.
func ln(x float64) float64 {
	bits := math.Float64bits(x)
	if bits>>52-1 >= 2046 { // not a positive, finite, normal number
		return math.Log(x)
	}
	at := &logs[bits>>44&(octaveSteps-1)]
	d := math.Float64frombits(bits&(1<<52-1)|1023<<52)*at.inverse - 1
	return float64(int64(bits>>52))*math.Ln2 + at.log + d*(1-d/2)
}

// pow takes a base that is not negative.
func pow(base, exponent float64) float64 {
	if exponent == 0 {
		return 1
	}
	return exp(exponent * ln(base))
}

func sinhcosh(x float64) (sinh, cosh float64) {
	half := exp(x) / 2
	return half - 0.25/half, half + 0.25/half
}

// rem has the sign of x.
func rem(x, period float64) float64 { return x - period*math.Trunc(x/period) }

func length(x, y float64) float64 { return math.Sqrt(x*x + y*y) }

func scale(x, y, k float64) (float64, float64) { return x * k, y * k }

// divide is the complex quotient (a + bi) / (c + di).
func divide(a, b, c, d float64) (float64, float64) { return scale(a*c+b*d, b*c-a*d, 1/(c*c+d*d)) }
