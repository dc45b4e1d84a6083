package copies

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/frond/frond/engine/internal/enginetest"
)

func TestStripsLoseNoCopy(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 30 {
		rows := make([]string, 3)
		for j := range rows {
			n := func() float64 { return 1.2*random.Float64() - 0.6 }
			rows[j] = fmt.Sprintf("%f,%f,%f,%f,%f,%f", n(), n(), n(), n(), 2*n(), 2*n())
		}
		maps := "maps=" + strings.Join(rows, ";")
		shape := "shape=" + []string{"square", "disc", "triangle"}[i%3]
		f := enginetest.Build(t, System(), maps, shape, "box=0,0,1,0.5", "depth=8").(figure)

		stage := enginetest.Stage(f, 150)
		stage.View.Scale *= float64(1 + i%4)
		step := f.Pace(min(0.1+float64(i)/25, 1))
		got := enginetest.Draw(t, f, stage, step)
		f.Local = nil
		if !bytes.Equal(got.Pix, enginetest.Draw(t, f, stage, step).Pix) {
			t.Errorf("%s at step %g: the strips differ from one walk", maps, step)
		}
	}
}
