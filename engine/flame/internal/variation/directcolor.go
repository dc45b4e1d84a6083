package variation

import "math"

// directColors set a sample's colour by where it lands, or its height by its colour.
func directColors() []Variation {
	cylinder := Variation{
		Name:      "dc_cylinder",
		Params:    params{"offset": 0, "angle": 0, "scale": 0.5, "x": 0.125, "y": 0.125, "blur": 1},
		MakeSpace: stripedCylinder,
		Aliases: map[string]string{
			"dc_cyl_offset": "dc_cylinder_offset", "dc_cyl_angle": "dc_cylinder_angle",
			"dc_cyl_scale": "dc_cylinder_scale",
			"cyl_x":        "dc_cylinder_x", "cyl_y": "dc_cylinder_y", "cyl_blur": "dc_cylinder_blur",
		},
	}
	return []Variation{
		{Name: "dc_linear", Params: params{"offset": 0, "angle": 0, "scale": 1}, MakeSpace: stripedLinear},
		{Name: "dc_bubble", Params: params{"centerx": 0, "centery": 0, "scale": 1}, MakeSpace: ringedBubble},
		cylinder,
		{
			Name:      "dc_cube",
			Params:    params{"c1": 0, "c2": 0, "c3": 0, "c4": 0, "c5": 0, "c6": 0, "x": 1, "y": 1, "z": 1},
			MakeSpace: paintedCube,
			Adds:      true,
		},
		{Name: "dc_carpet", Params: params{"origin": 0}, MakeSpace: paintedCarpet},
		cloudVariation(),
		{Name: "dc_gridout", MakeSpace: paintedGridout},
		{
			Name:      "dc_ztransl",
			Params:    params{"x0": 0, "x1": 1, "factor": 1, "overwrite": 1, "clamp": 0},
			MakeSpace: heightFromColor,
			Aliases:   map[string]string{"dcztransl": "dc_ztransl"},
		},
	}
}

// wrapColor brings any number into the palette, which repeats, and is mirrored at 0.
func wrapColor(t float64) float64 {
	t = math.Abs(t)
	t -= math.Floor(t)
	if math.IsNaN(t) {
		return 0
	}
	return t
}

// painted colours each result of a variation by a pattern on the plane, read where the result lands when added.
func painted(s Setup, pattern func(x, y float64) float64, f SpaceFunc) SpaceFunc {
	return func(p *Point) Vec {
		out, sum := f(p), p.Sum
		if s.Stage == Pre {
			sum = p.In
		}
		p.Color = wrapColor(pattern(sum.X+out.X, sum.Y+out.Y))
		return out
	}
}

// unmovedZ is the z with which a variation of the plane leaves z alone: it adds nothing, or passes z on.
func unmovedZ(s Setup, p *Point) float64 {
	if s.Stage == Main {
		return 0
	}
	return p.In.Z
}

// patternScale is the parameter scale, of which 0 means very fine.
func patternScale(s Setup) float64 {
	if s.Param("scale") == 0 {
		return 1e-5
	}
	return s.Param("scale")
}

// stripePattern runs through the palette from -scale to scale, in the direction of its angle.
func stripePattern(s Setup) func(x, y float64) float64 {
	sine, cosine := math.Sincos(s.Param("angle"))
	offset, size := s.Param("offset"), patternScale(s)
	return func(x, y float64) float64 { return ((x*cosine+y*sine+offset)/size + 1) / 2 }
}

// stripedLinear is linear, in stripes.
func stripedLinear(s Setup) SpaceFunc {
	return painted(s, stripePattern(s), func(p *Point) Vec {
		return p.In.scaled(s.Weight)
	})
}

// ringedBubble is bubble, in rings.
func ringedBubble(s Setup) SpaceFunc {
	shiftX, shiftY, size := s.Param("centerx"), s.Param("centery"), patternScale(s)
	rings := func(x, y float64) float64 { return ((x+shiftX)*(x+shiftX) + (y+shiftY)*(y+shiftY)) / size }
	return painted(s, rings, func(p *Point) Vec {
		shrink := (p.In.X*p.In.X+p.In.Y*p.In.Y)/4 + 1
		x, y := scale(p.In.X, p.In.Y, s.Weight/shrink)
		return Vec{x, y, 2*shrink - s.Weight}
	})
}

// stripedCylinder is a blurred cylinder, in stripes. The weight leaves its length alone.
func stripedCylinder(s Setup) SpaceFunc {
	width, stretch, blur := s.Param("x"), s.Param("y"), s.Param("blur")
	return painted(s, stripePattern(s), func(p *Point) Vec {
		r := blur * p.Random.gauss()
		u, v := polar(r, tau*p.Random.Float())
		return Vec{s.Weight * width * sin(p.In.X+v), stretch*p.In.Y + r, s.Weight * cos(p.In.X+u)}
	})
}

// paintedCube ignores its point, and gives one on the faces of a box, each in its own colour.
func paintedCube(s Setup) SpaceFunc {
	var colors [6]float64
	for face, name := range [...]string{"c1", "c2", "c3", "c4", "c5", "c6"} {
		colors[face] = s.within(name, 0, 1)
	}
	size := Vec{s.Weight * s.Param("x"), s.Weight * s.Param("y"), s.Weight * s.Param("z")}

	return func(p *Point) Vec {
		face := int(6 * p.Random.Float())
		at := [3]float64{2 * p.Random.centered(), 2 * p.Random.centered(), 2 * p.Random.centered()}
		at[face/2] = float64(face%2*2 - 1)
		p.Color = colors[face]
		return Vec{size.X * at[0], size.Y * at[1], size.Z * at[2]}
	}
}

// paintedCarpet steps along any diagonal, and applies the transform's coefs again. The diagonal tints the colour.
func paintedCarpet(s Setup) SpaceFunc {
	m, tint := s.Coefs, s.Param("origin")/5
	return func(p *Point) Vec {
		stepX, stepY := eitherSign(&p.Random), eitherSign(&p.Random)
		if stepX == stepY {
			p.Color /= 2
		} else {
			p.Color = wrapColor(p.Color*(1+tint)/2 - (1 - tint))
		}

		x, y := p.In.X+stepX, p.In.Y+stepY
		x, y = scale(m[0]*x+m[2]*y+m[4], m[1]*x+m[3]*y+m[5], s.Weight)
		return Vec{x, y, unmovedZ(s, p)}
	}
}

// paintedGridout moves each unit square one step along a spiral about the origin, and shifts its colour by its way.
func paintedGridout(s Setup) SpaceFunc {
	return func(p *Point) Vec {
		out := p.In
		column, row := math.Round(out.X), math.Round(out.Y)
		shift := 0.25
		switch {
		case row <= -math.Abs(column):
			out.X++
		case row > 0 && row >= column && row > -column:
			out.X--
		case column > 0:
			out.Y, shift = out.Y+1, 0.75
		default:
			out.Y, shift = out.Y-1, 0.75
		}

		p.Color = wrapColor(p.Color + shift)
		return Vec{s.Weight * out.X, s.Weight * out.Y, unmovedZ(s, p)}
	}
}

// heightFromColor sets or scales z by how far the sample's colour lies from x0 towards x1.
func heightFromColor(s Setup) SpaceFunc {
	a, b := s.within("x0", 0, 1), s.within("x1", 0, 1)
	start, slope := min(a, b), s.Param("factor")/divisor(math.Abs(b-a))
	clamps, overwrites := s.rounded("clamp", 0, 1) == 1, s.rounded("overwrite", 0, 1) == 1

	return func(p *Point) Vec {
		z := slope * (p.Color - start)
		if clamps {
			z = min(max(z, 0), 1)
		}
		if !overwrites {
			z *= p.In.Z
		}
		return Vec{s.Weight * p.In.X, s.Weight * p.In.Y, s.Weight * z}
	}
}
