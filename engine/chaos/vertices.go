package chaos

import (
	"fmt"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
)

func vertices(v engine.Values) ([]engine.Point, error) {
	var corners []engine.Point
	if listed := v["vertices"]; listed.IsList() {
		for _, row := range listed.Items() {
			corners = append(corners, row.Point())
		}
		if n := len(corners); n < 2 || n > cloud.MaxChoices {
			return nil, fmt.Errorf("the game needs 2 to %d vertices, not %d", cloud.MaxChoices, n)
		}
		if v["sides"].IsSet() && v["sides"].Int() != len(corners) {
			return nil, fmt.Errorf("sides is %s but %d vertices are listed: give only one of them", v["sides"], len(corners))
		}
		return corners, nil
	}
	n := max(v["sides"].Int(), 3)
	for i := range n {
		if v["vertices"].Text() == "random" {
			corners = append(corners, cloud.RandomPoint(v, int64(i), engine.Rect{Max: engine.Point{X: 1, Y: 1}}))
		} else {
			// Anticlockwise from the bottom left, resting on a side.
			corners = append(corners, snapped(engine.Polar(1, -90+(360*float64(i)-180)/float64(n))))
		}
	}
	return corners, nil
}

// snapped makes a 0 of what would be one but for rounding, since users see these numbers.
func snapped(p engine.Point) engine.Point {
	for _, x := range []*float64{&p.X, &p.Y} {
		if math.Abs(*x) < 1e-15 {
			*x = 0
		}
	}
	return p
}

// listedVertices makes a new number of sides replace a list, but not "random".
func listedVertices(_ engine.Value, earlier engine.Values) []string {
	if earlier["vertices"].IsList() {
		return []string{"vertices"}
	}
	return nil
}

// countedSides makes a list of vertices replace the number of sides.
func countedSides(v engine.Value, _ engine.Values) []string {
	if v.IsList() {
		return []string{"sides"}
	}
	return nil
}

func impliedSides(v engine.Values) (engine.Value, error) {
	corners, err := vertices(v)
	return engine.Number(float64(len(corners))), err
}

func impliedVertices(v engine.Values) (engine.Value, error) {
	corners, err := vertices(v)
	rows := make([]engine.Value, len(corners))
	for i, p := range corners {
		rows[i] = engine.Numbers(p.X, p.Y)
	}
	return engine.List(rows...), err
}

func start(v engine.Values, corners []engine.Point) engine.Point {
	switch v["start"].Text() {
	case "vertex":
		return corners[0]
	case "random":
		return cloud.RandomPoint(v, -2, engine.Enclose(corners...))
	case "center":
		var sum engine.Point
		for _, p := range corners {
			sum = sum.Add(p)
		}
		return snapped(sum.Mul(1 / float64(len(corners))))
	}
	return v["start"].Point()
}

func impliedStart(v engine.Values) (engine.Value, error) {
	corners, err := vertices(v)
	if err != nil {
		return engine.Value{}, err
	}
	p := start(v, corners)
	return engine.Numbers(p.X, p.Y), nil
}
