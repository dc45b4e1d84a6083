package breed

import (
	"math"
	"math/cmplx"

	"github.com/frond/frond/engine"
)

// A design is a flame before it is framed and coloured.
type design struct {
	xforms []xform
	final  xform
	// held is the share of the samples that the view holds. A pattern without an edge is cropped closely.
	held     float64
	centered bool // it is built round the origin
}

// recipes are the ways in which artists build flames, with dice for the numbers that they would try by hand.
func recipes() []func(*Dice) design {
	return []func(*Dice) design{
		kaleidoscope, pearlSpiral, splitsElliptic, grandJulian, plume, gasket, discJulian,
		gnarl, juliaPearls, mandala, doubleSpiral, sphericalWeb, snowflake,
	}
}

// grandJulian has rings of julians round a pearl, which a square root repeats at every size.
func grandJulian(d *Dice) design {
	xforms := []xform{
		weighted(d.Between(0.15, 0.25), d.oneOf(0.4, 0.7, 1), 0.9).pearl(d.Between(0.15, 0.25)),
		weighted(d.Between(1.8, 3), 0, 0.25).julian(d.Between(0.75, 1), d.oneOf(2, 2, 3), -1).
			coefs(1, d.angle(), d.point(0.25, 0.65)),
	}
	radius := d.Between(0.28, 0.4)
	for ring := range 2 + d.Below(2) {
		xforms = append(xforms, weighted(d.Between(0.4, 0.7), 0.45+0.2*float64(ring), 0.8).
			julian(radius, d.oneOf(5, 6, 8, 10, 12, 16, 24), -1).coefs(1, d.angle(), d.point(0, 0.25)))
		radius *= d.Between(1.4, 1.8)
	}
	final := lens.julian(1, d.oneOf(1, 2, 3, 4, 5), d.oneOf(1, 1.5, -1)).
		coefs(1, 0, engine.Point{X: d.oneOf(0, 0, 0.5)})
	return design{xforms, final, 0.85, true}
}

// pearlSpiral winds one ornament inwards; the ornament holds the whole spiral again.
func pearlSpiral(d *Dice) design {
	arms := d.oneOf(1, 2, 3, 3, 4, 5, 2.618)
	turn := 360/arms + d.Sign()*d.Between(14, 30)/arms
	shrink := 1 - d.Between(0.1, 0.17)/math.Max(arms, 1.5)
	place, size := engine.Point{X: 1}, d.Between(0.16, 0.28)

	ornament := weighted(1, 1, 0.75)
	switch d.Below(4) {
	case 0:
		ornament = ornament.with("spherical", size*0.6).with("eyefish", size*0.5).coefs(1, d.angle(), d.point(0.3, 0.7))
	case 1:
		ornament = ornament.julian(size, d.oneOf(3, 4, 5, 6), -1).coefs(1, d.angle(), d.point(0, 0.4))
	case 2:
		ornament = ornament.with("linear", size*1.4).coefs(1, d.angle(), origin)
	default:
		ornament = ornament.with("eyefish", size).coefs(d.Between(1.5, 3), d.angle(), d.point(0, 0.5))
	}
	return design{[]xform{
		weighted(0.6/(1-shrink), 0, (1-shrink)*1.3).with("linear", 1).coefs(shrink, turn, origin).still(),
		ornament.moved(place),
		weighted(0.15, 0.7, 0.9).pearl(size * 0.45).moved(place),
	}, "", 0.988, true}
}

// splitsElliptic tears the plane open, and bends the gaps into arches.
func splitsElliptic(d *Dice) design {
	gap := d.Between(0.6, 1.1)
	xforms := []xform{
		weighted(1, d.Between(0, 0.2), 0.45).with("elliptic", 1).
			coefs(d.Between(1, 1.6), d.oneOf(0, 0, 90), origin).swaying(0.15),
		weighted(d.Between(0.8, 1.3), d.Between(0.7, 0.9), 0.35).with("splits", 1).with("splits_x", gap).
			with("splits_y", d.oneOf(0, 0, 0.1)).coefs(d.Between(0.9, 1.3), 90, origin).still(),
		weighted(0.08, 1, 0.95).with("cylinder", gap*d.Between(0.5, 0.9)).with("pre_blur", 3).still(),
	}
	finals := []xform{
		"", lens.with("spherical", 1), lens.julian(1, d.oneOf(2, 3, 4), d.Sign()), lens.with("eyefish", 1),
	}
	return design{xforms, finals[d.Below(len(finals))], 0.75, true}
}

// mandala repeats a few soft curves round the middle.
func mandala(d *Dice) design {
	curves := []string{"spherical", "swirl", "horseshoe", "disc", "eyefish", "polar", "diamond", "sinusoidal"}
	curve := func() string { return curves[d.Below(len(curves))] }

	xforms := []xform{
		weighted(2.5, 0, 0.25).with("spherical", d.Between(0.3, 0.8)).with("linear", d.Between(0, 0.25)).
			coefs(1, d.angle(), d.point(0.4, 0.9)),
		weighted(d.Between(1, 2), 0.6, 0.45).with(curve(), d.Between(0.6, 1)).
			coefs(d.Between(0.7, 1.1), d.angle(), d.point(0.2, 0.6)),
		weighted(0.5, 1, 0.85).juliascope(d.Between(0.5, 0.8), d.oneOf(3, 4, 5), 1).
			coefs(0.8, d.angle(), d.point(0, 0.3)),
	}
	order := d.oneOf(3, 4, 5, 6)
	final := lens.juliascope(1, 2*order, d.Between(0.9, 1.4)*order).coefs(1, 0, d.point(0, 0.5))
	return design{xforms, final, 0.8, true}
}

// gasket packs circles as Apollonius did. Three Möbius maps fill the gap between three great circles,
// and the reciprocal shows that gap again as the three outer ones.
func gasket(d *Dice) design {
	const dim = 0.3 // the inner gap is small, and would glare
	root := math.Sqrt(3)

	// The chaos lists follow this order: three maps, the pearl, the reciprocal, its undoing, three great circles.
	var xforms []xform
	speed := d.Between(0.3, 0.5)
	for k := range 3 {
		turn := cmplx.Rect(1, 2*math.Pi*float64(k)/3)
		inwards := weighted(1, 0.4*float64(k), speed).mobius(turn*complex(root-1, 0), turn, -1, complex(root+1, 0))
		xforms = append(xforms, inwards.still().with("opacity", dim).with("chaos", 1, 1, 1, 1, 1, 0))
	}
	reciprocal := func(x xform) xform { return x.mobius(0, 1, 1, 0).still() }
	xforms = append(xforms,
		weighted(0.7, 1, 0.6).pearl(2-root).with("opacity", dim).with("chaos", 1, 1, 1, 0, 0, 0, 0, 0, 0),
		reciprocal(weighted(12, 0, 0)).with("chaos", 0, 0, 0, 0, 0, 1, 1, 1, 1),
		reciprocal(weighted(1, 0, 0)).with("opacity", 0).with("chaos", 1, 1, 1, 0, 0, 0, 0, 0, 0),
	)

	// A great circle holds the outer gaps again, which a root may repeat.
	outer := 2 + root
	for k := range 3 {
		power := d.oneOf(1, 1, 2, 3)
		rosette := weighted(0.2, 0.5*float64(k), 0.4).julian(root, power, power*0.8).coefs(1/outer, d.angle(), origin)
		rosette = rosette.moved(engine.Polar(2, 60+120*float64(k)))
		xforms = append(xforms, rosette.with("chaos", 0, 0, 0, 1, 0, 0, 0, 0, 0))
	}

	// A map of the disc onto itself makes some circles large.
	pull := engine.Polar(d.oneOf(0, 0.3, 0.5, 0.7), d.angle())
	p := complex(pull.X, pull.Y)
	final := lens.mobius(1, p*complex(outer, 0), cmplx.Conj(p), complex(outer, 0)).turning()
	return design{xforms, final, 0.995, true}
}

// juliaPearls strings pearls along the spirals of a Julia set, whose constant lies just outside the main cardioid.
func juliaPearls(d *Dice) design {
	power := d.oneOf(2, 2, 3, 3, 4, 5)
	multiplier := cmplx.Rect(d.Between(1.02, 1.12), d.Sign()*(d.oneOf(0.5, 0.9, 1.4, 1.9, 2.4)+d.Between(0, 0.3)))
	fixed := cmplx.Pow(multiplier/complex(power, 0), complex(1/(power-1), 0))
	c := fixed - fixed*multiplier/complex(power, 0)

	size := d.Between(0.1, 0.17) * math.Sqrt(power/2)
	return design{[]xform{
		weighted(12, 0, 0.11).julian(1, power, 1).coefs(1, 0, engine.Point{X: -real(c), Y: -imag(c)}).swaying(0.06),
		weighted(0.5, d.oneOf(0.6, 1), 1).pearl(size),
		weighted(0.8, 0.8, 0.8).julian(size*1.3, d.oneOf(3, 5, 8), -1),
	}, "", 0.985, true}
}

// discJulian has rings of a high julian, which disc winds into shells and fans.
func discJulian(d *Dice) design {
	xforms := []xform{
		weighted(d.Between(3, 6), 0, d.Between(0.1, 0.2)).with("disc", d.Between(0.8, 1.1)).
			coefs(d.Between(0.7, 1.2), d.angle(), d.point(0.1, 0.7)),
		weighted(1, 1, 0.9).julian(d.Between(0.7, 1.3), d.oneOf(20, 30, 50), d.oneOf(-1, -2, -3)).
			coefs(1, d.angle(), d.point(0, 0.4)),
	}
	if d.Chance(0.5) {
		return design{xforms, "", 0.97, false}
	}
	power := d.oneOf(2, 3, 4, 5)
	return design{xforms, lens.julian(1, power, power*d.Between(0.5, 0.9)), 0.97, true}
}

// gnarl carries a spot of light along waves, very many times, which draws it out like silk.
func gnarl(d *Dice) design {
	frequency := d.Between(3, 7)
	height := d.Between(0.25, 0.6) / frequency
	waves := weighted(d.Between(30, 50), 0, 0.035).with("waves2", 1).
		with("waves2_scalex", height).with("waves2_scaley", height*d.Sign()).
		with("waves2_freqx", frequency).with("waves2_freqy", frequency)
	return design{[]xform{
		waves.coefs(d.Between(0.975, 0.995), d.oneOf(0, 90, 90, 180)+d.Between(-4, 4), d.point(0, 0.1)).
			swaying(0.12).with("waves2_freqx@sin@1", 0.12*frequency).with("waves2_freqy@hill@1", -0.15*frequency),
		weighted(1, 1, 1).julian(d.Between(1, 1.8), d.oneOf(12, 30), -1).coefs(1, d.angle(), d.point(0, 0.5)),
	}, "", 0.9, false}
}

// doubleSpiral is a spiral of spirals, seen through a Möbius map that brings its far end into view.
func doubleSpiral(d *Dice) design {
	arms := d.oneOf(1, 2, 3)
	turn := 360/arms + d.Sign()*d.Between(24, 40)/arms
	shrink := 1 - d.Between(0.09, 0.16)/arms
	size, place := d.Between(0.16, 0.24), engine.Point{X: 1}

	// The spiral is walked both ways, and the ornament keeps the walk near its start.
	inwards := weighted(9*arms, 0, 0.06/arms).with("linear", 1).coefs(shrink, turn, origin).still()
	outwards := weighted(9*arms, 0.3, 0.06/arms).with("linear", 1).coefs(1/shrink, -turn, origin).still()
	tilt := cmplx.Rect(1, d.oneOf(1, 3)*math.Pi/4)
	pole := cmplx.Rect(1, d.Between(1.5, 4.5))
	return design{[]xform{
		inwards.with("chaos", 1, 0, 1, 1),
		outwards.with("chaos", 0, 1, 1, 1),
		weighted(0.7, 1, 0.9).with("eyefish", size/2).coefs(d.Between(1, 3), d.angle(), d.point(0, 0.5)).moved(place),
		weighted(0.2, 0.7, 1).julian(size, d.oneOf(8, 12, 20), -1).moved(place),
	}, lens.mobius(tilt, tilt*pole, 1, -pole).turning(), 0.8, true}
}

// kaleidoscope mirrors a pearl in juliascopes.
func kaleidoscope(d *Dice) design {
	order := d.oneOf(4, 6, 8, 10)
	xforms := []xform{
		weighted(0.15, 0.75, 0.95).pearl(d.Between(0.15, 0.3)),
		weighted(2.5, 0, 0.35).juliascope(d.Between(0.7, 1), 2, -1).
			coefs(d.Between(0.8, 1.2), d.oneOf(0, 45, 90), engine.Point{X: d.Between(0.2, 0.9)}),
		weighted(1, 1, 0.6).juliascope(d.Between(0.3, 0.6), d.oneOf(2, 4, 6), d.oneOf(-1, -2, 1)).
			coefs(1, d.oneOf(0, 90), engine.Point{X: d.Between(0, 0.5)}),
	}
	final := lens.juliascope(1, order, order*d.Between(0.2, 0.3)).coefs(1, 0, engine.Point{X: d.oneOf(0, 0.5, 0.8)})
	return design{xforms, final, 0.85, true}
}

// sphericalWeb is two inversions at right angles, whose round holes are tiled by shifts.
func sphericalWeb(d *Dice) design {
	shift := d.oneOf(2, 3, 3) + d.oneOf(0, 0, 0.2)
	xforms := []xform{
		weighted(3, 0, 0.3).with("spherical", 1).coefs(1, 90, engine.Point{X: d.Between(0.95, 1.1)}).swaying(0.08),
		weighted(3, 0.6, 0.3).with("spherical", 1).coefs(1, 90, origin).still(),
		weighted(0.6, 1, 0.7).with("linear", 1).coefs(1, 0, engine.Point{X: shift}).still(),
		weighted(0.6, 0.85, 0.7).with("linear", 1).coefs(1, 0, engine.Point{X: -shift}).still(),
	}
	finals := []xform{
		lens.with("spherical", 1), lens.with("eyefish", 1), lens.julian(1, d.oneOf(2, 3, 4), 1), lens.with("bubble", 1),
	}
	final := finals[d.Below(len(finals))].
		coefs(d.Between(0.8, 1.4), d.oneOf(0, 45, 90), engine.Point{X: d.oneOf(0, 0.5, 1)})
	return design{xforms, final, 0.85, true}
}

// plume is a spiral that sheds bent copies of itself, as feathers and seahorses do.
func plume(d *Dice) design {
	bends := []string{"spherical", "swirl", "eyefish", "horseshoe", "sinusoidal"}
	shrink := d.Between(0.88, 0.95)
	xforms := []xform{
		weighted(0.65/(1-shrink), 0, 1.1*(1-shrink)).with("linear", 1).
			coefs(shrink, d.oneOf(0, 0, 180)+d.Sign()*d.Between(12, 35), origin).swaying(0.02),
		weighted(1, 1, 0.7).with("linear", d.Between(0.25, 0.42)).
			with(bends[d.Below(len(bends))], d.Between(0.02, 0.1)).
			coefs(1, d.angle(), d.point(0, 0.5)).moved(engine.Point{X: 1}),
	}
	return design{xforms, "", 0.995, false}
}

// snowflake repeats a ring of copies round a rosette, by the turns of a polygon.
func snowflake(d *Dice) design {
	order := 5 + d.Below(4)
	shrink := d.Between(1.5, 2.1) / float64(order)
	xforms := []xform{
		weighted(1, 1, 0.55).with("linear", shrink).with("spherical", d.oneOf(0, 0.01, 0.03)).
			coefs(1, d.oneOf(0, 180), origin).moved(engine.Point{X: 1}),
		weighted(1.2, 0, 0.45).with("linear", d.Between(0.6, 0.8)).coefs(1, d.oneOf(0, 12, 180/float64(order)), origin),
		weighted(0.1, 0.7, 0.9).julian(d.Between(0.3, 0.5), float64(2*order), -1),
	}
	xforms = append(xforms, symmetry(order, 4)...)
	return design{xforms, "", 0.99, true}
}
