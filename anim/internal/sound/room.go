package sound

// A room is a feedback delay network: four echoes, each of which feeds all the others and loses some treble.
type room [4]echo

type echo struct {
	line    []float64
	at      int
	muffled float64
}

func newRoom() *room {
	var r room
	for i, samples := range [len(r)]int{1499, 2111, 2767, 3469} { // primes, so that echoes do not pile up
		r[i].line = make([]float64, samples)
	}
	return &r
}

// hear returns what entered the line one delay ago, less its treble.
func (e *echo) hear() float64 {
	const brightness = 0.35
	e.muffled += brightness * (e.line[e.at] - e.muffled)
	return e.muffled
}

func (e *echo) feed(sample float64) {
	const floor = 1e-20 // keeps a dying echo clear of subnormal numbers, which are slow
	e.line[e.at] = sample + floor
	e.at++
	if e.at == len(e.line) {
		e.at = 0
	}
}

func (r *room) reverberate(sound *block) {
	const (
		feedback = 0.78 / 2 // the Hadamard matrix below doubles; an echo falls by 60 dB in 1.4 s
		wet      = 0.11
	)
	for i, dry := range sound {
		a, b, c, d := r[0].hear(), r[1].hear(), r[2].hear(), r[3].hear()
		r[0].feed(dry.left + feedback*(a+b+c+d))
		r[1].feed(dry.right + feedback*(a-b+c-d))
		r[2].feed(dry.right + feedback*(a+b-c-d))
		r[3].feed(dry.left + feedback*(a-b-c+d))
		sound[i] = stereo{dry.left + wet*(a+c), dry.right + wet*(b+d)}
	}
}
