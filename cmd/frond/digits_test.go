package main_test

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// nearI lies a little above i, where the Mandelbrot set has detail at every depth.
var nearI = "0,1." + strings.Repeat("0", 399) + "1"

func TestStoredScenesKeepADeepPlace(t *testing.T) {
	d := newTestDir(t)
	for _, name := range []string{"deep.png", "deep.gif"} {
		d.run("frond still mandelbrot --size 24 --zoom 1e400 --center " + nearI + " -o " + name)
		d.run("frond render " + name + " -o again-" + name)
		d.same(name, "again-"+name)
		if shown := d.run("frond show " + name); !strings.Contains(shown, nearI[2:]) {
			t.Errorf("%s has lost digits:\n%s", name, shown)
		}
	}
}

func TestStudioKeepsADeepPlace(t *testing.T) {
	onlyInFullRun(t)
	const radius = "1e-400"
	page := newTestDir(t).openStudio("mandelbrot --mode still --size 48 --set radius=" + radius + " --center " + nearI)
	field := func(name string) string { return eval[string](page, "$('#control-set-"+name+"').value") }
	if field("center") != nearI || field("radius") != radius {
		t.Fatalf("the fields show %s and %s", field("center"), field("radius"))
	}

	// expect checks the centre's distance from i, in radii.
	expect := func(action string, wantX, wantY float64) {
		t.Helper()
		unit, _ := new(big.Rat).SetString(radius)
		for axis, text := range strings.Split(field("center"), ",") {
			x, _ := new(big.Rat).SetString(text)
			got, _ := x.Quo(x.Sub(x, big.NewRat(int64(axis), 1)), unit).Float64()
			if want := []float64{wantX, wantY}[axis]; math.Abs(got-want) > 0.01 {
				t.Errorf("after %s, coordinate %d is %g radii from i, want %g", action, axis+1, got, want)
			}
		}
	}

	half := eval[float64](page, "$('#screen').clientWidth") / 2
	page.drag("#screen", half/2, half/4)
	page.settles("center=-0.0")
	expect("a drag", -0.5, 1.25)

	x, y := page.middle("#screen")
	must(chromedp.Call(page.ctx, input.DispatchMouseEvent, input.DispatchMouseEventParams{
		Type: input.DispatchMouseEventTypeMouseWheel, X: x + half/2, Y: y, DeltaX: 1, DeltaY: -100,
	}))
	page.settles("radius=8.187e-401")
	expect("a turn of the wheel", -0.5+0.5*(1-math.Exp(-0.2)), 1.25)

	page.fill("#control-set-zoom", "2e500")
	page.settles("zoom=2e500")
	if command := eval[string](page, "$('#command').textContent"); strings.Contains(command, "radius") {
		t.Errorf("the radius outlasts the zoom: %s", command)
	}
}
