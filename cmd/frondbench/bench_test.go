package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestAMissingPeerIsNamed(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	b := &bench{}
	for _, r := range b.allRaces() {
		_, _, err := r.enter(t.Context())
		if missing := missingError(""); !errors.As(err, &missing) && (strings.HasPrefix(r.peer, "flam3") || strings.HasPrefix(r.peer, "ffmpeg") || r.peer == "Context Free") {
			t.Errorf("%s against %s: the error is %v", r.work, r.peer, err)
		}
	}
}

func TestSidesRunInTurnAndTheWarmUpDoesNotCount(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("this test needs sh")
	}
	b := &bench{dir: t.TempDir(), runs: 1}
	script := func(name string) side {
		return side{processes: []process{{args: []string{"sh", "-c", "printf " + name + " >>log; echo loop $(wc -c <log)"}}}}
	}
	took, err := b.medians(t.Context(), script("a"), script("b"))
	if log, _ := os.ReadFile(filepath.Join(b.dir, "log")); err != nil || string(log) != "abab" || took[0].loop != 3 || took[1].loop != 4 {
		t.Errorf("they ran as %q, and report %+v (%v)", log, took, err)
	}
}
