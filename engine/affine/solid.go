package affine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
	"github.com/frond/frond/engine/internal/orbit"
)

// Solid returns the affine system in space, which is seen from a direction that can be swept.
func Solid() *engine.System {
	var tetrahedron []engine.Value
	for _, c := range [][3]float64{{0, 1, 0}, {0.943, -0.333, 0}, {-0.471, -0.333, 0.816}, {-0.471, -0.333, -0.816}} {
		tetrahedron = append(tetrahedron, engine.Numbers(0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.5, c[0], c[1], c[2]))
	}
	return &engine.System{
		Name:    "affine3d",
		Summary: "an iterated function system in space, projected onto the picture",
		Build:   buildSolid,
		Params: append(engine.Params{
			{
				Name: "maps", Kind: engine.KindTable, Columns: strings.Split("abcdefghijkl", ""), Min: -1e9, Max: 1e9,
				Default: engine.List(tetrahedron...), Supersedes: misfit("weights"),
				Help: "a row for each map: x' = a x + b y + c z + j, y' = d x + e y + f z + k, z' = g x + h y + i z + l",
			},
			{Name: "weights", Kind: engine.KindNumbers, Max: 1e15, Implied: solidWeights, Help: "relative chances of the maps; by their volumes when unset"},
			{Name: "yaw", Kind: engine.KindNumber, Default: engine.Number(30), Min: -1e6, Max: 1e6, Period: 360, Help: "degrees by which the figure is turned about its y axis"},
			{Name: "pitch", Kind: engine.KindNumber, Default: engine.Number(15), Min: -1e6, Max: 1e6, Period: 360, Help: "degrees from which it is then seen from above"},
		}, cloud.Params()...),
	}
}

// A motion is an affine map of space: three rows, each of which ends in its shift.
type motion [3][4]float64

func newMotion(row engine.Value) motion {
	x := row.Floats()
	return motion{{x[0], x[1], x[2], x[9]}, {x[3], x[4], x[5], x[10]}, {x[6], x[7], x[8], x[11]}}
}

// turn returns the rotation that takes one axis towards another.
func turn(from, to int, degrees float64) motion {
	m, u := motion{{0: 1}, {1: 1}, {2: 1}}, engine.Polar(1, degrees)
	m[from][from], m[from][to], m[to][from], m[to][to] = u.X, -u.Y, u.Y, u.X
	return m
}

func (m motion) after(n motion) (out motion) {
	for i := range out {
		for j := range out[i] {
			out[i][j] = m[i][0]*n[0][j] + m[i][1]*n[1][j] + m[i][2]*n[2][j]
		}
		out[i][3] += m[i][3]
	}
	return out
}

func (m motion) det() (sum float64) {
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		sum += m[0][i] * (m[1][j]*m[2][k] - m[1][k]*m[2][j])
	}
	return sum
}

func solidWeights(v engine.Values) (engine.Value, error) {
	var weights []float64
	for _, row := range v["maps"].Items() {
		weights = append(weights, max(math.Abs(newMotion(row).det()), leastWeight))
	}
	return engine.Numbers(weights...), nil
}

// buildSolid rewrites the maps in the eye's coordinates, so that no point needs turning.
func buildSolid(_ context.Context, v engine.Values) (engine.Figure, error) {
	weights, yaw, pitch := v["weights"], v["yaw"].Float(), v["pitch"].Float()
	if !weights.IsSet() {
		weights, _ = solidWeights(v)
	}
	toEye, fromEye := turn(1, 2, pitch).after(turn(2, 0, yaw)), turn(2, 0, -yaw).after(turn(1, 2, -pitch))
	game := cloud.Game{Weights: weights.Floats()}
	for _, row := range v["maps"].Items() {
		m := toEye.after(newMotion(row)).after(fromEye)
		game.Maps = append(game.Maps, engine.Affine{A: m[0][0], B: m[0][1], C: m[1][0], D: m[1][1], E: m[0][3], F: m[1][3]})
		game.Depths = append(game.Depths, orbit.Depth{XZ: m[0][2], YZ: m[1][2], ZX: m[2][0], ZY: m[2][1], ZZ: m[2][2], Shift: m[2][3]})
	}
	if err := checkCount(len(game.Maps)); err != nil {
		return nil, err
	}
	figure, err := game.Play(v)
	if errors.Is(err, orbit.ErrDiverges) {
		return nil, fmt.Errorf("%w: the maps do not contract; make a to i smaller", err)
	} else if err != nil {
		return nil, err
	}
	return figure, nil
}
