package anim

import (
	"fmt"
	"math"
	"math/big"

	"github.com/frond/frond/engine"
)

const (
	// floatZoom is the greatest zoom of a figure that is not Deep, even at the origin, where float64 is finest.
	floatZoom = 1e15
	// leastZoom is the parameter's own limit, which holds for a radius too.
	leastZoom = 1e-6
	// roundingRoom draws a limit in, so that it still holds when it is rounded for a message.
	roundingRoom = 0.95
	// greatestScale stands in for the scale of a deeper view. Its square is still finite.
	greatestScale = 0x1p400
)

// inFloatRange reports whether products and quotients of such positive numbers are ordinary float64s.
func inFloatRange(v engine.Value) bool { return within(v.Float(), 1e-150, 1e150) }

// timesExp2 returns x × 2^exponent, at any size.
func timesExp2(x, exponent float64) *big.Float {
	whole, fraction := math.Modf(exponent)
	product := big.NewFloat(x * math.Exp2(fraction))
	return product.SetMantExp(product, int(whole))
}

// roughPower writes 2^exponent with a few digits, as 1.2e+533.
func roughPower(exponent float64, digits int) string { return timesExp2(1, exponent).Text('g', digits) }

// A depth is how far a camera magnifies, in log2 of pixels per unit.
type depth struct {
	scale  float64
	fitted float64 // the scale at a zoom of 1

	// halfSide is the scale at a radius of 1. It counts only if the depth was given as a radius.
	halfSide float64
	byRadius bool
}

// finestScale is log2 of the scale at which a pixel still spans a few of the gaps between neighbouring float64s.
func finestScale(center engine.Point) float64 {
	return math.Log2(0x1p50 / max(math.Abs(center.X), math.Abs(center.Y), 1e-200))
}

// headroom is how many more doublings float64 can follow a view through. It is negative past that.
func headroom(view engine.View) float64 {
	const finestAtOrigin = 64 // past any zoom of a figure that is not Deep
	if view.Place == nil {
		return math.Inf(1)
	}
	return min(finestScale(view.Center), finestAtOrigin) - view.Place.Log2Scale
}

// check makes sure that the figure is Deep enough, or that float64 resolves the view.
func (d depth) check(center engine.Point, deepest float64) error {
	const rounding = 1e-9
	finest := min(finestScale(center), d.fitted+math.Log2(floatZoom))

	switch {
	case d.byRadius && d.scale-d.fitted < math.Log2(leastZoom):
		return fmt.Errorf("%s is so wide that the figure is lost: the limit is %s",
			d.asked(), roughPower(d.halfSide-d.fitted-math.Log2(leastZoom/roundingRoom), 2))
	case d.scale <= max(finest, deepest)+rounding:
		return nil
	case deepest > finest:
		return fmt.Errorf("%s is deeper than this figure can be drawn: at this size the limit is %s",
			d.asked(), d.limit(deepest))
	}
	return fmt.Errorf("%s is past what float64 can resolve: at this centre and size the limit is %s; "+
		"only the systems mandelbrot and julia go deeper, and not in a lesson", d.asked(), d.limit(finest))
}

func (d depth) asked() string {
	if d.byRadius {
		return "radius " + roughPower(d.halfSide-d.scale, 3)
	}
	return "zoom " + roughPower(d.scale-d.fitted, 3)
}

func (d depth) limit(scale float64) string {
	scale += math.Log2(roundingRoom)
	if d.byRadius {
		return roughPower(d.halfSide-scale, 2)
	}
	return roughPower(scale-d.fitted, 2)
}

// exactPlace keeps all the digits of the value center, if it is set.
func exactPlace(view engine.View, center engine.Value, log2Scale float64) *engine.Place {
	if !center.IsSet() {
		center = engine.Numbers(view.Center.X, view.Center.Y)
	}
	return &engine.Place{X: center.Items()[0].Big(), Y: center.Items()[1].Big(), Log2Scale: log2Scale}
}

// shifted moves a place by some pixels along the axes of the plane.
func shifted(place engine.Place, pixels engine.Point) *engine.Place {
	place.X = new(big.Float).Add(place.X, timesExp2(pixels.X, -place.Log2Scale))
	place.Y = new(big.Float).Add(place.Y, timesExp2(pixels.Y, -place.Log2Scale))
	return &place
}
