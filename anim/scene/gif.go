package scene

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
)

// A GIF takes several times the bytes of a video, so a scene may hold it back alone, with gif-quality and gif-size.

const formatGIF = "gif"

// yieldGIFSettings drops those of the scene where the flags speak of every output.
func (s *Scene) yieldGIFSettings(given *section) {
	for _, sec := range s.sections() {
		if given.hasAny("quality", "gif-quality", "max-size", "for") {
			sec.unset("gif-quality")
		}
		if given.hasAny("size", "gif-size", "for") {
			sec.unset("gif-size")
		}
	}
}

// outputFormats names the format of each output, as the setting or else its extension does.
func (s *Scene) outputFormats() []string {
	var formats []string
	for _, path := range s.destinations() {
		extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
		formats = append(formats, cmp.Or(s.settings["format"].Text(), extension))
	}
	return formats
}

// writesOnlyGIFs must hold for gif-size to count, since one render feeds all outputs.
func (s *Scene) writesOnlyGIFs() bool {
	return !slices.ContainsFunc(s.outputFormats(), func(format string) bool { return format != formatGIF })
}
