package flame

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// An interpolation is a way from one flame's transforms to the next one's. The attribute
// of that name gives it, on the lines of the flame that is left. All but the first are flam3's.
type interpolation int

const (
	byTurning   interpolation = iota // a map turns as a whole, and does not collapse
	linearCoefs                      // each number of a map moves in a straight line
	logCoefs                         // each axis of a map turns, and grows by equal ratios
	oldCoefs                         // as linearCoefs, and a transform without a partner starts as the identity
)

func (s spec) interpolation() interpolation { return interpolation(s.number("interpolation")) }

// interpolationOf returns what a line says; one that does not parse says nothing.
func interpolationOf(line string) interpolation {
	s, _ := parseSpec(line, 0)
	return s.interpolation()
}

// between returns the map a share of the way between two. Both are listed by columns.
func (way interpolation) between(from, to []float64, share float64) []float64 {
	out := make([]float64, len(from))
	for i := range out {
		out[i] = from[i] + (to[i]-from[i])*share
	}
	if way != logCoefs {
		return out
	}

	for axis := range 2 {
		startLength, startAngle := polarAxis(from, axis)
		endLength, endAngle := polarAxis(to, axis)

		const halfTurn = math.Pi - 1e-10 // which way an exact half turn goes must not depend on rounding
		turn := endAngle - startAngle
		if turn > 2*math.Pi-halfTurn {
			turn -= 2 * math.Pi
		} else if turn < -halfTurn {
			turn += 2 * math.Pi
		}

		const leastLog = -10 // of a length that ratios can start from
		length := startLength + (endLength-startLength)*share
		if math.Log(min(startLength, endLength)) >= leastLog {
			length = startLength * math.Pow(endLength/startLength, share)
		}
		z := cmplx.Rect(length, startAngle+turn*share)
		out[2*axis], out[2*axis+1] = real(z), imag(z)
	}
	return out
}

// polarAxis returns a column of a map. One of no length points along the other.
func polarAxis(m []float64, axis int) (length, angle float64) {
	own, other := complex(m[2*axis], m[2*axis+1]), complex(m[2-2*axis], m[3-2*axis])
	if own == 0 {
		return 0, cmplx.Phase(other)
	}
	return cmplx.Polar(own)
}

// standIn returns the transform that a line without a partner is blended with. It changes little or nothing,
// and is made of the line's own variations where it can be, so that the way between them tears no holes.
func (way interpolation) standIn(line string) string {
	partner, _ := parseSpec(line, 0) // blendLines reports the error
	has := func(name string) bool { return partner.number(name) > 0 }

	inverting := []string{"spherical", "ngon", "julian", "juliascope", "polar", "wedge_sph", "wedge_julia"}
	switch {
	case way == oldCoefs:
		return "linear=1"
	case way == logCoefs && slices.ContainsFunc(inverting, has):
		return "linear=-1 coefs=-1,0,0,-1,0,0"
	}

	// These are the words with which each variation is the identity, or nearly. The first group that fits is taken.
	for _, neutral := range []map[string]string{{
		"rectangles":  "rectangles_x=0 rectangles_y=0",
		"rings2":      "rings2_val=0",
		"fan2":        "fan2_x=0 fan2_y=0",
		"blob":        "blob_low=1 blob_high=1 blob_waves=1",
		"perspective": "perspective_angle=0",
		"curl":        "curl_c1=0 curl_c2=0",
		"super_shape": "super_shape_n1=2 super_shape_n2=2 super_shape_n3=2 super_shape_rnd=0 super_shape_holes=0",
	}, {
		"fan":   "coefs=0,1,1,0,0,0",
		"rings": "coefs=0,1,1,0,0,0",
	}} {
		names := slices.DeleteFunc(Variations(), func(name string) bool { return neutral[name] == "" || !has(name) })
		var words []string
		for _, name := range names {
			words = append(words, name+"="+engine.Number(1/float64(len(names))).String(), neutral[name])
		}
		if len(words) > 0 {
			return strings.Join(words, " ")
		}
	}
	return "linear=1"
}
