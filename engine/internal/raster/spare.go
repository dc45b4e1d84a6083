package raster

import (
	"sync"
	"weak"
)

// spares are the released pads, until they are collected. A sync.Pool would hide
// one from other threads, which would then take hundreds of megabytes anew.
var spares struct {
	sync.Mutex
	pads []weak.Pointer[Pad]
}

func (p *Pad) release() {
	p.marks = nil
	spares.Lock()
	defer spares.Unlock()
	spares.pads = append(spares.pads, weak.Make(p))
}

// takeSpare returns a released pad of this size, or nil. It drops the others that it meets.
func takeSpare(cells int) *Pad {
	spares.Lock()
	defer spares.Unlock()
	for last := len(spares.pads) - 1; last >= 0; last-- {
		pad := spares.pads[last].Value()
		if spares.pads = spares.pads[:last]; pad != nil && len(pad.cells) == cells {
			return pad
		}
	}
	return nil
}

func newPad(cells int) *Pad {
	if spare := takeSpare(cells); spare != nil {
		clear(spare.cells)
		return spare
	}
	return &Pad{cells: make([]uint64, cells)}
}
