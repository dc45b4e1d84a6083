package main_test

import (
	"encoding/csv"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
)

var (
	referenceQuality = flag.Int("reference-quality", 500, "the quality at which flames are compared with Fractorium")
	referenceFolder  = flag.String("reference-folder", "", "keep the flames drawn for that comparison in this folder")

	// The references were made without colour curves, and with a Gaussian filter.
	notInReference = regexp.MustCompile(`\s(curves|(overall|red|green|blue)_curve|filter_shape)="[^"]*"`)
)

// A reference is a flame with Fractorium's picture of it.
type reference struct {
	name, path, size string  // the path has no extension
	noise            float64 // between two of Fractorium's pictures
}

func references(t *testing.T) (all []reference) {
	t.Helper()
	path := corpus(t, "plugin-flame/SOURCES.tsv")[0]
	table := csv.NewReader(strings.NewReader(string(must(os.ReadFile(path)))))
	table.Comma = '\t'
	for _, row := range must(table.ReadAll())[1:] {
		name := strings.TrimSuffix(row[0], ".flame")
		noise := must(strconv.ParseFloat(row[8], 64))
		all = append(all, reference{name, filepath.Join(filepath.Dir(path), name), row[7], noise})
	}
	return all
}

// matches draws the flame as its reference was drawn, and logs the error.
func (r reference) matches(d *testDir) bool {
	d.write("a.flame", notInReference.ReplaceAllString(string(must(os.ReadFile(r.path+".flame"))), ""))
	drawn := d.try(fmt.Sprintf("frond still a.flame --size %s --set quality=%d --set supersample=1 -o a.png",
		r.size, *referenceQuality))
	if drawn.status != 0 {
		d.Logf("%s MISS: %s", r.name, drawn.stderr)
		return false
	}
	if *referenceFolder != "" {
		d.check(os.WriteFile(filepath.Join(*referenceFolder, r.name+".png"), d.read("a.png"), 0o600))
	}

	d.write("reference.png", string(must(os.ReadFile(r.path+".png"))))
	got, limit := blockError(d.picture("a.png"), d.picture("reference.png")), max(4, 1.5*r.noise)
	verdict := "ok"
	if got > limit {
		verdict = "MISS"
	}
	d.Logf("%s %s: the mean error is %.2f of 255, the limit %.2f", r.name, verdict, got, limit)
	return got <= limit
}

// To score one flame: FROND_TEST_ALL=1 go test ./cmd/frond -v -run MatchFractorium/tatasz-01.
func TestPluginFlamesMatchFractorium(t *testing.T) {
	var tried, matched atomic.Int32
	t.Cleanup(func() { t.Logf("%d of %d match", matched.Load(), tried.Load()) })

	for _, r := range everyNth(16, references(t)) {
		t.Run(r.name, func(t *testing.T) {
			tried.Add(1)
			if r.matches(newTestDir(t)) {
				matched.Add(1)
			}
		})
	}
}
