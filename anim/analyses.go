package anim

import (
	"context"
	"os"
	"slices"
	"sync"

	"github.com/frond/frond/anim/internal/music"
	"github.com/frond/frond/anim/internal/video"
)

// analyses keeps the latest pieces, since a render plans its clip several times, and the studio at every change.
var analyses analysisCache

type analysisCache struct {
	mu     sync.Mutex
	latest []keptAnalysis // the newest first
}

type keptAnalysis struct {
	file     os.FileInfo
	bpm      float64
	analysis *music.Analysis
}

// of returns the analysis of the music, whose audio is the file.
func (c *analysisCache) of(ctx context.Context, m Music, file os.FileInfo) (*music.Analysis, error) {
	if kept := c.find(file, m.BPM); kept != nil {
		return kept, nil
	}

	ffmpeg, err := video.FindDecoder(m.FFmpeg)
	if err != nil {
		return nil, err
	}
	analysis, err := music.Analyze(ctx, ffmpeg, m.Audio, m.BPM)
	if err != nil {
		return nil, err
	}
	c.keep(keptAnalysis{file, m.BPM, analysis})
	return analysis, nil
}

func (c *analysisCache) find(file os.FileInfo, bpm float64) *music.Analysis {
	c.mu.Lock()
	defer c.mu.Unlock()

	for _, kept := range c.latest {
		unchanged := kept.file.Size() == file.Size() && kept.file.ModTime().Equal(file.ModTime())
		if kept.bpm == bpm && os.SameFile(kept.file, file) && unchanged {
			return kept.analysis
		}
	}
	return nil
}

func (c *analysisCache) keep(newest keptAnalysis) {
	const most = 4

	c.mu.Lock()
	defer c.mu.Unlock()
	c.latest = slices.Insert(c.latest[:min(len(c.latest), most-1)], 0, newest)
}
