package studio

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"slices"
	"strings"

	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/engine"
)

// A state is all that the page knows of a clip: the parts of a command line.
type state struct {
	Source  string `json:"source"`
	Entry   string `json:"entry"`
	Lenient bool   `json:"lenient"`
	Flags   []flag `json:"flags"`  // the latest change last
	Format  string `json:"format"` // the scene's own when empty
}

type flag struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

func (s *Server) begin(start Start) error {
	if start.Source == "-" {
		return errors.New("the studio reads its source again and again, and cannot take it from stdin: give a file")
	}

	s.start = state{
		Source: cmp.Or(start.Source, "fern"), Entry: start.Options.Entry, Lenient: start.Options.Lenient,
		Flags: []flag{},
	}
	for _, f := range start.Flags {
		if f.Name == "format" {
			s.start.Format = f.Value
		} else {
			s.start.Flags = append(s.start.Flags, flag(f))
		}
	}

	start.Options.Locate = s.files.trust
	loaded, err := scene.Load(s.start.Source, start.Options)
	if err == nil {
		_, err = loaded.With(start.Flags...)
	}
	return err
}

func decode[T any](r *http.Request) (body T, err error) {
	if !strings.HasPrefix(r.Header.Get("Content-Type"), "application/json") {
		return body, refusal{http.StatusUnsupportedMediaType, "the request must be application/json"}
	}
	decoder := json.NewDecoder(r.Body)
	decoder.DisallowUnknownFields()
	return body, decoder.Decode(&body)
}

// A loadedState is a state with its scene, and the file name that a command line would give.
type loadedState struct {
	state
	scene  *scene.Scene
	output string
}

func (s *Server) load(ctx context.Context, st state) (loadedState, error) {
	if err := st.check(); err != nil {
		return loadedState{}, err
	}
	source, err := s.loadSource(st)
	if err != nil {
		return loadedState{}, err
	}
	st.Flags = withoutSuperseded(source.System().AllParams(), st.Flags)
	changed, err := source.WithContext(ctx, st.sceneFlags()...)
	if err != nil {
		return loadedState{}, err
	}

	st.Format = cmp.Or(st.Format, formatOf(changed))
	name := changed.Name() + "." + st.Format
	changed, err = source.WithContext(ctx, append(st.sceneFlags(), scene.Flag{Name: "output", Value: name})...)
	return loadedState{st, changed, name}, err
}

func (st state) check() error {
	namesOutput := slices.ContainsFunc(st.Flags, func(f flag) bool { return f.Name == "output" || f.Name == "format" })
	if len(st.Flags) > maxFlags || namesOutput {
		const rule = "a page may give up to %d flags, and no output: an export comes as a download"
		return refusal{http.StatusForbidden, fmt.Sprintf(rule, maxFlags)}
	}
	if st.Format != "" && !slices.Contains(output.Formats(), st.Format) {
		return engine.Unknown("format", st.Format, output.Formats())
	}
	return nil
}

// loadSource lets the file that the user opened name others. The flags of a request, which come later, may not.
func (s *Server) loadSource(st state) (*scene.Scene, error) {
	path, _ := s.files.locate(st.Source)
	trusted := st.Source == s.start.Source && !strings.HasPrefix(path, s.files.uploads())
	defer func() { trusted = false }()

	locate := func(name string) (string, error) {
		if trusted {
			return s.files.trust(name)
		}
		return s.files.locate(name)
	}
	options := scene.Options{Entry: st.Entry, Lenient: st.Lenient, Locate: locate, FFmpeg: s.machine.FFmpeg}
	return scene.Load(st.Source, options)
}

// formatOf is that of a scene's first output, or GIF if that is a folder or stdout.
func formatOf(s *scene.Scene) string {
	paths, _ := s.Outputs()
	format := strings.TrimPrefix(filepath.Ext(paths[0]), ".")
	if !slices.Contains(output.Formats(), format) {
		return "gif"
	}
	return format
}

func (st state) sceneFlags() (flags []scene.Flag) {
	for _, f := range st.Flags {
		flags = append(flags, scene.Flag(f))
	}
	return flags
}

// param returns the path and the value of a --set or a --vary, and nothing for another flag.
func (f flag) param() (path, value string) {
	if f.Name == "set" || f.Name == "vary" {
		path, value, _ = strings.Cut(f.Value, "=")
	}
	return path, value
}

// withoutSuperseded drops the parameters that later ones supersede, as jump does p.
func withoutSuperseded(params engine.Params, flags []flag) (kept []flag) {
	values := engine.Values{}
	for _, f := range flags {
		path, text := f.param()
		if p, err := params.Lookup(path); err == nil {
			v, _ := p.Parse(text) // the scene reports a bad value
			if p.Supersedes != nil {
				void := p.Supersedes(v, values)
				kept = slices.DeleteFunc(kept, func(earlier flag) bool {
					path, _ := earlier.param()
					return slices.Contains(void, path)
				})
			}
			values[path] = v
		}
		kept = append(kept, f)
	}
	return kept
}
