package palette

import (
	"cmp"
	"slices"
)

// A box is a set of colours and its widest axis.
type box struct {
	points []cluster
	mean   cluster
	axis   int
	spread float64
}

func newBox(points []cluster) box {
	b := box{points: points}
	for _, p := range points {
		b.mean.add(p)
	}
	for axis := range 3 {
		spread := 0.0
		for _, p := range points {
			d := p.rgb[axis] - b.mean.rgb[axis]
			spread += p.weight * d * d
		}
		if len(points) > 1 && spread > b.spread {
			b.axis, b.spread = axis, spread
		}
	}
	return b
}

// cut splits the most varied box at its mean until there are n, and returns their means.
func cut(points []cluster, n int) []cluster {
	boxes := []box{newBox(points)}
	for len(boxes) < n {
		widest := 0
		for i, b := range boxes {
			if b.spread > boxes[widest].spread {
				widest = i
			}
		}
		b, low := boxes[widest], 0
		for i, p := range b.points {
			if p.rgb[b.axis] < b.mean.rgb[b.axis] {
				b.points[i], b.points[low] = b.points[low], p
				low++
			}
		}
		if low == 0 || low == len(b.points) {
			break
		}
		boxes[widest] = newBox(b.points[:low])
		boxes = append(boxes, newBox(b.points[low:]))
	}
	means := make([]cluster, len(boxes))
	for i, b := range boxes {
		means[i] = b.mean
	}
	return means
}

// refine runs a few rounds of k-means, and returns the means, heaviest first.
func refine(points, means []cluster) []cluster {
	const rounds = 3
	for range rounds {
		slices.SortStableFunc(means, func(a, b cluster) int { return cmp.Compare(a.rgb[1], b.rgb[1]) })
		next := make([]cluster, len(means))
		for _, p := range points {
			next[nearestMean(means, p.rgb)].add(p)
		}
		means = slices.DeleteFunc(next, func(c cluster) bool { return c.weight == 0 })
	}
	slices.SortStableFunc(means, func(a, b cluster) int { return cmp.Compare(b.weight, a.weight) })
	return means
}

// nearestMean searches means, which are sorted by green, outwards from rgb's
// green until that alone is too far.
func nearestMean(means []cluster, rgb [3]float64) int {
	start, _ := slices.BinarySearchFunc(means, rgb[1], func(c cluster, g float64) int { return cmp.Compare(c.rgb[1], g) })
	best, least := 0, 1e9
	for _, dir := range [2]int{1, -1} {
		for i := start + min(dir, 0); i >= 0 && i < len(means); i += dir {
			m := &means[i].rgb
			dr, dg, db := m[0]-rgb[0], m[1]-rgb[1], m[2]-rgb[2]
			if dg*dg >= least {
				break
			}
			if d := dr*dr + dg*dg + db*db; d < least {
				best, least = i, d
			}
		}
	}
	return best
}
