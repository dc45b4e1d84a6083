package main_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/frond/frond/anim/scene"
)

func TestScripts(t *testing.T) { testscript.Run(t, testscript.Params{Dir: "testdata"}) }

// Each line is a command, and words of the error with which it is refused.
const refusals = `
gorw fern                                          | did you mean "grow"?
fern                                               | frond grow fern
grow                                               | needs a SOURCE
grow fern extra                                    | does not expect "extra"
grow frn                                           | did you mean "fern"?
grow missing.ifs                                   | does not exist
grow .                                             | is not a file
grow fern --sise 3                                 | did you mean "--size"?
grow fern --depth 3                                | --set depth=VALUE
grow fern --fps                                    | needs a value
grow fern --set weigts=1                           | did you mean "weights"?
grow fern --set weights.9=1                        | has 4 elements
grow fern --palette virdis                         | did you mean "viridis"?
grow fern --title {nope}                           | unknown field "nope"
grow fern -o a.giff                                | did you mean "gif"?
grow fern -o -                                     | needs --format
grow fern --frames 10 --fps 10 --duration 3        | any two
grow fern --curve steps*(1-t)                      | never fall
grow fern --curve levels                           | generations
grow fern --ease in-quad                           | change nothing
grow fern --entry 2                                | leave them out
grow fern --shard 1/2                              | -o DIR/
grow fern --shard 3/2 -o f/                        | K from 1 to N
grow koch --marker plus                            | does not apply
still fern --fps 3                                 | a still has no time
data fern --theme paper                            | does not apply
data newton-cubic                                  | no points or shapes
sheet fern                                         | --vary
sweep square --vary p=0.5..1.5                     | 1.5 is above the limit of 1
sweep square --vary jump=0..1 --ease in-back       | the sweep: jump =
sweep fern --vary maps.2.a=0.85..9                 | frame 6 (maps.2.a = 1.34
sweep koch --morph-to fern                         | not made of affine maps
grow fern --for reels --duration 1                 | at least 3 s
grow fern --for x --frames 400 -o a.gif            | at most 350
grow fern --for discord --max-size 20MB            | the limit of discord
sweep fern --for x --duration 3600                 | at most 1200 s
still fern --size 20000x10                         | 16384 pixels a side
still fern --size 9000                             | 67108864 in all
still fern --size 0x10                             | past the limit
still fern --steps 1e14                            | above the limit
still fern --steps 0                               | below the limit of 1
still fern --steps -5                              | below the limit of 1
still fern --steps NaN                             | finite
still fern --zoom 0                                | below the limit
grow fern --hold inf                               | finite
grow fern --fps 0                                  | below the limit
grow fern --frames 2e6                             | limit of 1000000
grow fern --duration 86400 --fps 240               | the limit is 1000000
grow fern --threads 0                              | below the limit of 1
grow fern --max-size 0                             | above 0
sheet square --vary seed=1..300                    | the limit is 256
still plant-1 --set depth=1000                     | the greatest depth that fits is 8
sweep koch --vary depth=1..40                      | the greatest depth that fits is 12
still pythagoras --set depth=60                    | the greatest depth that fits is 28
still burning-ship --zoom 1e15                     | float64
`

func TestBadInputIsRefusedAndWritesNothing(t *testing.T) {
	d, frond := newTestDir(t), "frond"
	if runtime.GOOS == "linux" && !raceDetector() {
		frond = `sh -c 'ulimit -v 2097152; exec frond "$@"' frond`
	}
	for _, row := range everyNth(2, strings.Split(strings.TrimSpace(refusals), "\n")) {
		line, words, _ := strings.Cut(row, "|")
		d.ends(2, frond+" "+line, strings.TrimSpace(words))
	}
	d.ends(2, frond+" grow fern --curve "+strings.Repeat("1+", 1000)+"1", "the limit is 2000")
	if frond != "frond" {
		d.ends(2, frond+" grow fern --size 8k", "of memory", "smaller --size")
	}
	d.holds()
	if testingAll() {
		d.run(frond + " sweep fern --size 4k --frames 4 --steps 1e5 --threads 64")
	}
}

func TestEverySettingIsAFlag(t *testing.T) {
	help := newTestDir(t).run("frond help show")
	for _, name := range scene.Settings().Names() {
		if !strings.Contains(help, "--"+name+" ") {
			t.Errorf("there is no --%s", name)
		}
	}
}

func TestCompletion(t *testing.T) {
	completions := map[string]string{
		"frond sw":                  "sweep",
		"frond grow dra":            "dragon",
		"frond grow fern --bou":     "--bounce",
		"frond grow fern --for ree": "reels",
	}
	for shell, line := range map[string]string{
		"bash": `bash -c 'source <(frond completion bash)
			COMP_WORDS=($0); COMP_CWORD=$((${#COMP_WORDS[@]}-1))
			_frond; echo ${COMPREPLY[0]}'`,
		"zsh": `zsh -fc 'source <(frond completion zsh)
			COMP_WORDS=(${=0}); emulate sh; COMP_CWORD=$((${#COMP_WORDS[@]}-1))
			_frond; printf "%s\n" ${COMPREPLY[@]} | grep -m1 -e "^${COMP_WORDS[COMP_CWORD]}"'`,
		"fish": `fish --no-config -c 'frond completion fish | source; complete -C $argv[1] | cut -f1 | head -1'`,
	} {
		t.Run(shell, func(t *testing.T) {
			d := newTestDir(t, shell)
			d.env = []string{"HOME=" + d.dir}
			for typed, want := range completions {
				r := d.try(line, typed)
				if strings.TrimSpace(r.stdout) != want {
					t.Errorf("%q completes to %q, want %q\n%s", typed, r.stdout, want, r.stderr)
				}
			}
		})
	}
}
