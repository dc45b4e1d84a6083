package flame

import (
	"github.com/frond/frond/engine/flame/internal/variation"
	"github.com/frond/frond/engine/flame/internal/vector"
)

// points holds samples with an array for each field.
type points struct {
	x, y, color [flockRoom]float32
	tag         [flockRoom]tag
	random      [flockRoom]uint64
}

// A tag holds a sample's lane, and above it the transform that made it.
type tag uint32

const tagChoiceShift = 16

func newTag(lane int, choice uint8) tag { return tag(lane) | tag(choice)<<tagChoiceShift }

func (t tag) lane() int { return int(t % flockLanes) }

func (t tag) choice() uint8 { return uint8(t >> tagChoiceShift) }

func (p *points) at(i int) sample {
	return sample{
		x: float64(p.x[i]), y: float64(p.y[i]), color: float64(p.color[i]),
		random: variation.Random(p.random[i]), choice: p.tag[i].choice(),
	}
}

func (p *points) set(i, lane int, s sample) {
	p.x[i], p.y[i], p.color[i] = float32(s.x), float32(s.y), float32(s.color)
	p.random[i], p.tag[i] = uint64(s.random), newTag(lane, s.choice)
}

// receive runs a machine that is loaded with n points, and puts them in the places from at on.
func (p *points) receive(m *vector.Machine, at, n int) (passed bool) {
	passed = m.Run((*vector.Streams)(p.random[at:]), n)
	*(*vector.Register)(p.x[at:]) = *m.Output(registerX)
	*(*vector.Register)(p.y[at:]) = *m.Output(registerY)
	*(*vector.Register)(p.color[at:]) = *m.Output(registerColor)
	return passed
}

// failed is the check of a transform's program, to the bit.
func (p *points) failed(i int) bool {
	return !(float32(p.x[i]*p.x[i])+float32(p.y[i]*p.y[i]) < divergenceRadius*divergenceRadius)
}
