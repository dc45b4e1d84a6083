package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A process is a command line, run in the bench's folder.
type process struct {
	args  []string
	env   []string
	stdin string // a file
}

// A timing is what a process took.
type timing struct {
	seconds float64
	loop    float64 // the seconds that a script reports for its loop alone; 0 if it does not
	bytes   int64   // of memory at its peak; 0 where the system does not tell
}

func (t timing) String() string { return fmt.Sprintf("%.3g s, %d MB", t.seconds, t.bytes/1e6) }

// A missingError names what must be installed for a row.
type missingError string

func (e missingError) Error() string { return string(e) + " is not installed" }

func (b *bench) frondRun(line string, more ...string) process {
	return process{args: slices.Concat([]string{b.frond}, strings.Fields(line), more, []string{"--quiet"})}
}

// installed returns the first of the programs with which a trial succeeds.
func installed(ctx context.Context, name string, programs []string, trial ...string) (string, error) {
	for _, program := range programs {
		if path, err := exec.LookPath(program); err == nil && (trial == nil || exec.CommandContext(ctx, path, trial...).Run() == nil) {
			return path, nil
		}
	}
	return "", missingError(name)
}

func (b *bench) once(ctx context.Context, p process) (t timing, err error) {
	cmd := exec.CommandContext(ctx, p.args[0], p.args[1:]...)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), p.env...)
	if p.stdin != "" {
		file, err := os.Open(filepath.Join(b.dir, p.stdin))
		if err != nil {
			return t, err
		}
		defer file.Close()
		cmd.Stdin = file
	}
	start := time.Now()
	said, err := cmd.CombinedOutput()
	if err != nil {
		return t, errors.Join(ctx.Err(), fmt.Errorf("%s: %w\n%s", strings.Join(p.args, " "), err, said))
	}
	t = timing{seconds: time.Since(start).Seconds(), bytes: peakMemory(cmd.ProcessState)}
	_, _ = fmt.Sscanf(string(said), "loop %g", &t.loop) // most say nothing
	return t, nil
}

// median times processes one after another, and returns the run whose total is the middle one.
func (b *bench) median(ctx context.Context, processes ...process) (timing, error) {
	const longRun = 8 // seconds
	var runs []timing
	for len(runs) <= b.runs {
		var total timing
		for _, p := range processes {
			t, err := b.once(ctx, p)
			if err != nil {
				return t, err
			}
			total = timing{total.seconds + t.seconds, total.loop + t.loop, max(total.bytes, t.bytes)}
		}
		// The first run fills caches, numba's among them, so it counts only where that cannot matter.
		if runs = append(runs, total); total.seconds > longRun && (len(runs) > 1 || total.loop == 0) {
			return total, nil
		}
	}
	runs = runs[1:]
	slices.SortFunc(runs, func(x, y timing) int { return int(1e9 * (x.seconds - y.seconds)) })
	return runs[len(runs)/2], nil
}
