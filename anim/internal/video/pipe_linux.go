package video

import (
	"os"

	"golang.org/x/sys/unix"
)

// widen lets a pipe hold a megabyte, so that the two processes wake each other far less often.
func widen(pipe *os.File) {
	if raw, err := pipe.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { _, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, 1<<20) }) // a narrow pipe works too
	}
}
