package importer

import (
	"strings"
	"testing"
)

func TestVariationsAreReadAsTheirProgramMeansThem(t *testing.T) {
	const curl = `post_curl="0.5" post_curl_c1="3" post_curl_c2="1"`
	for _, c := range []struct{ version, attributes, want string }{
		{"EMBER-WIN-1.0", `bubble="2"`, "bubble=2 bubble_spike=1"},
		{"EMBER-WIN-1.0", `pre_blur="2" linear="1"`, "pre_pie=2 linear=1 pre_pie_thickness=1"},
		{"Apophysis 7x", `pre_blur="2" linear="1"`, "pre_blur=2 linear=1"},
		{"Apophysis 7x", `bubble="2"`, "bubble=2"},
		{"EMBER-WIN-1.0", curl, "post_curl=0.5 post_curl_c1=3 post_curl_c2=1"},
		{"Apophysis 7x", curl, "post_curl=1 post_curl_c1=1.5 post_curl_c2=0.5"},
		{"JWildfire V8", `post_curl3D="2" post_curl3D_cz="3"`, "post_curl3d=1 post_curl3d_cz=6"},
		{"JWildfire V8", `post_crop="1" post_crop_zero="1"`, "post_crop=1 post_crop_zero=1 post_crop_hide=1"},
		{"JWildfire V8", `pre_bwraps2="1" pre_bwraps2_cellsize="4" pre_bwraps2_gain="3"`, "pre_bwraps2_gain=1.5"},
		{"EMBER-WIN-1.0", `auger="1" auger_scale="3" auger_half_scale="7"`, "auger=1 auger_scale=3"},
	} {
		entries, err := Entries("a.flame", `<flame version="`+c.version+`" size="8 8" scale="1">
			<xform weight="1" color="0" `+c.attributes+`/><color index="0" rgb="9 9 9"/></flame>`)
		if err != nil {
			t.Fatal(err)
		}

		f, err := entries[0].Read(Options{})
		if err != nil {
			t.Fatalf("%s of %s: %v", c.attributes, c.version, err)
		}
		got := f.Params["xforms"].Items()[0].Text()
		if !strings.HasSuffix(got, " "+c.want) {
			t.Errorf("%s of %s is read as %q, want %q", c.attributes, c.version, got, c.want)
		}
	}
}
