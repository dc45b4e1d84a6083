package layer

import (
	"image"
	"strings"

	"github.com/frond/frond/engine"
)

func cornerParam(standard string) engine.Param {
	return engine.Param{
		Name: "corner", Kind: engine.KindWord, Default: engine.Text(standard),
		Words: []string{"top-left", "top-right", "bottom-left", "bottom-right"}, Help: "where it stands",
	}
}

// inCorner places a box of some size in a corner of the room.
func inCorner(room image.Rectangle, size image.Point, corner string) image.Rectangle {
	at := room.Min
	if strings.HasSuffix(corner, "right") {
		at.X = room.Max.X - size.X
	}
	if strings.HasPrefix(corner, "bottom") {
		at.Y = room.Max.Y - size.Y
	}
	return image.Rectangle{Max: size}.Add(at)
}
