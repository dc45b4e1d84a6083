package importer

import (
	"errors"
	"fmt"
	"image/color"
	"net/http"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/anim/scene/internal/textfile"
	"github.com/frond/frond/palette"
)

var (
	triple  = lazy.Regexp(`^\s*(-?\d+)[\s,;]+(-?\d+)[\s,;]+(-?\d+)`)
	gplHead = lazy.Regexp(`(?i)^\s*(gimp palette|name:|columns:|channels:|#|$)`)
	// floatRow matches a line whose first three numbers are not all whole.
	floatRow = lazy.Regexp(`(?m)^[ \t]*(\d+[ \t,;]+){0,2}\d*\.\d+([eE][-+]?\d+)?([ \t,;]+[\d.]|[ \t]*$)`)
)

const (
	maxColors       = 4096 // a longer list is hardly a palette
	mapColors       = 256  // Fractint reads no further
	longestList     = 32   // more floats or tuples than this are samples of a gradient
	gradientSamples = 256  // one for each level of a channel
)

// A PaletteFile is the colours of a file, and what its reader has to say about them.
type PaletteFile struct {
	Notes []string

	name        string
	colors      []color.NRGBA
	option      string // for palette.Parse, if the colours are samples of a gradient
	translucent bool
}

// Spec returns the palette as palette.Parse reads it.
func (f *PaletteFile) Spec() string { return palette.New(f.colors...).String() + f.option }

// Palette reads a palette, a gradient or a picture. Of a file with several gradients, entry picks one.
func Palette(name, entry string, data []byte) (*PaletteFile, error) {
	f := &PaletteFile{name: filepath.Base(name)}
	if err := f.read(entry, data); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(f.colors) == 0 || len(f.colors) > maxColors {
		return nil, fmt.Errorf("%s must hold 1 to %d colours, as lines of R G B, hex digits or rgb(...)",
			name, maxColors)
	}

	if f.translucent {
		f.note("a palette is opaque, so its transparency is left out")
	}
	return f, nil
}

// read goes by the first line or the extension, and else by what it finds.
func (f *PaletteFile) read(entry string, data []byte) error {
	text, _ := textfile.Decode(data) // no guess at an encoding changes a colour
	text = width.Fold.String(textfile.Plain(text))
	startsWith := func(head string) bool { return strings.HasPrefix(strings.ToLower(strings.TrimSpace(text)), head) }
	ending := extension(f.name)

	switch {
	case ending == ".ugr" || ending == ".gradient" || ugrSign().MatchString(text):
		return f.readUGR(text, entry)
	case entry != "":
		return fmt.Errorf("only .ugr and .gradient files have entries: leave out :%s", entry)
	case strings.HasPrefix(http.DetectContentType(data), "image/"):
		return f.readPicture(data)
	case ending == ".ggr" || startsWith("gimp gradient"):
		return f.readGGR(text)
	case startsWith("jasc-pal"):
		return f.readJASC(text)
	case ending == ".gpl" || startsWith("gimp palette"):
		return f.readLines(text, gplLine, maxColors+1)
	case ending == ".map" && !floatRow().MatchString(text):
		return f.readLines(text, mapLine, mapColors)
	case strings.ContainsRune(strings.TrimRight(text, "\x00"), 0):
		return errors.New("it is neither text nor a picture: export the colours as hex digits, or as a .gpl file")
	}
	return f.readLoose(text)
}

func (f *PaletteFile) note(format string, args ...any) {
	f.Notes = append(f.Notes, f.name+": "+fmt.Sprintf(format, args...))
}

// sample takes the colours from a gradient, for t rising from 0 to 1.
func (f *PaletteFile) sample(at func(t float64) color.NRGBA) {
	for i := range gradientSamples {
		f.colors = append(f.colors, at(float64(i)/(gradientSamples-1)))
	}
	f.option = ":gradient"
}

func (f *PaletteFile) readPicture(data []byte) error {
	picture, err := palette.DecodePicture(data)
	if err != nil {
		return err
	}
	p, err := palette.FromPicture(picture)
	f.colors = p.Colors()
	return err
}

// A lineReader returns the colours on one line of a palette file.
type lineReader func(line string) ([]color.NRGBA, error)

func (f *PaletteFile) readLines(text string, read lineReader, stopAt int) error {
	for i, line := range strings.Split(text, "\n") {
		found, err := read(line)
		if err != nil {
			return atLine(i+1, err)
		}
		f.colors = append(f.colors, found...)
		if len(f.colors) >= stopAt {
			break
		}
	}
	return nil
}

func atLine(number int, err error) error { return fmt.Errorf("line %d: %w", number, err) }

var jascHead = lazy.Regexp(`(?i)^\s*jasc-pal\s+\d+\s+(\d+)`)

// readJASC reads Paint Shop Pro's palette: a mark, a version and a count, then lines of R G B.
func (f *PaletteFile) readJASC(text string) error {
	head := jascHead().FindStringSubmatch(text)
	if head == nil {
		return errors.New("after JASC-PAL it needs the lines 0100 and the number of colours")
	}

	sameLines := strings.Repeat("\n", strings.Count(head[0], "\n")) + text[len(head[0]):]
	err := f.readLines(sameLines, gplLine, maxColors+1)
	if declared, _ := strconv.Atoi(head[1]); declared != len(f.colors) {
		f.note("it declares %s colours and has %d", head[1], len(f.colors))
	}
	return err
}

// levels reads the three numbers that a line starts with.
func levels(line string) (rgb [3]int, ok bool) {
	match := triple().FindStringSubmatch(line)
	if match == nil {
		return rgb, false
	}
	for i := range rgb {
		rgb[i], _ = strconv.Atoi(match[i+1]) // one that overflows is out of range anyway
	}
	return rgb, true
}

// mapLine takes levels modulo 256, as Fractint does, and skips a line without numbers.
func mapLine(line string) ([]color.NRGBA, error) {
	if rgb, ok := levels(line); ok {
		return []color.NRGBA{{uint8(rgb[0]), uint8(rgb[1]), uint8(rgb[2]), 255}}, nil
	}

	words := strings.Fields(line)
	onlyDigits := strings.Trim(strings.Join(words, ""), "0123456789") == ""
	if onlyDigits && len(words) > 0 && len(words) < 3 {
		return nil, errShortRow
	}
	return nil, nil
}

func gplLine(line string) ([]color.NRGBA, error) {
	if gplHead().MatchString(line) {
		return nil, nil
	}
	rgb, ok := levels(line)
	if !ok || min(rgb[0], rgb[1], rgb[2]) < 0 || max(rgb[0], rgb[1], rgb[2]) > 255 {
		return nil, fmt.Errorf("%.40q is not a colour: give R G B, each from 0 to 255", line)
	}
	return mapLine(line)
}
