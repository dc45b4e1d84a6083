// Package text shapes, measures and draws text in any script, for captions and
// for the labels inside figures.
//
// What a font lacks comes from the embedded fonts, and then from those that are
// installed, which are not looked at until a character needs them.
package text

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the signs
	"fmt"
	"slices"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/font/gofont/gomedium"
)

// A Font is a typeface with caches of shaped lines and drawn glyphs. It is safe for concurrent use.
type Font struct {
	own       *typeface
	file      []byte
	index     int // of the typeface, in a collection
	installed func() catalog

	mu      sync.Mutex
	shaper  shaping.HarfbuzzShaper
	faces   map[*typeface]*font.Face
	choices map[choiceKey]*typeface
	lines   map[string]*shapedLine
	sprites map[spriteKey]sprite
}

//go:embed signs/signs.ttf
var signsFile []byte

var (
	goMedium = sync.OnceValue(func() *typeface { return embeddedTypeface("Go Medium", gomedium.TTF) })
	signs    = sync.OnceValue(func() *typeface { return embeddedTypeface("Frond Signs", signsFile) })
	embedded = sync.OnceValue(func() *Font { return newFont(goMedium(), gomedium.TTF) })
)

func newFont(own *typeface, file []byte) *Font {
	return &Font{
		own: own, file: file, installed: installedFonts,
		faces: map[*typeface]*font.Face{}, choices: map[choiceKey]*typeface{},
		lines: map[string]*shapedLine{}, sprites: map[spriteKey]sprite{},
	}
}

// Default returns the embedded font, Go Medium.
func Default() *Font { return embedded() }

// Parse reads a TrueType or OpenType font, or the first font of a collection.
func Parse(data []byte) (*Font, error) { return parse(data, 0) }

func parse(data []byte, index int) (*Font, error) {
	loaders, err := opentype.NewLoaders(bytes.NewReader(data))
	if err != nil || index >= len(loaders) {
		return nil, errNotAFont
	}

	own := describe(loaders[index], inMemory(data, index))
	if _, err := own.load(); err != nil {
		return nil, err
	}

	f := newFont(own, data)
	f.index = index
	return f, nil
}

// Digest is the SHA-256 of the font's file, which tells apart fonts of one name.
// For a later font of a collection, its number is mixed in.
func (f *Font) Digest() [sha256.Size]byte {
	digest := sha256.Sum256(f.file)
	if f.index > 0 {
		return sha256.Sum256(fmt.Appendf(digest[:], "%d", f.index))
	}
	return digest
}

// Name is the font's family name.
func (f *Font) Name() string { return f.own.name }

// Missing lists the characters of s that the font itself lacks, each once.
func (f *Font) Missing(s string) []rune {
	var missing []rune
	for _, char := range s {
		if !f.own.has(char) && !unicode.IsSpace(char) && !slices.Contains(missing, char) {
			missing = append(missing, char)
		}
	}
	return missing
}

// Fallbacks names the installed fonts that s is drawn with beside f, and lists
// the characters that no font can draw. Each is given once.
func (f *Font) Fallbacks(s string) (installed []string, undrawn []rune) {
	f.mu.Lock()
	defer f.mu.Unlock()

	for _, paragraph := range paragraphs(s) {
		line := f.shaped(paragraph)
		for _, g := range line.glyphs {
			if g.typeface.path != "" && !slices.Contains(installed, g.typeface.name) {
				installed = append(installed, g.typeface.name)
			}
			if f.drawable(g) {
				continue
			}
			for _, char := range lacking(g.typeface, line.clusters[g.cluster].text) {
				if !slices.Contains(undrawn, char) {
					undrawn = append(undrawn, char)
				}
			}
		}
	}
	return installed, undrawn
}

// lacking picks the characters that keep a cluster from being drawn.
func lacking(t *typeface, cluster []rune) []rune {
	seen := slices.DeleteFunc(slices.Clone(cluster), isInvisible)
	if t.covers(seen) {
		return seen // the glyphs are there, but cannot be read
	}
	return slices.DeleteFunc(seen, t.has)
}

// Width measures s, in pixels, at a size of so many pixels to the em.
func (f *Font) Width(s string, size float64) float64 {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.shaped(s).width * size
}

// face returns this Font's own view of a typeface that has loaded. The caller holds f.mu.
func (f *Font) face(t *typeface) *font.Face {
	if face, ok := f.faces[t]; ok {
		return face
	}

	tables, _ := t.load()
	face := font.NewFace(tables)
	// The default of a variable font may be its thinnest weight.
	face.SetVariations([]font.Variation{{Tag: opentype.MustNewTag("wght"), Value: float32(font.WeightNormal)}})
	f.faces[t] = face
	return face
}
