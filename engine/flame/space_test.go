package flame_test

import (
	"bytes"
	"math"
	"testing"

	"github.com/frond/frond/engine/flame"
	"github.com/frond/frond/engine/internal/enginetest"
)

// at34 begins a transform whose variations are all given the point (3, 4).
const at34 = "xforms=coefs=0,0,0,0,3,4 "

// places returns a flame's first samples, with y down as in its transforms.
func places(t *testing.T, settings ...string) (points [][2]float64) {
	t.Helper()
	figure := enginetest.Build(t, flame.System(), append(settings, "steps=4000")...)
	for _, row := range enginetest.Rows(t, figure) {
		points = append(points, [2]float64{row[1], -row[2]})
	}
	return points
}

func landsAt(t *testing.T, x, y float64, settings ...string) {
	t.Helper()
	got := places(t, settings...)[0]
	if math.Hypot(got[0]-x, got[1]-y) > 1e-5 {
		t.Errorf("%s: the point lands at %v, want [%v %v]", settings, got, x, y)
	}
}

func TestFormsActInTheirStagesAndAsWritten(t *testing.T) {
	landsAt(t, 0.24, 0.32, at34+"linear=2 pre_spherical=1")
	landsAt(t, 0.06, 0.08, at34+"post_spherical=1 linear=2")
	landsAt(t, 1.06, 0.08, at34+"post_spherical=1 linear=2 post=1,0,0,1,1,0")
	landsAt(t, 0.12, 0.16, at34+"pre_spherical=1")
	landsAt(t, 0.06, 0.08, at34+"linear=1 pre_linear=2 pre_spherical=1")
	landsAt(t, 0.24, 0.32, at34+"linear=1 pre_spherical=1 pre_linear=2")
	landsAt(t, 4, 6, at34+"linear=1 splits_x=9 post_splits=1 post_splits_x=1 post_splits_y=2")
}

func TestZeroOverZeroIsZero(t *testing.T) {
	landsAt(t, 1, 0, at34+"post_hyperbolic=1 post=1,0,0,1,1,0")
	landsAt(t, 3, 4, at34+"pre_linear=1 linear=1 perspective=1 perspective_dist=0")
}

func TestBlursAddToThePoint(t *testing.T) {
	for _, form := range []string{"pre_square", "post_square", "post_blur", "pre_gaussian_blur", "pre_blur"} {
		farthest := 0.0
		for _, p := range places(t, at34+"post_linear=1 linear=1 "+form+"=0.1") {
			farthest = max(farthest, math.Hypot(p[0]-3, p[1]-4))
		}
		if farthest < 0.05 || farthest > 0.2 {
			t.Errorf("%s=0.1 moves the point by up to %v", form, farthest)
		}
	}
}

func TestCameraProjects(t *testing.T) {
	landsAt(t, 4, -3, at34+"linear=1", "yaw=90")
	landsAt(t, 3, 2, at34+"linear=1", "pitch=60")
	landsAt(t, 3, 1, at34+"linear=1", "pitch=90", "zpos=1")
	landsAt(t, 1.5, 2, at34+"linear=1", "perspective=0.5", "zpos=2")
	landsAt(t, 5, 0, at34+"linear=1", "pitch=90", "perspective=0.1")

	// Edge-on, the picture's y is z. A hemisphere has it, and the other variations keep, scale or drop it.
	k := 1 / math.Sqrt(26)
	landsAt(t, 3*k, -k, at34+"hemisphere=1", "pitch=90")
	landsAt(t, 6*k, -2*k, at34+"hemisphere=1 post_linear=2", "pitch=90")
	landsAt(t, 6*k, -k, at34+"hemisphere=1 post_bent=2", "pitch=90")
	landsAt(t, 6*k, 0, at34+"hemisphere=1", "final=bent=2", "pitch=90")
}

func TestDepthBlurGrowsWithDepth(t *testing.T) {
	for setting, radius := range map[string]float64{"zpos=0": 0, "zpos=1": 0.2, "zpos=-3": 0.6} {
		farthest := 0.0
		for _, p := range places(t, at34+"linear=1", "depth-blur=2", setting) {
			farthest = max(farthest, math.Hypot(p[0]-3, p[1]-4))
		}
		if math.Abs(farthest-radius) > 0.01 {
			t.Errorf("%s: the disc's radius is %v, want %v", setting, farthest, radius)
		}
	}
}

func TestFlattenLeavesAPlainFlameAsItIs(t *testing.T) {
	draw := func(final string) []byte {
		figure := enginetest.Build(t, flame.System(), "final="+final, "steps=1e5")
		return enginetest.Draw(t, figure, enginetest.Stage(figure, 40), 1e5).Pix
	}
	if !bytes.Equal(draw("bubble=1"), draw("bubble=1 flatten=1")) {
		t.Error("flatten changes the picture")
	}
}

func TestSameBitsInSpace(t *testing.T) {
	enginetest.SameBits(t, enginetest.Build(t, flame.System(), "steps=2e6", "final=hemisphere=1 post_curl=1",
		"pitch=40", "yaw=10", "perspective=0.3", "depth-blur=1", "blur-curve=20"))
}

// A variation that does nothing takes a flame from the plain walk to the general one.
func TestPlainVariationsAreTheSameInSpace(t *testing.T) {
	for _, name := range flame.Variations()[:100] {
		const sizes = " perspective_dist=2 modulus_x=1 modulus_y=1 mobius_re_a=1 mobius_im_d=2" // 0 would diverge
		line := "xforms=coefs=0,0,0,0,0.3,0.4 linear=0.5 " + name + "=0.7" + sizes
		plain, general := places(t, line), places(t, line+" post_linear=1")
		var mean [2]float64
		for i := range plain {
			for axis := range mean {
				mean[axis] += (math.Tanh(plain[i][axis]/4) - math.Tanh(general[i][axis]/4)) / float64(len(plain))
			}
		}
		if math.Hypot(mean[0], mean[1]) > 0.03 {
			t.Errorf("%s: the mean place differs by %v", name, mean)
		}
	}
}
