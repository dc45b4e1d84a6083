package cloud

import "math"

// A stamp is a marker's coverage of the pixels around the one that is hit.
type stamp struct {
	radius float64
	reach  int // pixels to each side
	area   float64
	rows   []stampRow
}

type stampRow struct {
	left   int // offset of the first share
	shares []float32
}

func newStamp(marker string, radius float64) stamp {
	s := stamp{radius: radius, reach: int(math.Ceil(radius - 0.5))}
	for dy := -s.reach; dy <= s.reach; dy++ {
		var row stampRow
		for dx := -s.reach; dx <= s.reach; dx++ {
			if share := markerCoverage(marker, radius, math.Abs(float64(dx)), math.Abs(float64(dy))); share > 0 {
				if row.shares == nil {
					row.left = dx
				}
				row.shares = append(row.shares, float32(share))
				s.area += share
			}
		}
		s.rows = append(s.rows, row)
	}
	return s
}

func markerCoverage(marker string, radius, x, y float64) float64 {
	within := func(half, distance float64) float64 { return min(max(half+0.5-distance, 0), 1) }
	if marker == "plus" {
		return within(radius, max(x, y)) * within(max(radius/6, 0.5), min(x, y))
	}
	return within(radius, math.Sqrt(x*x+y*y))
}
