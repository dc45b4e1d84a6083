//go:build !unix

package video

import "os/exec"

func isolate(*exec.Cmd) {}
