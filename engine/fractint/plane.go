package fractint

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
)

// pointNames are the formula's variables that differ from point to point.
var pointNames = [...]string{"pixel", "scrnpix", "scrnmax", "whitesq", "rand"}

// A point has the values of the pointNames.
type point [len(pointNames)]engine.Point

// A plane is what Fractint's view has beyond a camera's: it may be stretched, skewed and mirrored.
type plane struct {
	center     engine.Point
	turn       float64
	distortion engine.Affine // of offsets from the centre, along the picture's own axes
	symmetry   string
}

func newPlane(v engine.Values) plane {
	center, _ := field.Viewed(v, home)
	shear := math.Tan(v["skew"].Float() * math.Pi / 180)
	return plane{
		center: center, turn: v["rotate"].Float(), symmetry: v["symmetry"].Text(),
		distortion: engine.Affine{A: 1 / v["stretch"].Float(), B: shear, D: 1},
	}
}

// distort returns the map from a stage's offsets from the centre to Fractint's.
func (p plane) distort(stage engine.Stage) engine.Affine {
	size := stage.Frame().Size()

	// Fractint's view ends at the centres of the outermost pixels, and not at their edges.
	widen := engine.Affine{A: size.X / max(size.X-1, 1), D: size.Y / max(size.Y-1, 1)}
	toPicture := engine.Similarity(1, p.turn, engine.Point{})
	return toPicture.Inverse().After(p.distortion).After(widen).After(toPicture)
}

// locator returns the function that gives the formula's variables at a place of the stage.
func (p plane) locator(stage engine.Stage, seed uint64) func(engine.Point) point {
	size := stage.Frame().Size()
	distort := p.distort(stage)

	// Offsets from the centre keep the digits of a deep zoom.
	middle := stage.View.Center
	stage.View.Center = engine.Point{}
	toPixels := stage.Projection()
	inView := distort.Image(toPixels.Inverse().Image(stage.Frame()))
	top, left := middle.Y+inView.Max.Y, middle.X+inView.Min.X

	return func(at engine.Point) point {
		pixel := p.mirror(p.center.Add(distort.Apply(at.Sub(p.center))), top, left)
		onScreen := toPixels.Apply(at.Sub(middle))
		column, row := math.Floor(onScreen.X), math.Floor(onScreen.Y)
		isWhite := float64(int(column+row) & 1)
		return point{pixel, {X: column, Y: row}, size, {X: isWhite}, random(pixel, seed)}
	}
}

// mirror takes a point to its image above or to the left, if the view reaches that far.
func (p plane) mirror(z engine.Point, top, left float64) engine.Point {
	hasImageAbove := z.Y < 0 && -z.Y <= top
	hasImageLeft := z.X > 0 && -z.X >= left

	if hasImageAbove && p.symmetry == "origin" {
		return z.Mul(-1)
	}
	if hasImageAbove && (p.symmetry == "xaxis" || p.symmetry == "xyaxis") {
		z.Y = -z.Y
	}
	if hasImageLeft && (p.symmetry == "yaxis" || p.symmetry == "xyaxis") {
		z.X = -z.X
	}
	return z
}

// random gives two numbers from 0 to 1 that depend on the point and the seed alone.
func random(z engine.Point, seed uint64) engine.Point {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio, which scatters the bits of a product
	mix := func(x uint64) uint64 { return (x ^ x>>32) * golden }

	bits := mix(mix(mix(seed+math.Float64bits(z.X)) + math.Float64bits(z.Y)))
	return engine.Point{X: float64(bits>>32) / (1 << 32), Y: float64(uint32(bits)) / (1 << 32)}
}
