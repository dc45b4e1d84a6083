package main

import (
	"cmp"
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

// A missingError says what a row lacks.
type missingError string

func (e missingError) Error() string { return string(e) }

func (b *bench) frondRun(line string, more ...string) process {
	return process{args: slices.Concat([]string{b.frond}, strings.Fields(line), more, []string{"--quiet"})}
}

// installed returns the first of the programs that succeeds with the probe as its arguments.
func installed(ctx context.Context, name string, programs []string, probe ...string) (string, error) {
	for _, program := range programs {
		path, err := exec.LookPath(program)
		if err == nil && (probe == nil || exec.CommandContext(ctx, path, probe...).Run() == nil) {
			return path, nil
		}
	}
	return "", missingError(name + " is not installed")
}

func (b *bench) once(ctx context.Context, p process) (t timing, err error) {
	cmd := exec.CommandContext(ctx, p.args[0], p.args[1:]...)
	cmd.Dir = b.dir
	cmd.Env = append(os.Environ(), p.env...)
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

// A side is processes that run one after another, and what they took each time.
type side struct {
	processes []process
	runs      []timing
}

// medians runs the sides in turn, so that a machine whose speed drifts treats them alike.
func (b *bench) medians(ctx context.Context, sides ...side) (medians []timing, err error) {
	const longRun = 20 // seconds; beside a run this long, noise and warming up do not count
	for round := range b.runs + 1 {
		for i := range sides {
			s := &sides[i]
			if round == 0 || s.runs[0].seconds < longRun {
				t, err := b.total(ctx, s.processes)
				if err != nil {
					return nil, err
				}
				s.runs = append(s.runs, t)
			}
		}
	}

	for _, s := range sides {
		runs := s.runs[min(len(s.runs)-1, 1):] // the first fills caches, numba's among them
		slices.SortFunc(runs, func(x, y timing) int { return cmp.Compare(x.seconds, y.seconds) })
		medians = append(medians, runs[len(runs)/2])
	}
	return medians, nil
}

func (b *bench) total(ctx context.Context, processes []process) (total timing, err error) {
	for _, p := range processes {
		t, err := b.once(ctx, p)
		if err != nil {
			return t, err
		}
		total = timing{total.seconds + t.seconds, total.loop + t.loop, max(total.bytes, t.bytes)}
	}
	return total, nil
}
