package music

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
)

// An instrument gives the sample at t seconds into a note, whose chord has the given root in hertz.
type instrument func(t, root, noise float64) float64

func sine(hertz, t float64) float64 { return math.Sin(2 * math.Pi * hertz * t) }

func click(t, _, _ float64) float64     { return sine(1000, t) * math.Exp(-150*t) }
func kick(t, _, _ float64) float64      { return sine(55, t+0.03*(1-math.Exp(-50*t))) * math.Exp(-18*t) }
func snare(t, _, noise float64) float64 { return (0.5*noise + 0.3*sine(190, t)) * math.Exp(-25*t) }
func hat(t, _, noise float64) float64   { return 0.1 * noise * sine(8000, t) * math.Exp(-60*t) }

func bassNote(t, root, _ float64) float64 {
	return (0.4*sine(root/4, t) + 0.2*sine(root/2, t)) * math.Exp(-8*t) * min(t/0.01, 1)
}

func chord(t, root, _ float64) float64 {
	return 0.15 * (sine(root, t) + sine(root*1.26, t) + sine(root*1.5, t)) * math.Exp(-7*t) * min(t/0.005, 1)
}

// A voice plays at the same beats of every bar.
type voice struct {
	instrument instrument
	at         []float64
}

// A piece is music whose beats are known. Its tempo moves evenly from bpm to lastBPM, if that is set.
type piece struct {
	name         string
	bpm, lastBPM float64
	beatsPerBar  int
	start        float64 // seconds of silence
	voices       []voice
}

const pieceSeconds = 16

func pieces() []piece {
	quarters := []float64{0, 1, 2, 3}
	offBeats := []float64{0.5, 1.5, 2.5, 3.5}
	clicks := []voice{{click, quarters}}
	rock := []voice{
		{kick, []float64{0, 2}}, {snare, []float64{1, 3}}, {hat, quarters}, {hat, offBeats},
		{bassNote, []float64{0, 1.5, 2}}, {chord, []float64{0}},
	}
	house := []voice{
		{kick, quarters}, {snare, []float64{1, 3}}, {hat, offBeats}, {bassNote, offBeats}, {chord, []float64{0}},
	}
	swing := []voice{{bassNote, quarters}, {hat, []float64{0, 1, 1.67, 2, 3, 3.67}}, {chord, []float64{0, 1.67}}}
	waltz := []voice{{bassNote, []float64{0}}, {chord, []float64{0, 1, 2}}}
	piano := []voice{{bassNote, []float64{0, 2}}, {chord, []float64{0, 1, 2, 2.5, 3}}}
	dembow := []voice{
		{kick, quarters}, {snare, []float64{0.75, 1.5, 2.75, 3.5}}, {chord, []float64{0}}, {bassNote, []float64{0, 2}},
	}

	return []piece{
		{"slow clicks", 60, 0, 4, 0.3, clicks},
		{"clicks", 100, 0, 4, 0, clicks},
		{"fast clicks", 190, 0, 4, 0.1, clicks},
		{"slow rock", 76, 0, 4, 0.2, rock},
		{"rock", 92, 0, 4, 0.2, rock},
		{"fast rock", 168, 0, 4, 0.2, rock},
		{"rock after silence", 112, 0, 4, 5, rock},
		{"rock that speeds up", 100, 130, 4, 0.2, rock},
		{"off-beat bass", 126, 0, 4, 0.1, house},
		{"fast off-beat bass", 145, 0, 4, 0.1, house},
		{"swing", 150, 0, 4, 0.4, swing},
		{"waltz", 96, 0, 3, 0.4, waltz},
		{"fast waltz", 174, 0, 3, 0.4, waltz},
		{"piano that slows down", 110, 90, 4, 0.4, piano},
		{"dembow", 95, 0, 4, 0.1, dembow},
	}
}

// play returns the samples of a piece, and the times of its beats.
func (p piece) play() (samples, beats []float64) {
	const noteLength = sampleRate * 6 / 10

	samples = make([]float64, pieceSeconds*sampleRate)
	random := rand.New(rand.NewPCG(1, 2))
	roots := []float64{262, 349, 294, 392}
	for t := p.start; t < pieceSeconds; {
		period := 60 / p.bpm
		if p.lastBPM != 0 {
			period = 60 / (p.bpm + (p.lastBPM-p.bpm)*t/pieceSeconds)
		}
		beat, root := float64(len(beats)%p.beatsPerBar), roots[len(beats)/p.beatsPerBar%len(roots)]

		for _, v := range p.voices {
			for _, at := range v.at {
				if math.Floor(at) != beat {
					continue
				}
				first := int((t + (at-beat)*period) * sampleRate)
				for i := range min(noteLength, len(samples)-first) {
					samples[first+i] += 0.4 * v.instrument(float64(i)/sampleRate, root, 2*random.Float64()-1)
				}
			}
		}
		beats = append(beats, t)
		t += period
	}
	return samples, beats
}

func pcm(samples []float64) (data []byte) {
	for _, x := range samples {
		data = binary.LittleEndian.AppendUint16(data, uint16(int16(min(max(x, -1), 1)*math.MaxInt16)))
	}
	return data
}

func wav(samples []float64) []byte {
	data := pcm(samples)
	file := binary.LittleEndian.AppendUint32([]byte("RIFF"), uint32(36+len(data)))
	file = append(file, "WAVEfmt "...)
	const plainMono, wordSamples = 1<<16 | 1, 16<<16 | 2
	for _, field := range []uint32{16, plainMono, sampleRate, 2 * sampleRate, wordSamples} {
		file = binary.LittleEndian.AppendUint32(file, field)
	}
	file = binary.LittleEndian.AppendUint32(append(file, "data"...), uint32(len(data)))
	return append(file, data...)
}
