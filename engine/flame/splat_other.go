//go:build !amd64 || purego

package flame

// hasAssembly keeps the function below from being called.
const hasAssembly = false

func splatAVX2(*float32, int, []float32, []float32, *[4]float32) {}
