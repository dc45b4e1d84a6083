// Command frondbench times frond beside other programs, as whole processes on
// the same work, and prints Markdown tables. Run it from the module's folder
// while nothing else runs. A peer that is not installed is named and skipped.
package main

import (
	"context"
	"embed"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"runtime"
)

//go:embed peers
var peers embed.FS

func main() {
	err := recordFFmpeg()
	if errors.Is(err, errNotRecording) {
		err = run()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "frondbench:", err)
		os.Exit(1)
	}
}

func parseFlags() (*bench, error) {
	b := &bench{}
	flag.IntVar(&b.runs, "runs", 5,
		"runs of each program, after one to warm up; a program that takes over 20 s runs once")
	flag.StringVar(&b.frond, "frond", "", "the frond to time; built from this module when unset")
	flag.StringVar(&b.release, "release", "", "a released frond; its sweeps are timed in both programs")
	flag.StringVar(&b.sheep, "sheep", "",
		"a folder of Electric Sheep genomes named sheep*.flam3; frond's own flame is timed without one")
	flag.StringVar(&b.fraktaler, "fraktaler", "", "a Fraktaler 3 program; deep zooms are skipped without one")
	flag.StringVar(&b.locations, "locations", "",
		"a folder with Kalles Fraktaler's benchmarks as kf-1e14.kfr, kf-5e113.kfr, kf-4e533.kfr and kf-1e1086.kfr")
	flag.StringVar(&b.gifski, "gifski", "gifski", "the gifski program; its GIFs are skipped without one")
	only := flag.String("only", "", "run only the rows whose work matches this regular expression")
	flag.Parse()

	var err error
	b.only, err = regexp.Compile(*only)
	if err != nil || b.runs < 1 || flag.NArg() > 0 {
		return nil, errors.Join(err, errors.New("give only flags, and at least one run: see -help"))
	}
	return b, nil
}

func run() (err error) {
	b, err := parseFlags()
	if err != nil {
		return err
	}

	ctx, stop := context.WithCancel(context.Background())
	if !signal.Ignored(os.Interrupt) { // asking for a signal would stop it being ignored
		ctx, stop = signal.NotifyContext(ctx, os.Interrupt)
	}
	defer stop()

	if b.dir, err = os.MkdirTemp("", "frondbench-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.dir)) }()
	if err := b.prepare(ctx); err != nil {
		return err
	}

	fmt.Printf("%s/%s, %d cores, %s; medians of %d runs\n",
		runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), b.runs)
	for _, table := range []func(context.Context) error{
		b.speeds, b.releasedSweeps, b.gifSizes, b.lossyGIFs, b.scaling,
	} {
		if err := table(ctx); err != nil {
			return err
		}
	}
	return nil
}

// A bench is one run of the benchmark, in a folder of its own.
type bench struct {
	dir, frond, sheep    string
	fraktaler, locations string
	release, gifski      string
	runs                 int
	only                 *regexp.Regexp
}

// prepare copies the peers' scripts into the folder, and builds frond unless one is given.
func (b *bench) prepare(ctx context.Context) error {
	scripts, err := fs.Sub(peers, "peers")
	if err == nil {
		err = os.CopyFS(b.dir, scripts)
	}
	if err != nil {
		return err
	}

	if b.release != "" {
		b.release, err = filepath.Abs(b.release)
		if err != nil {
			return err
		}
	}

	if b.frond != "" {
		b.frond, err = filepath.Abs(b.frond)
		return err
	}
	b.frond = filepath.Join(b.dir, "frond")
	build := exec.CommandContext(ctx, "go", "build", "-o", b.frond, "github.com/frond/frond/cmd/frond")
	if said, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("cannot build frond (%w): run this in the module's folder, or give -frond\n%s", err, said)
	}
	return nil
}
