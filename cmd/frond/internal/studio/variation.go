package studio

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// variation answers with the state's flags, changed at random to others that still draw.
func (s *Server) variation(w http.ResponseWriter, r *http.Request) error {
	const tries = 12
	st, err := decode[state](r)
	if err != nil {
		return err
	}
	if err := s.previews.take(r.Context(), "previews"); err != nil {
		return err
	}
	defer s.previews.give()

	clip, err := s.check(r.Context(), st)
	if err != nil {
		return err
	}
	for range tries {
		next := st
		for _, f := range nudges(clip.Parts[0]) {
			next.Flags = withSet(next.Flags, f)
		}
		if _, err := s.check(r.Context(), next); err == nil {
			return reply(w, next.Flags)
		}
	}
	return errors.New("no variation of this could be drawn: try again")
}

// withSet returns the flags with a --set in the place of any for the same parameter.
func withSet(flags []flag, set flag) []flag {
	path, _ := set.param()
	others := slices.DeleteFunc(slices.Clone(flags), func(old flag) bool {
		return old.Name == "set" && strings.HasPrefix(old.Value, path+"=")
	})
	return append(others, set)
}

func (s *Server) check(ctx context.Context, st state) (anim.Clip, error) {
	loaded, err := s.load(ctx, st)
	if err != nil {
		return anim.Clip{}, err
	}
	clip, err := loaded.scene.Clip()
	if err == nil {
		_, err = sketch(clip).Plan(ctx)
	}
	return clip, err
}

// nudges moves the real numbers that the scene sets, and picks another seed and palette. It knows no system.
func nudges(part anim.Part) (flags []flag) {
	set := func(name string, v engine.Value) {
		if !slices.ContainsFunc(part.Tracks, func(t anim.Track) bool { return t.Param == name }) &&
			!slices.ContainsFunc(part.Sheet, func(a anim.Axis) bool { return a.Param == name }) {
			flags = append(flags, flag{"set", fmt.Sprintf("%s=%s", name, v)})
		}
	}

	for _, p := range part.System.Params {
		v := part.Values[p.Name]
		isPlainReal := p.Kind != engine.KindInteger && p.Kind != engine.KindNumbers && !p.Ratio && p.Period == 0
		switch {
		case p.Period == 1:
			set(p.Name, engine.Number(toThousandths(rand.Float64())))
		case isPlainReal && len(v.Floats()) > 0:
			set(p.Name, nudged(p, v))
		}
	}

	palettes := []string{
		"aurora", "forest", "ember", "sunset", "ocean", "neon", "blossom", "autumn", "frost", "viridis", "plasma",
	}
	set("palette", engine.Text(palettes[rand.IntN(len(palettes))]))
	set("seed", engine.Number(float64(1+rand.IntN(9999))))
	return flags
}

func nudged(p engine.Param, v engine.Value) engine.Value {
	if v.IsList() {
		items := slices.Clone(v.Items())
		for i := range items {
			items[i] = nudged(p, items[i])
		}
		return engine.List(items...)
	}

	// The standard deviation is small enough to keep a figure's character, and has a floor so that zeros move too.
	const floor, share = 0.025, 0.05
	x := v.Float() + rand.NormFloat64()*(floor+share*math.Abs(v.Float()))
	low, high := p.Limits()
	return engine.Number(min(max(toThousandths(x), low), high))
}

// toThousandths keeps the command line short.
func toThousandths(x float64) float64 { return math.Round(1000*x) / 1000 }
