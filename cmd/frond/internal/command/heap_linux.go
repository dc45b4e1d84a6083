package command

import (
	"runtime"
	"runtime/debug"
	"time"

	"golang.org/x/sys/unix"
)

// prepareHeap asks for huge pages on the addresses that the heap will use
// first, and lets it grow to its working size uncollected. A short render
// otherwise spends a third of its time on page faults and on collecting nothing.
func prepareHeap() {
	usual := debug.SetGCPercent(-1)
	_ = unix.Madvise(make([]byte, 128<<20), unix.MADV_HUGEPAGE) // small pages work too
	runtime.GC()
	time.AfterFunc(100*time.Millisecond, func() { debug.SetGCPercent(usual) })
}
