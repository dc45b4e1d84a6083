package zoom

import (
	"context"
	"image"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// widestGap is the most octaves between keyframes. Half an octave costs what a whole one does, and is sharper.
const widestGap = 0.5

// keyframes are flat pictures at evenly spaced scales. A frame blends the two between which it lies.
// They suit short zooms, long thin frames, and a fixed point that is far from the middle.
type keyframes struct {
	*path
	tracer  *tracer
	widest  float64 // the log2Scale of the first
	gap     float64 // in octaves
	keys    []keyframe
	largest int64 // the most texels in one

	// Even keyframes take turns in one slot, and odd ones in the other.
	slots [2]slot
}

// A keyframe holds all that the frames which use it see. Its texels are counted from the fixed point.
type keyframe struct {
	camera
	box  engine.Rect
	used bool
}

type slot struct {
	texture
	holds *keyframe
}

func newKeyframes(p *path, t *tracer) *keyframes {
	k := &keyframes{path: p, tracer: t, widest: p.fixed.Log2Scale}
	for _, c := range p.cameras {
		k.widest = min(k.widest, c.log2Scale)
	}
	octaves := p.fixed.Log2Scale - k.widest
	gaps := math.Ceil(octaves / widestGap)
	k.gap = octaves / gaps
	k.keys = make([]keyframe, int(gaps)+1)

	for _, c := range p.cameras {
		before, _ := k.locate(c)
		k.include(before, c)
		k.include(before+1, c)
	}
	return k
}

// locate returns the keyframe before a camera, and the share of the way to the next.
func (k *keyframes) locate(c camera) (before int, share float64) {
	at := (c.log2Scale - k.widest) / k.gap
	before = min(max(int(at), 0), len(k.keys)-2)
	return before, at - float64(before)
}

// include widens a keyframe to what a camera sees. It is turned as the first such camera is.
func (k *keyframes) include(index int, c camera) {
	key := &k.keys[index]
	if !key.used {
		own := camera{log2Scale: k.widest + float64(float64(index)*k.gap), angle: c.angle}
		*key = keyframe{camera: own, box: engine.Enclose(), used: true}
	}

	toTexels := k.toTexels(key, c)
	for _, corner := range k.corners() {
		z := corner * toTexels
		key.box = key.box.Union(engine.Enclose(engine.Point{X: real(z), Y: imag(z)}))
	}
	k.largest = max(k.largest, key.area())
}

// toTexels is the factor from a camera's offsets to a keyframe's.
func (k *keyframes) toTexels(key *keyframe, c camera) complex128 {
	return rotation(key.angle-c.angle) * complex(k.tracer.density*math.Exp2(key.log2Scale-c.log2Scale), 0)
}

// extent is the keyframe's texels, with a margin for interpolation and rounding.
func (key *keyframe) extent() image.Rectangle {
	const margin = 2
	box := key.box
	return image.Rect(int(box.Min.X), int(box.Min.Y), int(box.Max.X)+1, int(box.Max.Y)+1).Inset(-margin)
}

func (key *keyframe) area() int64 { return int64(key.extent().Dx()) * int64(key.extent().Dy()) }

func (k *keyframes) texels() float64 {
	var sum float64
	held := [2]int{-1, -1}
	for _, c := range k.cameras {
		before, _ := k.locate(c)
		for index := before; index <= before+1; index++ {
			if held[index%2] != index {
				held[index%2] = index
				sum += float64(k.keys[index].area())
			}
		}
	}
	return sum
}

func (k *keyframes) Memory() int64 { return int64(len(k.slots)) * bytesPerTexel * k.largest }

func (k *keyframes) Draw(ctx context.Context, dst *image.RGBA, view engine.View) error {
	c := cameraOf(view)
	before, share := k.locate(c)

	var pair [2]keyView
	for i := range pair {
		s, err := k.load(ctx, before+i)
		if err != nil {
			return err
		}
		pair[i] = s.view(k.toTexels(s.holds, c))
	}

	var weights [longestRun]uint8
	for i := range weights {
		weights[i] = weightOf(share)
	}

	blocks := blocksOf(k.size)
	return work.Each(ctx, k.tracer.threads, len(blocks), func(_, i int) {
		var wide, deep colors
		x, n := blocks[i].Min.X, blocks[i].Dx()
		for y := blocks[i].Min.Y; y < blocks[i].Max.Y; y++ {
			offset := k.offset(x, y)
			pair[0].resampleFrom(&wide, offset, n)
			pair[1].resampleFrom(&deep, offset, n)
			wide.blend(&deep, weights[:], n)
			wide.store(dst, x, y, n)
		}
	})
}

// load traces a keyframe, unless its slot holds it already.
func (k *keyframes) load(ctx context.Context, index int) (*slot, error) {
	key, s := &k.keys[index], &k.slots[index%2]
	if s.holds == key {
		return s, nil
	}

	s.holds = nil
	s.reserve(int(k.largest))
	extent := key.extent()
	s.resize(extent.Dx(), extent.Dy())

	var pieces []piece
	for y := range extent.Dy() {
		for x := 0; x < extent.Dx(); x += pieceTexels {
			pieces = append(pieces, piece{
				texels:    s.row(y)[x:min(x+pieceTexels, extent.Dx())],
				log2Scale: key.log2Scale,
				place:     func(xs, ys []float64) { k.place(key, extent.Min.Add(image.Pt(x, y)), xs, ys) },
			})
		}
	}
	if err := k.tracer.trace(ctx, pieces); err != nil {
		return nil, err
	}
	s.holds = key
	return s, nil
}

// place gives the offsets of the samples of a keyframe's row, from one texel on.
func (k *keyframes) place(key *keyframe, first image.Point, xs, ys []float64) {
	toPlane := rotation(-key.angle) / complex(k.tracer.density, 0)
	for sample, within := range k.tracer.pattern {
		z := complex(float64(first.X)+within.X, float64(first.Y)+within.Y) * toPlane
		for i := sample; i < len(xs); i += len(k.tracer.pattern) {
			xs[i], ys[i] = real(z), imag(z)
			z += toPlane
		}
	}
}

// A keyView is a keyframe as one camera sees it.
type keyView struct {
	lookup
	toTexels, origin complex128
}

// keyTexel is a texel in the units of a keyView's coordinates.
const keyTexel = 1 << 14

func (s *slot) view(toTexels complex128) keyView {
	extent := s.holds.extent()
	along := func(texels int) axis {
		return axis{scale: scaleFor(1, keyTexel), most: uint32((texels-1)*subtexels - 1)}
	}
	return keyView{
		lookup:   lookup{texture: s.texture, across: along(extent.Dx()), down: along(extent.Dy())},
		toTexels: toTexels,
		origin:   complex(float64(extent.Min.X), float64(extent.Min.Y)),
	}
}

// resampleFrom gives the colours of n pixels of a row, the first of which has the offset.
func (v *keyView) resampleFrom(out *colors, offset complex128, n int) {
	first, step := (offset*v.toTexels-v.origin)*keyTexel, v.toTexels*keyTexel
	x, y := uint32(int64(real(first))), uint32(int64(imag(first)))
	dx, dy := uint32(int64(real(step))), uint32(int64(imag(step)))

	var xs, ys [longestRun]uint32
	for i := range xs {
		xs[i], ys[i] = x, y
		x += dx
		y += dy
	}
	v.resample(out, xs[:], ys[:], n)
}
