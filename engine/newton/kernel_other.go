//go:build !amd64 || purego

package newton

// hasAssembly keeps the function below from being called.
const hasAssembly = false

func iterateAVX2(*group, []complex128, int64, float64) {}
