package scene_test

import (
	"strings"
	"testing"

	"github.com/frond/frond/anim/scene"
)

// dejongWith applies flags, written as NAME=VALUE, to an example whose sweep has both settings for GIFs.
func dejongWith(flags string) (*scene.Scene, error) {
	s, err := scene.Load("dejong", scene.Options{})
	if err != nil {
		return nil, err
	}

	var given []scene.Flag
	for flag := range strings.FieldsSeq(flags) {
		name, value, _ := strings.Cut(flag, "=")
		given = append(given, scene.Flag{Name: name, Value: value})
	}
	return s.With(given...)
}

func TestSettingsForGIFsSpareOtherOutputsAndGiveWayToFlags(t *testing.T) {
	const ownSide, ownQuality = 600, 45
	for _, c := range []struct {
		flags            string
		side, gifQuality int
	}{
		{"", ownSide, ownQuality},
		{"output=A.GIF", ownSide, ownQuality},
		{"output=- format=gif", ownSide, ownQuality},
		{"output=a.mp4", 720, ownQuality},
		{"format=webm", 720, ownQuality},
		{"output=a.gif output=a.png", 720, ownQuality},
		{"size=900", 900, ownQuality},
		{"quality=90", ownSide, 0},
		{"max-size=20MB", ownSide, 0},
		{"for=github", 800, 0},
		{"size=900 gif-size=300 quality=90 gif-quality=70", 300, 70},
	} {
		s, err := dejongWith("mode=sweep " + c.flags)
		if err != nil {
			t.Fatal(c.flags, err)
		}
		clip, err := s.Clip()
		if err != nil {
			t.Fatal(c.flags, err)
		}

		_, options := s.Outputs()
		if clip.Size.X != c.side || options.GIFQuality != c.gifQuality {
			t.Errorf("%q gives %v at %d, want %d at %d", c.flags, clip.Size, options.GIFQuality, c.side, c.gifQuality)
		}
	}
}

func TestFlagsForGIFsNeedAGIF(t *testing.T) {
	for _, flags := range []string{"gif-quality=50 output=a.mp4", "gif-size=300 output=a.gif output=a.mp4"} {
		_, err := dejongWith(flags)
		if err == nil || !strings.Contains(err.Error(), "is a GIF") {
			t.Errorf("%s: %v", flags, err)
		}
	}
}

func TestALongDescentIsNoGIFInAnyMode(t *testing.T) {
	for mode, want := range map[string]string{"sweep": ".mp4", "grow": ".mp4", "still": ".png"} {
		s, err := scene.Load("mandelbrot-deep", scene.Options{})
		if err == nil {
			s, err = s.With(scene.Flag{Name: "mode", Value: mode})
		}
		if err != nil {
			t.Fatal(err)
		}
		if paths, _ := s.Outputs(); paths[0] != "mandelbrot-deep"+want {
			t.Errorf("%s writes %s", mode, paths[0])
		}
	}
}
