package gif

// A candidate is a string of the table. It has the cost of its errors above its code, so the lesser is the cheaper.
type candidate int64

// noCandidate fills the empty places of a beam.
const noCandidate candidate = forbidden << maxWidth

func newCandidate(code uint16, cost int64) candidate { return candidate(cost<<maxWidth | int64(code)) }

func (c candidate) code() uint16 { return uint16(c & (maxCodes - 1)) }
func (c candidate) cost() int64  { return int64(c >> maxWidth) }

// A beam is the cheapest candidates of one length, in order. As a struct of four it stays in registers.
type beam struct{ first, second, third, fourth candidate }

func emptyBeam() beam { return beam{noCandidate, noCandidate, noCandidate, noCandidate} }

// with sorts a candidate in. It compiles to conditional moves: the processor could not guess the branches.
func (b beam) with(c candidate) beam {
	if c < b.first {
		b.first, c = c, b.first
	}
	if c < b.second {
		b.second, c = c, b.second
	}
	if c < b.third {
		b.third, c = c, b.third
	}
	b.fourth = min(b.fourth, c)
	return b
}

// rest is the beam without its first candidate.
func (b beam) rest() beam { return beam{b.second, b.third, b.fourth, noCandidate} }
