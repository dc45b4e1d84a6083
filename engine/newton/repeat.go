package newton

import (
	"fmt"
	"sync"

	"github.com/frond/frond/engine/internal/field"
)

// mostKeptNearness is enough for 1080p at four samples a pixel, and takes 18 MB.
const mostKeptNearness = 9 << 20

// A blurKey holds all that the nearness of a finished blur depends on.
type blurKey struct {
	polynomial string
	steps      int64
	grid       field.Grid
}

// finishedBlurs lets a sweep that moves only the colours iterate its points once, in each of its panels.
var finishedBlurs blurCache

type blurCache struct {
	sync.Mutex
	kept    map[blurKey]nearness
	samples int
}

func (d *blurDrawing) key() blurKey {
	return blurKey{polynomial: fmt.Sprint([]complex128(d.plain)), steps: d.steps, grid: d.grid}
}

func (c *blurCache) get(key blurKey) (nearness, bool) {
	c.Lock()
	defer c.Unlock()
	n, ok := c.kept[key]
	return n, ok
}

// put keeps a nearness, which must not change any more. A full cache begins again.
func (c *blurCache) put(key blurKey, n nearness) {
	if len(n.values) > mostKeptNearness {
		return
	}

	c.Lock()
	defer c.Unlock()
	if c.kept == nil || c.samples+len(n.values) > mostKeptNearness {
		c.kept, c.samples = map[blurKey]nearness{}, 0
	}
	c.kept[key] = n
	c.samples += len(n.values)
}
