package variation

import (
	"maps"
	"math"
)

// defocuses imitate a lens: beyond a radius, each point becomes a spot that grows with its distance.
func defocuses() []Variation {
	star := params{"power": 5, "range": 0.401623}
	depthBlur := roundFocus("depth_blur", star, starSpot)
	depthBlur.Aliases = map[string]string{}
	for name := range depthBlur.Params {
		depthBlur.Aliases["db_"+name] = "depth_blur_" + name
	}

	// Fractorium's depth_gaussian2 multiplies by the squares of mulx and muly, where the others divide by them.
	same := func(stretch float64) float64 { return stretch }
	inverseSquare := func(stretch float64) float64 { return 1 / (stretch * stretch) }

	// Its depth_ngon2 has the further parameters, but draws as depth_ngon does.
	ngon2 := ovalFocus("depth_ngon2", params{"power": 5}, polygonSpot, same)
	ngon := roundFocus("depth_ngon", params{"power": 5}, polygonSpot)
	ngon2.Make = ngon.Make

	return []Variation{
		depthBlur,
		ovalFocus("depth_blur2", star, starSpot, same),
		roundFocus("depth_gaussian", nil, gaussianSpot),
		ovalFocus("depth_gaussian2", nil, gaussianSpot, inverseSquare),
		ngon,
		ngon2,
		roundFocus("depth_sine", params{"power": 1}, sineSpot),
		ovalFocus("depth_sine2", params{"power": 1}, sineSpot, same),
		tuned("rblur", params{"strength": 1, "offset": 1, "center_x": 0, "center_y": 0}, rBlur),
		solid("farblur", params{"x": 1, "y": 1, "z": 1, "x_origin": 0, "y_origin": 0, "z_origin": 0}, farBlur),
		{Name: "depth", Params: params{"power": 1}, MakeSpace: parallax},
	}
}

// A focus is an ellipse within which points stay sharp.
type focus struct {
	x, y, width, height float64 // the width and height are factors of the radius
	radius              float64
	blur, growth        float64 // the spot's size is blur times the distance to the power of growth
}

// blurUnit is the spot's size for a parameter blur of 1, at a distance of 1.
const blurUnit = 0.1

func (f focus) with(spot Func) Func {
	return func(x, y float64, random *Random) (float64, float64) {
		distance := length((x-f.x)/f.width, (y-f.y)/f.height) - f.radius
		if distance <= 0 {
			return x, y
		}
		if f.growth != 1 {
			distance = pow(distance, f.growth)
		}
		u, v := spot(x, y, random)
		return x + f.blur*distance*u, y + f.blur*distance*v
	}
}

// roundFocus is sharp in a circle about the origin.
func roundFocus(name string, spotParams params, spot func(Setup) Func) Variation {
	defaults := params{"blur": 1, "radius": 1}
	maps.Copy(defaults, spotParams)
	return tuned(name, defaults, func(s Setup) Func {
		f := focus{width: 1, height: 1, radius: s.Param("radius"), blur: blurUnit * s.Param("blur"), growth: 1}
		return f.with(spot(s))
	})
}

// ovalFocus is sharp in any upright ellipse, whose axes are a function of mulx and muly.
func ovalFocus(name string, spotParams params, spot func(Setup) Func, axis func(float64) float64) Variation {
	defaults := params{"blur": 1, "radius": 1, "x0": 0, "y0": 0, "mulx": 1, "muly": 1, "exp": 1}
	maps.Copy(defaults, spotParams)
	return tuned(name, defaults, func(s Setup) Func {
		f := focus{
			x: s.Param("x0"), y: s.Param("y0"),
			width: axis(divisor(s.Param("mulx"))), height: axis(divisor(s.Param("muly"))),
			radius: s.Param("radius"), blur: blurUnit * s.Param("blur"), growth: s.Param("exp"),
		}
		return f.with(spot(s))
	})
}

// rBlur's spot is a square.
func rBlur(s Setup) Func {
	f := focus{
		x: s.Param("center_x"), y: s.Param("center_y"), width: 1, height: 1,
		radius: s.Param("offset"), blur: 2 * s.Param("strength"), growth: 1,
	}
	return f.with(func(_, _ float64, random *Random) (float64, float64) { return random.centered(), random.centered() })
}

// farBlur is the spot alone, in space. It grows with the square of the distance.
func farBlur(s Setup) solidFunc {
	size := Vec{s.Param("x"), s.Param("y"), s.Param("z")}
	shift := Vec{-s.Param("x_origin"), -s.Param("y_origin"), -s.Param("z_origin")}
	return func(v Vec, random *Random) Vec {
		v = v.Plus(shift)
		z, level := polar(v.dot(v)*random.gauss(), tau*random.Float())
		x, y := polar(level, tau*random.Float())
		return Vec{size.X * x, size.Y * y, size.Z * z}
	}
}

// parallax adds its point to the affine one, the more the farther it lies from the plane.
func parallax(s Setup) SpaceFunc {
	power := s.Param("power")
	return func(p *Point) Vec {
		k := math.Abs(p.In.Z)
		if k != 0 && power != 1 {
			k = pow(k, power)
		}
		v := p.Affine.Plus(p.In.scaled(k))
		return v.scaled(s.Weight)
	}
}
