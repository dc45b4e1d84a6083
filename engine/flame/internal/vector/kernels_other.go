//go:build !amd64 || purego

package vector

import "github.com/frond/frond/engine/internal/work"

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func runAVX2(*instruction, *Register, *Streams) (done int, passed bool) { return 0, false }

func childrenAVX2(*uint64, *work.Key, int, uint64) {}

func locateAVX2(*Grid, *uint32, *uint32, *float32, *float32, *float32, *uint64, int) {}

func findAVX2(*uint16, *uint8, int, uint8, *bitTable) int { return 0 }

func dropAVX2(*uint32, *uint32, int, uint32, *bitTable) int { return 0 }
