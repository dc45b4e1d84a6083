package copies

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/frond/frond/engine/internal/shape"
	"github.com/frond/frond/palette"
)

// lastPicture spares a sweep from decoding its picture for every frame.
var lastPicture struct {
	sync.Mutex
	path     string
	modified time.Time
	mipmap   *shape.Mipmap
}

func seedShape(name string) (shape.Shape, error) {
	if form, ok := map[string]shape.Form{"square": shape.Square, "disc": shape.Disc, "triangle": shape.Triangle}[name]; ok {
		return shape.Shape{Form: form}, nil
	}
	mipmap, err := loadPicture(name)
	if err != nil {
		return shape.Shape{}, fmt.Errorf("shape must be square, disc, triangle or a PNG or JPEG file: %w", err)
	}
	return shape.Shape{Form: shape.Picture, Image: mipmap}, nil
}

func loadPicture(path string) (*shape.Mipmap, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	const largest = 64 << 20
	if !info.Mode().IsRegular() || info.Size() > largest {
		return nil, fmt.Errorf("%s is not a file of at most 64 MiB", path)
	}
	lastPicture.Lock()
	defer lastPicture.Unlock()
	if lastPicture.path == path && lastPicture.modified.Equal(info.ModTime()) {
		return lastPicture.mipmap, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	picture, err := palette.DecodePicture(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	lastPicture.path, lastPicture.modified, lastPicture.mipmap = path, info.ModTime(), shape.NewMipmap(picture)
	return lastPicture.mipmap, nil
}
