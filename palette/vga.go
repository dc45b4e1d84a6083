package palette

import "image/color"

// vga returns the 256 colours that a VGA card starts with, which Fractint's colour numbers mean.
func vga() Palette {
	var p Palette
	add := func(r, g, b uint8) { p.stops = append(p.stops, color.NRGBA{4 * r, 4 * g, 4 * b, 255}) } // from six bits
	for i := range uint8(16) {
		level := func(bit uint8) uint8 { return 42*(i>>bit&1) + 21*(i>>3) }
		if i == 6 {
			add(42, 21, 0) // brown stands in for dark yellow
		} else {
			add(level(2), level(1), level(0))
		}
	}
	for _, grey := range []uint8{0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63} {
		add(grey, grey, grey)
	}
	// Nine rings of 24 hues from blue, at three brightnesses and three saturations.
	for _, levels := range [][5]uint8{
		{0, 16, 31, 47, 63}, {31, 39, 47, 55, 63}, {45, 49, 54, 58, 63},
		{0, 7, 14, 21, 28}, {14, 17, 21, 24, 28}, {20, 22, 24, 26, 28},
		{0, 4, 8, 12, 16}, {8, 10, 12, 14, 16}, {11, 12, 13, 15, 16},
	} {
		wave := func(hue int) uint8 { return levels[max(min(hue%24, 16-hue%24, 4), 0)] }
		for hue := range 24 {
			add(wave(hue), wave(hue+16), wave(hue+8))
		}
	}
	for len(p.stops) < 256 {
		add(0, 0, 0)
	}
	return p
}
