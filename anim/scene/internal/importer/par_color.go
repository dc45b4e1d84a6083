package importer

import (
	"errors"
	"fmt"
	"image/color"
	"io/fs"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// Old files give a way of colouring by its number.
var (
	insideMethods  = map[string]string{"-1": "maxiter", "-59": "zmag", "-60": "bof60", "-61": "bof61"}
	outsideMethods = map[string]string{
		"-1": "iter", "-2": "real", "-3": "imag", "-4": "mult", "-5": "summ", "-6": "atan", "-7": "fmod", "-8": "tdis",
	}
)

func (r *parReader) readColoring() {
	r.readMethod("inside", insideMethods, "maxiter bof60 bof61 zmag atan fmod epsiloncross")
	r.readMethod("outside", outsideMethods, "iter real imag summ mult atan tdis fmod")
	r.readLogmap()

	p := r.figure.Params
	if r.has("proximity") {
		p["proximity"] = engine.Number(r.number("proximity", 0.01))
	}
	if n := r.numbers("ranges", 1, 2*mapColors); n != nil {
		p["ranges"] = engine.Numbers(n...)
	}
	if n := r.numbers("decomp", 1, 2); n != nil && n[0] != 0 {
		p["decomp"] = engine.Number(n[0])
	}
	if strings.EqualFold(r.peek("fillcolor"), "normal") {
		r.take("fillcolor")
	}

	// The word 16bit only makes Fractint save a second file.
	if value, ok := r.take("potential"); ok {
		r.keys = append(r.keys, fileKey{"potential", strings.TrimSuffix(strings.ToLower(value), "/16bit")})
	}
	if n := append(r.numbers("potential", 1, 3), 0, 0); n[0] != 0 {
		p["potential"] = engine.Numbers(n[0], n[1])
	}
}

// readMethod leaves a method that frond lacks among the keys, to be named.
func (r *parReader) readMethod(key string, byNumber map[string]string, methods string) {
	value := strings.ToLower(r.peek(key))
	if name, ok := byNumber[value]; ok {
		value = name
	}

	if n, err := strconv.Atoi(value); err == nil && n >= 0 {
		r.figure.Params[key] = engine.Number(float64(n))
		r.take(key)
	} else if slices.Contains(strings.Fields(methods), value) {
		r.figure.Params[key] = engine.Text(value)
		r.take(key)
	}
}

func (r *parReader) readLogmap() {
	const automatic = 2 // Fractint then takes the floor from the edge of the picture

	// A table gives the same colours as computing each one does.
	if mode := strings.ToLower(r.peek("logmode")); mode == "fly" || mode == "table" {
		r.take("logmode")
	}

	words := map[string]float64{"yes": 1, "y": 1, "old": -1, "no": 0, "n": 0}
	logmap, isWord := words[strings.ToLower(r.peek("logmap"))]
	if isWord {
		r.take("logmap")
	} else {
		logmap = r.number("logmap", 0)
	}

	if math.Abs(logmap) == automatic {
		r.note("logmap=%g asks for an automatic floor, which is not supported: set logmap to the lowest count", logmap)
	}
	if logmap != 0 {
		r.figure.Params["logmap"] = engine.Number(logmap)
	}
}

// A dacColor has the six bits a channel of a VGA card.
type dacColor [3]int

func (r *parReader) readPalette() {
	file, _ := r.take("map")
	code, hasColors := r.take("colors")
	if hasColors {
		file = ""
	}
	if name, ok := strings.CutPrefix(code, "@"); ok {
		file = name
	}

	var colors []dacColor
	var err error
	switch {
	case file != "":
		colors, err = r.mapColors(file)
	case hasColors:
		colors, err = decodeColors(code)
	default:
		return
	}

	switch {
	case errors.Is(err, fs.ErrNotExist):
		r.note("the colours are in %s, which is missing, so these are the VGA colours: put it beside this file", file)
	case err != nil:
		r.fail("%w", err)
	default:
		r.figure.Params["palette"] = engine.Text(fullPalette(colors).String())
	}
}

func (r *parReader) mapColors(name string) ([]dacColor, error) {
	text, err := r.beside(name, ".map")
	if err != nil {
		return nil, err
	}
	var file PaletteFile
	if err := file.readLines(text, mapLine, mapColors); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(file.colors) == 0 {
		return nil, fmt.Errorf("%s holds no colours: a map has lines of R G B", name)
	}

	var colors []dacColor
	for _, c := range file.colors {
		colors = append(colors, dacColor{int(c.R >> 2), int(c.G >> 2), int(c.B >> 2)})
	}
	return colors, nil
}

// colorDigits stand for 0 to 63.
const colorDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz"

// colorCode is one colour, perhaps after the number of those that lead up to it.
var colorCode = lazy.Regexp("^(?:<(\\d{1,3})>)?([\\w`]{3})")

func decodeColors(code string) ([]dacColor, error) {
	var colors []dacColor
	for code != "" && len(colors) < mapColors {
		match := colorCode().FindStringSubmatch(code)
		if match == nil || match[1] != "" && len(colors) == 0 {
			return nil, fmt.Errorf("colors= is damaged at %.12q: a broken line must end in a backslash", code)
		}
		code = code[len(match[0]):]

		var next dacColor
		for channel := range next {
			next[channel] = strings.IndexByte(colorDigits, match[2][channel])
		}
		if between, _ := strconv.Atoi(match[1]); between > 0 {
			colors = append(colors, shades(colors[len(colors)-1], next, between)...)
		}
		colors = append(colors, next)
	}
	return colors, nil
}

// shades returns n colours between two others.
func shades(from, to dacColor, n int) []dacColor {
	between := make([]dacColor, n)
	for i := range between {
		for channel := range from {
			between[i][channel] = (from[channel]*(n-i) + to[channel]*(i+1)) / (n + 1)
		}
	}
	return between
}

// fullPalette widens the channels to eight bits, and fills the list up with Fractint's grey.
func fullPalette(colors []dacColor) palette.Palette {
	grey := dacColor{40, 40, 40}
	widen := func(level int) uint8 { return uint8(level<<2 | level>>4) }

	full := make([]color.NRGBA, mapColors)
	for i := range full {
		c := grey
		if i < len(colors) {
			c = colors[i]
		}
		full[i] = color.NRGBA{widen(c[0]), widen(c[1]), widen(c[2]), 255}
	}
	return palette.New(full...)
}
