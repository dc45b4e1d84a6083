package variation

import "math"

// roots lists the plug-ins that, like julian, take one of a point's roots at random.
func roots() []Variation {
	return []Variation{
		plain("glynnia", glynnia),
		tuned("pow_block", params{"numerator": 3, "denominator": 2, "root": 1, "correctn": 1, "correctd": 1}, powBlock).
			alsoKnownAs(map[string]string{
				"pow_numerator": "pow_block_numerator", "pow_denominator": "pow_block_denominator",
				"pow_correctn": "pow_block_correctn", "pow_correctd": "pow_block_correctd",
				"pow_root": "pow_block_root",
			}),
		tuned("btransform", params{"rotate": 0, "power": 1, "move": 0, "split": 0}, bipolarRoot),
		tuned("ejulia", params{"power": 2}, ellipticRoot),

		// julia3d takes a root of the distance in space, with z first divided by the power.
		solid("julia3d", params{"power": 2}, func(s Setup) solidFunc {
			root := newWholeRoot(s)
			return func(v Vec, random *Random) Vec {
				z, flat := v.Z/root.branches, v.X*v.X+v.Y*v.Y
				k := pow(flat+z*z, root.exponent-0.5)
				x, y := polar(k*math.Sqrt(flat), root.angle(v.X, v.Y, root.branch(random)))
				return Vec{x, y, k * z}
			}
		}),

		// julia3dz is julian, and scales z as much as the plane is scaled around the point.
		solid("julia3dz", params{"power": 2}, func(s Setup) solidFunc {
			root := newWholeRoot(s)
			return func(v Vec, random *Random) Vec {
				r := root.radius(v.X, v.Y)
				x, y := polar(r, root.angle(v.X, v.Y, root.branch(random)))
				return Vec{x, y, v.Z * r / divisor(length(v.X, v.Y)*root.branches)}
			}
		}),
	}
}

// newWholeRoot rounds the power to a whole number other than 0.
func newWholeRoot(s Setup) *root {
	power := wholeParam(s, "power")
	if power == 0 {
		power = math.Copysign(1, s.Param("power"))
	}
	return &root{branches: math.Abs(power), inverse: 1 / power, exponent: 1 / power / 2}
}

// glynnia is the conjugate of a point's square root, or the root's image in the unit circle.
// Points from within that circle go to the left half of the plane.
func glynnia(x, y float64, random *Random) (float64, float64) {
	r := length(x, y)
	u := math.Sqrt((r + x) / 2)
	v := y / divisor(2*u)
	if r <= 1 {
		u = -u
	}

	if random.Float() < 0.5 {
		return u, -v
	}
	return scale(u, v, 1/divisor(r))
}

// powBlock raises a point to the power numerator/denominator. The radius's exponent is
// divided by correctn/correctd, and root scales the angle between the branches.
func powBlock(s Setup) Func {
	branches, spacing := s.Param("denominator"), tau*s.Param("root")
	power := s.Param("numerator") / divisor(branches)
	exponent := s.Param("numerator") * s.Param("correctd") / divisor(branches*s.Param("correctn")) / 2
	return func(x, y float64, random *Random) (float64, float64) {
		return polar(pow(x*x+y*y, exponent), power*(atan2(y, x)+spacing*math.Floor(branches*random.Float())))
	}
}

// bipolarRoot divides a point's bipolar coordinates, about the foci ±1, by the power.
// Points move along the arcs between the foci, rotate around them, and split at the y axis.
func bipolarRoot(s Setup) Func {
	power := max(s.Param("power"), 1)
	rotate, move, split := s.Param("rotate"), s.Param("move"), s.Param("split")
	return func(x, y float64, random *Random) (float64, float64) {
		along := ln(((x+1)*(x+1)+y*y)/((x-1)*(x-1)+y*y)) / 2
		around := pi - atan2(y, 1+x) - atan2(y, 1-x)

		sinh, cosh := sinhcosh(along/power + move + split*math.Copysign(1, x+0)) // adding 0 turns -0 into 0
		sine, cosine := sincos((around + rotate + tau*math.Floor(power*random.Float())) / power)
		return scale(sinh, sine, 1/divisor(cosh-cosine))
	}
}

// ellipticRoot divides a point's elliptic coordinates by the power, which undoes
// the Chebyshev polynomial of that degree. A negative power inverts the point first.
func ellipticRoot(s Setup) Func {
	root := newWholeRoot(s)
	return func(x, y float64, random *Random) (float64, float64) {
		if root.inverse < 0 {
			x, y = invert(x, y)
		}

		// The point lies on an ellipse with the foci ±1, whose half axes are these.
		major := max((length(x+1, y)+length(x-1, y))/2, 1)
		minor := math.Sqrt(major*major - 1)
		around := atan2(math.Copysign(math.Sqrt(max(major*major-x*x, 0)), y), x)
		return complexCosh(ln(major+minor)*root.inverse, (around+tau*root.branch(random))*root.inverse)
	}
}
