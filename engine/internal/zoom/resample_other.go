//go:build !amd64 || purego

package zoom

import "github.com/frond/frond/engine/internal/field"

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func resampleAVX2(*colors, *uint32, *uint32, int, *lookup, *field.Color, int, int) {}

func blendAVX2(*colors, *colors, *uint8, int) {}

func storeAVX2(*byte, *colors) {}
