package flame

import (
	"fmt"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/frond/frond/engine/flame/internal/vector"
	"github.com/frond/frond/engine/internal/enginetest"
)

func TestPainterAgreesWithTheToneMap(t *testing.T) {
	if !vector.Preferred {
		t.Skip("there are no painters")
	}
	const pixels = 333
	rng := rand.New(rand.NewPCG(1, 2))
	pick := func(key string, values ...float64) string { return fmt.Sprint(key, "=", values[rng.IntN(len(values))]) }

	for range 60 {
		settings := []string{
			pick("gamma", 0.3, 1, 4, 50), pick("gamma-threshold", 0, 0.01, 0.5),
			pick("vibrancy", 0, 0.4, 1), pick("highlight", -1, -0.5, 0, 2),
		}
		tone := enginetest.Build(t, System(), settings...).(figure).tone
		background := color.NRGBA{R: 200, G: 30, A: []uint8{0, 100, 255}[rng.IntN(3)]}

		light := make([]float32, channels*pixels)
		for i := 0; i < len(light); i += channels {
			density := float32(math.Exp(3*rng.NormFloat64()-2)) * []float32{1, 1, 1, 0, -1}[rng.IntN(5)]
			copy(light[i:], []float32{density * rng.Float32(), density * (rng.Float32() - 0.1), 0, density})
		}
		clear(light[channels*40 : channels*170])

		got, want := make([]byte, len(light)), make([]byte, len(light))
		paintWith(new(tone.newPainter(background).NewMachine()), got, light)
		tone.paint(want, light, background)
		for i := range got {
			if math.Abs(float64(got[i])-float64(want[i])) > 1 {
				t.Fatalf("%s: light %v gives %d in channel %d, want %d",
					settings, light[i&^3:][:channels], got[i], i%channels, want[i])
			}
		}
	}
}
