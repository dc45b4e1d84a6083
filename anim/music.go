package anim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/frond/frond/anim/internal/music"
	"github.com/frond/frond/anim/internal/video"
)

// Music is what a clip moves to: a piece, a tempo, or both. It gives formulas and texts their signals.
// Playing the piece under the clip is a matter of the output.
type Music struct {
	Audio  string  // the path of a sound file; the piece begins again when it has ended
	Start  float64 // the second of the piece at which the clip begins
	BPM    float64 // beats a minute; found in the piece when 0
	FFmpeg string  // decodes the piece; found on PATH when empty
}

// Seconds is the length of the piece from Start on.
func (m Music) Seconds(ctx context.Context) (float64, error) {
	if m.Audio == "" {
		return 0, errors.New("there is no audio to take the length from: add --audio FILE")
	}
	heard, err := m.listen(ctx)
	if err != nil {
		return 0, err
	}
	return heard.analysis.Seconds() - m.Start, nil
}

// An excerpt is analysed Music. Its methods count seconds from the clip's start.
type excerpt struct {
	Music
	analysis *music.Analysis
}

// listen analyses the music. That is quick when it has been done before.
func (m Music) listen(ctx context.Context) (*excerpt, error) {
	switch {
	case m.BPM != 0 && !within(m.BPM, music.MinBPM, music.MaxBPM):
		return nil, fmt.Errorf("bpm is %g; it must be from %d to %d", m.BPM, music.MinBPM, music.MaxBPM)
	case !within(m.Start, 0, math.MaxFloat64):
		return nil, fmt.Errorf("the audio cannot start at %g s: give 0 or more", m.Start)
	case m.Audio == "" && m.BPM == 0:
		return nil, errors.New("there is no music to follow: add --audio FILE or --bpm N")
	case m.Audio == "":
		return &excerpt{m, music.Steady(m.BPM)}, nil
	}

	file, err := os.Stat(m.Audio)
	if err != nil || !file.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot read the audio: there is no file %s", m.Audio)
	}
	analysis, err := analyses.of(ctx, m, file)
	if err != nil {
		return nil, err
	}
	if err := video.CheckAudioStart(m.Audio, m.Start, analysis.Seconds()); err != nil {
		return nil, err
	}
	return &excerpt{m, analysis}, nil
}

// provides reports why the music cannot give one of the signals, or nil.
func (m Music) provides(signals ...string) error {
	for _, name := range signals {
		isTempo := name == "beat" || name == "beats"
		switch {
		case m.Audio != "" || isTempo && m.BPM != 0:
		case isTempo:
			return fmt.Errorf("%s follows music, and there is none: add --audio FILE or --bpm N", name)
		default:
			return fmt.Errorf("%s follows a sound, and there is none: add --audio FILE", name)
		}
	}
	return nil
}

func (e *excerpt) hasBeat() bool { return e.analysis.BPM() > 0 }

// count is that of the beats at a time. It is whole on each beat, and below 1 as the clip begins.
func (e *excerpt) count(seconds float64) float64 {
	return e.analysis.Count(e.Start+seconds) - e.firstBeat()
}

// time is the inverse of count.
func (e *excerpt) time(count float64) float64 { return e.analysis.Time(count+e.firstBeat()) - e.Start }

func (e *excerpt) firstBeat() float64 { return math.Floor(e.analysis.Count(e.Start + roundingError)) }

// roundingError, in beats or seconds, keeps a frame that is exactly on a beat from counting as just before it.
const roundingError = 1e-9

// at returns the signals of a frame that comes on at a time. Few frames fall exactly
// on a beat, so the first after it stands in, and every beat is as strong as the others.
func (e *excerpt) at(seconds, fps float64) music.Signals {
	const longestDelay = 0.05 // seconds; at a low rate the beat may be long gone

	reach := min(1/fps, longestDelay)
	seconds += roundingError
	if e.Audio != "" {
		seconds += reach / 2 // so that a sound is seen on the frame nearest to it, and not up to a whole frame late
	}
	heard := e.analysis.At(e.Start + seconds)
	count := e.count(seconds)
	heard.Beats = math.Floor(count*1e6) / 1e6 // so that a caption has no noise in its digits

	sinceBeat := seconds - e.time(math.Floor(count))
	if heard.Beat > 0 && sinceBeat < reach {
		heard.Beat = 1
	}
	return heard
}

// FollowsMusic reports whether the clip's pictures depend on its Music.
func (c Clip) FollowsMusic() bool {
	return c.React || slices.ContainsFunc(c.Parts, func(p Part) bool { return p.movesToMusic() || p.tellsOfMusic() })
}

// listen returns nil if nothing follows the music, or if there is none; what needs it can say so more clearly.
func (c *Clip) listen(ctx context.Context) (*excerpt, error) {
	silent := c.Music.Audio == "" && c.Music.BPM == 0
	switch {
	case silent && c.React:
		return nil, errors.New("--react has no music to follow: add --audio FILE or --bpm N")
	case silent || !c.FollowsMusic():
		return nil, nil
	}
	return c.Music.listen(ctx)
}

// musicNotes tells where the clip and its music do not go together as the user may expect.
func (p *Plan) musicNotes() (notes []string) {
	heard := p.parts[0].music
	if heard == nil {
		if p.clip.Music.BPM != 0 {
			notes = append(notes, "nothing follows --bpm: add --react, or use beat in a formula")
		}
		return notes
	}

	if note := heard.analysis.Note(); note != "" {
		notes = append(notes, filepath.Base(heard.Audio)+" "+note)
	}
	if p.clip.Bounce {
		notes = append(notes, "a bounce shows its frames again in reverse, so only the way out follows the music")
	}
	if p.clip.timingNote != "" {
		notes = append(notes, p.clip.timingNote)
	}
	return notes
}
