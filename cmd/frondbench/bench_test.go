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

func TestFraktalerIsGivenThePlaceThatFrondDraws(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("this test needs sh")
	}
	folder := t.TempDir()
	b := &bench{dir: t.TempDir(), locations: folder, fraktaler: filepath.Join(folder, "mock")}
	for name, text := range map[string]string{
		"mock":        "#!/bin/sh\necho \"$@\" >seen; cat \"$4\" >>seen\n",
		"kf-1e14.kfr": "Re: -1.75\r\nIm: -0.0125\r\nZoom: 1.00e014\r\nIterations: 4036\r\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o700); err != nil {
			t.Fatal(err)
		}
	}

	_, peer, err := b.deepZoom("1e14").setup(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if _, err := b.total(t.Context(), peer); err != nil {
		t.Fatal(err)
	}

	seen, _ := os.ReadFile(filepath.Join(b.dir, "seen"))
	for _, want := range []string{
		"--batch", `real = "-1.75", imag = "-0.0125", zoom = "1.00e014"`, "\niterations = 4036\n",
		"width = 640, height = 360, subframes = 1",
	} {
		if !strings.Contains(string(seen), want) {
			t.Errorf("%q is not in\n%s", want, seen)
		}
	}
}
