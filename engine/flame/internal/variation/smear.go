package variation

import "math"

// smears lists the plug-ins that spread a point evenly over a simple shape.
func smears() []Variation {
	return []Variation{
		// blur_circle fills the unit disc evenly.
		plain("blur_circle", func(_, _ float64, random *Random) (float64, float64) {
			return polar(math.Sqrt(random.Float()), tau*random.Float())
		}).scalingZ().adding(),

		// blur_square fills the square from -1 to 1.
		plain("blur_square", func(_, _ float64, random *Random) (float64, float64) {
			return 2*random.Float() - 1, 2*random.Float() - 1
		}).adding(),

		// blur_linear draws each point out into a line.
		tuned("blur_linear", params{"length": 0, "angle": 0}, func(s Setup) Func {
			dx, dy := polar(s.Param("length"), s.Param("angle"))
			return func(x, y float64, random *Random) (float64, float64) {
				t := random.Float()
				return x + t*dx, y + t*dy
			}
		}),

		// blur_zoom draws each point out into a line that leads away from a centre.
		tuned("blur_zoom", params{"length": 0, "x": 0, "y": 0}, func(s Setup) Func {
			reach, centreX, centreY := s.Param("length"), s.Param("x"), -s.Param("y")
			return func(x, y float64, random *Random) (float64, float64) {
				t := reach * random.Float()
				return x + t*(x-centreX), y + t*(y-centreY)
			}
		}).scalingZ(),

		// blur_pixelize spreads each point over its cell of a grid, or by the scale, over a part of it.
		tuned("blur_pixelize", params{"size": 0.1, "scale": 1}, func(s Setup) Func {
			size, fill := max(s.Param("size"), eps), s.Param("scale")
			spread := func(t, chance float64) float64 { return size * (math.Floor(t/size) + 0.5 + fill*(chance-0.5)) }
			return func(x, y float64, random *Random) (float64, float64) {
				return spread(x, random.Float()), spread(y, random.Float())
			}
		}).scalingZ(),

		// gaussian is the point itself, with a gaussian_blur as wide as the weight.
		tuned("gaussian", nil, func(s Setup) Func {
			return func(x, y float64, random *Random) (float64, float64) {
				dx, dy := gaussianBlur(x, y, random)
				return x/s.Weight + dx, y/s.Weight + dy
			}
		}),

		// blur3d is gaussian_blur in space. Its cloud is thickest along the z axis.
		plainSolid("blur3d", func(_ Vec, random *Random) Vec {
			z, r := polar(random.gauss(), pi*random.Float())
			x, y := polar(r, tau*random.Float())
			return Vec{x, y, z}
		}).adding(),
	}
}
