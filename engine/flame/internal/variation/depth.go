package variation

import "slices"

// withDepth says what flam3's variations, which know only the plane, do in space and as pre_ and post_ forms.
func withDepth(table []Variation) []Variation {
	scaling := []string{
		"linear", "sinusoidal", "spherical", "swirl", "horseshoe", "polar", "disc", "spiral", "hyperbolic", "pdj",
		"fan2", "rings2", "eyefish", "noise", "julian", "juliascope", "blur", "gaussian_blur", "radial_blur", "ngon",
		"rectangles", "square", "cross", "bipolar", "escher", "foci", "lazysusan", "loonie", "polar2", "separation",
		"splits", "wedge", "log", "auger", "mobius", PreBlur,
	}
	adding := []string{"blur", "gaussian_blur", "pie", "arch", "square", PreBlur}
	heights := map[string]func(Setup) func(Vec) float64{
		"bubble":     bubbleHeight,
		"cylinder":   weighted(func(v Vec) float64 { return cos(v.X) }),
		"hemisphere": weighted(func(v Vec) float64 { return 1 / length(length(v.X, v.Y), 1) }),
		"flux":       func(Setup) func(Vec) float64 { return func(v Vec) float64 { return v.Z } },
		"waves2":     wavesHeight,
	}

	for i := range table {
		v := &table[i]
		if slices.Contains(scaling, v.Name) {
			v.Z = ScalesZ
		}
		v.Adds = slices.Contains(adding, v.Name)
		v.height = heights[v.Name]
		switch v.Name {
		case "waves2":
			v.Params["scalez"], v.Params["freqz"] = 0, 0
		case "bubble":
			v.Params = params{"spike": 0}
		}
	}
	return table
}

func weighted(height func(Vec) float64) func(Setup) func(Vec) float64 {
	return func(s Setup) func(Vec) float64 {
		return func(v Vec) float64 { return s.Weight * height(v) }
	}
}

// bubbleHeight lays the plane on the unit sphere, as Apophysis does. Fractorium draws a spike over the origin instead.
func bubbleHeight(s Setup) func(Vec) float64 {
	if s.Param("spike") != 0 {
		return func(v Vec) float64 { return s.Weight * 8 / (v.X*v.X + v.Y*v.Y + eps) }
	}
	return func(v Vec) float64 { return s.Weight * (8/(v.X*v.X+v.Y*v.Y+4) - 1) }
}

func wavesHeight(s Setup) func(Vec) float64 {
	scale, freq := s.Param("scalez"), s.Param("freqz")
	return func(v Vec) float64 { return s.Weight * (v.Z + scale*sin(freq*length(v.X, v.Y))) }
}
