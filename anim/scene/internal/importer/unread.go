package importer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Nothing in a flame is passed over in silence. An attribute or a child
// has been read, or is known here to change nothing, or is named in a note.

// anyOf matches whole names. The patterns are separated by blanks.
func anyOf(patterns ...string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(` + strings.Join(strings.Fields(strings.Join(patterns, " ")), "|") + `)$`)
	})
}

// harmless matches the attributes of a flame, a layer or a palette that need not be read.
var harmless = anyOf(
	// Labels, and editors' records.
	`name layer_name version nick url notes parents genebank brood gen id author plugins varset new_linear`,
	`count format source_colors \w+_profile flam3h_\w+ frame frame_count fps`,
	// How long to sample, how to smooth the noise and what to save are chosen afresh.
	`quality passes batches fuse sub_batch_size enable_de antialias_\w+ filter_(type|sharpness|low_density|indicator)`,
	`ai_post_denoiser\w* post_optix_denoiser\w* bg_transparency zbuffer_\w+`,
	// These concern the way to the next flame.
	`time interpolation(_type|_space)? palette_interpolation hsv_rgb_palette_blend temporal_\w+ stagger`,
	`rotations(_per_blend)? seconds_per_rotation (blend_)?rotate_xforms_cw blend_seconds linear_blend`,
	// These are details of a feature whose switch is another attribute.
	`hue background_(ul|ur|ll|lr|cc) post_symmetry_(order|centre_.|distance|rotation) gradient_map_\w+`,
	`stereo3d_(angle|eye_dist|focal_offset|\w+_color|interpolated_image_count|preview|swap_sides)`,
	`sld_render_(ao|material|light|ligtht|shadow)\w* post_bokeh_\w+ post_blur_(fade|falloff)`,
	`motion_blur_(timestep|decay) cam_dof_(area|exponent|scale|rotate|fade|param.) cam_.focus cam_zdim(color|dist)`,
	`mod_\w+_speed targetcolor`,
)

// isNeutral reports whether an attribute has the value at which its program does nothing special.
func isNeutral(a attribute) bool {
	x, isNumber := parseFinite(a.value)
	switch a.name {
	case "contrast", "fg_opacity", "balancing_red", "balancing_green", "balancing_blue",
		"intensity_adjust", "rand_range", "density":
		return x == 1
	case "white_level":
		return x == 220
	case "low_density_brightness":
		return x == 0 || x == 0.24
	case "cam_dof_shape":
		return strings.EqualFold(a.value, "bubble")
	}
	return isNumber && x == 0 || slices.Contains([]string{"", "none", "off", "false"}, strings.ToLower(a.value))
}

// skip records something that is not drawn, though the picture can do without it.
func (r *flameReader) skip(what string) {
	if !slices.Contains(r.skipped, what) {
		r.skipped = append(r.skipped, what)
	}
}

func (r *flameReader) skipAttribute(a attribute) { r.skip(fmt.Sprintf("%.40s=%.20q", a.name, a.value)) }

// skipUnread looks through an element and all that is in it.
func (r *flameReader) skipUnread(e *element) {
	for _, a := range e.attributes {
		if !r.wasRead(e, a.name) && !harmless().MatchString(a.name) && !isNeutral(a) {
			r.skipAttribute(a)
		}
	}

	for _, child := range e.children {
		switch {
		case child.name == "edit", r.unseen[child]: // the flame's history, and what is switched off
		case r.read[child] == nil:
			r.skip(fmt.Sprintf("<%.40s>", child.name))
		default:
			r.skipUnread(child)
		}
	}
}

func (r *flameReader) reportSkipped() {
	r.skipUnread(r.flame)
	if len(r.skipped) > 0 {
		r.note("the picture may differ from the author's: frond does not draw " + strings.Join(r.skipped, ", "))
	}
}
