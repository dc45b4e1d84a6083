package variation

import "math"

// axes lists the plug-ins that work along one axis, or turn about it.
func axes() []Variation {
	return []Variation{
		// zscale stretches z, and zcone makes it the distance from the z axis.
		settingZ("zscale", func(v Vec) float64 { return v.Z }),
		settingZ("zcone", func(v Vec) float64 { return length(v.X, v.Y) }),

		// ztranslate lifts a point, and zblur lifts it at random.
		plainSolid("ztranslate", func(Vec, *Random) Vec { return Vec{Z: 1} }).adding(),
		plainSolid("zblur", func(_ Vec, random *Random) Vec { return Vec{Z: random.gauss()} }).adding(),

		{Name: "flatten", MakeSpace: flatten},

		// The rotations take their weight for an angle, in quarter turns.
		rotation("rotate_x", Vec{0, 1, 1}, func(v Vec, sine, cosine float64) Vec {
			return Vec{v.X, cosine*v.Y + sine*v.Z, cosine*v.Z - sine*v.Y}
		}),
		rotation("rotate_y", Vec{1, 0, 1}, func(v Vec, sine, cosine float64) Vec {
			return Vec{cosine*v.X - sine*v.Z, v.Y, cosine*v.Z + sine*v.X}
		}),
		rotation("rotate_z", Vec{1, 1, 0}, func(v Vec, sine, cosine float64) Vec {
			return Vec{cosine*v.X + sine*v.Y, cosine*v.Y - sine*v.X, v.Z}
		}).alsoKnownAs(map[string]string{"spin_z": "rotate_z"}),

		// The mirrors negate one coordinate of every other point.
		mirror("mirror_x", Vec{-1, 1, 1}),
		mirror("mirror_y", Vec{1, -1, 1}),
		mirror("mirror_z", Vec{1, 1, -1}),
	}
}

// settingZ is a variation that gives z alone. Its pre_ and post_ forms leave x and y as they are.
func settingZ(name string, height func(Vec) float64) Variation {
	return Variation{Name: name, MakeSpace: func(s Setup) SpaceFunc {
		if s.Stage == Main {
			return func(p *Point) Vec { return Vec{Z: s.Weight * height(p.In)} }
		}
		return func(p *Point) Vec { return Vec{p.In.X, p.In.Y, s.Weight * height(p.In)} }
	}}
}

// flatten brings a point back to the plane, whatever its weight.
func flatten(s Setup) SpaceFunc {
	if s.Stage != Main {
		return func(p *Point) Vec { return Vec{X: p.In.X, Y: p.In.Y} }
	}
	return func(p *Point) Vec {
		p.Sum.Z = 0
		return Vec{}
	}
}

// rotation adds to the sum within its plane, which has 1 for each of its axes, and replaces the sum along the third.
func rotation(name string, plane Vec, turn func(v Vec, sine, cosine float64) Vec) Variation {
	return Variation{Name: name, MakeSpace: func(s Setup) SpaceFunc {
		sine, cosine := math.Sincos(s.Weight * pi / 2)
		return func(p *Point) Vec {
			if s.Stage == Main {
				p.Sum = p.Sum.stretched(plane)
			}
			return turn(p.In, sine, cosine)
		}
	}}
}

// mirror has no use for its weight, and replaces what the variations before it have added.
func mirror(name string, signs Vec) Variation {
	return Variation{Name: name, MakeSpace: func(s Setup) SpaceFunc {
		return func(p *Point) Vec {
			if s.Stage == Main {
				p.Sum = Vec{}
			}
			if p.Random.Float() < 0.5 {
				return p.In
			}
			return p.In.stretched(signs)
		}
	}}
}

func (v Vec) stretched(by Vec) Vec { return Vec{v.X * by.X, v.Y * by.Y, v.Z * by.Z} }
