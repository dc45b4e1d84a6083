package flame

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/variation"
)

func cameraParams() engine.Params {
	angle := func(name, help string) engine.Param {
		p := numberParam(name, 0, -1e6, 1e6, help)
		p.Period, p.Unit = 360, engine.UnitDegrees
		return p
	}
	return engine.Params{
		angle("yaw", "degrees by which the flame is turned in its own plane, about z"),
		angle("pitch", "degrees by which that plane is then tilted; at 90 it is seen edge-on, with z up"),
		numberParam("perspective", 0, -1000, 1000, "1 over the camera's distance; 0 for a parallel view"),
		numberParam("zpos", 0, -1e6, 1e6, "the z at which the camera aims, and is in focus"),
		numberParam("depth-blur", 0, -1000, 1000, "depth of field: how quickly points blur as they leave the focus"),
		numberParam("blur-curve", 0, 0, 1e6,
			"above 0, that blur grows from the origin outwards, and more slowly for higher values"),
	}
}

// A camera looks at a flame in space, as Apophysis's does.
type camera struct {
	sinYaw, cosYaw     float64
	sinPitch, cosPitch float64
	perspective, zpos  float64

	blur  float64 // the radius of a point's disc, for each unit of depth
	curve float64
	reach engine.Point // half the picture's size in the plane; until that is known, a curved blur is left out
}

// newCamera returns nil for one that looks straight down on the plane.
func newCamera(v engine.Values) *camera {
	const blurPerUnit = 0.1
	c := camera{perspective: v["perspective"].Float(), blur: blurPerUnit * v["depth-blur"].Float()}
	yaw, pitch := math.Mod(v["yaw"].Float(), 360), math.Mod(v["pitch"].Float(), 360)
	if yaw == 0 && pitch == 0 && c.perspective == 0 && c.blur == 0 {
		return nil
	}

	c.sinYaw, c.cosYaw = math.Sincos(yaw * math.Pi / 180)
	c.sinPitch, c.cosPitch = math.Sincos(pitch * math.Pi / 180)
	c.zpos, c.curve = v["zpos"].Float(), v["blur-curve"].Float()
	return &c
}

// framed returns the genome for a picture that reaches so far to each side of its middle.
func (g *genome) framed(reach engine.Point) *genome {
	if g.camera == nil {
		return g
	}
	copied := *g
	copied.camera = new(*g.camera)
	copied.camera.reach = reach
	return &copied
}

// project moves the samples to where the camera sees them.
func (c *camera) project(samples *[lanes]sample) {
	for lane := range samples {
		s := &samples[lane]
		x, along := c.cosYaw*s.x+c.sinYaw*s.y, c.cosYaw*s.y-c.sinYaw*s.x
		height := float64(s.z) - c.zpos
		y, depth := c.cosPitch*along-c.sinPitch*height, c.sinPitch*along+c.cosPitch*height

		if c.blur != 0 {
			dx, dy := variation.Scatter(c.blurAt(x, y)*depth, &s.random)
			x, y = x+dx, y+dy
		}

		distance := 1 - c.perspective*depth
		s.x, s.y = x/distance, y/distance
		if !(s.x*s.x+s.y*s.y < divergenceRadius*divergenceRadius) { // it lies beside the camera
			s.x, s.y, s.hidden = 0, 0, true
		}
	}
}

// blurAt is the blur for a unit of depth. Under a curve it is a paraboloid, which at 25 is the usual blur at the edges.
func (c *camera) blurAt(x, y float64) float64 {
	const usualCurve = 25
	switch {
	case c.curve == 0:
		return c.blur
	case c.reach.X == 0:
		return 0
	}
	u, v := x/c.reach.X, y/c.reach.Y
	return c.blur * (u*u + v*v) * usualCurve / c.curve
}
