package sound

import "math"

// A block is the stretch of sound that is made at once: 2 ms, which is also how exactly cues are kept.
type block [blockSamples]stereo

const (
	blockSamples = 96
	blockSeconds = float64(blockSamples) / SampleRate
)

type stereo struct{ left, right float64 }

// A partial is a sine wave whose level glides towards a target. All sounds are sums of these.
// There is a fixed number of them, so the work does not grow with the notes that ring.
type partial struct {
	phase, turn   complex128
	gain          stereo
	level, target float64
	glide         float64 // the share of the way to the target that is left after a block
	decay         float64 // the share of the target that is left after a block
}

// newPartial takes a pan from -1 for left to 1, and its glide and decay as time constants in seconds.
func newPartial(hertz, gain, pan, glide, decay float64) partial {
	sin, cos := math.Sincos(2 * math.Pi * hertz / SampleRate)
	right, left := math.Sincos((pan + 1) * math.Pi / 4)
	return partial{
		phase: 1, turn: complex(cos, sin), gain: stereo{gain * left, gain * right},
		glide: math.Exp(-blockSeconds / glide), decay: math.Exp(-blockSeconds / decay),
	}
}

func (p *partial) addTo(b *block) {
	const inaudible = 1e-3
	if max(p.level, p.target) < inaudible {
		return
	}

	phase, level := p.phase, p.level
	p.level = p.target + (level-p.target)*p.glide
	p.target *= p.decay
	slope := (p.level - level) / blockSamples
	for i := range b {
		sample := level * imag(phase)
		b[i].left += sample * p.gain.left
		b[i].right += sample * p.gain.right
		phase *= p.turn
		level += slope
	}
	p.phase = phase
}

func hertz(pitch int) float64 {
	const concertPitch, concertHertz = 69, 440
	return concertHertz * math.Exp2(float64(pitch-concertPitch)/12)
}

// A bell sounds like a bar of a vibraphone: its overtones die first, and high bells sooner than low ones.
type bell [4]partial

func newBell(key int) (b bell) {
	const (
		loudness = 0.34
		attack   = 0.004 // seconds
		ring     = 0.42  // seconds, of the lowest bell
		width    = 0.9   // of the row of bells, where 2 is from speaker to speaker
	)
	pitch := hertz(scale[key])
	damping := math.Pow(hertz(scale[0])/pitch, 0.25)
	pan := width * (float64(key)/float64(len(scale)-1) - 0.5)
	for i, gain := range [len(b)]float64{1, 0.36, 0.1, 0.14} {
		harmonic := float64(i + 1)
		b[i] = newPartial(harmonic*pitch, loudness*damping*gain, pan, attack, ring*damping/harmonic)
	}
	return b
}

// strike adds to what still rings, so that a repeated note is heard too.
func (b *bell) strike(strength float64) {
	const kept = 0.3
	for i := range b {
		b[i].target = max(b[i].target, strength+kept*b[i].target)
	}
}

// A voice holds one note of a chord. Its partials are a little out of tune, so that it shimmers.
type voice [4]partial

func newVoice(pitch int) voice {
	const (
		loudness = 0.075
		swell    = 0.16  // seconds
		detune   = 0.002 // 3.5 cents
		width    = 0.7
	)
	tone := func(harmonic, gain, pan float64) partial {
		return newPartial(harmonic*hertz(pitch), loudness*gain, pan, swell, math.Inf(1))
	}
	return voice{tone(1, 1, 0), tone(1+detune, 0.3, width), tone(2-detune, 0.35, -width), tone(3+detune, 0.1, width)}
}

// An ensemble has a bell for each key of the scale, and a voice for each pitch that a chord has.
type ensemble struct {
	bells   [len(scale)]bell
	voices  []voice
	voiceOf map[int]int // by pitch
}

func newEnsemble() *ensemble {
	e := &ensemble{voiceOf: map[int]int{}}
	for key := range e.bells {
		e.bells[key] = newBell(key)
	}
	for _, chord := range chords {
		for _, pitch := range chord {
			if _, ok := e.voiceOf[pitch]; !ok {
				e.voiceOf[pitch] = len(e.voices)
				e.voices = append(e.voices, newVoice(pitch))
			}
		}
	}
	return e
}

// follow strikes a cue's bell, and brings in the voices of its chord from the bass up.
func (e *ensemble) follow(c Cue) {
	const drone = 0.16 // the level of the two lowest voices, which fill the pauses of a lesson

	if c.Strength > 0 {
		e.bells[c.Key].strike(c.Strength)
	}

	levels := make([]float64, len(e.voices))
	chord := chords[c.Chord]
	for i, pitch := range chord {
		entry := float64(i) / float64(len(chord)+2)
		level := max(c.Fullness-entry, 0) / (1 - entry)
		if i < 2 {
			level = max(level, drone)
		}
		levels[e.voiceOf[pitch]] = level
	}
	for v, level := range levels {
		for i := range e.voices[v] {
			e.voices[v][i].target = level
		}
	}
}

func (e *ensemble) addTo(b *block) {
	for key := range e.bells {
		for i := range e.bells[key] {
			e.bells[key][i].addTo(b)
		}
	}
	for v := range e.voices {
		for i := range e.voices[v] {
			e.voices[v][i].addTo(b)
		}
	}
}
