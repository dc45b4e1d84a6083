package scene

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/text"
)

// mayNameFamily is true of "Noto Sans", and false of "noto.ttf" and "fonts/noto".
func mayNameFamily(font string) bool { return font != "" && !strings.ContainsAny(font, `./\`) }

// familyOrFile prefers a file of the name, if there is one that the scene may read.
func (r reader) familyOrFile(name string) (engine.Value, error) {
	path, err := r.scene.options.locate(r.inFolder(name))
	if err != nil || !isRegularFile(path) {
		return engine.Text(name), nil //nolint:nilerr // with no such file, it is a family
	}

	r.scene.inputs = append(r.scene.inputs, path)
	path, err = filepath.Abs(path) // which is never taken for a family
	return engine.Text(path), err
}

func isRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func (s *Scene) font() (*text.Font, error) {
	if !s.has("font") {
		return text.Default(), nil
	}

	name := s.settings["font"].Text()
	if mayNameFamily(name) {
		return text.Installed(name)
	}

	data, err := readFile(name, maxAssetBytes)
	if err != nil {
		return nil, fmt.Errorf("font: %w", err)
	}
	font, err := text.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("font %s: %w", name, err)
	}
	return font, nil
}
