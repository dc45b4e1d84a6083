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
	referenceFolder = flag.String("reference-folder", "", "keep the flames that are compared with Fractorium here")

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

// errorOf draws a flame as its reference was drawn, and compares the two.
func (d *testDir) errorOf(xml string, r reference) float64 {
	d.write("a.flame", notInReference.ReplaceAllString(xml, ""))
	d.run(fmt.Sprintf("frond still a.flame --size %s --set quality=500 --set supersample=1 -o a.png", r.size))
	if *referenceFolder != "" {
		d.check(os.WriteFile(filepath.Join(*referenceFolder, r.name+".png"), d.read("a.png"), 0o600))
	}

	d.write("reference.png", string(must(os.ReadFile(r.path+".png"))))
	return blockError(d.picture("a.png"), d.picture("reference.png"))
}

// To score one flame: FROND_TEST_ALL=1 go test ./cmd/frond -v -run MatchFractorium/tatasz-01.
func TestPluginFlamesMatchFractorium(t *testing.T) {
	const (
		crackleLimit = 6 // its noise is another, so its cells lie elsewhere
		mostMisses   = 4 // of the 49
	)
	var misses atomic.Int32
	t.Cleanup(func() {
		if misses.Load() > mostMisses {
			t.Errorf("%d flames miss their limits", misses.Load())
		}
	})

	for _, r := range everyNth(20, references(t)) {
		t.Run(r.name, func(t *testing.T) {
			xml := string(must(os.ReadFile(r.path + ".flame")))
			got, limit := newTestDir(t).errorOf(xml, r), max(4, 1.5*r.noise)
			t.Logf("%s: the mean error is %.2f of 255, the limit %.2f", r.name, got, limit)
			if got <= limit {
				return
			}
			misses.Add(1)
			if got > crackleLimit || !strings.Contains(xml, "crackle=") {
				t.Error("the picture is not Fractorium's")
			}
		})
	}
}
