package output

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"strings"

	"github.com/frond/frond/anim"
)

// checkOptions refuses an option that none of the outputs can use.
func (j *Job) checkOptions(context.Context) error {
	o := j.options
	if min(o.Quality, o.GIFQuality) < 0 || max(o.Quality, o.GIFQuality) > maxQuality || o.MaxBytes < 0 {
		return errors.New("quality must be from 1 to 100, and a byte budget above 0")
	}

	// What a join inherits from its folder was not asked of these outputs.
	inherited := cmp.Or(o.joined, &Options{})
	asksForAudio := o.Audio != inherited.Audio
	asksForSize := o.Quality != inherited.Quality || o.MaxBytes != inherited.MaxBytes

	name := j.outputs[0].format.name
	if asksForAudio && !j.has((*format).hasAudio) && !j.followsAudio {
		choices := strings.Join(namesOf((*format).hasAudio), ", ")
		return fmt.Errorf("%s has no sound: for --audio write %s", name, choices)
	}
	if asksForSize && !j.has((*format).isLossy) {
		return fmt.Errorf("%s has nothing to trade for size: "+
			"leave out --quality and --max-size, or write gif or mp4", name)
	}
	return nil
}

func (j *Job) checkShard(context.Context) error {
	m := j.machine
	switch {
	case m.Shard == 0 && m.Shards == 0:
		return nil
	case m.Shard < 1 || m.Shard > m.Shards || m.Shards > anim.MaxFrames:
		return fmt.Errorf("there is no shard %d/%d: shards count from 1, and the limit is %d",
			m.Shard, m.Shards, anim.MaxFrames)
	case len(j.outputs) > 1 || !j.outputs[0].format.isFolder():
		return errors.New("a shard writes frames to one folder: give -o DIR/, and encode them with frond join")
	}
	return nil
}

func (j *Job) makeEven(context.Context) (err error) {
	size := j.plan.Clip().Size
	even := image.Pt(size.X+size.X%2, size.Y+size.Y%2)
	if even == size || !j.has((*format).needsEven) {
		return nil
	}

	j.note("video needs an even width and height: the size is %dx%d, not %dx%d", even.X, even.Y, size.X, size.Y)
	j.plan, err = j.plan.Resize(even, 0)
	return err
}

// checkFormats refuses a clip that an output's format cannot hold.
func (j *Job) checkFormats(context.Context) error {
	clip := j.plan.Clip()
	for _, d := range j.outputs {
		if transparent(clip) && !d.format.alpha {
			return fmt.Errorf("%s cannot hold a transparent background: give an opaque --background, or write %s",
				d.format.name, strings.Join(namesOf((*format).hasAlpha), ", "))
		}
		if d.format.check == nil {
			continue
		}
		if err := d.format.check(clip); err != nil {
			return err
		}
	}
	return nil
}

// checkShapes refuses a vector format for a figure that has only pixels.
func (j *Job) checkShapes(ctx context.Context) error {
	if j.has((*format).isVector) {
		return j.plan.WriteSVG(ctx, nil)
	}
	return nil
}

// checkFlame refuses a flame file for another kind of figure, and tells what the file cannot hold.
func (j *Job) checkFlame(ctx context.Context) error {
	if !j.has((*format).isFlame) {
		return nil
	}
	notes, err := j.plan.WriteFlame(ctx, io.Discard, "")
	for _, note := range notes {
		j.note("%s", note)
	}
	return err
}

// checkLimits gives each output its budget and its target, and holds the clip to the target's limits.
func (j *Job) checkLimits(context.Context) error {
	for i := range j.outputs {
		d := &j.outputs[i]
		if d.format.isLossy() && !d.format.isFolder() {
			d.budget = j.options.MaxBytes
		}
		if j.options.For == "" || d.format.still {
			continue
		}
		if err := j.applyTarget(d); err != nil {
			return err
		}
	}
	return nil
}

func (j *Job) applyTarget(d *destination) error {
	if _, err := j.options.Target(nil); err != nil {
		return err
	}
	target, exact := targetRow(j.options.For, d.format.name)
	d.target = target

	if !exact && d.format.lossless {
		j.note("%s is not held to the limits of %s; the site may not take %s files", d.path, target.Name, d.format.name)
		return nil
	}
	if !exact && !d.format.isFolder() {
		j.note("%s is made to the limits of %s for %s; the site may not take %s files",
			d.path, target.Name, target.Format, d.format.name)
	}

	cautions, err := target.check(j.uploadAs(formatNamed(target.Format)))
	if err != nil {
		return err
	}
	for _, caution := range cautions {
		j.note("the site may refuse %s: %s", d.path, caution)
	}

	limit := target.Limits.Bytes
	if limit > 0 && d.budget > limit {
		return fmt.Errorf("--max-size is %s, and the limit of %s is %s", Bytes(d.budget), target.Name, Bytes(limit))
	}
	if !d.format.isFolder() {
		d.budget = cmp.Or(d.budget, limit)
	}
	return nil
}

// uploadAs measures the clip as a site would in a format. A held frame is one frame
// with a long delay where there are delays, and is repeated where there are none.
func (j *Job) uploadAs(f *format) upload {
	clip := j.plan.Clip()
	u := upload{size: clip.Size, fps: clip.FPS, seconds: j.seconds()}
	if !f.hasDelays() {
		u.frames = j.plan.Ticks()
		return u
	}

	for range j.plan.Order() {
		u.frames++
	}
	return u
}
