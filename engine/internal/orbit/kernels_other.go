//go:build !amd64 || purego

package orbit

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func playAVX2(*gameTables, *lanes, *Batch)          {}
func playAVX512(*gameTables, *lanes, *Batch)        {}
func projectAVX512(*projectorTables, *Batch, *Hits) {}
func wavesAVX2(*waveTables, *lanes, *Batch)         {}
func wavesAVX512(*waveTables, *lanes, *Batch)       {}
func projectAVX2(*projectorTables, *Batch, *Hits)   {}
func mapStepAVX2(*mapTables, *Batch, int)           {}

func copyAVX512(*map32, *grid, *float32, *float32, *float32, int, *uint32, *uint32) {}
func copyAVX2(*map32, *grid, *float32, *float32, *float32, int, *uint32, *uint32)   {}
