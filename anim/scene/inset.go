package scene

import (
	"context"
	"errors"
	"image"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/layer"
)

// insetScenes keeps what was read for insets, so that each file is located and read once.
type insetScenes struct {
	mu       sync.Mutex
	bySource map[string]*Scene
}

func (s *insetScenes) add(source string, scene *Scene) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.bySource[source] = scene
}

// find returns nil for a source that has not been read, also if s is nil.
func (s *insetScenes) find(source string) *Scene {
	if s == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.bySource[source]
}

func isInsetSource(p engine.Param) bool {
	return p.Kind == engine.KindFile && (p.Name == "source" || strings.HasSuffix(p.Name, ".source"))
}

// inset reads an inset's source, and returns the built-in name or the path by which the scene knows it.
func (r reader) inset(source string) (engine.Value, error) {
	if source == "" {
		return engine.Value{}, errors.New("the source is empty: name an example, a system or a file")
	}
	// A scene that another one reads gives no layers, so even one that is its own inset comes to an end.
	if r.scene.options.depth > 0 {
		return engine.Text(source), nil
	}

	name := strings.ToLower(source)
	if !isBuiltIn(name) {
		name = r.inFolder(source)
	}
	other, err := Load(name, r.scene.options.borrowing())
	if err != nil {
		return engine.Value{}, err
	}
	if !isBuiltIn(name) {
		name = other.inputs[len(other.inputs)-1] // Load adds the file's own path last
	}

	r.scene.inputs = append(r.scene.inputs, other.inputs...)
	r.scene.notes = append(r.scene.notes, other.notes...)
	r.scene.options.insets.add(name, other)
	return engine.Text(name), nil
}

// insetSource returns the finished figure of a source, without its layers.
func (o Options) insetSource(source string) (layer.InsetSource, error) {
	s := o.insets.find(source)
	if s == nil {
		loaded, err := Load(source, o.borrowing())
		if err != nil {
			return nil, err
		}
		s = loaded
	}
	clip, err := s.Clip()
	if err != nil {
		return nil, err
	}

	last := lastFrameOf(clip.Parts[len(clip.Parts)-1])
	maps.DeleteFunc(last.Values, func(path string, _ engine.Value) bool { return !declares(last.System, path) })
	figure := insetFigure{music: clip.Music, part: anim.Part{
		System: last.System, Values: last.Values, Frames: 1, KeepEnds: true,
		Tracks: tracksWithin(last.System, nil, last.Tracks),
	}}

	// A figure that cannot be built is refused now, and not in the first frame.
	const trialSide = 64
	_, err = figure.plan(context.Background(), engine.Stage{Size: image.Pt(trialSide, trialSide)})
	return figure, err
}

type insetFigure struct {
	part  anim.Part
	music anim.Music
}

func (f insetFigure) System() *engine.System { return f.part.System }

func (f insetFigure) plan(ctx context.Context, stage engine.Stage) (*anim.Plan, error) {
	return anim.Clip{
		Size: stage.Size, FPS: 1, Parts: []anim.Part{f.part}, Music: f.music,
		Background: stage.Background, Ink: stage.Ink, Font: stage.Font, Threads: stage.Threads,
	}.Plan(ctx)
}

func (f insetFigure) Picture(ctx context.Context, stage engine.Stage) (*image.RGBA, engine.Affine, error) {
	plan, err := f.plan(ctx, stage)
	if err != nil {
		return nil, engine.Affine{}, err
	}

	var picture image.RGBA
	err = plan.RenderFrames(ctx, []int{0}, anim.SinkFunc(func(frame anim.Frame) error {
		picture = *frame.Image
		picture.Pix = slices.Clone(picture.Pix)
		return nil
	}))
	projection, _ := plan.Camera(0)
	return &picture, projection, err
}
