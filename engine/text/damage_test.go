package text

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
)

func TestAFontThatIsCutShortIsRefused(t *testing.T) {
	for _, share := range []float64{0, 0.001, 0.02, 0.1, 0.5, 0.8} {
		if _, err := Parse(goregular.TTF[:int(share*float64(len(goregular.TTF)))]); err == nil {
			t.Errorf("%g of a font passes for a font", share)
		}
	}
}

func TestADamagedInstalledFontIsPassedOver(t *testing.T) {
	folder := t.TempDir()
	for name, data := range map[string][]byte{"a.ttf": goregular.TTF[:len(goregular.TTF)/2], "b.ttf": goregular.TTF} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, typeface := range scan([]string{folder}) {
		if whole := filepath.Base(typeface.path) == "b.ttf"; typeface.covers([]rune("a")) != whole {
			t.Errorf("%s is misjudged", typeface.path)
		}
	}
}

func TestADamagedFontIsRefusedOrDrawsOrIsReported(t *testing.T) {
	const title, directory = "z∈ℂ↦∞≈→", 300 // the bytes that list the tables stay whole
	random := rand.New(rand.NewPCG(1, 2))
	for try := range 60 {
		data := slices.Clone(signsFile)
		for range 20 {
			data[directory+random.IntN(1+random.IntN(len(data)-directory))] = byte(random.Uint32())
		}
		f, err := Parse(data)
		if err != nil {
			continue
		}

		f.installed = func() catalog { return nil }
		_, undrawn := f.Fallbacks(title)
		if slices.Max(drawn(f, title, 0).Pix) == 0 && len(undrawn) == 0 {
			t.Errorf("font %d loses the title in silence", try)
		}
		if err := f.WriteSVG(io.Discard, Line{Text: title, Size: 20}); err != nil {
			t.Error(err)
		}
	}
}

func TestAFontThatTripsTheShaperIsReported(t *testing.T) {
	needNoto(t)
	whole, err := Installed("Noto Sans Arabic")
	if err != nil {
		t.Fatal(err)
	}

	// The rules for marks then refer to a table that is not there.
	f, err := Parse(bytes.Replace(whole.file, []byte("GDEF"), []byte("GDEX"), 1))
	if err != nil {
		t.Fatal(err)
	}
	if _, undrawn := f.Fallbacks("مُنْحَنَى"); len(undrawn) == 0 {
		t.Error("no letter is reported")
	}
}
