package main

import (
	"math"
	"slices"
	"testing"
)

func TestExamplesAreReadFromTheList(t *testing.T) {
	const list = `Examples:
  fern-story             A scene in four parts, which fades to
                         a triangle
  koch                   Koch's snowflake

Systems (frond show NAME lists the parameters):
  chaos                  the chaos game
`
	if got := exampleNames(list); !slices.Equal(got, []string{"fern-story", "koch"}) {
		t.Errorf("the examples are %q", got)
	}
}

func TestMeans(t *testing.T) {
	if odd, even := median([]float64{9, 1, 2}), median([]float64{9, 1, 2, 4}); odd != 2 || even != 3 {
		t.Errorf("the medians are %g and %g, want 2 and 3", odd, even)
	}
	if got := geometricMean([]float64{1, 2, 32}); math.Abs(got-4) > 1e-12 {
		t.Errorf("the geometric mean is %g, want 4", got)
	}
}
