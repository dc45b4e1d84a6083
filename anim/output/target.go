package output

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// A Target is a site to post to: what to make for it, and what it accepts.
type Target struct {
	Name        string
	Format      string // the one made when no other is asked for
	Size        image.Point
	FPS         float64
	Transparent bool
	// MarginTop and MarginBottom are the shares of the height that the site's controls cover.
	MarginTop, MarginBottom float64
	Limits                  Limits

	silentTrack bool
	maxKbps     int
}

// Limits are a site's. One that is 0 does not apply.
type Limits struct {
	Bytes                  int64
	MinSeconds, MaxSeconds float64
	MinFPS, MaxFPS         float64
	Frames                 int
	MinSide                int
	Size                   image.Point
	FramePixels            int // in one frame
	TotalPixels            int // in all frames
}

const (
	kilobyte = 1000
	megabyte = 1000 * kilobyte
)

var (
	wide  = image.Pt(1280, 720)
	phone = image.Pt(1080, 1920)
	emoji = image.Pt(128, 128)
)

// targets has a row for each format that a site takes; the first is the usual one.
// The sources of the limits are in docs/outputs.md.
var targets = []Target{
	{Name: "x", Format: "mp4", Size: wide, FPS: 30, Limits: Limits{Bytes: 512 * megabyte, MinSeconds: 0.5, MaxSeconds: 140, MaxFPS: 60}},
	{Name: "x", Format: "gif", Size: image.Pt(720, 720), FPS: 25, Limits: Limits{Bytes: 15 * megabyte, Size: image.Pt(1280, 1080), Frames: 350, TotalPixels: 300e6}},
	vertical("reels", Limits{Bytes: 300 * megabyte, MinSeconds: 3, MaxSeconds: 900, MinFPS: 23, MaxFPS: 60}),
	vertical("tiktok", Limits{MinSeconds: 3, MaxSeconds: 180, MinFPS: 23, MaxFPS: 60, MinSide: 360, Size: image.Pt(4096, 4096)}),
	vertical("shorts", Limits{MaxSeconds: 180}),
	{Name: "mastodon", Format: "mp4", Size: wide, FPS: 30, Limits: Limits{Bytes: 99 * megabyte}},
	{Name: "mastodon", Format: "gif", Size: image.Pt(720, 720), FPS: 25, Limits: Limits{Bytes: 16 * megabyte, FramePixels: 999_999}},
	{Name: "bluesky", Format: "mp4", Size: image.Pt(1080, 1080), FPS: 30, Limits: Limits{Bytes: 100 * megabyte, MaxSeconds: 180}},
	{Name: "discord", Format: "gif", Size: image.Pt(640, 640), FPS: 25, Limits: Limits{Bytes: 10 << 20}},
	{Name: "github", Format: "gif", Size: image.Pt(800, 800), FPS: 25, Limits: Limits{Bytes: 10 * megabyte}},
	{Name: "discord-emoji", Format: "gif", Size: emoji, FPS: 20, Transparent: true, Limits: Limits{Bytes: 256 << 10}},
	{Name: "slack-emoji", Format: "gif", Size: emoji, FPS: 20, Transparent: true, Limits: Limits{Bytes: 128 * kilobyte, Frames: 50}},
}

func vertical(name string, limits Limits) Target {
	return Target{Name: name, Format: "mp4", Size: phone, FPS: 30, MarginTop: 0.14, MarginBottom: 0.2, Limits: limits, silentTrack: true, maxKbps: 25000}
}

// Targets lists the sites, once for each format that they have limits for.
func Targets() []Target { return slices.Clone(targets) }

// Target returns the row of the site that the options name, for the first of the outputs that moves.
func (o Options) Target(paths []string) (Target, error) {
	name := o.Format
	for _, path := range slices.Backward(paths) {
		if f, err := formatOf(path, o.Format); err == nil && !f.still {
			name = f.name
		}
	}
	var names []string
	for _, t := range targets {
		names = append(names, t.Name)
	}
	if !slices.Contains(names, o.For) {
		return Target{}, engine.Unknown("target", o.For, slices.Compact(names))
	}
	t, _ := targetRow(o.For, name)
	return t, nil
}

// targetRow returns the site's row for a format or, if it has none, its usual one.
func targetRow(site, format string) (t Target, exact bool) {
	for _, row := range slices.Backward(targets) {
		if row.Name == site && !exact {
			t, exact = row, row.Format == format
		}
	}
	return t, exact
}

// check refuses a clip that the site would.
func (t Target) check(size image.Point, fps float64, frames int, seconds float64) error {
	l := t.Limits
	for _, rule := range []struct {
		what, unit, flags string
		value, low, high  float64
	}{
		{"length", " s", "--duration or --hold", seconds, l.MinSeconds, l.MaxSeconds},
		{"rate", " fps", "--fps", fps, l.MinFPS, l.MaxFPS},
		{"count of frames", "", "--frames", float64(frames), 0, float64(l.Frames)},
		{"width", " pixels", "--size", float64(size.X), float64(l.MinSide), float64(l.Size.X)},
		{"height", " pixels", "--size", float64(size.Y), float64(l.MinSide), float64(l.Size.Y)},
		{"frame", " pixels", "--size", float64(size.X * size.Y), 0, float64(l.FramePixels)},
		{"sum of all frames", " pixels", "--size or --frames", float64(size.X*size.Y) * float64(frames), 0, float64(l.TotalPixels)},
	} {
		bound, limit := "at least", rule.low
		if rule.value >= rule.low-1e-9 {
			if bound, limit = "at most", rule.high; rule.value <= cmp.Or(rule.high, rule.value)+1e-9 {
				continue
			}
		}
		return fmt.Errorf("the clip's %s is %.12g%s, and the limit of %s for %s is %s %.12g%s: change %s",
			rule.what, float64(int64(rule.value*100+0.5))/100, rule.unit, t.Name, strings.ToUpper(t.Format), bound, limit, rule.unit, rule.flags)
	}
	return nil
}
