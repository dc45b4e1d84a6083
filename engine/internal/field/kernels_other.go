//go:build !amd64 || purego

package field

// hasAssembly keeps the function below from being called.
const hasAssembly = false

func log2sAVX2(*[Group]float32, float32, float32) {}
