package output

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// Join checks a folder of frames, and returns the clip that plays them and the
// options of the scene that they were rendered from.
func Join(ctx context.Context, dir string) (anim.Clip, Options, error) {
	m, err := readManifest(dir)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s has no %s: give a folder that frond wrote with -o DIR/", dir, manifestName)
	}
	if err != nil {
		return anim.Clip{}, Options{}, err
	}

	background, err := palette.ParseColor(m.Background)
	if err != nil {
		return anim.Clip{}, Options{}, err
	}
	frames := m.frames()
	if err := m.checkFiles(ctx, dir, frames); err != nil {
		return anim.Clip{}, Options{}, err
	}

	size := image.Pt(m.Width, m.Height)
	system := engine.Fixed(frameSequence{dir: dir, frames: frames, size: size})
	system.FullFrame = true
	clip := anim.Clip{
		Size: size, FPS: m.FPS, Plays: m.Plays, Background: background,
		Parts: []anim.Part{{System: system, Frames: len(frames), Curve: "linear"}},
	}

	options := m.Options
	options.Inputs = []string{dir}
	options.Identity = "joined from " + m.Identity
	options.score = m.Score
	options.joined = &m.Options
	return clip, options, nil
}

// checkFiles reports frames that are missing, damaged or of another clip, and the shards that would mend them.
func (m *manifest) checkFiles(ctx context.Context, dir string, frames []int) error {
	const mostNamed = 50 // shards; more would flood the terminal

	var missing []int
	shards := map[int]bool{}
	for file, frame := range frames {
		if err := ctx.Err(); err != nil {
			return err
		}
		stamp, whole := stampOf(dir, file)
		if !whole {
			missing = append(missing, file)
			shards[m.shardOf(frame)] = true
		} else if stamp != m.stamp(frame) {
			return fmt.Errorf("%s is a frame of another scene, or out of its place: rerun --shard %d/%d",
				filepath.Join(dir, frameName(file)), m.shardOf(frame), m.Shards)
		}
	}
	if len(missing) == 0 {
		return nil
	}

	var reruns []string
	for _, shard := range slices.Sorted(maps.Keys(shards)) {
		reruns = append(reruns, fmt.Sprintf("--shard %d/%d", shard, m.Shards))
	}
	if len(reruns) > mostNamed {
		reruns = append(reruns[:mostNamed], fmt.Sprintf("and %d more", len(reruns)-mostNamed))
	}
	return fmt.Errorf("%d of %d frames are missing or damaged in %s, the first being %s: rerun %s",
		len(missing), len(frames), dir, frameName(missing[0]), strings.Join(reruns, ", "))
}
