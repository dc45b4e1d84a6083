package copies

import (
	"context"
	"fmt"
	"strconv"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/lesson"
	"github.com/frond/frond/engine/internal/levels"
	"github.com/frond/frond/engine/internal/pen"
	"github.com/frond/frond/engine/internal/shape"
)

// The most copies whose numbers, and whose frames, fit into a picture.
const (
	mostNumbered = 12
	mostFramed   = 256
)

func (f figure) Explain(_ context.Context, pace engine.LessonPace) (engine.Lesson, error) {
	count := len(f.machine.maps)
	c := levels.Construction{
		Title:   "The copy machine",
		Start:   "Start with any shape.",
		Plan:    fmt.Sprintf("The machine has %d maps. Each has a place for a copy.", count),
		Build:   fmt.Sprintf("Replace the shape by its %d copies.", count),
		Repeat:  "Replace every copy in the same way. Run {level}.",
		Closing: "Run after run, the maps matter more and the shape less.",
		Mark:    f.machine.markPlaces,
	}
	if count == 1 {
		c.Plan = "The machine has one map, which has a place for a copy."
		c.Build = "Replace the shape by its copy."
	}
	if _, stops := f.Geometry.(*branches); stops {
		c.Repeat = "Replace every copy in the same way, until it is small. Run {level}."
	}
	return f.Lesson(c, pace), nil
}

// cornersOf traces a form within the unit square.
func cornersOf(form shape.Form) []engine.Point {
	const discStep = 6 // degrees

	switch form {
	case shape.Triangle:
		return []engine.Point{{}, {X: 1}, {X: 0.5, Y: 1}}
	case shape.Disc:
		var corners []engine.Point
		for degrees := 0.0; degrees < 360; degrees += discStep {
			corners = append(corners, shape.UnitSquare().Center().Add(engine.Polar(0.5, degrees)))
		}
		return corners
	default:
		square := shape.UnitSquare().Corners()
		return square[:]
	}
}

// markPlaces frames the places of a level's copies, one after another, and numbers those of the first run.
func (m *machine) markPlaces(marks pen.Pen, level int, drawn float64) {
	ink := marks.Stage.Ink
	count := m.count(level)
	if count > mostFramed {
		return
	}

	corners := cornersOf(m.seed.Form)
	var centers []engine.Point
	inTurn := func(i int) pen.Pen { return marks.Faded(lesson.Phase(drawn*(count+1), float64(i), float64(i+2))) }
	m.visit(level, 1, marks.Stage.Projection(), anywhere, func(place engine.Affine, _ float64) bool {
		var frame []engine.Point
		for _, corner := range corners {
			frame = append(frame, place.Apply(corner))
		}
		inTurn(len(centers)).Path(append(frame, frame[0]), max(pen.Bold-float64(level), pen.Thin), ink)
		centers = append(centers, place.Apply(shape.UnitSquare().Center()))
		return true
	})

	if level == 1 && count <= mostNumbered {
		for i, center := range centers {
			inTurn(i).LabelOn(strconv.Itoa(i+1), center, pen.TextSize, ink)
		}
	}
}
