package anim

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// A flameFigure can write the values that it was built from as a flame file, and tells what that cannot hold.
type flameFigure interface {
	WriteFlame(w io.Writer, name string, values engine.Values, stage engine.Stage) (notes []string, err error)
}

// WriteFlame writes the last frame's flame, or each flame of its sheet, as a file that flam3 and Fractorium open.
// The notes tell what the file cannot hold.
func (p *Plan) WriteFlame(ctx context.Context, w io.Writer, name string) (notes []string, err error) {
	part, last := p.locate(p.Frames() - 1)
	now := part.instant(last, 0)

	var file bytes.Buffer
	for i, panel := range part.panels {
		stage, values, err := part.stage(i, now)
		if err != nil {
			return nil, err
		}
		s, err := part.schedule(ctx, panel, values, part.frame.Size)
		if err != nil {
			return nil, err
		}
		flame, ok := s.figure.(flameFigure)
		if !ok {
			return nil, fmt.Errorf("a flame file is %w: it holds only a flame, and no lesson; write a PNG, "+
				"or save the scene with frond show", ErrUnsupported)
		}

		own, err := flame.WriteFlame(&file, strings.TrimSpace(name+" "+panel.label), values, stage)
		if err != nil {
			return nil, err
		}
		notes = append(notes, own...)
	}

	if len(part.stack) > 0 && len(part.panels) == 1 || p.clip.Backdrop != nil {
		notes = append(notes, "a flame file holds no text, layers or backdrop: they are left out")
	}
	if p.Frames() > 1 && part.figureChanges() {
		notes = append(notes, "a flame file holds only the last frame")
	}
	slices.Sort(notes)

	_, err = fmt.Fprintf(w, "<flames>\n%s</flames>\n", &file)
	return slices.Compact(notes), err
}
