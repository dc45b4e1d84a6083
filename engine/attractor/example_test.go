package attractor_test

import (
	"context"
	"fmt"
	"log"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/attractor"
)

func ExampleDeJong() {
	figure, err := attractor.DeJong().New(context.Background(), engine.Values{"steps": engine.Number(1e6)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(figure.Steps(), "points, within 2 of the axes:", figure.Bounds().Span() <= 4)
	// Output: 1000000 points, within 2 of the axes: true
}
