package engine

import "math"

// A Point is a place in the plane; y points up.
type Point struct{ X, Y float64 }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p scaled by k.
func (p Point) Mul(k float64) Point { return Point{p.X * k, p.Y * k} }

// Len is the distance from the origin.
func (p Point) Len() float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

// Polar returns the point at this distance and angle, in degrees from the x axis.
func Polar(radius, degrees float64) Point {
	sin, cos := math.Sincos(math.Mod(degrees, 360) * math.Pi / 180)
	return Point{radius * cos, radius * sin}
}

// A Rect is the box between two corners, edges included.
type Rect struct{ Min, Max Point }

// Enclose returns the least Rect around the points. Around none it is empty,
// which adds nothing to a Union.
func Enclose(points ...Point) Rect {
	inf := math.Inf(1)
	r := Rect{Point{inf, inf}, Point{-inf, -inf}}
	for _, p := range points {
		r = r.With(p)
	}
	return r
}

// With returns r, grown to hold p.
func (r Rect) With(p Point) Rect { return r.Union(Rect{p, p}) }

// Union returns the least Rect around r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)},
		Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)},
	}
}

// Overlaps reports whether r and s share a point.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Grow returns r with each edge moved outwards by d.
func (r Rect) Grow(d float64) Rect { return Rect{r.Min.Sub(Point{d, d}), r.Max.Add(Point{d, d})} }

// Size is r's width and height.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Span is the longer side of r.
func (r Rect) Span() float64 { return max(r.Max.X-r.Min.X, r.Max.Y-r.Min.Y) }

// Center is the middle of r.
func (r Rect) Center() Point { return r.Min.Add(r.Max).Mul(0.5) }

// Corners lists r's corners anticlockwise from Min.
func (r Rect) Corners() [4]Point {
	return [4]Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}

// An Affine maps (x, y) to (Ax + By + E, Cx + Dy + F).
type Affine struct{ A, B, C, D, E, F float64 }

// Similarity scales, turns anticlockwise by degrees, and then shifts.
func Similarity(scale, degrees float64, shift Point) Affine {
	u := Polar(scale, degrees)
	return Affine{u.X, -u.Y, u.Y, u.X, shift.X, shift.Y}
}

// Apply maps p. The casts forbid fused multiply-adds, so that an orbit has the
// same bits on every processor.
func (m Affine) Apply(p Point) Point {
	return Point{
		float64(m.A*p.X) + float64(m.B*p.Y) + m.E,
		float64(m.C*p.X) + float64(m.D*p.Y) + m.F,
	}
}

// After returns the map that applies n and then m.
func (m Affine) After(n Affine) Affine {
	return Affine{
		m.A*n.A + m.B*n.C, m.A*n.B + m.B*n.D,
		m.C*n.A + m.D*n.C, m.C*n.B + m.D*n.D,
		m.A*n.E + m.B*n.F + m.E, m.C*n.E + m.D*n.F + m.F,
	}
}

// Det is the factor by which m scales areas; it is negative when m mirrors.
func (m Affine) Det() float64 { return m.A*m.D - m.B*m.C }

// Stretch is the most by which m lengthens any line; below 1, m contracts.
func (m Affine) Stretch() float64 {
	return (Point{m.A + m.D, m.C - m.B}.Len() + Point{m.A - m.D, m.C + m.B}.Len()) / 2
}

// Inverse undoes m, whose Det must not be 0.
func (m Affine) Inverse() Affine {
	k := 1 / m.Det()
	n := Affine{A: m.D * k, B: -m.B * k, C: -m.C * k, D: m.A * k}
	shift := n.Apply(Point{m.E, m.F})
	n.E, n.F = -shift.X, -shift.Y
	return n
}

// Image encloses the image of r.
func (m Affine) Image(r Rect) Rect {
	out := Enclose()
	for _, corner := range r.Corners() {
		out = out.With(m.Apply(corner))
	}
	return out
}

// Between returns the map t of the way from m to n. It turns by angle, so that
// it does not collapse halfway as blended coefficients would, and moves the
// image of pivot in a straight line.
func Between(m, n Affine, pivot Point, t float64) Affine {
	if t == 0 {
		return m
	}
	if t == 1 {
		return n
	}
	mix := func(a, b float64) float64 { return a + (b-a)*t }
	// Each map is a symmetric stretch and then a turn.
	angle := func(m Affine) float64 { return math.Atan2(m.C-m.B, m.A+m.D) * 180 / math.Pi }
	from, to := angle(m), angle(n)
	s, u := Similarity(1, -from, Point{}).After(m), Similarity(1, -to, Point{}).After(n)
	stretch := Affine{A: mix(s.A, u.A), B: mix(s.B, u.B), C: mix(s.C, u.C), D: mix(s.D, u.D)}
	out := Similarity(1, from+math.Remainder(to-from, 360)*t, Point{}).After(stretch)
	start, end, turned := m.Apply(pivot), n.Apply(pivot), out.Apply(pivot)
	out.E, out.F = mix(start.X, end.X)-turned.X, mix(start.Y, end.Y)-turned.Y
	return out
}
