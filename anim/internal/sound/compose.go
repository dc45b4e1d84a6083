package sound

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// The least seconds between two strokes. Frames in between are not heard.
const (
	choiceGap = 1.0 / 31 // single choices are all heard, up to 30 a second
	stepGap   = 0.11
	rushGap   = 0.15
	sweepGap  = 0.24
)

const (
	chordSeconds  = 1.6 // for which one chord lasts
	endingSeconds = 0.9 // of the tonic at the end of a clip, even one without a hold
	shortestHold  = 0.3 // seconds; a part that rests so long ends on a spread chord
)

// Compose writes the score of a clip. Order yields its frames as they play, counted through all
// the parts, each with the ticks of 1/fps seconds for which it stays.
func Compose(parts []Part, order iter.Seq2[int, int], fps float64) Score {
	var c composer
	passages := passagesOf(parts, order, fps)
	for i, p := range passages {
		c.add(p, i == len(passages)-1)
	}
	slices.SortStableFunc(c.score, func(a, b Cue) int { return cmp.Compare(a.Seconds, b.Seconds) })
	return c.score
}

// A passage is one run through a part, forwards or backwards.
type passage struct {
	Part
	melody
	shown []showing
}

// A showing is a frame of a part, and the seconds at which it comes and goes.
type showing struct {
	frame      int
	start, end float64
}

func passagesOf(parts []Part, order iter.Seq2[int, int], fps float64) []passage {
	firsts := make([]int, len(parts)+1)
	for i, part := range parts {
		firsts[i+1] = firsts[i] + len(part.Frames)
	}

	var passages []passage
	current, now := -1, 0
	for frame, ticks := range order {
		next, _ := slices.BinarySearch(firsts, frame+1)
		part := next - 1
		if part != current {
			passages = append(passages, passage{Part: parts[part], melody: melodyOf(parts[part])})
		}

		p := &passages[len(passages)-1]
		local := frame - firsts[part]
		p.shown = append(p.shown, showing{local, float64(now) / fps, float64(now+ticks) / fps})
		now += ticks

		current = part
		if local == len(p.Frames)-1 { // a bounce goes back in a passage of its own
			current = -1
		}
	}
	return passages
}

// stride is the steps by which the ith showing differs from the one before.
func (p passage) stride(i int) float64 {
	frame := p.shown[i].frame
	switch {
	case i > 0:
		return math.Abs(p.Frames[frame].Step - p.Frames[p.shown[i-1].frame].Step)
	case frame == 0:
		return p.Frames[0].Step
	}
	return 0
}

// levelChanges reports whether the ith showing has another level than the one before.
func (p passage) levelChanges(i int) bool {
	return i > 0 && p.Frames[p.shown[i].frame].Level != p.Frames[p.shown[i-1].frame].Level
}

// fullness tells how full the chord is at a stride: not at all for single steps, and wholly for the longest.
func (p passage) fullness() func(stride float64) float64 {
	const ofSweep = 0.65
	if !p.Grows {
		return func(float64) float64 { return ofSweep }
	}

	longest := 8.0 // so that a few steps at a time are no rush
	for i := range p.shown {
		longest = max(longest, p.stride(i))
	}
	return func(stride float64) float64 { return math.Log(max(stride, 1)) / math.Log(longest) }
}

// A composer gathers a score, passage by passage.
type composer struct {
	score Score

	strokes int     // so far
	struck  float64 // the time of the latest
	key     int     // that the melody had then
	repeats int     // of that key
}

func (c *composer) add(p passage, last bool) {
	final := p.shown[len(p.shown)-1]
	holds := final.end-final.start >= shortestHold && (len(p.shown) == 1 || p.staysLonger())
	home := final.start
	if last && !holds {
		home = max(final.end-endingSeconds, (p.shown[0].start+final.end)/2)
	}

	fullnessAt := p.fullness()
	var held Cue
	for i, s := range p.shown {
		cue := Cue{Seconds: s.start, Chord: chordBefore(home - s.start), Fullness: held.Fullness}
		if !p.Grows || p.stride(i) > 0 || p.levelChanges(i) {
			cue.Fullness = hundredths(fullnessAt(p.stride(i)))
			cue.Key, cue.Strength = c.stroke(p, i, cue.Fullness)
		}
		if i == 0 || cue.Strength > 0 || cue.Chord != held.Chord {
			c.score = append(c.score, cue)
		}
		held = cue
	}
	if holds {
		c.resolve(final.start, final.end)
	}
}

// staysLonger tells a hold from a frame that is long only because the rate is low.
func (p passage) staysLonger() bool {
	const margin = 1.5 // a hold at least doubles a frame
	final, before := p.shown[len(p.shown)-1], p.shown[len(p.shown)-2]
	return final.end-final.start > margin*(before.end-before.start)
}

// chordBefore counts chords back from the tonic, so that the dominant always leads to it.
func chordBefore(seconds float64) int {
	if seconds <= 0 {
		return tonic
	}
	return dominant - int(seconds/chordSeconds)%len(chords)
}

// stroke returns the bell for a showing in which something changes. Its strength is 0 if it would come too soon.
func (c *composer) stroke(p passage, i int, fullness float64) (key int, strength float64) {
	const (
		ringing   = 0.4  // seconds; strokes that follow sooner add up, so they are made softer
		masking   = 0.25 // the share of their strength that bells give up to a full chord
		ornament  = 0.75 // the strength of a note that only decorates the melody
		softening = 0.4  // a little under the square root, at which they would be no louder in all
	)
	s := p.shown[i]
	key = p.keys[s.frame]
	single := p.Grows && p.stride(i) <= 1
	exact := single || p.byChoice || p.Grows && p.levelChanges(i)

	gap := rushGap
	switch {
	case !p.Grows:
		gap = sweepGap
	case single && p.byChoice:
		gap = choiceGap
	case single || p.levelChanges(i) && c.repeats > 0: // a new level cuts an ornament short
		gap = stepGap
	}
	since := s.start - c.struck
	if c.strokes == 0 {
		since = ringing
	}
	if since < gap {
		return 0, 0
	}

	c.repeats++
	if exact || c.strokes == 0 || key != c.key {
		c.repeats = 0
	}
	c.strokes++
	c.struck, c.key = s.start, key

	strength = math.Pow(min(since/ringing, 1), softening) * (1 - masking*fullness)
	if c.repeats > 0 {
		// One bell struck over and over would nag, so it becomes a broken chord.
		figure := [...]int{0, 2, 3, 2, 5, 3}
		key = folded(key + figure[c.repeats%len(figure)])
		strength *= ornament
	}
	return key, hundredths(strength)
}

// resolve spreads the tonic chord over the bells, and lets the held chord sink.
func (c *composer) resolve(start, end float64) {
	const (
		spread   = 0.055 // seconds from bell to bell
		strength = 0.5
		swell    = 0.6 // seconds
		resting  = 0.45
	)
	for i, key := range [...]int{0, 3, 5, 7, 10} {
		c.struck = start + float64(i)*spread
		c.score = append(c.score, Cue{Seconds: c.struck, Key: key, Strength: strength, Chord: tonic, Fullness: 1})
	}
	c.strokes++
	if start+swell < end {
		c.score = append(c.score, Cue{Seconds: start + swell, Chord: tonic, Fullness: resting})
	}
}

// hundredths keeps a manifest short. No ear tells finer shades apart.
func hundredths(x float64) float64 { return math.Round(100*x) / 100 }
