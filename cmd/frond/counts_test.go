package main_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

// The counts were made by direct iteration in full precision. A chaotic sample has a ? in place of its count.
func TestDataGivesTheCountsOfDeepPlaces(t *testing.T) {
	table := string(must(os.ReadFile(corpus(t, "../cases/escape-counts.tsv")[0])))

	for _, line := range strings.Split(strings.TrimSpace(table), "\n")[1:] {
		place := strings.Split(line, "\t")
		t.Run(place[0], func(t *testing.T) {
			const command = "frond data mandelbrot --center %s,%s --set radius=%s " +
				"--set bailout=256 --steps %s --size 5x5"
			listed := newTestDir(t).run(fmt.Sprintf(command, place[1], place[2], place[3], place[4]))

			rows, counts := strings.Fields(listed)[1:], strings.Fields(place[5])
			if len(rows) != len(counts) {
				t.Fatalf("%d rows, want %d", len(rows), len(counts))
			}
			for i, count := range counts {
				want := fmt.Sprintf("%d,%d,%s", i%5, i/5, count)
				if count != "?" && rows[i] != want {
					t.Errorf("row %s, want %s", rows[i], want)
				}
			}
		})
	}
}
