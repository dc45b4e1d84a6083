package text

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"

	"github.com/frond/frond/engine/internal/suggest"
)

// A catalog lists typefaces, the plainest first. Only their names and styles
// are read to make it, which is quick enough to need no cache on disk.
type catalog []*typeface

var installedFonts = sync.OnceValue(func() catalog { return scan(fontFolders()) })

// Installed returns the installed font of a name: a family such as "Lato", or
// one of its styles, such as "Lato Bold". Case, spaces and hyphens do not count.
func Installed(name string) (*Font, error) {
	if nameKey(name) == nameKey(goMedium().name) {
		return Default(), nil
	}
	return installedFonts().open(name)
}

func (c catalog) open(name string) (*Font, error) {
	t := c.named(name)
	if t == nil {
		hint := cmp.Or(suggest.Hint(name, c.names()), "; give a family's name or a font file")
		return nil, fmt.Errorf("no font named %q is installed%s", name, hint)
	}

	data, err := os.ReadFile(t.path)
	if err != nil {
		return nil, err
	}
	return parse(data, t.index)
}

func nameKey(name string) string {
	return strings.Map(func(char rune) rune {
		if strings.ContainsRune(" -_", char) {
			return -1
		}
		return char
	}, strings.ToLower(name))
}

// named returns the plainest typeface of a name, or nil.
func (c catalog) named(name string) *typeface {
	key := nameKey(name)
	for _, t := range c {
		if key != "" && slices.Contains(t.nameKeys, key) {
			return t
		}
	}
	return nil
}

// names lists the families before their styles.
func (c catalog) names() []string {
	var families, styles []string
	for _, t := range c {
		families = append(families, t.family)
		styles = append(styles, t.fullName)
	}
	return append(families, styles...)
}

// fontFolders lists where this system keeps fonts.
func fontFolders() []string {
	var folders []string
	add := func(base, below string) {
		if filepath.IsAbs(base) {
			folders = append(folders, filepath.Join(base, below))
		}
	}

	home := os.Getenv("HOME")
	switch runtime.GOOS {
	case "windows":
		add(os.Getenv("SYSTEMROOT"), "Fonts")
		add(os.Getenv("LOCALAPPDATA"), "Microsoft/Windows/Fonts")
	case "darwin":
		for _, base := range []string{"/System", "/", home} {
			add(base, "Library/Fonts")
		}
	default:
		shared := filepath.SplitList(os.Getenv("XDG_DATA_DIRS"))
		for _, base := range append(shared, "/usr/share", "/usr/local/share", os.Getenv("XDG_DATA_HOME")) {
			add(base, "fonts")
		}
		add(home, ".local/share/fonts")
		add(home, ".fonts")
	}

	slices.Sort(folders)
	return slices.Compact(folders)
}

// scan passes over whatever it cannot read.
func scan(folders []string) catalog {
	var found catalog
	for _, folder := range folders {
		_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, _ error) error {
			switch strings.ToLower(filepath.Ext(name)) {
			case ".ttf", ".otf", ".ttc", ".otc":
				found = append(found, typefacesIn(filepath.Join(folder, name))...)
			}
			return nil
		})
	}

	slices.SortStableFunc(found, func(a, b *typeface) int {
		return cmp.Or(cmp.Compare(a.oddness(), b.oddness()), cmp.Compare(a.family, b.family))
	})
	return found
}

func typefacesIn(path string) []*typeface {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}

	var found []*typeface
	for index := 0; err == nil; index++ {
		from := onDisk(path, index)
		err = from(func(loader *opentype.Loader) error {
			t := describe(loader, from)
			t.path, t.index = path, index
			found = append(found, t)
			return nil
		})
	}
	return found
}

// oddness is 0 for an upright sans serif of regular weight and width.
func (t *typeface) oddness() float64 {
	const slanted, perStretch, notSans = 1000, 2000, 1
	oddness := math.Abs(float64(t.aspect.Weight - font.WeightNormal))
	oddness += perStretch * math.Abs(float64(t.aspect.Stretch-font.StretchNormal))
	if t.aspect.Style != font.StyleNormal {
		oddness += slanted
	}
	if !strings.Contains(t.family, "Sans") {
		oddness += notSans
	}
	return oddness
}
