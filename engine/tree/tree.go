// Package tree is binary trees that grow level by level: the Pythagorean tree and an acacia.
package tree

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/tiers"
)

func depthParam() engine.Param {
	return engine.Param{Name: "depth", Kind: engine.KindInteger, Default: engine.Number(10), Min: 1, Max: 1000, Help: "the number of levels; the trunk is the first"}
}

// newFigure counts a binary tree's parts; share is the time that a level takes, against the one before.
func newFigure(v engine.Values, parts string, share float64) (*tiers.Figure, error) {
	depth := v["depth"].Int()
	if err := tiers.CheckDepth(depth, parts, tiers.MaxShapes, func(d int) float64 { return math.Exp2(float64(d)) - 1 }); err != nil {
		return nil, err
	}
	steps, err := tiers.Steps(v, 1<<depth-1, parts)
	if err != nil {
		return nil, err
	}
	f := &tiers.Figure{}
	for level := 0; 1<<level-1 < steps; level++ {
		f.Marks = append(f.Marks, min(2<<level-1, steps))
		f.Times = append(f.Times, math.Pow(share, float64(level)))
	}
	return f, nil
}
