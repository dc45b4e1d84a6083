package text

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

var (
	errNotAFont = errors.New("not a TrueType or OpenType font")
	errDamaged  = errors.New("the font is damaged or cut short, so get a new copy")
)

// A typeface is one font of a file, whose tables are read when they are first needed.
type typeface struct {
	name     string // such as "Lato Light"
	family   string // such as "Lato"
	fullName string // such as "Lato Light Italic"
	nameKeys []string
	aspect   font.Aspect
	colored  bool

	path  string // of an installed font that stands in for another
	index int

	characters func() (font.Cmap, error)
	load       func() (*font.Font, error)
}

// A source lends a font's tables to read.
type source func(read func(*opentype.Loader) error) error

func inMemory(data []byte, index int) source {
	return func(read func(*opentype.Loader) error) error { return readFont(bytes.NewReader(data), index, read) }
}

func onDisk(path string, index int) source {
	return func(read func(*opentype.Loader) error) error {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		return readFont(file, index, read)
	}
}

func readFont(file opentype.Resource, index int, read func(*opentype.Loader) error) (err error) {
	defer func() {
		// One damaged file among those installed must not end a render.
		if recover() != nil {
			err = errDamaged
		}
	}()

	loaders, err := opentype.NewLoaders(file)
	if err != nil || index >= len(loaders) {
		return errNotAFont
	}
	return read(loaders[index])
}

// lazily returns a function that reads something from a source, once.
func lazily[T any](from source, read func(*opentype.Loader) (T, error)) func() (T, error) {
	return sync.OnceValues(func() (value T, err error) {
		err = from(func(loader *opentype.Loader) (err error) {
			value, err = read(loader)
			return err
		})
		return value, err
	})
}

func newTypeface(from source) *typeface {
	return &typeface{characters: lazily(from, readCharacters), load: lazily(from, readTables)}
}

func embeddedTypeface(name string, data []byte) *typeface {
	t := newTypeface(inMemory(data, 0))
	t.name = name
	return t
}

// describe reads a font's names and style, and leaves the rest for later.
func describe(loader *opentype.Loader, from source) *typeface {
	const familyNameID, fullNameID = 1, 4
	raw, _ := loader.RawTable(opentype.MustNewTag("name"))
	names, _, _ := tables.ParseName(raw) // a nameless font is still usable
	description, _ := font.Describe(loader, nil)

	t := newTypeface(from)
	t.name, t.fullName = names.Name(familyNameID), names.Name(fullNameID)
	t.family, t.aspect = description.Family, description.Aspect
	t.nameKeys = []string{nameKey(t.family), nameKey(t.name), nameKey(t.fullName)}
	t.colored = slices.ContainsFunc([]string{"CBDT", "sbix", "COLR"}, func(tag string) bool {
		return loader.HasTable(opentype.MustNewTag(tag))
	})
	return t
}

// readTables refuses a font without shapes or widths, which the parser takes for optional.
func readTables(loader *opentype.Loader) (*font.Font, error) {
	parsed, err := font.NewFont(loader)
	if err != nil {
		return nil, fmt.Errorf("%w (%w)", errDamaged, err)
	}

	face := font.NewFace(parsed)
	hasShape := false
	for id := font.GID(0); !hasShape && id <= math.MaxUint16; id++ {
		hasShape = face.GlyphData(id) != nil
	}
	_, err = loader.RawTable(opentype.MustNewTag("hmtx"))
	if !hasShape || err != nil && loader.HasTable(opentype.MustNewTag("hmtx")) {
		return nil, errDamaged
	}
	return parsed, nil
}

func readCharacters(loader *opentype.Loader) (font.Cmap, error) {
	raw, err := loader.RawTable(opentype.MustNewTag("cmap"))
	if err != nil {
		return nil, err
	}
	table, _, err := tables.ParseCmap(raw)
	if err != nil {
		return nil, err
	}
	characters, _, err := font.ProcessCmap(table, tables.FPNone)
	return characters, err
}

func (t *typeface) has(char rune) bool {
	characters, err := t.characters()
	if err != nil {
		return false
	}
	id, ok := characters.Lookup(char)
	return ok && id != 0
}

// covers reports whether t has all the characters, and can be loaded.
func (t *typeface) covers(chars []rune) bool {
	for _, char := range chars {
		if !t.has(char) {
			return false
		}
	}
	_, err := t.load()
	return err == nil
}

// emojiOnly spots an emoji font. It has digits and a space too, but only as parts of emoji.
func (t *typeface) emojiOnly() bool { return t.colored && !t.has('a') && !t.has('A') }
