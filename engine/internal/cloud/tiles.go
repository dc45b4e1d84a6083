package cloud

import "image"

const tileSide = 16

// tiles marks the parts of a picture that must be developed again.
type tiles struct {
	frame   image.Rectangle
	columns int
	marked  []bool
}

func newTiles(size image.Point) tiles {
	t := tiles{frame: image.Rectangle{Max: size}, columns: (size.X + tileSide - 1) / tileSide}
	t.marked = make([]bool, t.columns*((size.Y+tileSide-1)/tileSide))
	t.all()
	return t
}

func (t *tiles) all() {
	for i := range t.marked {
		t.marked[i] = true
	}
}

// around marks the tiles within reach of a raster's cell.
func (t *tiles) around(cell, reach int) {
	x, y := cell%t.frame.Max.X, cell/t.frame.Max.X
	box := image.Rect(x, y, x+1, y+1).Inset(-reach).Intersect(t.frame)
	for row := box.Min.Y / tileSide; row*tileSide < box.Max.Y; row++ {
		for column := box.Min.X / tileSide; column*tileSide < box.Max.X; column++ {
			t.marked[row*t.columns+column] = true
		}
	}
}

// take returns the marked tiles, joined along rows, and unmarks them.
func (t *tiles) take() []image.Rectangle {
	var areas []image.Rectangle
	for i, marked := range t.marked {
		if !marked {
			continue
		}
		x, y := i%t.columns*tileSide, i/t.columns*tileSide
		tile := image.Rect(x, y, x+tileSide, y+tileSide).Intersect(t.frame)
		if x > 0 && t.marked[i-1] {
			areas[len(areas)-1].Max = tile.Max
		} else {
			areas = append(areas, tile)
		}
	}
	clear(t.marked)
	return areas
}
