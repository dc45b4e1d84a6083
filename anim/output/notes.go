package output

import (
	"strings"
)

// noteUnusedOptions names what --max-size and --quality cannot do to an output.
func (j *Job) noteUnusedOptions(d destination) {
	if j.options.MaxBytes > 0 && d.format.isFolder() {
		j.note("%s is not held to --max-size: that applies to what frond join makes of it", d.path)
	}
	if j.options.MaxBytes > 0 && d.format.lossless {
		j.note("%s is not held to --max-size: %s has nothing to trade for size", d.path, d.format.name)
	}
	if j.options.Quality > 0 && d.format.lossless {
		j.note("--quality does not change %s: %s has nothing to trade for size", d.path, d.format.name)
	}
}

// tellNotes passes on the plan's notes, and names what each output leaves out.
func (j *Job) tellNotes() {
	clip := j.plan.Clip()
	for _, note := range j.plan.Notes() {
		j.machine.Note(note)
	}

	j.noteUnheard()
	sounds := j.options.Audio != "" || j.options.Sonify && j.has((*format).hasAudio)
	moving := j.has((*format).moves)
	for _, d := range j.outputs {
		j.noteUnusedOptions(d)
		if d.format.hasDelays() && clip.FPS > d.format.delays.MaxFPS() && j.plan.Frames() > 1 {
			j.note("browsers slow %s of over %d fps to a crawl: frames of %s are dropped, and its duration is kept",
				strings.ToUpper(d.format.name), int(d.format.delays.MaxFPS()), d.path)
		}
		if clip.Plays > 1 && !d.format.loops && !d.format.still {
			j.note("%s holds one play: in %s, the player decides how often it repeats", d.path, d.format.name)
		}
		if sounds && !d.format.audio && !d.format.still {
			j.note("%s is silent: %s has no sound", d.path, d.format.name)
		}
		if !moving && j.plan.Frames() > 1 && len(clip.Parts[0].Sheet) == 0 {
			j.note("%s is a picture of the last frame; for the clip write a gif, an mp4 or a folder", d.path)
		}
	}
}
