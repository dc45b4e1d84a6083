package escape

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
)

// A site is a set around one centre, with all that has been learnt there. The frames of a zoom share it.
type site struct {
	set    set // only its formula, distortion and bailout count
	x, y   *big.Float
	center engine.Point
	finest float64 // log2 of the samples per unit that it can draw
	given  int     // the bits that the centre was given with, as far as they count here

	key       string
	reference func() *deep.Reference
	rings     memo[ring]
	curves    memo[*countCurve]
}

// recentSites holds the latest sites, the newest last.
var recentSites struct {
	sync.Mutex
	all []*site
}

// siteAt returns the site around x + iy that can draw samples of 2^-depth.
// The centre is known to so many bits, which tells how far a zoom into it may go.
func (s set) siteAt(x, y *big.Float, bits, depth float64) *site {
	const kept = 3 // for the frames under way where a zoom passes from one to the next

	finest := finestFor(bits, depth)
	precision := uint(finest) + guardBits
	x, y = rounded(x, precision), rounded(y, precision)
	given := int(min(bits, finest))
	f := s.formula
	key := fmt.Sprint(f.Power, f.Ship, f.Conjugate, s.distortion, s.radius, finest, given, exactText(x), exactText(y))
	if f.Julia {
		f.CX, f.CY = rounded(f.CX, 2*precision), rounded(f.CY, 2*precision)
		key += exactText(f.CX) + exactText(f.CY)
	}

	recentSites.Lock()
	defer recentSites.Unlock()
	all := recentSites.all
	if i := slices.IndexFunc(all, func(known *site) bool { return known.key == key }); i >= 0 {
		known := all[i]
		recentSites.all = append(slices.Delete(all, i, i+1), known)
		return known
	}

	at := &site{set: s, x: x, y: y, finest: finest, given: given, key: key}
	at.center.X, _ = x.Float64()
	at.center.Y, _ = y.Float64()
	at.reference = sync.OnceValue(func() *deep.Reference {
		return s.distortion.newReference(f, x, y, finest, s.radius)
	})
	recentSites.all = append(slices.Delete(all, 0, max(len(all)+1-kept, 0)), at)
	return at
}

// guardBits are kept of a centre beyond those that tell two samples apart.
const guardBits = 64

// finestFor rounds a depth up, so that a zoom needs few reference orbits, and a still none that is much too precise.
func finestFor(centerBits, depth float64) float64 {
	const least, word = 128, 64

	depth = max(depth+ringsBelow, least)
	doubled := math.Exp2(math.Ceil(math.Log2(depth)))
	return min(doubled, word*math.Ceil(max(centerBits, depth)/word))
}

func rounded(x *big.Float, precision uint) *big.Float {
	return new(big.Float).SetPrec(precision).Set(x)
}

func exactText(x *big.Float) string { return " " + x.Text('p', 0) }

// iterate finds the outcomes of offsets from the centre: directly where that is exact enough, else by perturbation.
func (at *site) iterate(ctx context.Context, b deep.Batch, out []deep.Outcome) error {
	if at.set.isShallow(-math.Log2(b.Size) - float64(b.Exponent)) {
		return at.set.iterateDirectly(ctx, at.center, b, out)
	}
	return at.set.distortion.iterate(ctx, at.reference(), b, out)
}

// A memo keeps a value for each octave. Values are made one at a time, and one that fails is not kept.
type memo[T any] struct {
	making sync.Mutex
	made   sync.Map
}

func (m *memo[T]) get(octave int, create func() (T, error)) (T, error) {
	if value, ok := m.made.Load(octave); ok {
		return value.(T), nil
	}

	m.making.Lock()
	defer m.making.Unlock()
	if value, ok := m.made.Load(octave); ok {
		return value.(T), nil
	}
	value, err := create()
	if err == nil {
		m.made.Store(octave, value)
	}
	return value, err
}
