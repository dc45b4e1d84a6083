package anim

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/color"
	"runtime"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/text"
)

// A Plan is a clip of which every frame has been checked. It is safe for concurrent use.
type Plan struct {
	clip       Clip
	parts      []*layout
	mostPoints float64 // 0 unless this is a draft
}

// Plan checks the clip and lays out its frames. An error means that the clip is at fault, or that ctx has ended.
func (c Clip) Plan(ctx context.Context) (*Plan, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	c.fillDefaults()
	heard, err := c.listen(ctx)
	if err != nil {
		return nil, err
	}

	parts := make([]*partPlan, len(c.Parts))
	for i := range parts {
		part, err := newPartPlan(ctx, &c, i, heard)
		if err == nil {
			err = part.survey(ctx, &c)
		}
		if err != nil {
			return nil, c.inPart(i, err)
		}
		parts[i] = part
	}
	joinViews(parts)

	p, backdrop := &Plan{clip: c}, c.backdropPicture()
	var before *partPlan
	for i, part := range parts {
		if err := part.planLayers(ctx, c.Size); err != nil {
			return nil, c.inPart(i, err)
		}
		part.dateLayers(before)
		before = part

		placed, err := layOut(part, &p.clip, backdrop)
		if err != nil {
			return nil, c.inPart(i, err)
		}
		if err := placed.checkViews(ctx); err != nil {
			return nil, c.inPart(i, err)
		}
		p.parts = append(p.parts, placed)
	}
	p.noteHiddenBackdrop(ctx)
	return p, nil
}

func (c *Clip) fillDefaults() {
	c.Parts = slices.Clone(c.Parts)
	c.Font = cmp.Or(c.Font, text.Default())
	c.Ink = cmp.Or(c.Ink, inkOn(c.Background))
	if c.Threads < 1 {
		c.Threads = runtime.GOMAXPROCS(0)
	}
}

var (
	lightInk = color.NRGBA{0xe9, 0xec, 0xf4, 255}
	darkInk  = color.NRGBA{0x1b, 0x1e, 0x28, 255}
)

// inkOn goes by the background's colour even where it is transparent, since that tells the theme.
func inkOn(background color.NRGBA) color.NRGBA {
	background.A = 255
	if (engine.Stage{Background: background}).Dark() {
		return lightInk
	}
	return darkInk
}

// inPart names the part that an error is about, if there are several.
func (c *Clip) inPart(part int, err error) error {
	if len(c.Parts) > 1 {
		return fmt.Errorf("part %d: %w", part+1, err)
	}
	return err
}

// locate returns the part that a frame belongs to, and the frame's index in it.
func (p *Plan) locate(frame int) (part *layout, local int) {
	part = p.parts[0]
	for _, next := range p.parts[1:] {
		if next.first > frame {
			break
		}
		part = next
	}
	return part, frame - part.first
}

// Clip returns the planned clip, with its defaults filled in.
func (p *Plan) Clip() Clip { return p.clip }

// Frames counts the frames of motion.
func (p *Plan) Frames() int { return p.parts[0].clipFrames }

// Step is the number of steps that a frame shows, in its first panel.
func (p *Plan) Step(frame int) int64 {
	part, local := p.locate(frame)
	return int64(wholeSteps(part.steps[local]))
}

// Varied returns the values that the tracks have in a frame.
func (p *Plan) Varied(frame int) engine.Values {
	part, local := p.locate(frame)
	return part.tracks.at(part.instant(local, 0))
}

// Camera returns the map from the plane of a frame's first panel to the frame's
// pixels, and the value of the parameter view that would frame it just so.
func (p *Plan) Camera(frame int) (projection engine.Affine, view engine.Rect) {
	part, local := p.locate(frame)
	stage, _, _ := part.stage(0, part.instant(local, 0)) // checked when the plan was made
	viewport := part.viewports[0]
	projection = viewport.projection(stage)

	middle := projection.Inverse().Apply(point(viewport.safe.Min.Add(viewport.safe.Max)).Mul(0.5))
	half := point(viewport.safe.Size()).Mul(0.5 / stage.View.Scale)
	return projection, engine.Rect{Min: middle.Sub(half), Max: middle.Add(half)}
}

// Place returns where the camera of a frame's first panel looks, with the digits that Camera loses in a deep zoom.
func (p *Plan) Place(frame int) engine.Place {
	part, local := p.locate(frame)
	stage, _, _ := part.stage(0, part.instant(local, 0)) // checked when the plan was made
	viewport := part.viewports[0]
	return recentered(stage.View, viewport.area, viewport.safe).Exact()
}

// Resize returns the same clip at another size. If mostPoints is not 0 it is a
// quick draft, with at most so many points in a frame.
func (p *Plan) Resize(size image.Point, mostPoints int64) (*Plan, error) {
	if err := checkSize(size); err != nil {
		return nil, err
	}
	resized := &Plan{clip: p.clip, mostPoints: float64(mostPoints)}
	resized.clip.Size = size
	if mostPoints > 0 {
		resized.clip.Progress = nil
	}

	backdrop := resized.clip.backdropPicture()
	for _, part := range p.parts {
		placed, err := layOut(part.partPlan, &resized.clip, backdrop)
		if err != nil {
			return nil, err
		}
		placed.pastFloat = part.pastFloat
		resized.parts = append(resized.parts, placed)
	}
	return resized, nil
}
