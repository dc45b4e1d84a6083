package output_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/examples"
)

// exampleJob returns the job of `frond MODE NAME`, or nil if that writes no GIF.
func exampleJob(t *testing.T, name, mode string) *output.Job {
	t.Helper()
	s, err := scene.Load(name, scene.Options{})
	if err == nil {
		s, err = s.With(scene.Flag{Name: "mode", Value: mode})
	}
	if err != nil {
		t.Fatal(err)
	}
	if paths, _ := s.Outputs(); filepath.Ext(paths[0]) != ".gif" {
		return nil
	}

	job, err := s.Prepare(t.Context(), output.Machine{})
	if err != nil {
		t.Fatal(err)
	}
	return job
}

// Whole renders of all would take many minutes, so each GIF is estimated from excerpts,
// and written only if that comes near the limit. `frond render` makes one of the same two clips.
func TestTheExamplesMakeGIFsThatCanBePosted(t *testing.T) {
	const limit = 8_000_000
	// The frames of growth differ more in their bytes than a sweep's, so its estimate is rougher.
	near := map[string]float64{"grow": 0.8 * limit, "sweep": 0.93 * limit}

	names := []string{"sierpinski-zoom"}
	if os.Getenv("FROND_TEST_ALL") == "1" {
		names = examples.Names()
	}

	for _, name := range names {
		for _, mode := range []string{"grow", "sweep"} {
			t.Run(mode+" "+name, func(t *testing.T) {
				t.Chdir(t.TempDir())
				job := exampleJob(t, name, mode)
				if job == nil {
					return
				}
				estimate, err := job.EstimateGIF(t.Context())
				if err != nil {
					t.Fatal(err)
				}
				t.Logf("about %s", output.Bytes(int64(estimate)))
				if estimate < near[mode] {
					return
				}

				results, err := job.Run(t.Context())
				if err != nil {
					t.Fatal(err)
				}
				if bytes := results[0].Bytes; bytes >= limit {
					t.Errorf("it takes %s: lower the example's gif-quality or gif-size", output.Bytes(bytes))
				}
			})
		}
	}
}
