package cloud

import (
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine/internal/raster"
)

// A wide marker is not stamped pixel by pixel. Along a row its coverage changes only at
// its outline, so only those changes are added up, and one running sum then fills in all
// markers at once. That costs the length of the outline, and not the area. The sums are
// whole numbers, so that they come back to exactly 0 behind a marker.
const (
	leastOutlinedReach = 7       // smaller markers are as quick to stamp
	wholeCoverage      = 1 << 10 // times a colour's 255 and MaxSteps, it still fits an int64
)

// A change is how much more of a pixel a marker covers than of the one to its left.
type change struct {
	x  int // from the marker's centre
	by int64
}

// An exactSum is a pixelSum in whole numbers.
type exactSum struct{ coverage, hits, r, g, b int64 }

func (s *exactSum) add(other *exactSum, times int64) {
	s.coverage += times * other.coverage
	s.hits += times * other.hits
	s.r += times * other.r
	s.g += times * other.g
	s.b += times * other.b
}

// A center is a lit cell, as what its marker adds to a pixel.
type center struct {
	x int
	exactSum
}

func newCenter(cell raster.Lit) center {
	hits := float64(cell.Hits)
	total := func(mean float32) int64 { return int64(float64(hits*float64(mean)) + 0.5) }
	return center{int(cell.X), exactSum{1, int64(hits), total(cell.R), total(cell.G), total(cell.B)}}
}

// changes lists where the row's coverage changes, down to 0 after its end.
func (r stampRow) changes() []change {
	var changes []change
	var before int64
	for i, coverage := range slices.Concat(r.coverage, []float32{0}) {
		now := int64(math.Round(float64(coverage) * wholeCoverage))
		if now != before {
			changes = append(changes, change{r.left + i, now - before})
		}
		before = now
	}
	return changes
}

// outlineMarkers is stampMarkers for wide markers.
func (d *drawing) outlineMarkers(area image.Rectangle, s *scratch) {
	reach := d.stamp.reach
	around := area.Inset(-reach).Intersect(image.Rectangle{Max: d.stage.Size})

	// The rows hold the whole of every marker that reaches the area, so none needs clipping.
	left, stride := around.Min.X-reach, around.Dx()+2*reach+1
	s.changes = slices.Grow(s.changes[:0], stride*area.Dy())[:stride*area.Dy()]
	clear(s.changes)

	for centerY := around.Min.Y; centerY < around.Max.Y; centerY++ {
		s.centers = s.centers[:0]
		for _, cell := range d.litCells(s, centerY, around.Min.X, around.Max.X) {
			s.centers = append(s.centers, newCenter(cell))
		}

		for y := max(centerY-reach, area.Min.Y); y < min(centerY+reach+1, area.Max.Y); y++ {
			row := s.changes[(y-area.Min.Y)*stride:][:stride]
			for _, c := range d.stamp.outline[y-centerY+reach] {
				addChange(row, s.centers, c.x-left, c.by)
			}
		}
	}

	for row := range area.Dy() {
		fillIn(s.sums[row*area.Dx():][:area.Dx()], s.changes[row*stride:][:area.Max.X-left])
		s.touched[row].from, s.touched[row].to = 0, area.Dx()
	}
}

// addChange adds one change for each of the centres, at its x plus shift.
func addChange(row []exactSum, centers []center, shift int, by int64) {
	for i := range centers {
		row[centers[i].x+shift].add(&centers[i].exactSum, by)
	}
}

// fillIn sets sums to the last of the running totals of the changes.
func fillIn(sums []pixelSum, changes []exactSum) {
	scaled := func(n int64) float32 { return float32(n) / wholeCoverage }
	margin := len(changes) - len(sums)

	var total exactSum
	for i := range changes {
		total.add(&changes[i], 1)
		if i >= margin && total.coverage > 0 {
			sums[i-margin] = pixelSum{
				scaled(total.coverage), scaled(total.hits), scaled(total.r), scaled(total.g), scaled(total.b),
			}
		}
	}
}
