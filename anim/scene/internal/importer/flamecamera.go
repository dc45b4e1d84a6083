package importer

import (
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// madeBy reports whether the flame's version names a program, which is given in lower case.
func (r *flameReader) madeBy(program string) bool {
	return strings.Contains(strings.ToLower(r.flame.get("version")), program)
}

// readSpaceCamera reads the 3D camera of Apophysis and Fractorium. JWildfire's is the same, as far as it is read.
func (r *flameReader) readSpaceCamera() {
	const degrees = 180 / math.Pi
	e := r.flame
	camera := map[string]float64{
		"yaw":         degrees * r.number(e, "cam_yaw", 0),
		"pitch":       degrees * r.number(e, "cam_pitch", 0),
		"perspective": r.number(e, "cam_persp", r.number(e, "cam_perspective", 0)),
		"zpos":        r.number(e, "cam_zpos", 0),
		"depth-blur":  r.number(e, "cam_dof", 0),
		"blur-curve":  r.number(e, "blur_curve", 0),
	}

	lacking := []string{"cam_roll", "cam_pos_x", "cam_pos_y"}
	if camera["perspective"] != 0 {
		lacking = append(lacking, "cam_pos_z")
	}
	if r.madeBy("jwildfire") { // its depth of field is another, and cam_zpos is only the focus of that
		lacking = append(lacking, "cam_dof")
		camera["zpos"], camera["depth-blur"] = 0, 0
	}
	for _, name := range lacking {
		if r.number(e, name, 0) != 0 {
			r.lack("JWildfire's camera (" + name + ")")
		}
	}

	for name, value := range camera {
		if value != 0 {
			r.figure.Params[name] = engine.Number(value)
		}
	}
}

// seesDepth reports whether z shows through the camera that has been read.
func (r *flameReader) seesDepth() bool {
	isSet := func(name string) bool { return r.figure.Params[name].IsSet() }
	return slices.ContainsFunc([]string{"pitch", "perspective", "depth-blur"}, isSet)
}

// isImplicitlyFlat reports whether an xform loses its z without saying so. Before Apophysis
// had the variation flatten, which new_linear announces, only a few variations gave a z.
func (r *flameReader) isImplicitlyFlat(e *element) bool {
	if !r.seesDepth() || r.madeBy("ember") || r.number(r.flame, "new_linear", 0) != 0 ||
		r.number(r.flame, "preserve_z", 0) != 0 {
		return false
	}

	givesZ := func(a attribute) bool {
		weight, _ := parseFinite(a.value)
		name := strings.TrimPrefix(strings.TrimPrefix(a.name, "pre_"), "post_")
		return weight != 0 && (strings.HasSuffix(name, "3d") || slices.Contains([]string{
			"bubble", "bwraps", "bwraps2", "crop", "cylinder", "falloff2", "hemisphere", "julia3dz",
			"rotate_x", "rotate_y", "zblur", "zcone", "zscale", "ztranslate",
		}, name))
	}
	return !slices.ContainsFunc(e.attributes, givesZ)
}
