package studio

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"regexp"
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
	s.start = state{Source: cmp.Or(start.Source, "fern"), Entry: start.Options.Entry, Lenient: start.Options.Lenient, Flags: []flag{}}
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

// A shot is a state that has been read: its scene, and the flags and the file name that a command line would give.
type shot struct {
	state
	scene  *scene.Scene
	output string
}

func (s *Server) open(st state) (shot, error) {
	const mostFlags = 500
	if len(st.Flags) > mostFlags || slices.ContainsFunc(st.Flags, func(f flag) bool { return f.Name == "output" || f.Name == "format" }) {
		return shot{}, refusal{http.StatusForbidden, fmt.Sprintf("a page may give up to %d flags, and no output: an export comes as a download", mostFlags)}
	}
	if st.Format != "" && !slices.Contains(output.Formats(), st.Format) {
		return shot{}, engine.Unknown("format", st.Format, output.Formats())
	}
	// The file that the user opened may name others; the flags of a request may not.
	path, _ := s.files.locate(st.Source)
	locate := s.files.locate
	if st.Source == s.start.Source && !strings.HasPrefix(path, s.files.uploads()) {
		locate = s.files.trust
	}
	base, err := scene.Load(st.Source, scene.Options{Entry: st.Entry, Lenient: st.Lenient, Locate: func(name string) (string, error) { return locate(name) }})
	if locate = s.files.locate; err != nil {
		return shot{}, err
	}
	st.Flags = effective(base.System().AllParams(), st.Flags)
	changed, err := base.With(st.sceneFlags()...)
	if err != nil {
		return shot{}, err
	}
	paths, _ := changed.Outputs()
	if own := strings.TrimPrefix(filepath.Ext(paths[0]), "."); st.Format == "" && slices.Contains(output.Formats(), own) {
		st.Format = own
	}
	st.Format = cmp.Or(st.Format, "gif")
	name := changed.Name() + "." + st.Format
	changed, err = base.With(append(st.sceneFlags(), scene.Flag{Name: "output", Value: name})...)
	return shot{st, changed, name}, err
}

func (st state) sceneFlags() (flags []scene.Flag) {
	for _, f := range st.Flags {
		flags = append(flags, scene.Flag(f))
	}
	return flags
}

// effective drops the parameters that later ones supersede, as jump does p.
func effective(params engine.Params, flags []flag) (kept []flag) {
	values := engine.Values{}
	for _, f := range flags {
		name, text, _ := strings.Cut(f.Value, "=")
		if p, err := params.Lookup(name); err == nil && (f.Name == "set" || f.Name == "vary") {
			v, _ := p.Parse(text) // the scene reports a bad value
			if p.Supersedes != nil {
				void := p.Supersedes(v, values)
				kept = slices.DeleteFunc(kept, func(earlier flag) bool {
					own, _, _ := strings.Cut(earlier.Value, "=")
					return (earlier.Name == "set" || earlier.Name == "vary") && slices.Contains(void, own)
				})
			}
			values[name] = v
		}
		kept = append(kept, f)
	}
	return kept
}

var plainWord = regexp.MustCompile(`^[\w@%+:,./-][\w@%+=:,./-]*$`)

// quote writes a word for a POSIX shell.
func quote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// command is the command line that writes what an export does.
func (s shot) command() string {
	words := []string{"frond", "render", s.Source}
	if strings.HasPrefix(s.Source, "-") {
		words[2] = "./" + s.Source
	}
	if s.Entry != "" {
		words = append(words, "--entry", s.Entry)
	}
	if s.Lenient {
		words = append(words, "--lenient")
	}
	for _, f := range s.Flags {
		switch p, _ := scene.Settings().Lookup(f.Name); {
		case f.Name == "mode":
			words[1] = f.Value
		case p.Kind == engine.KindSwitch || f.Name == "guides":
			words = append(words, strings.TrimSuffix("--"+f.Name+"="+f.Value, "=true"))
		default:
			words = append(words, "--"+f.Name, f.Value)
		}
	}
	words = append(words, "-o", s.output)
	for i, word := range words {
		words[i] = quote(word)
	}
	return strings.Join(words, " ")
}
