package variation

import (
	"math"
	"sync"
)

// noisePeriod is the number of gradients, and of lattice steps after which the noise repeats.
const noisePeriod = 1024

// A simplexNoise is Ken Perlin's simplex noise in three dimensions.
type simplexNoise struct {
	gradients [noisePeriod]Vec
	shuffle   [noisePeriod]int
}

var sharedNoise = sync.OnceValue(newSimplexNoise)

// newSimplexNoise draws the gradients from a cube, with the congruential generator of Microsoft's C
// library. From this seed they are those of Apophysis's crackle. The shuffle is not Apophysis's.
func newSimplexNoise() *simplexNoise {
	const span = 1 << 15
	state := uint32(1091708252)
	draw := func() int {
		state = state*214013 + 2531011
		return int(state >> 16 % span)
	}

	n := new(simplexNoise)
	for i := range n.gradients {
		g := Vec{float64(draw() - span/2), float64(draw() - span/2), float64(draw() - span/2)}
		size := math.Sqrt(g.dot(g))
		n.gradients[i] = g.scaled(1 / size)
	}
	for i := range n.shuffle {
		j := draw() * (i + 1) / span
		n.shuffle[i] = n.shuffle[j]
		n.shuffle[j] = i
	}
	return n
}

// at is smooth, lies between -1 and 1, and is 0 at the points of the lattice.
func (n *simplexNoise) at(x, y, z float64) float64 {
	const (
		skew, unskew = 1.0 / 3, 1.0 / 6 // turn the tetrahedra into sixths of cubes, and back
		reach        = 0.6              // of a corner, squared
		gain         = 32
	)

	shift := (x + y + z) * skew
	corner := [3]float64{math.Floor(x + shift), math.Floor(y + shift), math.Floor(z + shift)}
	offset := func() Vec {
		back := (corner[0] + corner[1] + corner[2]) * unskew
		return Vec{x - corner[0] + back, y - corner[1] + back, z - corner[2] + back}
	}

	// The tetrahedron's corners lie on a walk across the cube, first along the axis where the point is farthest.
	sum := 0.0
	axes := offset().axesFromLargest()
	for step := range 4 {
		d := offset()
		fade := reach - d.dot(d)
		if fade > 0 {
			sum += fade * fade * fade * fade * n.gradient(corner).dot(d)
		}
		if step < len(axes) {
			corner[axes[step]]++
		}
	}
	return gain * sum
}

func (n *simplexNoise) gradient(corner [3]float64) Vec {
	hash := 0
	for axis := 2; axis >= 0; axis-- {
		hash = n.shuffle[(hash+int(corner[axis]))&(noisePeriod-1)]
	}
	return n.gradients[hash]
}

// axesFromLargest orders the axes by their coordinates. Of equals, the earlier comes first.
func (v Vec) axesFromLargest() [3]int {
	coordinates, axes := [3]float64{v.X, v.Y, v.Z}, [3]int{0, 1, 2}
	for _, i := range [...]int{0, 1, 0} {
		if coordinates[axes[i]] < coordinates[axes[i+1]] {
			axes[i], axes[i+1] = axes[i+1], axes[i]
		}
	}
	return axes
}
