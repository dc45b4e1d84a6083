package main_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/engine"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the manual")

const docs = "../../docs/"

func pages() []string { return append(must(filepath.Glob(docs+"*.md")), docs+"../README.md") }

func matches(text, pattern string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

// drawSmall opens each page's script, except in the full run. Of two sizes, the later one counts.
// fern and square, which the manual uses most, have millions of points at any size. Targets refuse a low rate.
const drawSmall = `
frond() {
	case $1 in
	grow | sweep | still | sheet | render | show)
		case " $* " in *" fern "* | *" square "*) set -- "$@" --steps 1e4 ;; esac
		case "$*" in *--for* | *--frames*) ;; grow* | sweep*) set -- "$@" --fps 5 ;; esac
		set -- "$@" --size 128 ;;
	esac
	command frond "$@"
}
`

// diveSmall opens them in the full run, where all is drawn as written but the clips of dives, which take minutes.
const diveSmall = `
frond() {
	case "$*" in sweep*--dive* | sweep*mandelbrot-deep*) set -- "$@" --size 64x36 --fps 2 ;; esac
	command frond "$@"
}
`

// quickPages are those whose commands the quick run tries: the ones that a new user reads first.
var quickPages = []string{"README.md", "cli.md", "scenes.md"}

func TestDocsCommandsAndScenesRun(t *testing.T) {
	for _, page := range pages() {
		text := string(must(os.ReadFile(page)))
		commands := append(matches(text, "(?s)```sh\n(.*?)```"), matches(text, "<br>`(frond [^`]*)`")...)
		script := strings.Join(commands, "\n")
		scenes := matches(text, "(?s)```toml\n(.*?)```")
		if script == "" {
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			if !slices.Contains(quickPages, filepath.Base(page)) {
				onlyInFullRun(t)
			}
			d := newTestDir(t, "sh")
			if regexp.MustCompile(`mp3|mp4|webm|reels`).MatchString(script) {
				need(t, "ffmpeg")
				d.run("ffmpeg -v error -f lavfi -i sine=440:d=6 -f wav tune.mp3")
			}
			if strings.Contains(script, "parallel") {
				need(t, "parallel")
				d.env = []string{"PARALLEL_HOME=" + d.dir}
			}
			for name, content := range map[string]string{
				"fractint.l": strings.Replace(curveL, "Curve", "Bush", 1), "sheep.flam3": spinXML, "maps.csv": leafCSV,
				"sunset.gpl": "GIMP Palette\n250 128 0\n", "page.sh": quickOrFull(drawSmall, diveSmall) + script,
			} {
				d.write(name, content)
			}
			d.run("sh -ex page.sh")
			for _, text := range scenes {
				d.write("scene.toml", text)
				d.run("frond render scene.toml" + quickOrFull(" --size 128", ""))
			}
		})
	}
}

func TestDocsLinksLeadSomewhereAndPicturesAreSmall(t *testing.T) {
	for _, page := range pages() {
		for _, link := range matches(string(must(os.ReadFile(page))), `\]\(([^)#:]+)[)#]`) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link)); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
	total := 0
	for _, path := range must(filepath.Glob(docs + "pictures/*")) {
		total += len(must(os.ReadFile(path)))
	}
	if total > 6e6 {
		t.Errorf("the pictures take %d bytes", total)
	}
}

func TestDocsGeneratedPartsAreCurrent(t *testing.T) {
	d := newTestDir(t)
	quoted := regexp.MustCompile(`(?s)<!-- (frond [^>]*) -->\n.*?<!-- end -->`)
	cli := quoted.ReplaceAllStringFunc(string(must(os.ReadFile(docs+"cli.md"))), func(block string) string {
		line := quoted.FindStringSubmatch(block)[1]
		shown := d.run(line)
		if _, flags, ok := strings.Cut(shown, "\nFigure:"); ok {
			shown = "Figure:" + flags
		} else {
			shown = matches(shown, `(?s)Verbs:\n(.*)\nExamples:`)[0]
		}
		return "<!-- " + line + " -->\n```\n" + shown + "```\n<!-- end -->"
	})
	generated := map[string]string{"cli.md": cli, "systems.md": systemsPage(), "layers.md": layersPage()}
	for name, want := range generated {
		if *update {
			d.check(os.WriteFile(docs+name, []byte(want), 0o600))
			continue
		}
		got, _ := os.ReadFile(docs + name) // a missing page is out of date too
		if strings.ReplaceAll(string(got), "\r", "") != want {
			t.Errorf("%s is out of date: run go test ./cmd/frond -run Docs -update", name)
		}
	}
}

func systemsPage() string {
	page := "# Systems\n\nThis page is generated from the systems' tables of parameters. " +
		"y points up, and angles are in degrees.\n"
	page += "\n## Every system\n\n" + paramTable(new(engine.System).AllParams())
	for _, system := range scene.Systems() {
		summary := strings.ToUpper(system.Summary[:1]) + system.Summary[1:]
		page += fmt.Sprintf("\n## %s\n\n%s.\n\n%s", system.Name, summary, paramTable(system.Params))
	}
	return page
}

// layersPage keeps the written guide, and generates the reference that follows it.
func layersPage() string {
	const reference = "\n## Every layer\n\n"
	written := strings.ReplaceAll(string(must(os.ReadFile(docs+"layers.md"))), "\r", "")
	page, _, _ := strings.Cut(written, reference)
	page += reference + paramTable(new(engine.LayerKind).AllParams())

	usage := map[string]string{}
	for _, f := range scene.Flags() {
		usage[f.Name] = strings.TrimSpace("--" + f.Name + " " + f.Value)
	}
	for _, kind := range scene.LayerKinds() {
		summary := strings.ToUpper(kind.Summary[:1]) + kind.Summary[1:]
		page += fmt.Sprintf("\n## %s\n\n%s. Its flag is `%s`.\n", kind.Name, summary, usage[kind.Name])
		if len(kind.Params) > 0 {
			page += "\n" + paramTable(kind.Params)
		}
	}
	return page
}

func paramTable(params engine.Params) string {
	const longestDefault = 30
	table := "| Parameter | Takes | Default | Meaning |\n|---|---|---|---|\n"
	cell := strings.NewReplacer("|", `\|`).Replace
	for _, p := range params {
		takes, standard := p.Expects(), p.Default.String()
		low, high := p.Limits()
		switch {
		case low == math.SmallestNonzeroFloat64:
			takes += " (above 0)"
		case high < 1e15:
			takes += fmt.Sprintf(" (%g to %g)", low, high)
		case low >= 0:
			takes += fmt.Sprintf(" (from %g)", low)
		}
		if len(standard) > longestDefault {
			standard = "see `frond show`"
		} else if standard != "" {
			standard = "`" + standard + "`"
		}
		table += fmt.Sprintf("| `%s` | %s | %s | %s |\n", p.Name, takes, cell(standard), cell(p.Help))
	}
	return table
}
