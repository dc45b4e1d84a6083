package command

import (
	"math"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// prepareHeap asks for huge pages on the addresses that the heap will use
// first, and lets it grow to its working size uncollected. A short render
// otherwise spends a third of its time on page faults and on collecting nothing.
func prepareHeap() {
	const gcPercent = 30 // the heap is mostly pixels, which cost nothing to collect
	spareAddresses()
	debug.SetGCPercent(-1)
	_ = unix.Madvise(make([]byte, 128<<20), unix.MADV_HUGEPAGE) // small pages work too
	runtime.GC()
	debug.SetMemoryLimit(96 << 20)
	time.AfterFunc(100*time.Millisecond, func() {
		debug.SetGCPercent(gcPercent)
		debug.SetMemoryLimit(math.MaxInt64)
	})
}

func addressLimit() int64 {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) != nil {
		return math.MaxInt64
	}
	return int64(min(limit.Cur, math.MaxInt64))
}

// spareAddresses starts the program again under ulimit -v, which batch systems
// use, telling the C library not to reserve 64 MiB for each thread.
func spareAddresses() {
	const setting = "MALLOC_ARENA_MAX"
	if self, err := os.Executable(); err == nil && addressLimit() < 16<<30 && os.Getenv(setting) == "" {
		_ = unix.Exec(self, os.Args, append(os.Environ(), setting+"=1")) // if that fails, there is only less room
	}
}

// memoryLimit is the least of the machine's memory, the control group's limit, and what ulimit -v leaves.
func memoryLimit() int64 {
	const reservedByGo = 1400 << 20
	limit := max(addressLimit()-reservedByGo, 64<<20)
	if info := new(unix.Sysinfo_t); unix.Sysinfo(info) == nil {
		limit = min(limit, int64(info.Totalram)*int64(info.Unit))
	}
	groups, _ := os.ReadFile("/proc/self/cgroup") // without it, the root group's limit holds
	_, own, _ := strings.Cut(string(groups), "0::")
	for group := filepath.Clean("/" + strings.TrimSpace(own)); ; group = filepath.Dir(group) {
		for _, name := range []string{"memory.max", "memory/memory.limit_in_bytes"} {
			text, _ := os.ReadFile(filepath.Join("/sys/fs/cgroup", group, name))
			if bytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				limit = min(limit, bytes)
			}
		}
		if group == "/" {
			return limit
		}
	}
}
