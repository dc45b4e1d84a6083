package anim

import (
	"context"
	"image"
	"io"
	"math"
	"slices"
	"time"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// A painter makes frames of one act, in rising order, for one goroutine.
type painter struct {
	plan    *Plan
	act     int
	threads int
	easels  []easel
	sums    []uint16 // for motion blur
	// advanced is told what share of the present frame's points is drawn, when they are very many.
	advanced func(share float64)
}

// An easel holds a panel's drawing from frame to frame.
type easel struct {
	schedule
	drawing engine.Drawing
	drawn   float64
}

func (e *easel) close() {
	if closer, ok := e.drawing.(io.Closer); ok {
		_ = closer.Close() // only gives buffers back
	}
	*e = easel{}
}

func (p *Plan) newPainter(act, threads int) *painter {
	return &painter{plan: p, act: act, threads: threads, easels: make([]easel, len(p.acts[act].panels)), advanced: func(float64) {}}
}

func (p *painter) close() {
	for i := range p.easels {
		p.easels[i].close()
	}
}

// paint fills dst with the act's frame of this index.
func (p *painter) paint(ctx context.Context, dst *image.RGBA, frame int) error {
	a, l, clip := p.plan.acts[p.act], &p.plan.layouts[p.act], &p.plan.clip
	p.clearAround(dst)
	if err := p.expose(ctx, dst, frame); err != nil {
		return err
	}
	fields := a.fields(p.plan.steps[a.first:][:a.Frames])
	l.title.Draw(dst, a.title.Fill(frame, fields), clip.Ink)
	l.caption.Draw(dst, a.caption.Fill(frame, fields), clip.Ink)
	for i, label := range l.labels {
		label.Draw(dst, a.panels[i].label, palette.Mix(clip.Ink, clip.Background, 0.15))
	}
	return nil
}

// clearAround clears what the figures will not paint.
func (p *painter) clearAround(dst *image.RGBA) {
	places, ground := p.plan.layouts[p.act].places, engine.Stage{Background: p.plan.clip.Background}
	if area := places[0].area; area.Dx() == dst.Rect.Dx() {
		ground.Clear(dst.SubImage(image.Rect(0, 0, area.Max.X, area.Min.Y)).(*image.RGBA))
		ground.Clear(dst.SubImage(image.Rect(0, area.Max.Y, area.Max.X, dst.Rect.Max.Y)).(*image.RGBA))
	} else {
		ground.Clear(dst)
	}
}

// expose draws the figures, or their mean over the time for which a shutter would be open.
func (p *painter) expose(ctx context.Context, dst *image.RGBA, frame int) error {
	const shutter = 0.75 // of the time between frames
	a := p.plan.acts[p.act]
	if a.Blur < 2 {
		return p.drawPanels(ctx, dst, a.moment(frame, 0))
	}
	p.sums = slices.Grow(p.sums[:0], len(dst.Pix))[:len(dst.Pix)]
	clear(p.sums)
	for i := range a.Blur {
		if err := p.drawPanels(ctx, dst, a.moment(frame, shutter*((float64(i)+0.5)/float64(a.Blur)-0.5))); err != nil {
			return err
		}
		for at, level := range dst.Pix {
			p.sums[at] += uint16(level)
		}
	}
	for at, sum := range p.sums {
		dst.Pix[at] = uint8((sum + uint16(a.Blur/2)) / uint16(a.Blur))
	}
	return nil
}

func (p *painter) drawPanels(ctx context.Context, dst *image.RGBA, now moment) error {
	a := p.plan.acts[p.act]
	for i, place := range p.plan.layouts[p.act].places {
		e := &p.easels[i]
		if e.drawing == nil {
			s, stage, err := p.plan.figure(ctx, p.act, i, now)
			if err != nil {
				return a.blame(a.panels[i], now.frame, err)
			}
			stage.Threads = p.threads
			e.schedule, e.drawing = s, s.figure.Start(stage)
		}
		if err := p.draw(ctx, e, dst.SubImage(place.area).(*image.RGBA), e.step(now.frame)); err != nil {
			return err
		}
		if !a.accumulates() {
			e.close()
		}
	}
	return nil
}

func (p *painter) draw(ctx context.Context, e *easel, dst *image.RGBA, step float64) error {
	if _, paced := e.figure.(engine.Pacer); !paced {
		if p.plan.mostPoints > 0 {
			step = min(step, math.Ceil(p.plan.mostPoints/float64(len(p.easels))))
		}
		// Very many points are drawn in stints, so that progress can be told. Each
		// stint paints the picture, so it must be long enough to make that cheap.
		stint := float64(max(1<<25, 64*dst.Rect.Dx()*dst.Rect.Dy()))
		for at := e.drawn + stint; at < step && p.plan.clip.Progress != nil; at += stint {
			start := time.Now()
			if err := e.drawing.Draw(ctx, dst, at); err != nil {
				return err
			}
			p.advanced((at - e.drawn) / (step - e.drawn) / float64(len(p.easels)))
			if time.Since(start) < 200*time.Millisecond {
				stint *= 2
			}
		}
	}
	e.drawn = max(e.drawn, step)
	return e.drawing.Draw(ctx, dst, e.drawn)
}

// figure returns what a panel of an act shows at some moment, and where.
func (p *Plan) figure(ctx context.Context, act, panel int, now moment) (schedule, engine.Stage, error) {
	stage, values, err := p.stage(act, panel, now)
	if err != nil {
		return schedule{}, stage, err
	}
	a := p.acts[act]
	s, err := a.schedule(ctx, a.panels[panel], values, a.panelSize(p.clip.Size))
	return s, stage, err
}
