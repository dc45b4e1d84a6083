package escape

import (
	"context"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/field"
)

// A look is how outcomes become colours.
type look struct {
	adaptive      bool
	periodic      periodicScale
	edges, relief float32
	light         engine.Point // a unit vector towards it
	side          float32      // samples along each side of a pixel
}

func lookParams() engine.Params {
	return engine.Params{
		{
			Name: "color-scale", Kind: engine.KindWord, Default: engine.Text("log"),
			Words: []string{"log", "adaptive", "linear", "sqrt", "cbrt", "distance"},
			Help: "how escape times become colours; adaptive keeps its contrast at any depth, " +
				"and the last four repeat the palette by color-period",
		},
		{
			Name: "color-period", Kind: engine.KindNumber, Default: engine.Number(64),
			Min: 1e-6, Max: 1e12, Ratio: true,
			Help: "how much the escape time, its root, or ln(1 + 4/pixels from the set) " +
				"grows in one pass of the palette",
		},
		{
			Name: "edges", Kind: engine.KindNumber, Default: engine.Number(0), Max: 1,
			Help: "how dark the set's threads are drawn, by their estimated distance",
		},
		{
			Name: "relief", Kind: engine.KindNumber, Default: engine.Number(0), Max: 1,
			Help: "how strongly the slopes around the set are lit",
		},
		{
			Name: "light", Kind: engine.KindNumber, Default: engine.Number(120), Min: -1e6, Max: 1e6, Period: 360,
			Unit: engine.UnitDegrees,
			Help: "where the relief's light comes from, in degrees anticlockwise from the real axis",
		},
	}
}

func newLook(v engine.Values) look {
	return look{
		adaptive: v["color-scale"].Text() == "adaptive",
		periodic: newPeriodicScale(v),
		edges:    float32(v["edges"].Float()),
		relief:   float32(v["relief"].Float()),
		light:    engine.Polar(1, v["light"].Float()),
		side:     float32(v["samples"].Float()),
	}
}

func (l look) needsDerivative() bool {
	return l.adaptive || l.edges > 0 || l.relief > 0 || l.periodic.measure == logNearness
}

// needsSampler reports whether the look is more than the plain tracer can paint.
func (l look) needsSampler() bool { return l.needsDerivative() || l.periodic.isSet() }

// time is an escape's count, made smooth across the plane as in set.color.
func (s *set) time(o deep.Outcome) float64 {
	size := float32(o.Size) + s.sizeFloor()
	logSize := field.Log2(size)
	if size > math.MaxFloat32 {
		logSize = hugeLog2(o.Size)
	}
	return s.smoothTime(o.Count, field.Log2(logSize))
}

// smoothTime takes from a count the iterations since |z| was 2, where log2(log2(|z|²)) is 1.
func (s *set) smoothTime(count int64, doubleLog float32) float64 {
	time := float64(count) + s.timeOffset - float64((doubleLog-1)*s.stepsPerDoubling)
	if time > 0 {
		return time
	}
	return 0
}

// palettesPerRank is the share of the palette that the adaptive scale crosses in each doubling of a zoom.
const palettesPerRank = 0.2

// A mark is all of a sample but for the palette. The kernel that paints it relies on the order of the fields.
type mark struct {
	time     float32
	shade    uint32 // the index in a colorCycle
	lighting lighting
}

// mark turns outcomes into marks. Those that take more than so many steps count as never escaping.
func (s *sampler) mark(ctx context.Context, b deep.Batch, in []deep.Outcome, steps float64, out []mark) error {
	set := &s.set
	ranks := newRanker(s.site)

	for first := 0; first < len(out); first += field.Group {
		group := in[first:min(first+field.Group, len(out))]

		// The logarithms of a group are taken at once.
		var logs, reaches, distances [field.Group]float32
		for i := range group {
			o := &group[i]
			logs[i] = float32(o.Size)
			distances[i] = o.Distance
			reaches[i] = squaredReach(b.DX[first+i], b.DY[first+i], o.Distance, b.Size)
		}
		field.Log2s(&logs, 1, set.sizeFloor())
		field.Log2s(&logs, 1, 0)
		field.Log2s(&reaches, 1, 0)
		field.Log2s(&distances, 1/set.look.side, faintestDistance)

		var times [field.Group]float64
		for i := range group {
			times[i] = set.smoothTime(group[i].Count, logs[i])
			if group[i].Size > math.MaxFloat32 {
				times[i] = set.time(group[i])
			}
			logs[i] = float32(times[i])
		}
		field.Log2s(&logs, timeScale, 1)

		for i := range group {
			o := &group[i]
			if o.Count == deep.Never || times[i] > steps {
				out[first+i] = mark{time: field.Never}
				continue
			}

			palettes := float64(logs[i] * palettesPerOctave)
			if set.look.adaptive {
				rank, err := ranks.of(ctx, times[i], -float64(reaches[i]/2)-float64(b.Exponent))
				if err != nil {
					return err
				}
				palettes += float64(rank * palettesPerRank)
			}
			shade := shadeAt(palettes * float64(set.bands))
			if set.look.periodic.isSet() {
				shade = set.look.periodic.shade(times[i], distances[i])
			}
			if times[i] > float64(set.steps) { // a large picture's automatic limit may be past the last step
				times[i] = float64(set.steps)
			}
			out[first+i] = mark{
				time:     float32(times[i]),
				shade:    uint32(shade),
				lighting: set.look.lighting(o, logs[i], distances[i]),
			}
		}
	}
	return nil
}

// squaredReach picks the rings that a point is ranked among: by its distance from the centre or,
// in open space, from the set. It is the square of that length, and at least that of a sample.
func squaredReach(dx, dy float64, distance float32, size float64) float32 {
	gap := float64(distance) * size
	reach := float32(float64(dx*dx) + float64(dy*dy) + float64(gap*gap))
	if least := float32(size * size); !(reach > least) {
		return least
	}
	return reach
}

// A ranker reads a site's curves for points that mostly lie near the one before.
type ranker struct {
	site    *site
	octave  int
	curve   *countCurve
	segment int
}

func newRanker(at *site) ranker { return ranker{site: at, octave: math.MinInt} }

// of gives the rank of a time at 2^-depth from the centre.
func (r *ranker) of(ctx context.Context, time, depth float64) (float64, error) {
	if depth < outermostRing {
		depth = outermostRing
	}
	if octave := int(depth-outermostRing) + outermostRing; octave != r.octave {
		curve, err := r.site.curve(ctx, octave)
		if err != nil {
			return 0, err
		}
		r.octave, r.curve = octave, curve
	}
	return r.curve.rank(time, depth-float64(r.octave), &r.segment), nil
}
