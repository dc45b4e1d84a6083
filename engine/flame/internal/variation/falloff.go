package variation

import "math"

// falloffs leave a region of space sharp, and blur points the more the farther they lie from it.
func falloffs() []Variation {
	return []Variation{
		{Name: "falloff", MakeSpace: falloff1, Params: params{
			"scatter": 1, "mindist": 0.5, "mul_x": 1, "mul_y": 1, "mul_z": 0,
			"x0": 0, "y0": 0, "z0": 0, "invert": 0, "type": 0, "boxpow": 2,
		}},
		{Name: "falloff2", MakeSpace: falloff2, Params: params{
			"scatter": 1, "mindist": 0.5, "mul_x": 1, "mul_y": 1, "mul_z": 0, "mul_c": 0,
			"x0": 0, "y0": 0, "z0": 0, "invert": 0, "type": 0,
		}},
		{Name: "falloff3", MakeSpace: falloff3, Params: params{
			"blur_type": 0, "blur_shape": 0, "blur_strength": 1, "min_distance": 0.5, "invert_distance": 0,
			"mul_x": 1, "mul_y": 1, "mul_z": 0, "mul_c": 0, "center_x": 0, "center_y": 0, "center_z": 0, "alpha": 0,
		}},
	}
}

// A falloff holds what the three generations of the plug-in share.
type falloff struct {
	center   Vec
	cubic    bool    // the sharp region is a cube, and not a ball
	inverted bool    // the blur grows inwards from a distance of 1
	sharp    float64 // the distance at which the blur starts
	strength float64
	gain     Vec     // of the blur along each of its coordinates
	tint     float64 // the gain of its blur in colour
	weight   float64
}

// A scatter blurs a point by an amount.
type scatter func(v Vec, amount float64, random *Random) Vec

func falloff1(s Setup) SpaceFunc {
	f := &falloff{
		center:   Vec{s.Param("x0"), s.Param("y0"), s.Param("z0")},
		inverted: s.rounded("invert", 0, 1) == 1,
		sharp:    max(s.Param("mindist"), 0),
		strength: max(s.Param("scatter"), 0),
		gain:     Vec{s.within("mul_x", 0, 1), s.within("mul_y", 0, 1), s.within("mul_z", 0, 1)},
		weight:   s.Weight,
	}

	switch s.rounded("type", 0, 2) {
	case 0:
		return f.with(f.alongAxes)
	case 1:
		return f.with(func(v Vec, amount float64, random *Random) Vec {
			return f.onSphere(v, f.distance(v), amount, random)
		})
	}
	return f.with(f.intoBoxes(float64(s.rounded("boxpow", 2, 32))))
}

func falloff2(s Setup) SpaceFunc {
	f := &falloff{
		center:   Vec{s.Param("x0"), s.Param("y0"), s.Param("z0")},
		inverted: s.Param("invert") > 0,
		sharp:    s.Param("mindist"),
		strength: s.Param("scatter"),
		gain:     Vec{s.Param("mul_x"), s.Param("mul_y"), s.Param("mul_z")},
		tint:     s.Param("mul_c"),
		weight:   s.Weight,
	}
	kinds := [...]scatter{f.alongAxes, f.aboutOrigin, f.inSpiral}
	return f.with(kinds[int(s.within("type", 0, 2))])
}

func falloff3(s Setup) SpaceFunc {
	f := &falloff{
		center:   Vec{s.Param("center_x"), s.Param("center_y"), s.Param("center_z")},
		cubic:    s.rounded("blur_shape", 0, 1) == 1,
		inverted: s.rounded("invert_distance", 0, 1) == 1,
		sharp:    max(s.Param("min_distance"), 0),
		strength: max(s.Param("blur_strength"), 0),
		gain:     Vec{s.within("mul_x", 0, 1), s.within("mul_y", 0, 1), s.within("mul_z", 0, 1)},
		tint:     s.within("mul_c", 0, 1),
		weight:   s.Weight,
	}

	switch s.rounded("blur_type", 0, 2) {
	case 0:
		return f.with(f.inSpiral)
	case 1:
		return f.with(f.aboutOrigin)
	}
	return f.logarithmic(s.Param("alpha"))
}

func (f *falloff) distance(v Vec) float64 {
	d := Vec{v.X - f.center.X, v.Y - f.center.Y, v.Z - f.center.Z}
	if f.cubic {
		return max(math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z))
	}
	return math.Sqrt(d.dot(d))
}

// amount is the size of the blur at a point.
func (f *falloff) amount(v Vec) float64 {
	const unit = 0.04 // of strength
	distance := f.distance(v)
	if f.inverted {
		distance = max(1-distance, 0)
	}
	return max(unit*f.strength*(distance-f.sharp), 0)
}

func (f *falloff) with(blur scatter) SpaceFunc {
	return func(p *Point) Vec {
		amount := f.amount(p.In)
		if f.tint != 0 {
			p.Color = wrapColor(p.Color + f.tint*amount*p.Random.centered())
		}
		v := blur(p.In, amount, &p.Random)
		return v.scaled(f.weight)
	}
}

// alongAxes moves a point anywhere within a box.
func (f *falloff) alongAxes(v Vec, amount float64, random *Random) Vec {
	return f.moved(v, amount, Vec{random.centered(), random.centered(), random.centered()})
}

func (f *falloff) moved(v Vec, amount float64, by Vec) Vec {
	return Vec{v.X + amount*f.gain.X*by.X, v.Y + amount*f.gain.Y*by.Y, v.Z + amount*f.gain.Z*by.Z}
}

// inSpiral moves a point along the x axis, and in ever more directions as the amount grows.
func (f *falloff) inSpiral(v Vec, amount float64, random *Random) Vec {
	level, z := polar(random.centered(), tau*amount*random.centered())
	x, y := polar(level, pi*amount*random.centered())
	return f.moved(v, amount, Vec{x, y, z})
}

// aboutOrigin blurs a point's radius, longitude and latitude.
func (f *falloff) aboutOrigin(v Vec, amount float64, random *Random) Vec {
	if v == (Vec{}) {
		return v
	}
	return f.onSphere(v, math.Sqrt(v.dot(v)), amount, random)
}

// onSphere is aboutOrigin for a point that is taken to have radius r.
func (f *falloff) onSphere(v Vec, r, amount float64, random *Random) Vec {
	latitude := atan2(v.Z, math.Sqrt(max(r*r-v.Z*v.Z, 0)))
	angles := f.alongAxes(Vec{r, atan2(v.Y, v.X), latitude}, amount, random)
	level, z := polar(angles.X, angles.Z)
	x, y := polar(level, angles.Y)
	return Vec{x, y, z}
}

// intoBoxes draws a point towards the number of its box, in a grid that grows coarser with the amount.
func (f *falloff) intoBoxes(power float64) scatter {
	return func(v Vec, amount float64, random *Random) Vec {
		side := min(amount, 0.9) + 0.1
		pull := func(t float64) float64 {
			u := random.centered()
			return math.Floor(t/side) + side*u - t + math.Pow(u, power)/(side*f.weight) // the last term is unweighted
		}
		return f.moved(v, amount, Vec{pull(v.X), pull(v.Y), pull(v.Z)})
	}
}

// logarithmic throws a point to either side along each axis, which leaves ghosts of the picture.
// Alpha blends the amount towards its logarithm.
func (f *falloff) logarithmic(alpha float64) SpaceFunc {
	compress := func(t float64) float64 {
		if t == 0 {
			return 0
		}
		return (math.E + 1 + ln(t)) / 4
	}
	throw := func(random *Random) float64 {
		u := random.centered()
		return math.Copysign(1+ln(1+math.Abs(u)), u) / math.E
	}
	f.gain, f.tint = Vec{compress(f.gain.X), compress(f.gain.Y), compress(f.gain.Z)}, compress(f.tint)

	return func(p *Point) Vec {
		amount := f.amount(p.In)
		amount += alpha * (compress(amount) - amount)
		if f.tint != 0 {
			p.Color = wrapColor(p.Color + f.tint*amount*throw(&p.Random))
		}
		v := f.moved(p.In, amount, Vec{throw(&p.Random), throw(&p.Random), throw(&p.Random)})
		return v.scaled(f.weight)
	}
}
