package variation

import "math"

func cloudVariation() Variation {
	return Variation{Name: "dc_perlin", MakeSpace: newCloud, Params: params{
		"shape": 0, "map": 0, "select_centre": 0, "select_range": 1, "select_bailout": 10,
		"centre": 0.25, "range": 0.25, "edge": 0, "scale": 1, "octaves": 2, "amps": 2, "freqs": 2, "z": 0,
	}}
}

// The values of dc_perlin's parameter shape.
const (
	cloudSquare = iota
	cloudDisc
	cloudBlur
)

// The values of its parameter map.
const (
	cloudFlat = iota
	cloudInverted
	cloudHalfSphere
	cloudQuarterSphere
	cloudBubble
	cloudTallBubble
)

// A cloud ignores its point. It fills a shape 1 wide where noise lies within a band, and is coloured by that noise.
type cloud struct {
	shape, mapping int
	fringe         float64 // the share of the shape over which the noise frays its edge
	scale, slice   float64

	octaves            int
	fading, refinement float64 // from one octave to the next
	noise              *simplexNoise
}

func newCloud(s Setup) SpaceFunc {
	c := &cloud{
		shape:      s.rounded("shape", cloudSquare, cloudBlur),
		mapping:    s.rounded("map", cloudFlat, cloudTallBubble),
		fringe:     s.Param("edge"),
		scale:      s.Param("scale"),
		slice:      s.Param("z"),
		octaves:    s.rounded("octaves", 1, 5),
		fading:     s.Param("amps"),
		refinement: s.Param("freqs"),
		noise:      sharedNoise(),
	}

	const reachable = 0.75 // the band is kept within the values that the noise takes
	middle, half := s.within("select_centre", -1, 1), s.within("select_range", 0.1, 2)
	low, high := min(middle-half, reachable), max(middle+half, -reachable)
	if low < -2 {
		low = -3
	}
	retries := s.rounded("select_bailout", 2, 1000)
	color, colorRange := s.Param("centre"), s.Param("range")

	return func(p *Point) Vec {
		var x, y, value float64
		for range 1 + retries {
			var outside float64
			x, y, outside = c.place(&p.Random)
			value = c.at(x, y)
			frayed := value*(1+20*outside*outside) + math.Copysign(2, value)*outside
			if frayed >= low && frayed <= high {
				break
			}
		}

		shade := color + colorRange*value
		p.Color = wrapColor(shade - math.Floor(shade))
		return Vec{s.Weight * x, s.Weight * y, unmovedZ(s, p)}
	}
}

// place returns a point of the shape, and how far it lies into the fringe, from 0 to 1.
func (c *cloud) place(random *Random) (x, y, outside float64) {
	r := 1 + c.fringe
	switch c.shape {
	case cloudSquare:
		x, y = r*random.centered(), r*random.centered()
		r = max(math.Abs(x), math.Abs(y))
	case cloudDisc:
		r *= math.Sqrt(random.Float())
		x, y = polar(r/2, tau*random.Float())
	default:
		r *= random.Float()
		x, y = polar(r/2, tau*random.Float())
	}

	if r > 1-c.fringe {
		outside = (r - 1 + c.fringe) / (2 * c.fringe)
	}
	return x, y, outside
}

// at sums the octaves of the noise at the place to which the mapping takes a point.
func (c *cloud) at(x, y float64) (sum float64) {
	z, square := c.slice, x*x+y*y
	switch c.mapping {
	case cloudInverted:
		x, y = invert(x, y)
	case cloudHalfSphere:
		x, y = scale(x, y, 1/(square+0.5))
	case cloudQuarterSphere:
		x, y = scale(x, y, 1/(square+0.25))
	case cloudBubble:
		z += math.Sqrt(math.Abs(0.25 - square))
	case cloudTallBubble:
		z += 2 * math.Sqrt(math.Abs(0.25-square))
	}

	// The plug-in refines x twice and z never, which gives its clouds their grain.
	v, weakening := Vec{x, y, z}.scaled(c.scale), 1.0
	for range c.octaves {
		sum += c.noise.at(v.X, v.Y, v.Z) / divisor(weakening)
		v.X, v.Y = v.X*c.refinement*c.refinement, v.Y*c.refinement
		weakening *= c.fading
	}
	return sum
}
