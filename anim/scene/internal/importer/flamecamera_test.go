package importer

import (
	"math"
	"strings"
	"testing"
)

func readWithCamera(t *testing.T, attributes, variations string) Figure {
	t.Helper()
	entries, err := Entries("a.flame", `<flame size="8 8" scale="1" `+attributes+`>
		<xform weight="1" `+variations+`/><color index="0" rgb="9 9 9"/></flame>`)
	if err != nil {
		t.Fatal(err)
	}
	f, err := entries[0].Read(Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestSpaceCameraIsRead(t *testing.T) {
	const camera = `cam_pitch="0.785398163" cam_yaw="-3.141592654" cam_perspective="0.2" cam_zpos="3" cam_dof="0.5"
		blur_curve="10"`
	params := readWithCamera(t, camera, `linear="1"`).Params
	for name, want := range map[string]float64{
		"pitch": 45, "yaw": -180, "perspective": 0.2, "zpos": 3, "depth-blur": 0.5, "blur-curve": 10,
	} {
		if math.Abs(params[name].Float()-want) > 1e-6 {
			t.Errorf("%s is %v, want %v", name, params[name], want)
		}
	}
}

func TestOldTransformsAreFlatUnderACamera(t *testing.T) {
	for _, c := range []struct {
		attributes, variations string
		flat                   bool
	}{
		{`cam_pitch="1"`, `linear="1"`, true},
		{`cam_pitch="1"`, `linear="1" zcone="0"`, true},
		{`cam_pitch="1"`, `linear3D="1"`, false},
		{`cam_pitch="1" new_linear="1"`, `linear="1"`, false},
		{`cam_pitch="0"`, `linear="1"`, false},
	} {
		line := readWithCamera(t, c.attributes, c.variations).Params["xforms"].Items()[0].Text()
		if strings.Contains(line, "flatten=1") != c.flat {
			t.Errorf("%s with %s is read as %q", c.variations, c.attributes, line)
		}
	}
}
