package text

import (
	"bytes"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"pgregory.net/rapid"
)

var white = color.NRGBA{255, 255, 255, 255}

func needNoto(t *testing.T) {
	t.Helper()
	for _, family := range []string{"Noto Sans Arabic", "Noto Sans CJK JP", "Noto Color Emoji"} {
		switch {
		case installedFonts().named(family) != nil:
		case os.Getenv("FROND_TEST_ALL") == "1":
			t.Fatalf("FROND_TEST_ALL=1, and the font %s is missing", family)
		default:
			t.Skipf("this test needs the font %s", family)
		}
	}
}

// bare returns the default font of a machine that has no other.
func bare() *Font {
	f := newFont(goMedium(), gomedium.TTF)
	f.installed = func() catalog { return nil }
	return f
}

func drawn(f *Font, s string, untyped int) *image.RGBA {
	m := image.NewRGBA(image.Rect(0, 0, 400, 70))
	f.DrawLine(m, Line{Text: s, X: 10, Y: 50, Size: 40, Ink: white, Untyped: untyped})
	return m
}

func TestLatinAndSignsNeverLookForFonts(t *testing.T) {
	f := bare()
	f.installed = func() catalog {
		t.Error("the installed fonts were asked for")
		return nil
	}

	const title = "Barnsley’s fern – e\u0301 é\u2007\t Жук, π: z ∈ ℂ ↦ z² + cₙ → ∞ ≈ ≤ ≠ ∀ ∃ ⊂ ∪ ℝ ℕ ⇒ √ ∘ ⌊x⌋ ⟨⟩"
	f.Wrap(title, 10, 50)
	if installed, undrawn := f.Fallbacks(title); len(installed)+len(undrawn) > 0 {
		t.Errorf("it needs %q, and lacks %q", installed, undrawn)
	}
}

func TestLatinLettersMatchAnotherRenderer(t *testing.T) {
	outlines, _ := opentype.Parse(gomedium.TTF)
	face, _ := opentype.NewFace(outlines, &opentype.FaceOptions{Size: 40, DPI: 72})
	for _, letter := range strings.Split("Ag&éЖ8", "") {
		got := drawn(Default(), letter, 0)
		want := image.NewRGBA(got.Rect)
		(&font.Drawer{Dst: want, Src: image.White, Face: face, Dot: fixed.P(10, 50)}).DrawString(letter)

		ink, difference := 0, 0
		for i := range got.Pix {
			ink += int(want.Pix[i])
			difference += int(max(got.Pix[i], want.Pix[i]) - min(got.Pix[i], want.Pix[i]))
		}
		if difference > ink/50 {
			t.Errorf("%s differs by %d, of %d in all", letter, difference, ink)
		}
	}
}

func TestTwoDashesStayApart(t *testing.T) {
	for _, dashes := range []string{"--", "−−", "-−"} {
		m := drawn(Default(), dashes, 0)
		var columns []byte
		for x := range m.Rect.Dx() {
			column := byte(' ')
			for y := range m.Rect.Dy() {
				if m.RGBAAt(x, y).A > 0 {
					column = '#'
				}
			}
			columns = append(columns, column)
		}
		if gap := bytes.Count(bytes.TrimSpace(columns), []byte(" ")); gap < 6 {
			t.Errorf("%s has a gap of %d pixels", dashes, gap)
		}
	}
}

func TestMixedDirectionsAreOrdered(t *testing.T) {
	for typed, want := range map[string]string{
		"אבג":              "גבא",
		"אב 123 גד":        "דג 123 בא",
		"אב cd ef!":        "!cd ef בא",
		"ab אב 1.5% cd גד": "ab 1.5% בא cd דג",
		"ab אב 12 גד.":     "ab דג 12 בא.",
	} {
		line, got := bare().shaped(typed), ""
		for _, g := range line.glyphs {
			got += string(line.clusters[g.cluster].text)
		}
		if got != want {
			t.Errorf("%+q is set as %+q, not %+q", typed, got, want)
		}
	}
}

func TestEachScriptFindsItsFont(t *testing.T) {
	needNoto(t)
	for s, want := range map[string]string{
		"سرخس، ١٢":    "Noto Sans Arabic",
		"שרך 12":      "Noto Sans Hebrew",
		"पर्णांग।":    "Noto Sans Devanagari",
		"เฟิร์น":      "Noto Sans Thai",
		"「骨のシダ」":      "Noto Sans CJK JP",
		"骨 고사리":       "Noto Sans CJK KR",
		"蕨类。":         "Noto Sans CJK SC",
		"🌿 ❄\ufe0f ⭐": "Noto Color Emoji",
		"Dương xỉ":    "Noto Sans",
	} {
		installed, undrawn := Default().Fallbacks(s)
		if !slices.Equal(installed, []string{want}) || len(undrawn) > 0 {
			t.Errorf("%s is set in %q without %q, and not in %s", s, installed, undrawn, want)
		}
	}
}

func TestWhatNoFontHasIsABoxAndIsReported(t *testing.T) {
	_, undrawn := bare().Fallbacks("a蕨蕨 x\u0302\n🌿\ufe0f\u200d")
	if string(undrawn) != "蕨\u0302🌿" {
		t.Errorf("%+q are reported", string(undrawn))
	}
	if slices.Max(drawn(bare(), "蕨", 0).Pix) == 0 {
		t.Error("nothing stands for a missing character")
	}
}

func TestLettersJoinAndEmojiCombine(t *testing.T) {
	needNoto(t)
	f := Default()
	for _, s := range []string{"क्ष", "👨\u200d👩\u200d👧", "🇯🇵", "👍🏽", "1\ufe0f\u20e3"} {
		if glyphs := f.shaped(s).glyphs; len(glyphs) != 1 {
			t.Errorf("%s has %d glyphs", s, len(glyphs))
		}
	}
	if forms := f.shaped("ههه").glyphs; forms[0].id == forms[1].id || forms[1].id == forms[2].id {
		t.Error("an Arabic letter has one form at the start, middle and end")
	}
	if sun := drawn(f, "🇯🇵", 0).RGBAAt(35, 36); sun.R < 150 || sun.G > 60 {
		t.Errorf("the middle of Japan's flag is %v", sun)
	}
}

func TestAnEmojiFontLeavesTheWordsAlone(t *testing.T) {
	needNoto(t)
	f, err := Installed("noto color emoji")
	if err != nil {
		t.Fatal(err)
	}
	const title = "Fern #12 🌿"
	if !bytes.Equal(drawn(f, title, 0).Pix, drawn(Default(), title, 0).Pix) {
		t.Error("the title differs")
	}
}

func TestTypingLeavesCharactersInPlace(t *testing.T) {
	f := bare()
	if !bytes.Equal(drawn(f, "ae\u0301e\u0301b", 2).Pix, drawn(f, "aé", 0).Pix) {
		t.Error("two characters of four are not the start of the line")
	}
	if m := drawn(f, "אבגד", 3); m.RGBAAt(10, 40).A > 0 || f.place(Line{Text: "אבגד", Size: 1, Untyped: 3})[0].x == 0 {
		t.Error("Hebrew does not start at the right")
	}
}

func TestLinesBreakAsTheirScriptAllows(t *testing.T) {
	f := bare()
	letter := f.Width("あ", 1)
	for _, c := range []struct {
		text  string
		width float64
		want  string
	}{
		{"あいう。えお", 3 * letter, "あい|う。|えお"},
		{"あいうえおか", 5 * letter, "あいう|えおか"},
		{"あい骨骨", 2 * letter, "あい|" + japaneseTag + "骨骨"},
		{"가 나다라", 3.5 * letter, "가|나다라"},
		{"a b-c/d", f.Width("a b-c/", 1), "a|b-c/d"},
		{"אבג abc!", 3 * letter, "אבג|\u200fabc!"},
		{"א x ∈ y", f.Width("א x ", 1), "א x\u200e|\u200f\u200e∈ y"},
		{"a\n\nb", 9, "a||b"},
	} {
		lines, broken := f.Wrap(c.text, 1, c.width)
		if got := strings.Join(lines, "|"); got != c.want || broken {
			t.Errorf("%q is wrapped as %q, not %q", c.text, got, c.want)
		}
	}
}

func TestThaiVowelsStayWithTheirConsonant(t *testing.T) {
	if got := strings.Join(letters("เกาะไม้งาม"), "|"); got != "เกาะ|ไม้|งา|ม" {
		t.Errorf("the word may break as %s", got)
	}
}

func TestWrappingLosesNothingAndFits(t *testing.T) {
	f := bare()
	seen := func(s string) string { return string(slices.DeleteFunc([]rune(s), isInvisible)) }
	rapid.Check(t, func(r *rapid.T) {
		s := rapid.StringOf(rapid.RuneFrom([]rune("ab  -1(\nאבあ。骨가🌿\u0301\u200d\u2007\u202e\u2067"))).Draw(r, "text")
		width := rapid.Float64Range(0, 8).Draw(r, "width")

		lines, _ := f.Wrap(s, 1, width)
		if seen(strings.Join(lines, "")) != seen(s) {
			r.Fatalf("the lines are %+q", lines)
		}
		for _, line := range lines {
			if f.Width(line, 1) > width+1e-5 && Characters(seen(line)) > 1 {
				r.Fatalf("%+q is too wide", line)
			}
		}
	})
}

func TestFontsAreFoundByName(t *testing.T) {
	folder := t.TempDir()
	for name, data := range map[string][]byte{"a.ttf": gobold.TTF, "b.TTF": goregular.TTF, "c.ttf": gobold.TTF[:99]} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	fonts := scan([]string{folder, filepath.Join(folder, "none")})

	for name, want := range map[string][]byte{"go": goregular.TTF, "Go-Bold": gobold.TTF} {
		if f, err := fonts.open(name); err != nil || !bytes.Equal(f.file, want) {
			t.Errorf("%s is another font: %v", name, err)
		}
	}
	if _, err := fonts.open("Go Blod"); err == nil || !strings.Contains(err.Error(), `did you mean "Go Bold"?`) {
		t.Errorf("the error is %v", err)
	}
}

func TestFontsOfOneCollectionDiffer(t *testing.T) {
	needNoto(t)
	japan, err := Installed("Noto Sans CJK JP")
	china, otherErr := Installed("Noto Sans CJK SC")
	if err != nil || otherErr != nil {
		t.Fatal(err, otherErr)
	}
	if japan.Digest() == china.Digest() || bytes.Equal(drawn(japan, "骨", 0).Pix, drawn(china, "骨", 0).Pix) {
		t.Error("they are the same")
	}
}

func TestSVGHasOutlinesWhereAViewerMightDiffer(t *testing.T) {
	for s, paths := range map[string]int{"a <b>": 0, "z∈ℂ <": 4, "F--F": 4} {
		var svg strings.Builder
		err := bare().WriteSVG(&svg, Line{Text: s, Size: 20, Ink: white})
		got := svg.String()
		if err != nil || strings.Count(got, "<path") != paths || strings.Count(got, "<text") != 1 ||
			strings.Contains(got, " <") {
			t.Errorf("%s is written as %s", s, got)
		}
	}
}
