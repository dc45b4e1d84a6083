package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// releasedSweeps times the default sweep of each of a release's examples, in the release and in this frond.
// Both render the scene that the release saves, so an example that has since been changed does not count.
func (b *bench) releasedSweeps(ctx context.Context) error {
	if b.release == "" {
		if b.only.MatchString("released sweep") {
			fmt.Println("\nThe released sweeps are skipped: give -release")
		}
		return nil
	}
	list, err := exec.CommandContext(ctx, b.release, "list").Output()
	if err != nil {
		return fmt.Errorf("cannot list the examples of -release: %w", err)
	}
	names := slices.DeleteFunc(exampleNames(string(list)), func(name string) bool {
		return !b.only.MatchString("released sweep " + name)
	})
	if len(names) == 0 {
		return nil
	}

	fmt.Println("\n| Released sweep | The release | frond | Speed of frond |\n|---|---|---|---|")
	var before, after, ratios []float64
	for _, name := range names {
		old, now, err := b.releasedSweep(ctx, name)
		if err != nil {
			return err
		}

		ratio := old.seconds / now.seconds
		before, after, ratios = append(before, old.seconds), append(after, now.seconds), append(ratios, ratio)
		fmt.Printf("| `%s` | %v | %v | %.2fx |\n", name, old, now, ratio)
	}
	fmt.Printf("| median | %.3g s | %.3g s | %.2fx |\n", median(before), median(after), median(ratios))
	fmt.Printf("| geometric mean of %d | %.3g s | %.3g s | %.2fx |\n",
		len(names), geometricMean(before), geometricMean(after), geometricMean(ratios))
	return nil
}

func (b *bench) releasedSweep(ctx context.Context, name string) (old, now timing, err error) {
	scene, err := exec.CommandContext(ctx, b.release, "show", "sweep", name).Output()
	if err != nil {
		return old, now, fmt.Errorf("the release cannot save its sweep of %s: %w", name, err)
	}
	if err := os.WriteFile(filepath.Join(b.dir, "sweep.toml"), scene, 0o600); err != nil {
		return old, now, err
	}

	ours := b.frondRun("render sweep.toml -o sweep.gif")
	theirs := process{args: slices.Concat([]string{b.release}, ours.args[1:])}
	took, err := b.medians(ctx, side{processes: []process{theirs}}, side{processes: []process{ours}})
	if err != nil {
		return old, now, err
	}
	return took[0], took[1], nil
}

// exampleNames reads the first section of what frond list prints. A name is indented by two
// spaces, and the further lines of its description by more.
func exampleNames(list string) (names []string) {
	examples, _, _ := strings.Cut(list, "\n\n")
	for line := range strings.Lines(examples) {
		entry, indented := strings.CutPrefix(line, "  ")
		name, _, _ := strings.Cut(entry, " ")
		if indented && name != "" {
			names = append(names, name)
		}
	}
	return names
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
