package shape

import "image/color"

// A stroke is what a Stroke leaves in a pixel: a byte each of opacity, green, red and blue, from the highest.
// So the greater of two is the more opaque, or else the brighter, in whichever order they were drawn.
type stroke uint32

func newStroke(c color.NRGBA) stroke {
	return stroke(c.A)<<24 | stroke(c.G)<<16 | stroke(c.R)<<8 | stroke(c.B)
}

// faded scales the opacity by a share.
func (s stroke) faded(share float32) stroke {
	return stroke(float32(float32(s>>24)*share)+0.5)<<24 | s&0xffffff
}

// layStrokesGo composites a row of strokes onto one of a picture.
func layStrokesGo(out []byte, row []stroke) {
	for x, s := range row {
		opacity := s >> 24
		if opacity == 0 {
			continue
		}
		o := out[4*x:][:4]
		for i, level := range [4]stroke{s >> 8 & 255, s >> 16 & 255, s & 255, 255} {
			o[i] = uint8((level*opacity + stroke(o[i])*(255-opacity) + 127) / 255)
		}
	}
}
