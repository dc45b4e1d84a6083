//go:build unix

package video

import (
	"os/exec"
	"syscall"
)

// isolate gives the program its own process group. Ctrl-C then reaches only us,
// and we end the whole group, so a wrapper script leaves no child behind.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
