package importer

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strconv"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/engine"
)

// ugrPositions is the length of the ring on which Ultra Fractal and Apophysis place their colours.
const ugrPositions = 400

var (
	ugrSign    = lazy.Regexp(`(?i)\bindex=-?\d+\s+color=`)
	ugrStop    = lazy.Regexp(`(?i)\bindex\s*=\s*(\S+)\s+color\s*=\s*([^\s}]*)`)
	ugrSmooth  = lazy.Regexp(`(?i)\bsmooth=yes`)
	ugrOpacity = lazy.Regexp(`(?i)\bindex=\S+\s+opacity=(\d+)`)
	ugrName    = lazy.Regexp(`(?m)^([^{}\n]*)\{`)
	ugrSection = lazy.Regexp(`(?i)\bgradient:`)
	// ugrRemark matches quoted text and comments, which may hold anything.
	ugrRemark = lazy.Regexp(`"[^"\n]*"|;.*`)
)

// readUGR samples one gradient of an Ultra Fractal or Apophysis file: the entry of this name or number, or the first.
func (f *PaletteFile) readUGR(text, entry string) error {
	names, bodies := ugrEntries(ugrRemark().ReplaceAllString(text, ""))
	if len(names) == 0 {
		return errors.New("there is no gradient in it: its colours are written as index=0 color=255")
	}

	i := slices.IndexFunc(names, func(name string) bool { return entry == "" || strings.EqualFold(name, entry) })
	if n, err := strconv.Atoi(entry); err == nil && i < 0 && n <= len(names) {
		i = n - 1
	}
	if i < 0 {
		return engine.Unknown("gradient", entry, names)
	}
	if entry == "" && len(names) > 1 {
		f.note("it has %d gradients: taking the first, %q; pick another as FILE:NAME or FILE:NUMBER",
			len(names), names[0])
	}

	if err := f.readRing(bodies[i]); err != nil {
		return fmt.Errorf("gradient %q: %w", names[i], err)
	}
	return nil
}

// ugrEntries finds the gradients. An entry of a parameter file has one for each layer.
func ugrEntries(text string) (names, bodies []string) {
	for block := range strings.SplitSeq(text, "}") {
		name := ""
		if match := ugrName().FindStringSubmatch(block); match != nil {
			name = strings.TrimSpace(match[1])
		}
		for _, body := range ugrSection().Split(block, -1) {
			if ugrStop().MatchString(body) {
				names = append(names, name)
				bodies = append(bodies, body)
			}
		}
	}
	return names, bodies
}

// readRing ignores "rotation", which only records a slider: the indices have been moved already.
func (f *PaletteFile) readRing(body string) error {
	var ring []stop
	for _, match := range ugrStop().FindAllStringSubmatch(body, -1) {
		index, indexErr := strconv.Atoi(match[1])
		bgr, colorErr := strconv.ParseInt(match[2], 10, 64)
		if indexErr != nil || colorErr != nil {
			return fmt.Errorf("%.40q needs two whole numbers", match[0])
		}
		at := float64((index%ugrPositions+ugrPositions)%ugrPositions) / ugrPositions
		ring = append(ring, stop{at, swatch{float64(bgr & 255), float64(bgr >> 8 & 255), float64(bgr >> 16 & 255)}})
	}
	slices.SortStableFunc(ring, func(a, b stop) int { return cmp.Compare(a.at, b.at) })

	for _, match := range ugrOpacity().FindAllStringSubmatch(body, -1) {
		f.translucent = f.translucent || match[1] != "255"
	}

	// With two more turns on either side, every stretch of the ring has its neighbours.
	var stops []stop
	for turn := -2.0; turn <= 2; turn++ {
		for _, s := range ring {
			stops = append(stops, stop{s.at + turn, s.color})
		}
	}

	colors, _, _ := strings.Cut(strings.ToLower(body), "opacity:")
	between := straight
	if ugrSmooth().MatchString(colors) {
		between = curved
	}
	for i := range ugrPositions {
		f.colors = append(f.colors, between(stops, float64(i)/ugrPositions))
	}
	f.option = ":cyclic"
	return nil
}

// A stop is a colour at a place of a gradient.
type stop struct {
	at    float64
	color swatch
}

// stretchAt returns the index of the last stop at or before t that has another after it, and t's share of the way.
func stretchAt(stops []stop, t float64) (i int, share float64) {
	for i < len(stops)-2 && stops[i+1].at <= t {
		i++
	}
	return i, clamp((t-stops[i].at)/max(stops[i+1].at-stops[i].at, negligible), 0, 1)
}

func straight(stops []stop, t float64) color.NRGBA {
	i, share := stretchAt(stops, t)
	return stops[i].color.mix(stops[i+1].color, share).color()
}

// curved follows a cubic through the stops that never overshoots them.
func curved(stops []stop, t float64) color.NRGBA {
	i, u := stretchAt(stops, t)
	from, to := stops[i], stops[i+1]

	var c swatch
	for k := range c {
		start := tangent(stops[i-1:], k) * (to.at - from.at)
		end := tangent(stops[i:], k) * (to.at - from.at)
		c[k] = from.color[k] + (to.color[k]-from.color[k])*u*u*(3-2*u) + u*(1-u)*(start*(1-u)-end*u)
	}
	return c.color()
}

// tangent is a channel's slope at the second stop: the harmonic mean of those on either side, or 0 where it turns.
func tangent(stops []stop, channel int) float64 {
	slope := func(a, b stop) float64 { return (b.color[channel] - a.color[channel]) / max(b.at-a.at, negligible) }
	before, after := slope(stops[0], stops[1]), slope(stops[1], stops[2])
	if before*after <= 0 {
		return 0
	}
	return 2 * before * after / (before + after)
}
