package escape

import (
	"context"
	"image"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
)

// mostKeptMarks is enough for 1080p at four samples a pixel, and takes about 100 MB.
const mostKeptMarks = 9 << 20

// A pictureKey holds all that the marks of a picture depend on.
type pictureKey struct {
	site      string
	size      image.Point
	view      engine.View
	exponent  int
	settings  settings
	autoSteps bool
	look      look
}

// keptRows are the marks of a picture, by the first point of each row.
type keptRows struct{ rows sync.Map }

// latestPicture lets a sweep that moves only the colours iterate its points once.
var latestPicture struct {
	sync.Mutex
	key  pictureKey
	rows *keptRows
}

// repeatedRows returns nil, unless the picture is the same as the one before but for its colours.
func repeatedRows(s set, shot shot) *keptRows {
	key := pictureKey{
		site: shot.site.key, size: shot.stage.Size, view: shot.stage.View, exponent: shot.batch.Exponent,
		settings: s.settings, autoSteps: s.autoSteps, look: s.look,
	}
	samples := float32(key.size.X*key.size.Y) * s.look.side * s.look.side

	latestPicture.Lock()
	defer latestPicture.Unlock()
	switch {
	case key != latestPicture.key:
		latestPicture.key, latestPicture.rows = key, nil
	case latestPicture.rows == nil && samples <= mostKeptMarks:
		latestPicture.rows = new(keptRows)
	}
	return latestPicture.rows
}

func (k *keptRows) tracer(sampler *sampler, shot shot) field.Tracer {
	return func(ctx context.Context, points field.Points, out []field.Sample) {
		first := engine.Point{X: points.X[0], Y: points.Y[0]}
		if marks, ok := k.rows.Load(first); ok {
			sampler.paint(marks.([]mark), out)
			return
		}

		marks := make([]mark, len(out))
		if sampler.trace(ctx, shot.batchOf(points, len(out)), marks) == nil {
			k.rows.Store(first, marks)
			sampler.paint(marks, out)
		}
	}
}
