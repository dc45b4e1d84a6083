package output_test

import (
	"bytes"
	"encoding/hex"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/frond/frond/anim/output"
)

func TestALargeSceneIsGivenUpBeforeThePicture(t *testing.T) {
	noise := make([]byte, 100_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	large := hex.EncodeToString(noise)

	for _, name := range []string{"a.gif", "a.png", "a.apng"} {
		encode := func(scene string, budget int) (data []byte, notes string) {
			machine := output.Machine{Note: func(note string) { notes += note + "\n" }}
			// With no quality, a GIF that has a budget would start from a better one than the bare GIF has.
			options := output.Options{Scene: scene, Quality: 80, MaxBytes: int64(budget)}
			data, err := os.ReadFile(written(t, plant(), options, machine, name))
			if err != nil {
				t.Fatal(err)
			}
			return data, notes
		}
		bare, _ := encode("", 0)
		tight := len(bare) * 3 / 4

		data, notes := encode(large, len(bare))
		if !bytes.Equal(data, bare) || !strings.Contains(notes, "stored scene") {
			t.Errorf("%s takes %d bytes, not %d, with the notes %q", name, len(data), len(bare), notes)
		}
		data, notes = encode(large, tight)
		if len(data) > tight || !strings.Contains(notes, "gave up") {
			t.Errorf("%s takes %d of %d bytes, with the notes %q", name, len(data), tight, notes)
		}
		data, _ = encode(large, 1e6)
		if output.StoredScene(bytes.NewReader(data)) != large {
			t.Errorf("%s lost a scene for which there was room", name)
		}
		data, _ = encode("small", tight)
		if output.StoredScene(bytes.NewReader(data)) != "small" {
			t.Errorf("%s lost a small scene", name)
		}
	}
}
