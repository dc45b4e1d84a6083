package anim

import (
	"bufio"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"html"
	"io"

	"github.com/frond/frond/engine"
)

// ErrUnsupported is wrapped by the errors for a figure that cannot be written in the form asked for.
var ErrUnsupported = errors.New("not possible for this figure")

// finished returns what a panel shows in the clip's last frame.
func (p *Plan) finished(ctx context.Context, panel int) (engine.Figure, engine.Stage, error) {
	act, local := p.locate(p.Frames() - 1)
	s, stage, err := p.figure(ctx, act, panel, p.acts[act].moment(local, 0))
	return s.figure, stage, err
}

// WriteCSV lists the steps that the last frame shows.
func (p *Plan) WriteCSV(ctx context.Context, w io.Writer) error {
	if len(p.acts[len(p.acts)-1].panels) > 1 {
		return fmt.Errorf("listing steps is %w: a sheet has several figures; ask for one with --set", ErrUnsupported)
	}
	figure, stage, err := p.finished(ctx, 0)
	if err != nil {
		return err
	}
	table, ok := figure.(engine.Tabular)
	if !ok {
		return fmt.Errorf("listing steps is %w: it has no points or shapes to list; use --plan for its schedule", ErrUnsupported)
	}
	out, record := csv.NewWriter(w), table.Columns()
	if err := out.Write(record); err != nil {
		return err
	}
	record = make([]string, len(record))
	err = table.Rows(ctx, stage, func(row []float64) error {
		for i, x := range row {
			record[i] = engine.Number(x).String()
		}
		return out.Write(record)
	})
	if out.Flush(); err != nil {
		return err
	}
	return out.Error()
}

// WriteSVG writes the last frame as shapes. With a nil w it only checks that the figure is made of them.
func (p *Plan) WriteSVG(ctx context.Context, w io.Writer) error {
	act, local := p.locate(p.Frames() - 1)
	a, l, c := p.acts[act], p.layouts[act], p.clip
	out := bufio.NewWriter(w) // keeps its first error for Flush
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" font-family="%s, sans-serif">`+"\n",
		c.Size.X, c.Size.Y, html.EscapeString(fmt.Sprintf("%+q", c.Font.Name())))
	if ground := c.Background; ground.A > 0 {
		fmt.Fprintf(out, `<rect width="100%%" height="100%%" fill="#%02x%02x%02x" fill-opacity="%.3g"/>`+"\n", ground.R, ground.G, ground.B, float64(ground.A)/255)
	}
	for i, place := range l.places {
		figure, stage, err := p.finished(ctx, i)
		if err != nil {
			return err
		}
		vector, ok := figure.(engine.Vector)
		if !ok {
			return fmt.Errorf("SVG is %w: it is made of points or pixels, not of shapes; write a PNG", ErrUnsupported)
		}
		if w == nil {
			return nil
		}
		fmt.Fprintf(out, `<svg x="%d" y="%d" width="%d" height="%d">`+"\n", place.area.Min.X, place.area.Min.Y, stage.Size.X, stage.Size.Y)
		if err := vector.SVG(ctx, out, stage); err != nil {
			return err
		}
		fmt.Fprintln(out, "</svg>")
	}
	for i, label := range l.labels {
		fmt.Fprint(out, label.SVG(a.panels[i].label, c.Ink))
	}
	fields := a.fields(p.steps[a.first:])
	fmt.Fprint(out, l.title.SVG(a.title.Fill(local, fields), c.Ink), l.caption.SVG(a.caption.Fill(local, fields), c.Ink), "</svg>\n")
	return out.Flush()
}
