package variation

import "math"

// crackle ignores its point. It fills a soft disc with Voronoi cells, which shrink or swell about their sites.
func crackle(s Setup) Func {
	const (
		smallestCell = 1e-4
		discRadius   = 1.125
	)
	grid := newSiteGrid(max(s.Param("cellsize"), smallestCell)/2, s.Param("distort"), s.Param("z"))
	grid.remember(discRadius)
	power, size := s.Param("power"), s.Param("scale")

	return func(_, _ float64, random *Random) (float64, float64) {
		x, y := polar((random.Float()+random.Float())/2+random.centered()/4, tau*random.Float())

		column, row := int(math.Floor(x/grid.spacing)), int(math.Floor(y/grid.spacing))
		var sites [9]site
		grid.around(column, row, &sites)
		own := nearestSite(sites[:], x, y)
		if own != middleSite {
			grid.around(column+own/3-1, row+own%3-1, &sites)
		}

		center := sites[middleSite]
		x, y = x-center.x, y-center.y
		out := math.Inf(-1)
		for i, neighbor := range &sites {
			if i != middleSite {
				out = max(out, towardsBorder(x, y, neighbor.x-center.x, neighbor.y-center.y))
			}
		}

		out = divisor(out)
		k := size * pow(math.Abs(out), power) / out
		return center.x + k*x, center.y + k*y
	}
}

// A site is the point to which all of a Voronoi cell is nearest.
type site struct{ x, y float64 }

func nearestSite(sites []site, x, y float64) int {
	nearest, least := 0, math.Inf(1)
	for i, s := range sites {
		square := (s.x-x)*(s.x-x) + (s.y-y)*(s.y-y)
		if square < least {
			nearest, least = i, square
		}
	}
	return nearest
}

// towardsBorder is 0 at a site, and 1 on its border with a neighbour at u, v. All is measured from the site.
func towardsBorder(x, y, u, v float64) float64 {
	square := u*u + v*v
	if square == 0 {
		return 1
	}
	return 2 * (x*u + y*v) / square
}

// A siteGrid is a square grid of sites that noise has pushed about.
type siteGrid struct {
	spacing, distortion float64
	slice               float64 // of the noise, along its third axis
	noise               *simplexNoise

	known []site // column by column, as far as reach on each side of the origin
	reach int
}

func newSiteGrid(spacing, distortion, slice float64) *siteGrid {
	return &siteGrid{spacing: spacing, distortion: distortion, slice: slice, noise: sharedNoise()}
}

func (g *siteGrid) site(column, row int) site {
	const stride = 2.5 // far enough through the noise that neighbours are unrelated
	x, y := float64(column), float64(row)
	if g.distortion != 0 {
		u, v, w := stride*x, stride*y, stride*g.slice
		x += g.distortion * g.noise.at(u, v, w)
		y += g.distortion * g.noise.at(v+30.2, u-12.1, w+19.8) // from elsewhere in the noise
	}
	return site{x * g.spacing, y * g.spacing}
}

// remember works out beforehand the sites that points within the radius need, unless they are too many.
func (g *siteGrid) remember(radius float64) {
	const farthest = 64
	g.reach = int(min(radius/g.spacing+3, farthest))
	side := 2*g.reach + 1
	g.known = make([]site, side*side)
	for i := range g.known {
		g.known[i] = g.site(i/side-g.reach, i%side-g.reach)
	}
}

// middleSite is the place of a site among those around it.
const middleSite = 4

// around gives a site and its eight neighbours, column by column.
func (g *siteGrid) around(column, row int, sites *[9]site) {
	if max(column, -column, row, -row) >= g.reach {
		for i := range sites {
			sites[i] = g.site(column+i/3-1, row+i%3-1)
		}
		return
	}

	side := 2*g.reach + 1
	first := (column-1+g.reach)*side + row - 1 + g.reach
	for i := range 3 {
		*(*[3]site)(sites[3*i:]) = [3]site(g.known[first+i*side:])
	}
}
