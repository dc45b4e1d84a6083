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
	for _, c := range b.comparisons() {
		_, _, err := c.setup(t.Context())
		isProgram := strings.HasPrefix(c.peer, "flam3") || strings.HasPrefix(c.peer, "ffmpeg") ||
			c.peer == "Context Free" || c.peer == "Fraktaler 3"
		var missing missingError
		if isProgram && !errors.As(err, &missing) {
			t.Errorf("%s against %s: the error is %v", c.work, c.peer, err)
		}
	}
}

func TestSidesRunInTurnAndTheWarmUpDoesNotCount(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("this test needs sh")
	}
	b := &bench{dir: t.TempDir(), runs: 1}
	script := func(name string) side {
		line := "printf " + name + " >>log; echo loop $(wc -c <log)"
		return side{processes: []process{{args: []string{"sh", "-c", line}}}}
	}
	took, err := b.medians(t.Context(), script("a"), script("b"))
	log, _ := os.ReadFile(filepath.Join(b.dir, "log"))
	if err != nil || string(log) != "abab" || took[0].loop != 3 || took[1].loop != 4 {
		t.Errorf("they ran as %q, and report %+v (%v)", log, took, err)
	}
}
