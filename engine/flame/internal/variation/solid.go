package variation

import "math"

// solids lists the plug-ins that carry a variation of the plane into space.
func solids() []Variation {
	return []Variation{
		// linear3d is linear, under the name that it had while linear ignored z.
		plainSolid("linear3d", func(v Vec, _ *Random) Vec { return v }),

		// spherical3d mirrors space in the unit sphere.
		plainSolid("spherical3d", func(v Vec, _ *Random) Vec { return v.scaled(1 / divisor(v.dot(v))) }),

		// curl3d mirrors space in the unit sphere, moves it, and mirrors it again.
		solid("curl3d", params{"cx": 0, "cy": 0, "cz": 0}, func(s Setup) solidFunc {
			c := Vec{s.Param("cx"), -s.Param("cy"), s.Param("cz")}
			return func(v Vec, _ *Random) Vec {
				square := v.dot(v)
				return v.Plus(c.scaled(square)).scaled(1 / divisor(1+2*c.dot(v)+c.dot(c)*square))
			}
		}),

		// foci_3d is foci with z as a second angle. A flat point lends it its own angle.
		plainSolid("foci_3d", func(v Vec, _ *Random) Vec {
			if v.Z == 0 {
				v.Z = atan2(v.Y, v.X)
			}
			sinh, cosh := sinhcosh(v.X)
			sinY, cosY := sincos(v.Y)
			sinZ, cosZ := sincos(v.Z)
			return Vec{sinh, sinY, sinZ}.scaled(1 / divisor(cosh-cosY*cosZ))
		}),

		// bubble2 is bubble with a scale for each axis. That of z also parts space at the plane.
		solid("bubble2", params{"x": 1, "y": 1, "z": 0}, func(s Setup) solidFunc {
			kx, ky, kz := s.Param("x"), s.Param("y"), s.Param("z")
			return func(v Vec, _ *Random) Vec {
				bubble := v.scaled(4 / (v.dot(v) + 4))
				side := math.Copysign(1, v.Z+0) // adding 0 turns -0 into 0
				return Vec{kx * bubble.X, ky * bubble.Y, v.Z + kz*(side+bubble.Z)}
			}
		}).alsoKnownAs(map[string]string{"bubble_x": "bubble2_x", "bubble_y": "bubble2_y", "bubble_z": "bubble2_z"}),
	}
}
