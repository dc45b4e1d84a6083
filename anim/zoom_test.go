package anim_test

import (
	"bytes"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/escape"
	"github.com/frond/frond/engine/fractint"
	"github.com/frond/frond/engine/newton"
)

var seahorseValley = engine.Numbers(-0.743643887037151, 0.13182590420533)

var litValues = engine.Values{
	"steps": engine.Text("auto"), "color-scale": engine.Text("adaptive"),
	"edges": engine.Number(0.8), "relief": engine.Number(0.6),
}

func valueRange(param string, from, to engine.Value) anim.Track {
	return anim.Track{Param: param, Keys: []anim.Key{{At: 0, Value: from}, {At: 1, Value: to}}}
}

// zoomClip dives into Seahorse Valley at 30 frames a doubling.
func zoomClip(size image.Point, from float64, doublings int) anim.Clip {
	return anim.Clip{Size: size, FPS: 30, Background: color.NRGBA{A: 255}, Parts: []anim.Part{{
		System: escape.Mandelbrot(), Frames: 30 * doublings,
		Values: engine.Values{"center": seahorseValley},
		Tracks: []anim.Track{valueRange("zoom", engine.Number(from), engine.Number(math.Ldexp(from, doublings)))},
	}}}
}

// zoomPlans returns the clip's plan, and a draft of the same size, whose frames are stills.
func zoomPlans(t testing.TB, clip anim.Clip) (shared, stills *anim.Plan) {
	t.Helper()
	shared, err := clip.Plan(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	stills, err = shared.Resize(clip.Size, 1)
	if err != nil {
		t.Fatal(err)
	}
	return shared, stills
}

func sharesWork(t testing.TB, plan *anim.Plan) bool {
	t.Helper()
	memory, err := plan.SharedMemory(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return memory > 0
}

func pixelsOf(t testing.TB, plan *anim.Plan, frames ...int) (pictures [][]byte) {
	t.Helper()
	err := plan.RenderFrames(t.Context(), frames, anim.SinkFunc(func(f anim.Frame) error {
		pictures = append(pictures, slices.Clone(f.Image.Pix))
		return nil
	}))
	if err != nil {
		t.Fatal(err)
	}
	return pictures
}

// blockError is the mean difference in level between two pictures' blocks of 4x4 pixels.
func blockError(a, b []byte, size image.Point) float64 {
	const side = 4
	gaps := make([][3]float64, size.X/side*size.Y/side)
	for i := range size.X * size.Y {
		block := &gaps[i/size.X/side*(size.X/side)+i%size.X/side]
		for channel := range block {
			block[channel] += float64(a[4*i+channel]) - float64(b[4*i+channel])
		}
	}

	var sum float64
	for _, gap := range gaps {
		sum += math.Abs(gap[0]) + math.Abs(gap[1]) + math.Abs(gap[2])
	}
	return sum / float64(3*size.X*size.Y)
}

// shimmer is how far, on average, the second of three pictures is from the mean of the others.
func shimmer(pictures [][]byte) float64 {
	var sum float64
	for i, level := range pictures[1] {
		sum += math.Abs(float64(level) - (float64(pictures[0][i])+float64(pictures[2][i]))/2)
	}
	return sum / float64(len(pictures[1]))
}

func TestAZoomLooksLikeItsStillsAndShimmersLess(t *testing.T) {
	for name, change := range map[string]func(*anim.Clip, *anim.Part){
		"plain": func(*anim.Clip, *anim.Part) {},
		"outwards": func(_ *anim.Clip, p *anim.Part) {
			p.Tracks[0] = valueRange("zoom", engine.Number(800), engine.Number(100))
		},
		"eased":   func(_ *anim.Clip, p *anim.Part) { p.Tracks[0].Ease = "in-out-sine" },
		"blurred": func(_ *anim.Clip, p *anim.Part) { p.Blur = 2 },
		"titled":  func(_ *anim.Clip, p *anim.Part) { p.Title = "{zoom}" },
		"turning within margins": func(c *anim.Clip, p *anim.Part) {
			c.MarginBottom = 0.3
			p.Tracks = append(p.Tracks, valueRange("rotate", engine.Number(10), engine.Number(50)))
		},
		"steered": func(_ *anim.Clip, p *anim.Part) {
			p.Tracks = append(p.Tracks, valueRange("center", engine.Numbers(-0.75, 0.125), seahorseValley))
		},
		"by radius": func(_ *anim.Clip, p *anim.Part) {
			p.Tracks[0] = valueRange("radius", engine.Number(0.01), engine.Number(0.001))
		},
		"a sheet": func(_ *anim.Clip, p *anim.Part) {
			p.Sheet = []anim.Axis{{Param: "bands", Values: []engine.Value{engine.Number(1), engine.Number(2)}}}
		},
		"lit, with an automatic limit": func(_ *anim.Clip, p *anim.Part) { maps.Copy(p.Values, litValues) },
		"past float64": func(c *anim.Clip, p *anim.Part) {
			c.MarginTop = 0.2
			maps.Copy(p.Values, litValues)
			p.Values["center"] = engine.Numbers(0, 1) // has threads at every depth
			p.Tracks[0] = valueRange("zoom", engine.Number(1e40), engine.Number(8e40))
		},
		"Newton's basins": func(_ *anim.Clip, p *anim.Part) {
			p.System = newton.System()
			p.Values["center"] = engine.Numbers(-math.Cbrt(0.5), 0) // where the basins meet
		},
		"a stretched Fractint formula": func(_ *anim.Clip, p *anim.Part) {
			p.System = fractint.System()
			p.Values["stretch"] = engine.Number(1.5)
			p.Tracks[0] = valueRange("zoom", engine.Number(1), engine.Number(8))
		},
		"a typed formula": func(_ *anim.Clip, p *anim.Part) {
			p.System = escape.System()
			p.Values["formula"] = engine.Text("z^2 + c")
		},
	} {
		t.Run(name, func(t *testing.T) {
			clip := zoomClip(image.Pt(96, 64), 100, 3)
			change(&clip, &clip.Parts[0])
			shared, stills := zoomPlans(t, clip)
			if !sharesWork(t, shared) || sharesWork(t, stills) {
				t.Fatal("the clip should share work, and its draft should not")
			}

			got, want := pixelsOf(t, shared, 40, 41, 42), pixelsOf(t, stills, 40, 41, 42)
			if gap := blockError(got[1], want[1], clip.Size); gap > 3 {
				t.Errorf("its blocks are %.1f levels from the still's", gap)
			}
			if shimmer(got) >= shimmer(want) {
				t.Errorf("it shimmers by %.2f, and the stills by %.2f", shimmer(got), shimmer(want))
			}
		})
	}
}

func TestAZoomsFramesAreTheSameInAnyShard(t *testing.T) {
	clip := zoomClip(image.Pt(48, 32), 1, 4)
	clip.Threads = 1
	whole, _ := zoomPlans(t, clip)
	clip.Threads = 3
	shard, _ := zoomPlans(t, clip)

	all := make([]int, whole.Frames())
	for i := range all {
		all[i] = i
	}
	want := pixelsOf(t, whole, all...)
	for _, frames := range [][]int{{119}, {0, 70, 71}} {
		for i, got := range pixelsOf(t, shard, frames...) {
			if !bytes.Equal(got, want[frames[i]]) {
				t.Errorf("frame %d of the shard %v differs", frames[i], frames)
			}
		}
	}
}

func TestADiveOfAnyDepthHasAFixedPoint(t *testing.T) {
	for name, tracks := range map[string][]anim.Track{
		"turning": {valueRange("rotate", engine.Number(0), engine.Number(720))},
		"steered": {valueRange("center", engine.Numbers(-0.5, 0), engine.Numbers(0, 1))},
	} {
		clip := zoomClip(image.Pt(96, 64), 1, 150)
		clip.MarginBottom = 0.3
		part := &clip.Parts[0]
		part.Frames = 1800 // slow enough for a fixed point off the middle to pay
		part.Values["center"] = engine.Numbers(0, 1)
		part.Tracks = append(part.Tracks, tracks...)
		if plan, _ := zoomPlans(t, clip); !sharesWork(t, plan) {
			t.Errorf("%s: its frames share nothing", name)
		}
	}
}

func TestAZoomIntoAChangingFigureSharesNothing(t *testing.T) {
	for name, change := range map[string]func(*anim.Part){
		"reading the screen": func(p *anim.Part) {
			p.System = fractint.System()
			p.Values["formula"] = engine.Text("z = whitesq: z = z*z + pixel, |z| < 4")
		},
		"growing": func(p *anim.Part) { p.Curve = "linear" },
		"recoloured": func(p *anim.Part) {
			p.Tracks = append(p.Tracks, valueRange("cycle", engine.Number(0), engine.Number(1)))
		},
	} {
		clip := zoomClip(image.Pt(96, 64), 100, 3)
		change(&clip.Parts[0])
		if plan, _ := zoomPlans(t, clip); sharesWork(t, plan) {
			t.Errorf("%s: its frames share work", name)
		}
	}
}

func BenchmarkZoom(b *testing.B) {
	discard := anim.SinkFunc(func(anim.Frame) error { return nil })
	size := image.Pt(640, 360)
	plain, lit, deep := zoomClip(size, 1, 11), zoomClip(size, 1, 11), zoomClip(size, 1e40, 11)
	maps.Copy(lit.Parts[0].Values, litValues)
	maps.Copy(deep.Parts[0].Values, litValues)
	deep.Parts[0].Values["center"] = engine.Numbers(0, 1)

	for name, clip := range map[string]anim.Clip{"plain": plain, "lit": lit, "deep": deep} {
		clip.Threads = 1
		shared, stills := zoomPlans(b, clip)
		for method, plan := range map[string]*anim.Plan{"shared": shared, "stills": stills} {
			b.Run(name+"/"+method, func(b *testing.B) {
				for b.Loop() {
					if err := plan.Render(b.Context(), discard); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
