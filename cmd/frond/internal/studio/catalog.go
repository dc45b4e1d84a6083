package studio

import (
	"bytes"
	"context"
	"image/png"
	"net/http"
	"strings"
	"sync"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/examples"
	"github.com/frond/frond/palette"
)

// A catalog is what the page needs once.
type catalog struct {
	Start    state    `json:"start"`
	Examples []string `json:"examples"`
	Palettes []swatch `json:"palettes"`
	Formats  []string `json:"formats"`
	MaxSide  int      `json:"maxSide"`
}

type swatch struct {
	Name   string   `json:"name"`
	Colors []string `json:"colors"`
}

func (s *Server) catalog(w http.ResponseWriter, _ *http.Request) error {
	c := catalog{Start: s.start, Examples: examples.Names(), Formats: output.Formats(), MaxSide: maxPreviewSide}
	for _, name := range palette.Names() {
		p, _ := palette.Parse(name) // the names are the package's own
		c.Palettes = append(c.Palettes, swatch{name, strings.Split(palette.New(p.Table(8)...).String(), ",")})
	}
	return reply(w, c)
}

// thumbnails draws each example's PNG when it is first asked for, whether or not that request waits.
type thumbnails map[string]func() ([]byte, error)

func newThumbnails() thumbnails {
	all := thumbnails{}
	for _, name := range examples.Names() {
		all[name] = sync.OnceValues(func() ([]byte, error) { return drawThumbnail(context.Background(), name) })
	}
	return all
}

func (s *Server) thumbnail(w http.ResponseWriter, r *http.Request) error {
	draw, ok := s.thumbnails[r.PathValue("name")]
	if !ok {
		return refusal{http.StatusNotFound, "there is no such example"}
	}
	data, err := draw()
	if err == nil {
		w.Header().Set("Content-Type", "image/png")
		_, _ = w.Write(data) // the page may have gone
	}
	return err
}

func drawThumbnail(ctx context.Context, name string) ([]byte, error) {
	const side, points = 200, 250_000
	s, err := scene.Load(name, scene.Options{})
	if err == nil {
		s, err = s.With(scene.Flag{Name: "mode", Value: "still"})
	}
	if err != nil {
		return nil, err
	}
	clip, err := s.Clip()
	if err != nil {
		return nil, err
	}
	clip.Threads = 1 // the preview comes first
	plan, err := clip.Plan(ctx)
	if err == nil {
		plan, err = shrunk(plan, side, points)
	}
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	err = plan.Render(ctx, anim.SinkFunc(func(f anim.Frame) error { return png.Encode(&data, f.Image) }))
	return data.Bytes(), err
}
