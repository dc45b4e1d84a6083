package sound

import (
	"bufio"
	"context"
	"encoding/binary"
	"io"
	"math"
)

// SampleRate is that of the sound that Play writes.
const SampleRate = 48000

// Ceiling is the share of full scale that no sample passes: -3 dB, which leaves room for what AAC adds to peaks.
const Ceiling = 0.7

// Play writes so many seconds of the score as raw stereo, in signed little-endian samples of 16 bits.
func (s Score) Play(ctx context.Context, w io.Writer, seconds float64) error {
	const (
		longestFade = 0.5  // seconds
		fadeShare   = 0.1  // of a clip too short for that
		bufferBytes = 1e5  // half a second
		sampleBytes = 4    // for both sides
		rounding    = 1e-6 // so that a whole number of samples does not become one more
	)
	total := int(math.Ceil(seconds*SampleRate - rounding))
	fade := min(longestFade, seconds*fadeShare) * SampleRate
	players, hall := newEnsemble(), newRoom()
	out := bufio.NewWriterSize(w, bufferBytes)
	encoded := make([]byte, 0, sampleBytes*blockSamples)

	for first := 0; first < total && ctx.Err() == nil; first += blockSamples {
		for len(s) > 0 && s[0].Seconds*SampleRate < float64(first+blockSamples/2) {
			players.follow(s[0])
			s = s[1:]
		}
		var b block
		players.addTo(&b)
		hall.reverberate(&b)

		encoded = encoded[:0]
		for i, sample := range b[:min(blockSamples, total-first)] {
			gain := min(float64(total-first-i)/fade, 1)
			encoded = appendSample(encoded, gain*sample.left)
			encoded = appendSample(encoded, gain*sample.right)
		}
		if _, err := out.Write(encoded); err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return out.Flush()
}

// appendSample bends the rare sample that is over the knee, so that it stays under the Ceiling.
func appendSample(encoded []byte, sample float64) []byte {
	const knee = 0.5
	if size := math.Abs(sample); size > knee {
		sample = math.Copysign(knee+(Ceiling-knee)*math.Tanh((size-knee)/(Ceiling-knee)), sample)
	}
	return binary.LittleEndian.AppendUint16(encoded, uint16(int16(sample*math.MaxInt16)))
}
