package music

import (
	"encoding/binary"
	"math"

	"gonum.org/v1/gonum/dsp/fourier"
)

const (
	sampleRate = 24000
	frameRate  = 100 // spectra a second
	hop        = sampleRate / frameRate
	windowSize = 1024
	binHertz   = float64(sampleRate) / windowSize
)

// The registers of the spectrum.
const (
	bass = iota
	mid
	treble
	registers
)

// A frame is what is kept of one spectrum.
type frame struct {
	amplitude [registers]float32 // 1 is full scale
	flux      [registers]float32 // how much the bands have grown, in nepers
	change    float32            // how unlike the harmonies before and after are, from 0 to 1
	held      float32            // how like the pitches are to those a moment ago, 1 at most
}

// A recording is a sound, reduced to its frames. Frame i is centred on i/frameRate seconds.
type recording struct {
	frames  []frame
	seconds float64
}

// A band is a run of bins, about a semitone wide where the bins are fine enough.
type band struct{ from, to, register int }

func semitoneBands() (bands []band) {
	const (
		semitone   = 1.0594630943592953
		midFrom    = 200.0 // hertz
		trebleFrom = 3000.0
		highest    = 11000.0
	)
	for from := 1; float64(from)*binHertz < highest; {
		b := band{from: from, to: max(from+1, int(float64(from)*semitone+0.5))}
		switch hertz := float64(from) * binHertz; {
		case hertz >= trebleFrom:
			b.register = treble
		case hertz >= midFrom:
			b.register = mid
		}
		bands = append(bands, b)
		from = b.to
	}
	return bands
}

// A listener turns a stream of 16-bit samples into frames. It holds one window of them at a time.
type listener struct {
	fft     *fourier.FFT
	hann    []float64
	bands   []band
	pending []byte // from the start of the next window
	bytes   int64

	windowed []float64
	spectrum []complex128
	recent   [3][]float64 // the bands' amplitudes, newest first
	peak     float64      // of the bands, slowly forgotten
	harmony  harmony
	pitches  pitchMemory
	frames   []frame
}

func newListener() *listener {
	l := &listener{
		fft: fourier.NewFFT(windowSize), hann: make([]float64, windowSize), bands: semitoneBands(),
		harmony:  newHarmony(),
		pending:  make([]byte, windowSize), // half a window of silence centres the first frame on the first sample
		windowed: make([]float64, windowSize), spectrum: make([]complex128, windowSize/2+1),
	}
	for i := range l.hann {
		const unit = 4.0 / windowSize / (1 << 15) // gives a full-scale sine the amplitude 1
		l.hann[i] = unit * (1 - math.Cos(2*math.Pi*float64(i)/windowSize)) / 2
	}
	for i := range l.recent {
		l.recent[i] = make([]float64, len(l.bands))
	}
	return l
}

func (l *listener) Write(p []byte) (int, error) {
	l.bytes += int64(len(p))
	l.pending = append(l.pending, p...)

	rest := l.pending
	for ; len(rest) >= 2*windowSize; rest = rest[2*hop:] {
		l.transform(rest)
		l.frames = append(l.frames, l.measure())

		change := l.harmony.add(l.spectrum)
		if middle := len(l.frames) - harmonyReach; middle >= 0 {
			l.frames[middle].change = change
		}
	}
	l.pending = append(l.pending[:0], rest...)
	return len(p), nil
}

// finish leaves out the last half window: the cut at the end of a file would be heard as an onset.
func (l *listener) finish() recording {
	return recording{frames: l.frames, seconds: float64(l.bytes/2) / sampleRate}
}

// transform puts the bands of the window at the start of samples into recent[0].
func (l *listener) transform(samples []byte) {
	for i, weight := range l.hann {
		l.windowed[i] = weight * float64(int16(binary.LittleEndian.Uint16(samples[2*i:])))
	}
	l.fft.Coefficients(l.spectrum, l.windowed)

	l.recent[0], l.recent[1], l.recent[2] = l.recent[2], l.recent[0], l.recent[1]
	for i, b := range l.bands {
		power := 0.0
		for _, c := range l.spectrum[b.from:b.to] {
			power += real(c)*real(c) + imag(c)*imag(c)
		}
		l.recent[0][i] = math.Sqrt(power)
	}
}

// measure compares each band with the greatest of its neighbours two frames ago, so that vibrato is no onset.
func (l *listener) measure() (f frame) {
	const (
		forget   = 0.999 // a frame
		masked   = 0.02  // the share of the peak below which a band counts for little
		quietest = 3e-5  // one step of a 16-bit sample
	)
	now, before := l.recent[0], l.recent[2]
	l.peak *= forget
	for _, amplitude := range now {
		l.peak = max(l.peak, amplitude)
	}
	floor := masked*l.peak + quietest

	var power [registers]float64
	growth := [registers]float64{1, 1, 1}
	for i, b := range l.bands {
		power[b.register] += now[i] * now[i]
		was := max(before[max(i-1, 0)], before[i], before[min(i+1, len(before)-1)])
		if now[i] > was {
			growth[b.register] *= (now[i] + floor) / (was + floor)
		}
	}
	for r := range registers {
		f.amplitude[r], f.flux[r] = float32(math.Sqrt(power[r])), float32(math.Log(growth[r]))
	}
	f.held = l.pitches.add(l.spectrum)
	return f
}

// series returns one number for each frame.
func (r recording) series(of func(frame) float32) []float32 {
	values := make([]float32, len(r.frames))
	for i, f := range r.frames {
		values[i] = of(f)
	}
	return values
}

func (r recording) amplitude(register int) []float32 {
	return r.series(func(f frame) float32 { return f.amplitude[register] })
}

func (r recording) flux(register int) []float32 {
	return r.series(func(f frame) float32 { return f.flux[register] })
}

func (f frame) loudness() float32 {
	a := f.amplitude
	return float32(math.Sqrt(float64(a[bass]*a[bass] + a[mid]*a[mid] + a[treble]*a[treble])))
}

func (f frame) totalFlux() float32 { return f.flux[bass] + f.flux[mid] + f.flux[treble] }
