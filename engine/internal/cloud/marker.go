package cloud

import "math"

// The sizes of markers are a matter of look, and so part of the scene format.
const (
	// pixelRadius makes a marker cover just its own pixel.
	pixelRadius = 0.5
	// leastShortSide is the size that a smaller picture counts as: in an emoji or a sheet, dots must still show.
	leastShortSide = 340

	// A plus has less ink than a dot, so it is larger; and it needs three pixels to be a plus at all.
	plusScale       = 1.6
	leastPlusRadius = 1.5
	plusSlenderness = 6 // its width over that of its arms
)

// finishedRadius is that of the markers, in pixels, in a finished figure of so many points.
func (d *drawing) finishedRadius(points int64) float64 {
	switch {
	case d.figure.marker == "pixel":
		return pixelRadius
	case d.figure.dot > 0:
		return d.figure.dot / 2
	}

	short := max(d.stage.Short(), leastShortSide)
	weight := max(d.stage.Weighted(d.stage.Short())/short, 1) // a small picture's dots are heavy already
	radius := autoRadius(points, d.exposure.filled, weight)
	if d.figure.marker == "plus" {
		return max(plusScale*radius*short, leastPlusRadius)
	}
	return max(radius*short, pixelRadius)
}

// autoRadius is that of a dot, in short sides, when so many points share an area.
// The weight leaves a dust alone, which it would only blur.
func autoRadius(points int64, area, weight float64) float64 {
	const (
		firstRadius = 0.0062

		// From one density on, dots shrink slowly, so that each one shows. From
		// another the powers add up to -1/2, so that the dots together keep their area.
		slowFrom, slowPower = 200, -0.17
		fastFrom, fastPower = 12000, -0.33

		// A figure with less area is a dust, which would vanish. The thinner it
		// is, the nearer its dots stay to dustRadius.
		dustArea   = 0.06
		dustRadius = 0.0042
		dustPower  = 3 // leaves alone the figures that are only a little thinner
	)

	density := float64(points) / max(area, dustArea)
	radius := firstRadius * math.Pow(1+density/slowFrom, slowPower) * math.Pow(1+density/fastFrom, fastPower)
	thinness := max(1-area/dustArea, 0)
	return max(weight*radius, dustRadius*math.Pow(thinness, dustPower))
}

// A stamp is a marker's coverage of the pixels around the one that is hit.
type stamp struct {
	radius  float64
	reach   int     // pixels to each side
	area    float64 // the sum of the coverage
	rows    []stampRow
	outline [][]change // by row; nil unless the marker is wide
}

// A stampRow holds only the pixels that the marker touches.
type stampRow struct {
	left     int // the first one's offset from the centre
	coverage []float32
}

func newStamp(marker string, radius float64) stamp {
	s := stamp{radius: radius, reach: markerReach(radius), area: markerArea(marker, radius)}
	for dy := -s.reach; dy <= s.reach; dy++ {
		var row stampRow
		for dx := -s.reach; dx <= s.reach; dx++ {
			coverage := markerCoverage(marker, radius, math.Abs(float64(dx)), math.Abs(float64(dy)))
			if coverage <= 0 {
				continue
			}
			if row.coverage == nil {
				row.left = dx
			}
			row.coverage = append(row.coverage, float32(coverage))
		}
		s.rows = append(s.rows, row)
		if s.reach >= leastOutlinedReach {
			s.outline = append(s.outline, row.changes())
		}
	}
	return s
}

// markerReach is how many pixels a marker touches to each side of its centre.
func markerReach(radius float64) int { return int(math.Ceil(radius - pixelRadius)) }

// markerArea is the sum of a marker's coverage.
func markerArea(marker string, radius float64) float64 {
	reach := markerReach(radius)
	area := 0.0
	for dy := -reach; dy <= reach; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			area += markerCoverage(marker, radius, math.Abs(float64(dx)), math.Abs(float64(dy)))
		}
	}
	return area
}

// markerCoverage is the share of a pixel that a marker covers, x and y away from its centre.
func markerCoverage(marker string, radius, x, y float64) float64 {
	// An edge is a ramp one pixel wide.
	inside := func(edge, distance float64) float64 { return min(max(edge+pixelRadius-distance, 0), 1) }

	if marker == "plus" {
		armRadius := max(radius/plusSlenderness, pixelRadius)
		return inside(radius, max(x, y)) * inside(armRadius, min(x, y))
	}
	return inside(radius, math.Sqrt(x*x+y*y))
}
