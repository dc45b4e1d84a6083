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
)

const (
	manifestName = "manifest.json"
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

func (m *manifest) add(frame int) {
	if n := len(m.Runs); n > 0 {
		if r := &m.Runs[n-1]; r.Files == 1 || frame == r.First+r.Files*r.Step {
			r.Step, r.Files = (frame-r.First)/r.Files, r.Files+1
			return
		}
	}
	m.Runs = append(m.Runs, run{First: frame, Files: 1})
}

func (m *manifest) stamp(frame int) string { return m.Identity + " " + strconv.Itoa(frame) }

// shardOf deals frames in turn, so that each shard gets cheap and costly ones alike.
func (m *manifest) shardOf(frame int) int { return frame%max(m.Shards, 1) + 1 }

func (j *Job) manifest() *manifest {
	clip := j.plan.Clip()
	ground := clip.Background
	m := &manifest{
		Version: 1, Width: clip.Size.X, Height: clip.Size.Y, FPS: clip.FPS, Plays: clip.Plays, Shards: max(j.machine.Shards, 1), Options: j.options,
		Identity:   fmt.Sprintf("%.12x", sha256.Sum256([]byte(cmp.Or(j.options.Identity, j.options.Scene)))),
		Background: fmt.Sprintf("#%02x%02x%02x%02x", ground.R, ground.G, ground.B, ground.A),
	}
	for frame, ticks := range j.plan.Order() {
		for range ticks {
			m.add(frame)
		}
	}
	return m
}

func readManifest(dir string) (*manifest, error) {
	data, err := os.ReadFile(filepath.Join(dir, manifestName))
	if err != nil {
		return nil, err
	}
	m, files := &manifest{}, 0
	err = json.Unmarshal(data, m)
	for _, r := range m.Runs {
		if files += min(r.Files, anim.MaxFrames+1); r.Files < 1 || r.First < 0 {
			files = anim.MaxFrames + 1
		}
	}
	if err != nil || m.Version != 1 || files < 1 || files > anim.MaxFrames {
		return nil, fmt.Errorf("%s is not a manifest that this frond wrote: use another folder", filepath.Join(dir, manifestName))
	}
	return m, nil
}
