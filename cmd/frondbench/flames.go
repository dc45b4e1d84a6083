package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
)

func flam3(file string) process {
	return process{env: []string{"in=" + file, "out=peer.png", "verbose=0"}}
}

var (
	firstFlame   = regexp.MustCompile(`(?s)<flame (.*?</flame>)`)
	flameQuality = regexp.MustCompile(`\squality="[^"]*"`)
	flameScale   = regexp.MustCompile(`\sscale="[^"]*"`)
	flameSize    = regexp.MustCompile(`\ssize="(\d+) (\d+)"`)
)

// flames has both programs draw the first flame of each file, at the file's own size.
func (b *bench) flames(ctx context.Context) (frond, peer []process, err error) {
	program, err := installed(ctx, "flam3-utils", []string{"flam3-render"})
	if err != nil {
		return nil, nil, err
	}

	paths := []string{filepath.Join(b.dir, "corona.flam3")}
	if b.sheep != "" {
		paths, _ = filepath.Glob(filepath.Join(b.sheep, "sheep*.flam3"))
		if paths == nil {
			return nil, nil, fmt.Errorf("there is no sheep*.flam3 in %s", b.sheep)
		}
	}

	var flames [][]byte
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, nil, err
		}
		flame := firstFlame.Find(text)
		if !flameSize.Match(flame) {
			return nil, nil, fmt.Errorf("%s holds no flame with a size", path)
		}
		flames = append(flames, flame)
	}
	return b.drawFlames(program, flames)
}

// randomFlames has both draw flames that flam3-genome makes up, and so that frond was not tuned for.
func (b *bench) randomFlames(ctx context.Context) (frond, peer []process, err error) {
	program, err := installed(ctx, "flam3-utils", []string{"flam3-render"})
	if err != nil {
		return nil, nil, err
	}
	genome := exec.CommandContext(ctx, "flam3-genome")
	genome.Env = append(os.Environ(), "repeat=12", "tries=1", "seed=1", "isaac_seed=1", "verbose=0")
	text, err := genome.Output()
	if err != nil {
		return nil, nil, fmt.Errorf("flam3-genome: %w", err)
	}

	// They come at 100x100, and with moments of motion blur that would only cost flam3 time.
	text = bytes.ReplaceAll(text, []byte(`temporal_samples="1000"`), []byte(`temporal_samples="1"`))
	text = flameSize.ReplaceAll(text, []byte(` size="640 480"`))
	text = flameScale.ReplaceAll(text, []byte(` scale="120"`))
	return b.drawFlames(program, firstFlame.FindAll(text, -1))
}

func (b *bench) drawFlames(program string, flames [][]byte) (frond, peer []process, err error) {
	for i, flame := range flames {
		size := flameSize.FindSubmatch(flame)
		name := fmt.Sprintf("flame-%d.flam3", i)
		flame = firstFlame.ReplaceAll(flameQuality.ReplaceAll(flame, nil), []byte(`<flame quality="100" $1`))
		if err := os.WriteFile(filepath.Join(b.dir, name), flame, 0o600); err != nil {
			return nil, nil, err
		}

		theirs := flam3(name)
		theirs.args = []string{program}
		ours := b.frondRun(fmt.Sprintf("still %s --size %sx%s --set quality=100", name, size[1], size[2]))
		frond = append(frond, ours)
		peer = append(peer, theirs)
	}
	return frond, peer, nil
}
