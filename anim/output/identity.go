package output

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/text"
)

// fileDigests tells apart the contents of a clip's font, music and pictures, which its scene only names.
// Palette files and imported figures need no digest, since a scene holds their values.
func fileDigests(clip anim.Clip) string {
	var digests strings.Builder
	if clip.Font != nil && clip.Font.Digest() != text.Default().Digest() {
		fmt.Fprintf(&digests, "\nfont %x", clip.Font.Digest())
	}
	if clip.Music.Audio != "" {
		fmt.Fprintf(&digests, "\nmusic %x", fileDigest(clip.Music.Audio))
	}
	if clip.Backdrop != nil {
		fmt.Fprintf(&digests, "\nbackdrop %x", sha256.Sum256(clip.Backdrop.Picture(clip.Size).Pix))
	}
	for _, part := range clip.Parts {
		for _, path := range textsOf(part, engine.KindFile) {
			fmt.Fprintf(&digests, "\nfile %x", fileDigest(path))
		}

		// Another machine may draw the same text with other fonts.
		words := append(textsOf(part, engine.KindText), part.Title, part.Caption)
		installed, undrawn := cmp.Or(clip.Font, text.Default()).Fallbacks(strings.Join(words, "\n"))
		if len(installed)+len(undrawn) > 0 {
			fmt.Fprintf(&digests, "\nfallback %q %q", installed, undrawn)
		}
	}
	return digests.String()
}

// textsOf lists the texts of one kind in a part's values, layers, tracks and sheet, in a fixed order.
func textsOf(part anim.Part, kind engine.Kind) []string {
	if part.System == nil || slices.ContainsFunc(part.Layers, func(l anim.Layer) bool { return l.Kind == nil }) {
		return nil
	}
	var texts []string
	params := part.Params()
	add := func(name string, values ...engine.Value) {
		p, err := params.Lookup(name)
		if err != nil || p.Kind != kind {
			return
		}
		for _, v := range values {
			if v.Text() != "" && !slices.Contains(p.Words, v.Text()) {
				texts = append(texts, v.Text())
			}
		}
	}

	for _, name := range slices.Sorted(maps.Keys(part.Values)) {
		add(name, part.Values[name])
	}
	for _, l := range part.Layers {
		for _, name := range slices.Sorted(maps.Keys(l.Values)) {
			add(cmp.Or(l.Name, l.Kind.Name)+"."+name, l.Values[name])
		}
	}
	for _, track := range part.Tracks {
		add(track.Param, track.Values...)
		for _, key := range track.Keys {
			add(track.Param, key.Value)
		}
	}
	for _, axis := range part.Sheet {
		add(axis.Param, axis.Values...)
	}
	return texts
}

// fileDigest is nil for a file that cannot be read, which planning reports.
func fileDigest(path string) []byte {
	if !isRegularFile(path) {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()

	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return nil
	}
	return hash.Sum(nil)
}
