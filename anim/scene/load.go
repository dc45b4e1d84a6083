package scene

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/frond/frond/anim/scene/internal/importer"
	"github.com/frond/frond/anim/scene/internal/textfile"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/examples"
)

const (
	// MaxSourceBytes is the size of the largest source.
	MaxSourceBytes = 32 << 20
	maxAssetBytes  = 64 << 20 // of a font or a picture
)

// Options say how a source is read. The zero value is a good default.
type Options struct {
	// Entry picks one of a file's entries, by name or by number from 1; the first when empty.
	Entry string
	// Lenient draws a flame without the parts that frond lacks, instead of refusing it.
	Lenient bool
	// Locate, if set, is asked for every file that the source, the scene or its
	// flags name. It returns the path to read, or refuses.
	Locate func(path string) (string, error)
	// FFmpeg decodes the music that a clip follows; it is found on PATH when empty.
	FFmpeg string

	depth     int                 // of scenes that borrow from scenes
	insets    *insetScenes        // those that the scene has read
	moreKinds []*engine.LayerKind // for tests
}

func (o Options) locate(path string) (string, error) {
	if o.Locate != nil {
		return o.Locate(path)
	}
	return filepath.Abs(path)
}

func isBuiltIn(name string) bool {
	_, err := systemNamed(name)
	return err == nil || slices.Contains(examples.Names(), strings.ToLower(name))
}

// Load reads a source: an example's or a system's name, or the path of a scene
// file, another fractal program's file, a table of maps, or a file that frond wrote.
func Load(source string, o Options) (*Scene, error) {
	if data, ok := examples.Scene(strings.ToLower(source)); ok {
		return parseBuiltIn(strings.ToLower(source), data, o)
	}
	if system, err := systemNamed(source); err == nil {
		bare := fmt.Appendf(nil, "version = %d\nsystem = %q\ntailor = true\n", version, system.Name)
		return parseBuiltIn(system.Name, bare, o)
	}

	path, err := o.locate(source)
	if err != nil {
		return nil, err
	}
	data, err := readSource(path)
	if errors.Is(err, fs.ErrNotExist) && !looksLikePath(source) {
		unknown := engine.Unknown("example", source, examples.Names())
		return nil, fmt.Errorf("%w (frond list names them all)", unknown)
	}
	if err != nil {
		return nil, err
	}

	s, err := Parse(source, data, o)
	if err == nil {
		s.inputs = append(s.inputs, path)
	}
	return s, err
}

func parseBuiltIn(name string, data []byte, o Options) (*Scene, error) {
	s, err := Parse(name+".toml", data, o)
	if err == nil {
		s.builtIn = true
	}
	return s, err
}

var (
	sceneLine  = regexp.MustCompile(`(?im)^\s*(version|system)\s*=`)
	systemLine = regexp.MustCompile(`(?im)^\s*system\s*=`)
)

func isSceneFile(name, text string) bool {
	if importer.IsFraktaler(name, text) {
		return systemLine.MatchString(text)
	}
	return strings.EqualFold(filepath.Ext(name), ".toml") || !importer.Knows(name) && sceneLine.MatchString(text)
}

// Parse reads the text of a source. Its name tells its format, if it can, and where its relative paths start.
func Parse(name string, data []byte, o Options) (*Scene, error) {
	if len(data) > MaxSourceBytes {
		return nil, fmt.Errorf("%s is too large: the limit is %d MiB", name, MaxSourceBytes>>20)
	}
	o.insets = &insetScenes{bySource: map[string]*Scene{}}
	text, guess := textfile.Decode(data)
	if !isSceneFile(name, text) {
		if err := importer.Foreign(name, data); err != nil {
			return nil, err
		}
	}

	s := &Scene{
		section: newSection(nil),
		kindOf:  map[string]*engine.LayerKind{},
		name:    importer.Stem(name),
		stored:  strings.HasPrefix(text, storedMark),
		options: o,
	}

	var err error
	switch {
	case !isSceneFile(name, text):
		err = s.adopt(name, text)
	case o.Entry != "" || o.Lenient:
		const purpose = "--entry and --lenient are for Fractint and flame files"
		err = fmt.Errorf("%s, and %s is a scene: leave them out", purpose, s.name)
	default:
		err = s.decode(name, text)
	}

	// Other programs' files draw no text, so a guess matters there only if they cannot be read, or letters are lost.
	switch {
	case err != nil && guess != "":
		return nil, explain(name, data, fmt.Errorf("%w\n%s, %s", err, filepath.Base(name), guess))
	case err != nil:
		return nil, explain(name, data, err)
	case guess != "" && (isSceneFile(name, text) || strings.ContainsRune(text, utf8.RuneError)):
		s.note("%s, %s", filepath.Base(name), guess)
	}
	return s, nil
}

// explain says what a file seems to be, in place of err, unless it is ours and err is about a part of it.
func explain(name string, data []byte, err error) error {
	text, _ := textfile.Decode(data)
	if isSceneFile(name, text) {
		if systemLine.MatchString(text) {
			return err
		}
	} else if _, listErr := importer.Entries(name, text); listErr == nil {
		return err
	}
	return importer.Unread(name, data, err)
}

// Entries lists the names of the figures in a file.
func Entries(path string, o Options) ([]string, error) {
	located, err := o.locate(path)
	if err != nil {
		return nil, err
	}
	data, err := readSource(located)
	if err != nil {
		return nil, err
	}

	text, _ := textfile.Decode(data)
	if isSceneFile(path, text) {
		s, err := Parse(path, data, Options{Locate: o.Locate})
		if err != nil {
			return nil, err
		}
		return []string{s.name}, nil
	}

	if err := importer.Foreign(path, data); err != nil {
		return nil, err
	}
	entries, err := importer.Entries(path, text)
	if err != nil {
		return nil, importer.Unread(path, data, err)
	}
	return entryNames(entries), nil
}
