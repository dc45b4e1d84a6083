//go:build !purego

package zoom

import "github.com/frond/frond/engine/internal/field"

const hasAssembly = true

//go:noescape
func resampleAVX2(out *colors, xs, ys *uint32, n int, l *lookup, texels *field.Color, stride, ahead int)

//go:noescape
func blendAVX2(c, others *colors, weights *uint8, n int)

//go:noescape
func storeAVX2(out *byte, c *colors)
