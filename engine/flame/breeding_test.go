package flame

import (
	"fmt"
	"hash/crc32"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/breed"
)

func seeded(seed int) engine.Values {
	return withDefaults(engine.Values{"random": engine.Switch(true), "seed": engine.Number(float64(seed))})
}

// thumbnailOf counts a flame's samples in its own view.
func thumbnailOf(v engine.Values) *breed.Thumbnail {
	xforms, final := transformsIn(v)
	return probe(xforms, final, 256).Thumbnail(boxOf(v["view"]))
}

func TestRandomFlamesFillTheirViewsThroughASpin(t *testing.T) {
	for seed := 100; seed < 113; seed++ {
		v := seeded(seed)
		still := thumbnailOf(v)
		if still.Spread() < 0.1 || still.Detail() < 0.08 {
			t.Errorf("seed %d has a spread of %v and a detail of %v", seed, still.Spread(), still.Detail())
		}

		moved := 0.0
		for _, spin := range []float64{0.2, 0.45, 0.7} {
			xforms, final := transformsIn(v)
			for i, line := range xforms {
				s, _ := parseSpec(line, i)
				xforms[i] = s.spun(spin).String()
			}
			if final != "" {
				s, _ := parseSpec(final, 0)
				final = s.withMotions(spin).String()
			}
			spun := probe(xforms, final, 256).Thumbnail(boxOf(v["view"]))
			moved = max(moved, spun.Difference(still))
			if spun.Spread() < still.Spread()/4 {
				t.Errorf("seed %d shrinks from %v to %v at spin %v", seed, still.Spread(), spun.Spread(), spin)
			}
		}
		if moved < 0.03 {
			t.Errorf("seed %d hardly moves as it spins: %v", seed, moved)
		}
	}
}

// If this fails, seeds that people have noted down give other flames. Mend the change, and not the sums.
func TestSeedsKeepTheirFlames(t *testing.T) {
	want := []uint32{
		0x8f0bbce2, 0xeae5b332, 0x6023ddb1, 0x2bfd9489, 0x95f90e87, 0x01f17be3, 0xe44fb620,
		0x12952488, 0x73d73273, 0xe284fe57, 0x63b98f20, 0xb7dc60bf, 0x8742e57d,
	}
	got := make([]uint32, 13) // a seed of each recipe
	for i := range got {
		v := seeded(100 + i)
		text := fmt.Sprint(v["xforms"], v["final"], v["palette"], v["view"], v["brightness"], v["gamma"])
		got[i] = crc32.ChecksumIEEE([]byte(text))
	}
	if !slices.Equal(got, want) {
		t.Errorf("the checksums are %#v", got)
	}
}

func TestGivenValuesReplaceThoseOfTheSeed(t *testing.T) {
	v := withDefaults(engine.Values{"random": engine.Switch(true), "palette": engine.Text("ember")})
	if v["palette"].Text() != "ember" || v["xforms"].String() != seeded(1)["xforms"].String() {
		t.Errorf("the palette is %v and the transforms are %v", v["palette"], v["xforms"])
	}
}

func TestMutantsDifferAndKeepTheirSubstance(t *testing.T) {
	parent := System().AllParams().Expanded(engine.Values{"random": engine.Switch(true), "seed": engine.Number(3)})
	before := thumbnailOf(parent)

	seen := []string{parent["xforms"].String()}
	for k := 1.0; k <= 4; k++ {
		parent["mutate"] = engine.Number(k)
		child := withDefaults(parent)
		after := thumbnailOf(child)
		if slices.Contains(seen, child["xforms"].String()) || after.Difference(before) < 0.05 {
			t.Errorf("mutant %v differs by %v", k, after.Difference(before))
		}
		if after.Spread() < before.Spread()/2 {
			t.Errorf("mutant %v shrinks from %v to %v", k, before.Spread(), after.Spread())
		}
		if withDefaults(child)["xforms"].String() != child["xforms"].String() || child["mutate"].Float() != k {
			t.Errorf("mutant %v is mutated again, or has lost its number", k)
		}
		seen = append(seen, child["xforms"].String())
	}
}

func TestPathsReachTheNumbersOfTransforms(t *testing.T) {
	params := System().AllParams()
	start := engine.Values{"xforms": listOf([]string{"linear=1", "Swirl=1 weight=2"})}
	for _, c := range []struct{ path, root, want string }{
		{"xforms.2.swirl", "xforms", "linear=1;swirl=3 weight=2"},
		{"xforms.1.colour", "xforms", "linear=1 color=3;Swirl=1 weight=2"},
		{"xforms.1.coefs.ox", "xforms", "linear=1 coefs=1,0,0,1,3,0;Swirl=1 weight=2"},
		{"xforms.1.post.2", "xforms", "linear=1 post=1,3,0,1,0,0;Swirl=1 weight=2"},
		{"xforms.1.chaos.2", "xforms", "linear=1 chaos=1,3;Swirl=1 weight=2"},
		{"final.julian", "final", "linear=1 color_speed=0 julian=3"},
	} {
		v, err := params.Apply(start, engine.Values{c.path: engine.Number(3)})
		got, _ := params.Get(v, c.path)
		if err != nil || v[c.root].String() != c.want || got.Float() != 3 {
			t.Errorf("%s makes %q and reads %v (%v)", c.path, v[c.root], got, err)
		}
	}

	for path, want := range map[string]string{
		"xforms.1.sperical": "spherical", "xforms.3.weight": "has 2 elements", "xforms.1.coefs.7": "xx",
		"xforms.1.weight.1": "no element",
	} {
		_, err := params.Apply(start, engine.Values{path: engine.Number(1)})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, which should say %q", path, err, want)
		}
	}
}

func TestMorphKeepsItsEndsAndDoesNotCollapse(t *testing.T) {
	// Blended number by number, the mirrored maps of the first pair flatten to a line half way.
	triangle := func(flip string) engine.Values {
		var lines []string
		for _, corner := range []string{"-0.5,0.5", "0.5,0.5", "0,-0.5"} {
			lines = append(lines, "linear=1 coefs=0.5,0,0,"+flip+"0.5,"+corner)
		}
		return engine.Values{"xforms": listOf(lines), "view": engine.Numbers(-1, -1, 1, 1)}
	}
	bred := func(seed float64) engine.Values { return maps.Clone(randomFlame(seed)) }

	for i, ends := range [][2]engine.Values{{triangle(""), triangle("-")}, {bred(10), bred(3)}} {
		from, to := thumbnailOf(ends[0]), thumbnailOf(ends[1])
		v := ends[0]
		v["to-xforms"] = ends[1]["xforms"]
		v["to-params"] = listOf([]string{"view=" + ends[1]["view"].String(), "final=" + ends[1]["final"].Text()})

		for share := 0.0; share <= 1; share += 0.125 {
			v["morph"] = engine.Number(share)
			got := thumbnailOf(withDefaults(v))
			if got.Spread() < min(from.Spread(), to.Spread())/2 {
				t.Errorf("morph %d has a spread of %v at %v", i, got.Spread(), share)
			}
			offStart, offEnd := got.Difference(from), got.Difference(to)
			if share == 0 && offStart > 0.06 || share == 1 && offEnd > 0.06 {
				t.Errorf("at %v morph %d is off its ends by %v and %v", share, i, offStart, offEnd)
			}
		}
	}
}
