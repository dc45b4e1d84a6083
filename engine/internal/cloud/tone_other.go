//go:build !amd64 || purego

package cloud

// hasAssembly keeps the function below from being called.
const hasAssembly = false

func putRowAVX2(*toneMap, *uint8, *lit, int, float32) {}

func putSumsAVX2(*toneMap, *uint8, *pixelSum, int, float32) {}

func addRowAVX2(*pixelSum, *lit, int, int, *float32, int) {}
