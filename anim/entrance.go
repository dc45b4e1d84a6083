package anim

import (
	"maps"
	"math"
	"slices"

	"github.com/frond/frond/engine"
)

// An enteringLayer has an opacity of its own, which multiplies the one that it is given.
type enteringLayer interface {
	Opacity(now engine.Moment) float64
}

// dateLayers tells each layer of a part since when it has stood, with the same texts. before may be nil.
func (p *partPlan) dateLayers(before *partPlan) {
	for _, l := range p.layers {
		l.since = p.seconds(0)
		if before == nil {
			continue
		}
		texts := slices.Sorted(maps.Keys(l.templates))
		for _, earlier := range before.layers {
			if earlier.Name == l.Name && slices.Equal(slices.Sorted(maps.Keys(earlier.templates)), texts) {
				l.since = earlier.since
			}
		}
	}
}

// age is infinite in the clip's last frame, so that a still or a hold never shows half an entrance.
func (p *partPlan) age(l *layerPlan, own engine.Values, frame int) float64 {
	if p.first+frame == p.clipFrames-1 {
		return math.Inf(1)
	}
	return p.seconds(frame) - max(l.since, own["appear"].Float())
}
