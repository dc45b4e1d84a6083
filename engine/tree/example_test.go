package tree_test

import (
	"context"
	"fmt"
	"log"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/tree"
)

func ExamplePythagoras() {
	figure, err := tree.Pythagoras().New(context.Background(), engine.Values{"depth": engine.Number(10)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(figure.Steps(), "squares")
	// Output: 1023 squares
}
