package anim

import (
	"context"
	"errors"
	"path/filepath"

	"github.com/frond/frond/anim/internal/music"
)

// The range of [Music.BPM].
const (
	MinBPM = music.MinBPM
	MaxBPM = music.MaxBPM
)

// Beats returns the times of the piece's beats from Start on, in seconds after Start.
// The note is mostly empty; it says, for one, why a piece has no beats.
func (m Music) Beats(ctx context.Context) (times []float64, note string, err error) {
	if m.Audio == "" {
		return nil, "", errors.New("there is no audio to list the beats of")
	}
	heard, err := m.listen(ctx)
	if err != nil {
		return nil, "", err
	}

	for _, beat := range heard.analysis.Beats() {
		if beat >= m.Start {
			times = append(times, beat-m.Start)
		}
	}
	if heard.analysis.Note() != "" {
		note = filepath.Base(m.Audio) + " " + heard.analysis.Note()
	}
	return times, note, nil
}
