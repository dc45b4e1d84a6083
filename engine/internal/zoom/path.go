package zoom

import (
	"image"
	"iter"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/frond/frond/engine"
)

// A path is that of a camera which zooms and turns about one point of the plane.
// Offsets in the picture are complex numbers of pixels, with the imaginary axis up.
type path struct {
	size    image.Point
	fixed   engine.Place // the point, with the deepest scale
	anchor  complex128   // its offset from the middle of every picture
	cameras []camera
}

// A camera is all that differs among the views of a path.
type camera struct {
	log2Scale float64
	angle     float64 // in degrees
}

func cameraOf(view engine.View) camera { return camera{view.Exact().Log2Scale, view.Angle} }

// rotation is the factor that turns a complex number anticlockwise.
func rotation(degrees float64) complex128 { return cmplx.Rect(1, degrees*math.Pi/180) }

// newPath reports false if the views do not zoom, or have no point that stays in its place.
func newPath(size image.Point, views iter.Seq[engine.View]) (*path, bool) {
	const (
		mostDrift = 0.25 // in pixels; float64 rounds its deepest centres by about half as much
		farthest  = 1e5  // in pixels; a path about a point beyond this is more of a pan
	)

	widest, deepest, zooms := extremes(views)
	if !zooms {
		return nil, false
	}

	// Seen from the widest view, the deepest one's middle is at anchor - anchor * shrink.
	deep := deepest.Exact()
	shrink := rotation(widest.Angle-deepest.Angle) * complex(math.Exp2(widest.Exact().Log2Scale-deep.Log2Scale), 0)
	anchor := offsetIn(widest, deep) / (1 - shrink)
	if !(cmplx.Abs(anchor) < farthest) {
		return nil, false
	}

	p := &path{size: size, fixed: moved(deep, anchor*rotation(-deepest.Angle)), anchor: anchor}
	for view := range views {
		if !(cmplx.Abs(offsetIn(view, p.fixed)-anchor) < mostDrift) {
			return nil, false
		}
		p.cameras = append(p.cameras, cameraOf(view))
	}
	return p, len(p.cameras) > 0 // an interrupted path may end at once
}

// extremes returns the views with the least and the greatest scale, and whether those differ.
func extremes(views iter.Seq[engine.View]) (widest, deepest engine.View, differ bool) {
	least, greatest := math.Inf(1), math.Inf(-1)
	for view := range views {
		scale := cameraOf(view).log2Scale
		if scale < least {
			least = scale
			widest = view
		}
		if scale > greatest {
			greatest = scale
			deepest = view
		}
	}
	return widest, deepest, least < greatest
}

// offsetIn is where a view shows the middle of a place, from its own middle.
func offsetIn(view engine.View, place engine.Place) complex128 {
	own := view.Exact()
	whole, fraction := math.Modf(own.Log2Scale)
	pixels := func(to, from *big.Float) float64 {
		gap := new(big.Float).Sub(to, from)
		scaled, _ := gap.SetMantExp(gap, int(whole)).Float64()
		return scaled * math.Exp2(fraction)
	}
	return complex(pixels(place.X, own.X), pixels(place.Y, own.Y)) * rotation(view.Angle)
}

// moved shifts a place by so many pixels along the plane's axes.
func moved(place engine.Place, by complex128) engine.Place {
	const spareBits = 64 // beyond those that tell pixels apart

	whole, fraction := math.Modf(place.Log2Scale)
	add := func(x *big.Float, pixels float64) *big.Float {
		if pixels == 0 {
			return x
		}
		shift := big.NewFloat(pixels * math.Exp2(-fraction))
		shift.SetMantExp(shift, -int(whole))
		bits := max(x.Prec(), uint(max(whole, 0))+spareBits)
		return new(big.Float).SetPrec(bits).Add(x, shift)
	}
	return engine.Place{X: add(place.X, real(by)), Y: add(place.Y, imag(by)), Log2Scale: place.Log2Scale}
}

// offset is that of a pixel's middle from the fixed point.
func (p *path) offset(x, y int) complex128 {
	return complex(float64(2*x+1-p.size.X)/2, float64(p.size.Y-2*y-1)/2) - p.anchor
}

// corners are the offsets of the four outermost pixels.
func (p *path) corners() [4]complex128 {
	right, bottom := p.size.X-1, p.size.Y-1
	return [4]complex128{p.offset(0, 0), p.offset(right, 0), p.offset(0, bottom), p.offset(right, bottom)}
}
