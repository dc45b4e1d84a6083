//go:build !amd64 || purego

package raster

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func addAhead(*uint64, *uint32, *uint32, int, *ColorTable) int { return 0 }

func nonZeroAVX2(*[chunkCells]uint64) uint32 { return 0 }

func unpackAVX2(*Lit, *[chunkCells]uint64, uint32, int32) {}

func addNear(*uint64, *uint32, *uint32, int, *ColorTable) int { return 0 }
