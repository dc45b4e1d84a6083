package importer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

const (
	screenAspect = 4.0 / 3
	wholeZoom    = 2.0 / 3 // Fractint starts with a view that is 3 high
)

// A parView is the numbers of center-mag, and the middle of the whole set.
type parView struct {
	center, home                engine.Point
	zoom, stretch, rotate, skew float64
}

func wholeView(middle float64) parView {
	home := engine.Point{X: middle}
	return parView{center: home, home: home, zoom: wholeZoom, stretch: 1}
}

func (r *parReader) readView() {
	const snap = 0.02 // a stretch this near to 1 or -1 is taken for it

	v := &r.view
	if n := r.numbers("corners", 4, 6); n != nil {
		v.setCorners(n)
	}
	if n := r.numbers("center-mag", 3, 6); n != nil {
		n = append(n, 0, 0, 0)
		v.center = engine.Point{X: n[0], Y: n[1]}
		v.zoom, v.stretch, v.rotate, v.skew = n[2], n[3], n[4], n[5]
	}
	if v.stretch == 0 || math.Abs(math.Abs(v.stretch)-1) <= snap {
		v.stretch = math.Copysign(1, v.stretch)
	}
	if v.zoom < 0 {
		v.zoom = -v.zoom
		v.rotate += 180
	}

	if v.zoom == 0 {
		r.fail("its magnification is 0, so it has no view")
	}

	p := r.figure.Params
	p["center"] = engine.Numbers(v.center.X, v.center.Y)
	p["zoom"] = engine.Number(v.zoom)
	if v.stretch != 1 {
		p["stretch"] = engine.Number(v.stretch)
	}
	if v.rotate != 0 {
		p["rotate"] = engine.Number(v.rotate)
	}
	if v.skew != 0 {
		p["skew"] = engine.Number(v.skew)
	}
}

// setCorners takes left, right, bottom and top, and perhaps the bottom left corner of a turned view.
func (v *parView) setCorners(n []float64) {
	const degrees = 180 / math.Pi

	topLeft, bottomRight := engine.Point{X: n[0], Y: n[3]}, engine.Point{X: n[1], Y: n[2]}
	bottomLeft := engine.Point{X: n[0], Y: n[2]}
	if len(n) == 6 {
		bottomLeft = engine.Point{X: n[4], Y: n[5]}
	}
	across, up := bottomRight.Sub(bottomLeft), topLeft.Sub(bottomLeft)

	// Turn the view until its foot is level, and its top above that.
	v.rotate = 0 - math.Atan2(across.Y, across.X)*degrees
	up = engine.Similarity(1, v.rotate, engine.Point{}).Apply(up)
	width := across.Len()
	if up.Y < 0 {
		v.rotate = math.Remainder(v.rotate+180, 360)
		up = up.Mul(-1)
		width = -width
	}

	v.center = topLeft.Add(bottomRight).Mul(0.5)
	v.zoom = 2 / up.Y
	v.stretch = screenAspect * up.Y / width
	v.skew = math.Round(math.Atan2(up.X, up.Y)*degrees*1e9) / 1e9 // without the noise of turning
}

// readInversion turns the plane inside out, by a statement before the formula's own.
func (r *parReader) readInversion() {
	words := strings.Split(r.peek("invert"), "/")
	if radius, _ := parseFinite(words[0]); len(words) != 3 || radius <= 0 {
		return // Fractint would choose the circle; the key is named as left out
	}
	n := r.numbers("invert", 3, 3)
	if n == nil {
		return
	}

	if !strings.Contains(r.formula, ":") {
		r.formula = ":" + r.formula
	}
	r.isWholePower = false
	center := fmt.Sprintf("(%s)", engine.Numbers(n[1], n[2]))
	r.formula = fmt.Sprintf("pixel = %s + %s/conj(pixel - %[1]s), %[3]s", center, engine.Number(n[0]), r.formula)
	if n[1] != 0 || n[2] != 0 {
		r.ownSymmetry = ""
	}
}

// readSymmetry keeps a symmetry only where Fractint would mirror the picture: in a level view across the axis.
func (r *parReader) readSymmetry() {
	symmetry, isForced := r.take("symmetry")
	if !isForced {
		symmetry = r.claimedSymmetry()
	}
	symmetry = strings.ToLower(symmetry)

	v := r.view
	crossesX := math.Abs(v.center.Y) < 1/v.zoom
	crossesY := math.Abs(v.center.X) < screenAspect/math.Abs(v.zoom*v.stretch)
	applies, isKnown := map[string]bool{
		"": false, "none": false, "nosym": false,
		"xaxis": crossesX, "yaxis": crossesY, "xyaxis": crossesX || crossesY, "origin": crossesX && crossesY,
	}[symmetry]

	switch {
	case v.rotate != 0 || v.skew != 0 || r.figure.Params["decomp"].IsSet():
	case !isKnown:
		r.note("the symmetry %s is not supported: the whole picture is computed", symmetry)
	case applies:
		r.figure.Params["symmetry"] = engine.Text(symmetry)
	}
}

// claimedSymmetry is the formula's own, unless the constants or the colouring break it.
func (r *parReader) claimedSymmetry() string {
	p := r.figure.Params
	if outside := p["outside"].Text(); outside != "" && outside != "iter" || p["inside"].Text() == "fmod" {
		return ""
	}

	p1 := append(p["p1"].Floats(), 0, 0)
	all := slices.Concat(p1, p["p2"].Floats(), p["p3"].Floats(), p["p4"].Floats(), p["p5"].Floats())
	symmetry, condition, _ := strings.Cut(r.ownSymmetry, "_")
	isBroken := map[string]bool{
		"noparm": slices.ContainsFunc(all, func(x float64) bool { return x != 0 }),
		"noreal": p1[0] != 0,
		"noimag": p1[1] != 0,
	}
	if isBroken[condition] {
		return ""
	}
	return symmetry
}

// dive is the sweep from the whole set to the entry's place.
func (r *parReader) dive() []anim.Track {
	const (
		leastRatio  = 3 // of the last zoom to the first, for an entry that shows the whole set
		lowestFloor = 3 // of logmap; lower numbers mean other things
	)

	v := r.view
	away := v.home.Sub(v.center)
	first := min(wholeZoom, v.zoom/leastRatio, 1/away.Len())
	ratio := engine.Number(v.zoom / first)

	// All tracks are formulas, so that they keep pace with each other whatever the ease.
	var tracks []anim.Track
	move := func(param, format string, args ...any) {
		tracks = append(tracks, anim.Track{Param: param, Formula: fmt.Sprintf(format, args...)})
	}
	if !r.figure.Descends { // which moves the camera itself
		move("zoom", "%s / %s^(1 - t)", engine.Number(v.zoom), ratio)
	}

	// The place never leaves the picture, and glides to its middle.
	if away.Len() > 0 && !r.figure.Descends {
		const glide = "%s + (%s) * (1 - t)^3 / %s^t"
		move("center.x", glide, engine.Number(v.center.X), engine.Number(away.X), ratio)
		move("center.y", glide, engine.Number(v.center.Y), engine.Number(away.Y), ratio)
	}

	// What suits the place would distort the whole set, or leave it in one colour.
	if size := math.Abs(v.stretch); size != 1 {
		move("stretch", "%g * %s^t", v.stretch/size, engine.Number(size))
	}
	if v.skew != 0 {
		move("skew", "%s * t", engine.Number(v.skew))
	}
	if floor := r.figure.Params["logmap"].Float(); math.Abs(floor) > lowestFloor {
		start := math.Copysign(lowestFloor, floor)
		move("logmap", "round(%g * (%g / %[1]g)^(t^2))", start, floor)
	}
	return tracks
}
