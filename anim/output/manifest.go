package output

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/sound"
)

const (
	manifestName    = "manifest.json"
	manifestVersion = 1
	// Each frame carries its clip's identity and its own index under this keyword.
	frameKeyword = "frond-frame"
)

// A manifest describes a folder of frames. Every shard writes the same one.
type manifest struct {
	Version    int     `json:"version"`
	Identity   string  `json:"identity"`
	Width      int     `json:"width"`
	Height     int     `json:"height"`
	FPS        float64 `json:"fps"`
	Plays      int     `json:"plays"`
	Background string  `json:"background"`
	Shards     int     `json:"shards"`
	// Runs says which frame of motion each file shows.
	Runs    []run   `json:"runs"`
	Options Options `json:"options"`
	// Score is what --sonify plays. A join cannot compose it, since it has only pictures.
	Score sound.Score `json:"score,omitempty"`
}

// A run is so many files that show the frames First, First+Step, and so on.
type run struct {
	First int `json:"first"`
	Step  int `json:"step"`
	Files int `json:"files"`
}

// frames lists the frame that each file shows.
func (m *manifest) frames() []int {
	var frames []int
	for _, r := range m.Runs {
		for i := range r.Files {
			frames = append(frames, r.First+i*r.Step)
		}
	}
	return frames
}

// add appends a file that shows a frame. It lengthens the last run if it can.
func (m *manifest) add(frame int) {
	if len(m.Runs) > 0 {
		last := &m.Runs[len(m.Runs)-1]
		if last.Files == 1 { // its step is still open
			last.Step = frame - last.First
		}
		if frame == last.First+last.Files*last.Step {
			last.Files++
			return
		}
	}
	m.Runs = append(m.Runs, run{First: frame, Files: 1})
}

// stamp is the text in a frame's file that says which frame of which clip it is.
func (m *manifest) stamp(frame int) string { return m.Identity + " " + strconv.Itoa(frame) }

// shardOf deals frames in turn, so that each shard gets cheap and costly ones alike.
func (m *manifest) shardOf(frame int) int { return frame%max(m.Shards, 1) + 1 }

func (j *Job) manifest() *manifest {
	clip := j.plan.Clip()
	background := clip.Background
	digest := sha256.Sum256([]byte(cmp.Or(j.options.Identity, j.options.Scene)))
	m := &manifest{
		Version: manifestVersion, Identity: fmt.Sprintf("%.12x", digest),
		Width: clip.Size.X, Height: clip.Size.Y, FPS: clip.FPS, Plays: clip.Plays,
		Background: fmt.Sprintf("#%02x%02x%02x%02x", background.R, background.G, background.B, background.A),
		Shards:     max(j.machine.Shards, 1), Options: j.options, Score: j.options.score,
	}

	for frame, ticks := range j.plan.Order() {
		for range ticks {
			m.add(frame)
		}
	}
	return m
}

func readManifest(dir string) (*manifest, error) {
	path := filepath.Join(dir, manifestName)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}

	m := &manifest{}
	if json.Unmarshal(data, m) != nil || !m.valid() {
		return nil, fmt.Errorf("%s is not a manifest that this frond wrote: use another folder", path)
	}
	return m, nil
}

// valid reports whether the manifest is of our version, lists from 1 to anim.MaxFrames files, and can be played.
func (m *manifest) valid() bool {
	files := 0
	for _, r := range m.Runs {
		if r.First < 0 || r.Files < 1 || r.Files > anim.MaxFrames-files {
			return false
		}
		files += r.Files
	}
	return m.Version == manifestVersion && files > 0 && m.Score.Valid()
}
