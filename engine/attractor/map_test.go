package attractor_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/attractor"
	"github.com/frond/frond/engine/internal/enginetest"
	"github.com/frond/frond/engine/internal/orbit"
)

const (
	henon    = "formula=x' = 1 - 1.4x^2 + y; y' = 0.3x"
	hopalong = "formula=x' = y - sign(x) sqrt(|x - 20|); y' = 5 - x"
)

func TestEveryRowOfAMapFollowsExactly(t *testing.T) {
	rows := enginetest.Rows(t, enginetest.Build(t, attractor.Map(), henon, "start=0,0", "steps=140000"))
	x, y := 0.0, 0.0
	for i, row := range rows {
		x, y = 1-float64(1.4*float64(x*x))+y, 0.3*x
		if !slices.Equal(row, []float64{float64(i + 1), x, y}) {
			t.Fatalf("row %d is %v, want %v, %v", i+1, row, x, y)
		}
	}
	if len(rows) != 140000 {
		t.Errorf("there are %d rows", len(rows))
	}
}

func TestMapsAsTheyArePrinted(t *testing.T) {
	// Each has a = 2, and starts from 3, 5 and 7.
	firstRows := map[string][]float64{
		"x_{n+1} = 1 - a x_n^2 + y_n\ny_{n+1} = x_{n}": {-12, 3},
		"xn+1 = 1 − axn² + yn, yn+1 = xn":              {-12, 3},
		"xₙ₊₁ = 1 − axₙ² + yₙ; yₙ₊₁ = xₙ":              {-12, 3},
		"x(n+1) = a*y(n); y[n+1] = x[n]":               {10, 3},
		"xnew = ay; ynew = x":                          {10, 3},
		"y' = x; x' = ay":                              {10, 3},
		"x' = t y; y' = t; t = a + s; s = x":           {25, 5},
		"t_n = a + x_n; x_{n+1} = t_n; y_{n+1} = y_n":  {5, 5},
		"x' = a y; y' = z; z' = x":                     {10, 7, 3},
		"x' = a x + log(e); y' = y":                    {7, 5},
		"xn+1 = a xn2; yn+1 = sgn(-yn)":                {18, -1},
		"x' = a - x mod 4; y' = a - y (mod 7)":         {3, 4},
		"x' = mod(-x, a); y' = -y % a":                 {1, -1},
		"a x (1 - x)":                                  {-12},

		`p_{n+1} = p_n + a \cdot \theta_n \\ \theta_{n+1} = \theta_n + p_{n+1}`: {13, 18},
	}
	for text, want := range firstRows {
		start := "start=" + "3,5,7"[:2*len(want)-1]
		figure := enginetest.Build(t, attractor.Map(), "formula="+text, "a=2", start, "steps=1")
		if got := enginetest.Rows(t, figure)[0][1:]; !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", text, got, want)
		}
	}
}

func TestBadMapsAreRefused(t *testing.T) {
	for text, phrase := range map[string]string{
		"x = y; y = x":                      "write x' =",
		"x' = t; t = 2t":                    "defines t by itself",
		"x' = y'; y' = x'":                  "by itself",
		"x' = x; y = 3":                     "never uses it",
		"x' = k x":                          "k has no value",
		"x_{n+1} = x_n + x_{n-1}":           "look back",
		"x' = y; y' = z; z' = w; w' = x":    "the limit is 3",
		"x' = " + strings.Repeat("x", 2000): "the limit is 2000",
	} {
		enginetest.Refuses(t, attractor.Map(), phrase, "formula="+text)
	}
	enginetest.Refuses(t, attractor.Map(), "start has 3 numbers", henon, "start=1,2,3")
	enginetest.Refuses(t, attractor.Map(), "never settles", hopalong, "steps=2e9")
}

func TestAnOrbitWithoutAPictureIsNoted(t *testing.T) {
	for text, phrase := range map[string]string{
		"x' = 1 - 1.4x^2 + y; y' = 0.3x": "",
		"x' = 1 - x^2 + y; y' = 0.3x":    "short cycle",
		"x' = x/2; y' = y/2":             "short cycle",
		"x' = y; y' = -x":                "short cycle",
		"x' = 1 - 2x^2 + y; y' = 0.3x":   "infinity",
		"x' = sqrt(x - 1); y' = y":       "no number",
	} {
		figure := enginetest.Build(t, attractor.Map(), "formula="+text, "steps=300000")
		notes := strings.Join(figure.(engine.Noted).Notes(), "")
		if !strings.Contains(notes, phrase) || phrase == "" && notes != "" {
			t.Errorf("%s has the notes %q, want %q", text, notes, phrase)
		}
		if span := figure.Bounds().Span(); !(span < 10) {
			t.Errorf("%s spans %v", text, span)
		}
	}
}

// pointAt is the point that is drawn at a step.
func pointAt(t *testing.T, figure engine.Figure, step int) engine.Point {
	t.Helper()
	fields, err := figure.(engine.Described).Describe(t.Context(), []float64{float64(step)})
	if err != nil {
		t.Fatal(err)
	}
	return engine.Point{X: fields[0]["x"].Float(), Y: fields[0]["y"].Float()}
}

func TestAWanderingOrbitIsDrawnWhole(t *testing.T) {
	figure := enginetest.Build(t, attractor.Map(), hopalong, "steps=270000")
	rows := enginetest.Rows(t, figure)
	for _, step := range []int{orbit.BlockSize + 1, 2*orbit.BlockSize + 2000} {
		want := engine.Point{X: rows[step-1][1], Y: rows[step-1][2]}
		if got := pointAt(t, figure, step); got.Sub(want).Len() > 1e-3 {
			t.Errorf("step %d is drawn at %v, want %v", step, got, want)
		}
	}
	enginetest.SameBits(t, figure)
}

func TestLanesThatDivergeSetOutAgain(t *testing.T) {
	// Several steps of each block land in the hole, which the survey from this start misses.
	figure := enginetest.Build(t, attractor.Map(),
		"formula=x' = |x - 0.3| < 1e-5 ? 1/0 : 1 - 1.4x^2 + y; y' = 0.3x", "steps=262144")
	if notes := figure.(engine.Noted).Notes(); notes != nil {
		t.Fatal(notes)
	}
	for step := 2*orbit.BlockSize - 127; step <= 2*orbit.BlockSize; step += 9 {
		if p := pointAt(t, figure, step); !(p.Len() < 2) {
			t.Errorf("step %d is at %v", step, p)
		}
	}
	enginetest.SameBits(t, figure)
}

func TestTypedCliffordLooksLikeTheBuiltInOne(t *testing.T) {
	typed := enginetest.Build(t, attractor.Map(),
		"formula=x' = sin(-1.4y) + cos(-1.4x); y' = sin(1.6x) + 0.7cos(1.6y)", "color-by=ink", "steps=1e6")
	builtIn := enginetest.Build(t, attractor.Clifford(), "color-by=ink", "steps=1e6")

	stage := enginetest.Stage(builtIn, 48)
	got, want := enginetest.Draw(t, typed, stage, 1e6), enginetest.Draw(t, builtIn, stage, 1e6)
	miss := 0.0
	for i := range got.Pix {
		miss += math.Abs(float64(got.Pix[i])-float64(want.Pix[i])) / float64(len(got.Pix))
	}
	if miss > 2 {
		t.Errorf("the pictures differ by %.2f of 255", miss)
	}
	enginetest.SameBits(t, typed)
}

func TestBuildingStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, system := range []*engine.System{attractor.Map(), attractor.Bifurcation()} {
		if _, err := enginetest.Try(ctx, system); !errors.Is(err, context.Canceled) {
			t.Errorf("%s gives %v", system.Name, err)
		}
	}
}

func TestBifurcationFindsTheLogisticCycles(t *testing.T) {
	figure := enginetest.Build(t, attractor.Bifurcation(), "range=2.5,3.2", "steps=2", "points=2")
	rows := enginetest.Rows(t, figure)

	const r = 3.2
	root := math.Sqrt((r - 3) * (r + 1))
	want := []float64{(r + 1 - root) / (2 * r), 1 - 1/2.5, 1 - 1/2.5, (r + 1 + root) / (2 * r)}
	var got []float64
	for _, row := range rows {
		got = append(got, row[2])
	}
	slices.Sort(got)
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
		t.Errorf("the heights are %v, want %v", got, want)
	}
	enginetest.SameBits(t, enginetest.Build(t, attractor.Bifurcation(), "formula=r sin(pi x)", "range=0.6,1"))
}

func TestBareBifurcationHasOnlyItsPoints(t *testing.T) {
	const side, row = 100, 49 // the orbit rests at 1/2, which is the middle of that row
	figure := enginetest.Build(t, attractor.Bifurcation(),
		"formula=x' = 0.5 + 0 r x", "heights=-0.005,0.995", "layout=bare", "settle=1", "points=1")
	picture := enginetest.Draw(t, figure, enginetest.Stage(figure, side), float64(figure.Steps()))

	for y := range side {
		for x := range side {
			if inked := picture.RGBAAt(x, y) != picture.RGBAAt(0, 0); inked != (y == row) {
				t.Fatalf("pixel %d, %d is %v", x, y, picture.RGBAAt(x, y))
			}
		}
	}
}

func TestBadBifurcationsAreRefused(t *testing.T) {
	enginetest.Refuses(t, attractor.Bifurcation(), "along=NAME", "formula=x' = x^2")
	enginetest.Refuses(t, attractor.Bifurcation(), "smaller number", "range=4,3")
	enginetest.Refuses(t, attractor.Bifurcation(), "too narrow", "zoom=1e14")
	enginetest.Refuses(t, attractor.Bifurcation(), "no view or rotate", "rotate=5")
}
