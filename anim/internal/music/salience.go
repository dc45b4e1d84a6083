package music

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
)

// A rhythm is the pattern of the accents around one second, seen in two ways. The correlation is also high at
// multiples of the beat and at syncopations; the spectrum is high at its divisions, and only at what fits the bar.
type rhythm struct {
	correlation *correlation
	spectrum    []float32
	strength    float64 // of the best repetition
}

// A rhythmReader holds the buffers for one rhythm at a time.
type rhythmReader struct {
	fft          *fourier.FFT
	tapered      []float64
	coefficients []complex128
	spectrum     []float32
}

const rhythmSize = 8192 // the correlation is padded to this, to space the spectrum finely

func newRhythmReader() *rhythmReader {
	return &rhythmReader{
		fft: fourier.NewFFT(rhythmSize), tapered: make([]float64, rhythmSize),
		coefficients: make([]complex128, rhythmSize/2+1), spectrum: make([]float32, rhythmSize/4),
	}
}

func (r *rhythmReader) read(c *correlation) rhythm {
	const (
		shortestLag = frameRate / 4
		weakest     = 0.2
	)
	for lag, x := range c {
		r.tapered[lag] = float64(x) * (1 - float64(lag)/longestLag)
	}
	r.fft.Coefficients(r.coefficients, r.tapered)

	peak := float32(1)
	for i := range r.spectrum {
		r.spectrum[i] = float32(math.Sqrt(max(real(r.coefficients[i]), 0)))
		peak = max(peak, r.spectrum[i])
	}
	for i := range r.spectrum {
		r.spectrum[i] /= peak
	}
	return rhythm{c, r.spectrum, max(float64(slices.Max(c[shortestLag:])), weakest)}
}

// salience says how well a period would do as the beat. The accents should repeat with it and with its bars, it
// should divide into eighths and sixteenths, and it should be near the speed at which people like to tap.
// The weights are rounded from a logistic regression on pieces whose tempo is known.
func (r rhythm) salience(period float64) float64 {
	const likeliest = 60 * frameRate / 135.0

	repeat := func(beats float64) float64 { return r.correlation.at(beats*period) / r.strength }
	wave := func(beats float64) float64 { return interpolate(r.spectrum, rhythmSize/(beats*period)) }

	beat := 0.4*repeat(1) + 0.1*wave(1) + min(repeat(1), 0.2) // the last is against a beat that nobody plays
	bars := 0.5*repeat(4) + 0.2*max(repeat(4)+repeat(8), repeat(3)+repeat(6)) + 0.15*max(wave(4), wave(3))
	divisions := 0.25*max(wave(0.5), wave(1.0/3)) + 0.55*wave(0.25)

	// Where a division repeats as well as the period does, the division is the likelier beat.
	rival := 0.17*max(repeat(0.5), repeat(1.0/3), repeat(2.0/3)) + 0.05*repeat(0.25) + 0.08*max(wave(2), wave(3))
	octaves := math.Log2(period / likeliest)
	return r.strength * (beat + bars + divisions - rival - 0.22*octaves*octaves)
}
