// Package examples holds the built-in scenes. Each is a commented scene file,
// and a good start for one's own.
package examples

import (
	"embed"
	"slices"
	"strings"
)

//go:embed *.toml
var files embed.FS

// Names lists the examples in alphabetical order.
func Names() []string {
	entries, _ := files.ReadDir(".") // embedded files are always there
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".toml")
	}
	slices.Sort(names)
	return names
}

// Scene returns the text of an example's scene file.
func Scene(name string) (text []byte, ok bool) {
	text, err := files.ReadFile(name + ".toml")
	return text, err == nil
}
