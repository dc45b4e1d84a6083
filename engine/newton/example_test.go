package newton_test

import (
	"context"
	"fmt"
	"log"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/newton"
)

func ExampleSystem() {
	figure, err := newton.System().New(context.Background(), engine.Values{"polynomial": engine.Text("2z^3 - (1+2i)z")})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(figure.Steps(), "iterations over", figure.Bounds())
	// Output: 60 iterations over {{-2 -2} {2 2}}
}
