//go:build !amd64 || purego

package escape

// hasAssembly keeps the function below from being called.
const hasAssembly = false

func iterateAVX2(*group, int64, float64) {}
