package pichart_test

import (
	"context"
	"fmt"
	"log"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/pichart"
)

func ExampleSystem() {
	figure, err := pichart.System().New(context.Background(), engine.Values{"epsilons": engine.Numbers(0.001)})
	if err != nil {
		log.Fatal(err)
	}
	err = figure.(engine.Tabular).Rows(context.Background(), engine.Stage{}, func(row []float64) error {
		_, err := fmt.Println(row)
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output: [0.001 3143 3.143]
}
