package breed

import (
	"strings"

	"github.com/lucasb-eyer/go-colorful"
)

// schemes are gradients of four colours that go well together, from the deepest to the lightest.
var schemes = [][4]string{
	{"#1440d8", "#12b5d0", "#ff9a2e", "#ffe090"}, // blue and amber
	{"#6a18c8", "#e8307c", "#ff8c28", "#ffe070"}, // dusk
	{"#08707c", "#20c8a0", "#f0c040", "#ffe8a0"}, // jade and gold
	{"#b81420", "#f86810", "#ffc040", "#80d0ff"}, // embers and ice
	{"#3020c8", "#2888ff", "#50f0e0", "#ffb0e8"}, // deep water
	{"#0a78a0", "#58c8d8", "#ff6858", "#ffd090"}, // coral reef
	{"#4828d0", "#b048e8", "#ff80b0", "#ffd888"}, // orchid
	{"#a04410", "#f0a030", "#fce8b0", "#40c8e8"}, // brass and turquoise
	{"#5830c8", "#1898d8", "#50e880", "#f0ff80"}, // aurora
	{"#c01058", "#ff6070", "#ffd0a0", "#68e0d8"}, // rose and mint
	{"#1c50b8", "#88b0f0", "#ffd890", "#ff7020"}, // porcelain
	{"#107848", "#88c828", "#ffd838", "#ff6840"}, // orchard
	{"#e04810", "#d82878", "#6858f8", "#90f0ff"}, // neon
}

// colors returns a palette for the samples: a scheme with its hues turned a little, and
// stretched so that each of its colours gets a like share of the picture.
func colors(d *Dice, samples Samples) string {
	const (
		stops   = 24
		hueTurn = 12 // degrees
	)
	scheme := schemes[d.Below(len(schemes))]
	turn := d.Between(-hueTurn, hueTurn)
	used := samples.sorted(func(s Sample) float64 { return s.Color })

	hexes := make([]string, stops)
	below := 0
	for i := range hexes {
		place := float64(i) / (stops - 1)
		for below < len(used) && used[below] <= place {
			below++
		}
		rank := float64(below) / float64(len(used))

		at := (0.75*rank + 0.25*place) * float64(len(scheme)-1)
		first := min(int(at), len(scheme)-2)
		from, _ := colorful.Hex(scheme[first])
		to, _ := colorful.Hex(scheme[first+1])
		lightness, chroma, hue := from.BlendOkLab(to, at-float64(first)).OkLch()
		hexes[i] = colorful.OkLch(lightness, chroma, hue+turn).Clamped().Hex()
	}
	return strings.Join(hexes, ",")
}
