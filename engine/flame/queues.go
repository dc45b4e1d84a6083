package flame

import (
	"encoding/binary"

	"github.com/frond/frond/engine/flame/internal/vector"
)

// queues sorts a flock's orbits by the transforms that they have chosen.
type queues struct {
	places []uint16    // each queue has queueRoom of them
	ends   [256]uint32 // of the queues, within places
	slots  [flockLanes]uint32
}

// queueRoom is a little more than needed, so that the queues do not all fall on the same lines of the cache.
const queueRoom = flockLanes + 32

func newQueues(transforms int) queues { return queues{places: make([]uint16, transforms*queueRoom)} }

// of lists the places of the orbits that have chosen a transform.
func (q *queues) of(choice int) []uint16 { return q.places[choice*queueRoom : q.ends[choice]] }

// fill takes a multiple of vector.Width choices.
func (q *queues) fill(choices []uint8) {
	const mostSearches = 24 // for more transforms, counting is faster than a search for each
	transforms := len(q.places) / queueRoom
	if !vector.Kernels() || transforms > mostSearches {
		q.fillByCounting(choices)
		return
	}

	for choice := range transforms {
		start := choice * queueRoom
		q.ends[choice] = uint32(start + vector.Find(q.places[start:], choices, uint8(choice)))
	}
}

// fillByCounting makes two passes, and reads several entries before it writes any:
// many processors hold up a read until they know where all earlier writes go.
func (q *queues) fillByCounting(choices []uint8) {
	for choice := range len(q.places) / queueRoom {
		q.ends[choice] = uint32(choice * queueRoom)
	}

	for i := 0; i < len(choices); i += 8 {
		eight, slots := binary.LittleEndian.Uint64(choices[i:]), (*[8]uint32)(q.slots[i:])
		slots[0], slots[1] = q.join(eight), q.join(eight>>8)
		slots[2], slots[3] = q.join(eight>>16), q.join(eight>>24)
		slots[4], slots[5] = q.join(eight>>32), q.join(eight>>40)
		slots[6], slots[7] = q.join(eight>>48), q.join(eight>>56)
	}

	places := q.places
	for i := 0; i < len(choices); i += 4 {
		slots, place := (*[4]uint32)(q.slots[i:]), uint16(i)
		a, b, c, d := slots[0], slots[1], slots[2], slots[3]
		places[a], places[b], places[c], places[d] = place, place+1, place+2, place+3
	}
}

// join takes the next slot of the queue that the lowest byte names.
func (q *queues) join(choices uint64) uint32 {
	slot := q.ends[uint8(choices)]
	q.ends[uint8(choices)] = slot + 1
	return slot
}
