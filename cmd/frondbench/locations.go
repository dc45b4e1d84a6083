package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// fraktalerFile is a location for Fraktaler 3, at the size and the escape radius that frond uses. None of its caps
// on a pixel's work is below the limit, since it would leave pixels unfinished. The imaginary axis points down.
const fraktalerFile = `location = { real = %[1]q, imag = %[2]q, zoom = %[3]q }
image = { width = 640, height = 360, subframes = 1 }
transform.reflect = true
render.filename = "peer"

[bailout]
iterations = %[4]s
maximum_reference_iterations = %[4]s
maximum_perturb_iterations = %[4]s
maximum_bla_steps = %[4]s
escape_radius = 10000.0
`

// deepZoom has frond and Fraktaler 3 draw a location that comes with Kalles Fraktaler.
func (b *bench) deepZoom(depth string) comparison {
	setup := func(context.Context) (frond, peer []process, err error) {
		if b.fraktaler == "" || b.locations == "" {
			return nil, nil, missingError("give its program with -fraktaler, and the places with -locations")
		}
		program, err := filepath.Abs(b.fraktaler)
		if err != nil {
			return nil, nil, err
		}
		text, err := os.ReadFile(filepath.Join(b.locations, "kf-"+depth+".kfr"))
		if err != nil {
			return nil, nil, err
		}

		for name, text := range map[string]string{"place.kfr": string(text), "place.f3.toml": toFraktaler(text)} {
			if err := os.WriteFile(filepath.Join(b.dir, name), []byte(text), 0o600); err != nil {
				return nil, nil, err
			}
		}
		ours := b.frondRun("still place.kfr --size 640x360 --set samples=1")
		theirs := process{args: []string{program, "--batch", "--quiet", "--no-persistence", "place.f3.toml"}}
		return []process{ours}, []process{theirs}, nil
	}
	return comparison{"deep zoom to " + depth + ", 640x360, 1 sample", "Fraktaler 3", 1, setup}
}

// toFraktaler converts a .kfr file, which Fraktaler 3 version 2 does not read.
func toFraktaler(kfr []byte) string {
	values := map[string]string{}
	for line := range strings.Lines(string(kfr)) {
		name, value, _ := strings.Cut(line, ":")
		values[name] = strings.TrimSpace(value)
	}
	return fmt.Sprintf(fraktalerFile, values["Re"], values["Im"], values["Zoom"], values["Iterations"])
}
