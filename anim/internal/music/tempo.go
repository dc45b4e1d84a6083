package music

import (
	"context"
	"math"
	"slices"
)

// The tempi that are looked for lie evenly on a logarithmic scale.
const (
	slowest    = 54.0 // beats a minute
	tempoCount = 176
	tempoStep  = 1.0 / 88 // octaves
)

// periodOf returns the frames from beat to beat at one of those tempi.
func periodOf(tempo int) float64 {
	return 60 * frameRate / slowest / math.Exp2(float64(tempo)*tempoStep)
}

// longestLag is a little over eight of the slowest beats, in frames.
const longestLag = 900

// A correlation says, for each lag in frames, how like themselves the accents are that much later: 1 at most.
type correlation [longestLag]float32

func (c *correlation) at(lag float64) float64 { return interpolate(c[:], lag) }

// correlate returns the correlation around each second of the piece.
func correlate(ctx context.Context, accents []float32) ([]correlation, error) {
	const reach = 4 // seconds

	centred := movingMean(accents, frameRate)
	for i, x := range accents {
		centred[i] = x - centred[i]
	}

	sums := make([]correlation, (len(accents)+frameRate-1)/frameRate)
	for second := range sums {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for lag := range longestLag {
			// The pairs are those whose middle lies in this second.
			from := second*frameRate - lag/2
			sum := float32(0)
			for i, to := max(from, 0), min(from+frameRate, len(centred)-lag); i < to; i++ {
				sum += centred[i] * centred[i+lag]
			}
			sums[second][lag] = sum
		}
	}

	around := make([]correlation, len(sums))
	for second := range around {
		c := &around[second]
		for other := max(second-reach, 0); other < min(second+reach+1, len(sums)); other++ {
			weight := float32(reach + 1 - max(other-second, second-other))
			for lag, sum := range &sums[other] {
				c[lag] += weight * sum
			}
		}
		power := c[0] + frameRate // the addition keeps a pause from correlating
		for lag := range c {
			c[lag] /= power
		}
	}
	return around, nil
}

// followTempo returns the period of the beat in each second: the path through the tempi that gathers the most
// salience and changes least, found by Viterbi's algorithm.
func followTempo(around []correlation) []float64 {
	const (
		glideCost = 0.0625 // for each step of tempo
		leapCost  = 2.0    // for a change of any size
		glide     = int(leapCost / glideCost)
	)
	var periods [tempoCount]float64
	for tempo := range tempoCount {
		periods[tempo] = periodOf(tempo)
	}

	reader := newRhythmReader()
	var scores [tempoCount]float64
	origins := make([][tempoCount]uint8, len(around))
	for second := range around {
		heard := reader.read(&around[second])
		before := scores
		leader := indexOfMax(before[:])
		for tempo := range tempoCount {
			best, origin := before[leader]-leapCost, leader
			for from := max(tempo-glide, 0); from < min(tempo+glide+1, tempoCount); from++ {
				score := before[from] - glideCost*math.Abs(float64(tempo-from))
				if score > best {
					best, origin = score, from
				}
			}
			scores[tempo] = best + heard.salience(periods[tempo])
			origins[second][tempo] = uint8(origin)
		}
	}

	path := make([]float64, len(around))
	tempo := indexOfMax(scores[:])
	for second := len(path) - 1; second >= 0; second-- {
		path[second] = periods[tempo]
		tempo = int(origins[second][tempo])
	}
	return path
}

func indexOfMax(values []float64) int { return slices.Index(values, slices.Max(values)) }
