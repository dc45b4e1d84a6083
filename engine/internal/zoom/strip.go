package zoom

import (
	"context"
	"image"
	"math"
	"math/cmplx"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/work"
)

const (
	// outerRadius is that of the first level, as a share of the way to the farthest corner. The few pixels
	// beyond it see the texels a little enlarged.
	outerRadius = 0.75
	// innerRadius, in pixels, is the one below which no more levels are needed.
	innerRadius = 0.75
	// fewestColumns keeps the innermost levels round.
	fewestColumns = 16
	// octave is a halving of the radius, in the units of a pixel's depth.
	octave = 1 << 30
)

// A strip is an exponential map: its columns go round the fixed point, and its rows are circles
// that shrink by one ratio. Zooming then only slides a frame along the rows, and turning it along the columns.
//
// One such map would be far too fine in the middle of a frame, and a single frame would need ten octaves
// of it. So there are levels, each with half the columns of the one before, for half the radius. A pixel
// blends the two levels between whose radii it lies.
type strip struct {
	*path
	tracer *tracer
	levels []*level
	blocks []block // nil until the first frame
}

// A level keeps the rows that lie within an octave of its radius, in a ring. Row n is
// traced for the scale 2^(n / rowsPerOctave), at which it has that radius.
type level struct {
	radius        float64 // in pixels
	columns, rows int
	rowsPerOctave float64
	// outside and inside are the octaves for which it serves on either side of its radius.
	outside, inside float64

	texture              // has the first column and the first row once more at the end
	held    []int64      // which row is in each place of the ring
	offsets field.Points // of the samples of any row
}

// noRow marks an empty place of a ring.
const noRow = math.MinInt64

// A block is a square of pixels, with their places in the strip, run after run.
type block struct {
	runs    []run
	turns   []uint32 // a whole turn is 2^32
	depths  []uint32 // from twice the radius of the run's level inwards
	weights []uint8  // of the next level
	blends  bool     // whether any weight is above 0
}

// A run is a stretch of a row of pixels that lie between one level and the next.
type run struct{ x, y, length, level int32 }

func newStrip(p *path, t *tracer) *strip {
	reach := 1.0
	for _, corner := range p.corners() {
		reach = max(reach, cmplx.Abs(corner))
	}

	s := &strip{path: p, tracer: t}
	for radius := outerRadius * reach; len(s.levels) < 2 || 2*radius > innerRadius; radius /= 2 {
		columns := max(int(math.Ceil(2*math.Pi*radius*t.density)), fewestColumns)
		l := &level{radius: radius, columns: columns, outside: 1, inside: 1}
		l.rowsPerOctave = float64(columns) * math.Ln2 / (2 * math.Pi) // which makes texels square
		if len(s.levels) == 0 {
			l.outside = -math.Log2(outerRadius)
		}
		l.rows = int(l.span()/subtexels) + 3 // a frame may begin within a row, and reads one past its last
		s.levels = append(s.levels, l)
	}
	return s
}

// span is the stretch of rows that a frame reads, in subtexels.
func (l *level) span() int64 { return int64((l.outside + l.inside) * l.rowsPerOctave * subtexels) }

// start is where that stretch begins.
func (l *level) start(c camera) int64 {
	return int64(math.Floor((c.log2Scale - l.outside) * l.rowsPerOctave * subtexels))
}

func (s *strip) texels() float64 {
	var sum float64
	for _, l := range s.levels {
		rows := float64(l.rows)
		for i, c := range s.cameras[1:] {
			rows += min(math.Abs(c.log2Scale-s.cameras[i].log2Scale)*l.rowsPerOctave, float64(l.rows))
		}
		sum += rows * float64(l.columns)
	}
	return sum
}

func (s *strip) Memory() int64 {
	const bytesPerPixel = 10 // of the blocks

	bytes := bytesPerPixel * int64(s.size.X*s.size.Y)
	for _, l := range s.levels {
		bytes += bytesPerTexel * int64(l.columns+1) * int64(l.rows+1)
	}
	return bytes
}

func (s *strip) Draw(ctx context.Context, dst *image.RGBA, view engine.View) error {
	if err := s.prepare(ctx); err != nil {
		return err
	}
	c := cameraOf(view)
	if err := s.traceMissing(ctx, c); err != nil {
		return err
	}

	// A pixel's depth counts from its own level, so it is an octave less in the next.
	own := make([]lookup, len(s.levels))
	for i, l := range s.levels {
		own[i] = l.lookup(c)
	}
	next := slices.Clone(own[1:])
	for i := range next {
		next[i].down.shift -= octave
	}

	return work.Each(ctx, s.tracer.threads, len(s.blocks), func(_, i int) {
		b := &s.blocks[i]
		var fine, coarse colors
		at := 0
		for _, r := range b.runs {
			n := int(r.length)
			own[r.level].resample(&fine, b.turns[at:], b.depths[at:], n)
			if b.blends {
				next[r.level].resample(&coarse, b.turns[at:], b.depths[at:], n)
				fine.blend(&coarse, b.weights[at:], n)
			}
			fine.store(dst, int(r.x), int(r.y), n)
			at += n
		}
	})
}

// lookup slides and turns the level into its place under a camera.
func (l *level) lookup(c camera) lookup {
	return lookup{
		texture: l.texture,
		across: axis{
			shift: turnOf(-c.angle / 360),
			scale: scaleFor(float64(l.columns), 1<<32),
			most:  uint32(l.columns*subtexels - 1),
		},
		down: axis{
			shift: -uint32((1 - l.outside) * octave),
			scale: scaleFor(l.rowsPerOctave, octave),
			most:  uint32(l.span()),
		},
		top:  uint32(modulo(l.start(c), l.rows*subtexels)),
		wrap: uint32(l.rows * subtexels),
	}
}

func turnOf(turns float64) uint32 { return uint32(int64((turns - math.Floor(turns)) * (1 << 32))) }

func modulo(a int64, n int) int { return int((a%int64(n) + int64(n)) % int64(n)) }

// traceMissing brings into the rings the rows that a camera sees.
func (s *strip) traceMissing(ctx context.Context, c camera) error {
	var pieces []piece
	var finish []func()
	for _, l := range s.levels {
		first := l.start(c) >> subtexelBits
		for row := first; row < first+int64(l.rows); row++ {
			place := modulo(row, l.rows)
			if l.held[place] == row {
				continue
			}
			l.held[place] = noRow
			pieces = l.appendPieces(pieces, row, len(s.tracer.pattern))
			finish = append(finish, func() { l.hold(row) })
		}
	}

	if err := s.tracer.trace(ctx, pieces); err != nil {
		return err
	}
	for _, hold := range finish {
		hold()
	}
	return nil
}

func (l *level) appendPieces(pieces []piece, row int64, perTexel int) []piece {
	texels := l.row(modulo(row, l.rows))
	for from := 0; from < l.columns; from += pieceTexels {
		pieces = append(pieces, piece{
			texels:    texels[from:min(from+pieceTexels, l.columns)],
			log2Scale: float64(row) / l.rowsPerOctave,
			place: func(xs, ys []float64) {
				copy(xs, l.offsets.X[from*perTexel:])
				copy(ys, l.offsets.Y[from*perTexel:])
			},
		})
	}
	return pieces
}

// hold takes in a row that has been traced.
func (l *level) hold(row int64) {
	place := modulo(row, l.rows)
	l.held[place] = row

	texels := l.row(place)
	texels[l.columns] = texels[0]
	if place == 0 {
		copy(l.row(l.rows), texels)
	}
}

// prepare makes what is the same for every frame.
func (s *strip) prepare(ctx context.Context) error {
	if s.blocks != nil {
		return nil
	}
	for _, l := range s.levels {
		l.prepare(s.tracer.pattern)
	}

	areas := blocksOf(s.size)
	blocks := make([]block, len(areas))
	err := work.Each(ctx, s.tracer.threads, len(blocks), func(_, i int) { blocks[i] = s.newBlock(areas[i]) })
	if err != nil {
		return err
	}
	s.blocks = blocks
	return nil
}

func (l *level) prepare(pattern []engine.Point) {
	l.resize(l.columns+1, l.rows+1)
	l.held = make([]int64, l.rows)
	for i := range l.held {
		l.held[i] = noRow
	}

	l.offsets = field.Points{}
	for column := range l.columns {
		for _, within := range pattern {
			angle := 2 * math.Pi * (float64(column) + within.X) / float64(l.columns)
			z := cmplx.Rect(l.radius*math.Exp2(-within.Y/l.rowsPerOctave), angle)
			l.offsets.X = append(l.offsets.X, real(z))
			l.offsets.Y = append(l.offsets.Y, imag(z))
		}
	}
}

func (s *strip) newBlock(area image.Rectangle) block {
	room := area.Dx()*area.Dy() + lanes
	b := block{turns: make([]uint32, 0, room), depths: make([]uint32, 0, room), weights: make([]uint8, 0, room)}

	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			z := s.offset(x, y)
			level, depth := s.locate(z)
			if x == area.Min.X || b.runs[len(b.runs)-1].level != level {
				b.runs = append(b.runs, run{x: int32(x), y: int32(y), level: level})
			}

			b.runs[len(b.runs)-1].length++
			b.turns = append(b.turns, turnOf(cmplx.Phase(z)/(2*math.Pi)))
			b.depths = append(b.depths, uint32((1+depth)*octave))
			b.weights = append(b.weights, weightOf(depth))
		}
	}

	b.blends = slices.Max(b.weights) > 0

	// The kernels read whole vectors.
	b.turns, b.depths, b.weights = b.turns[:room], b.depths[:room], b.weights[:room]
	return b
}

// locate returns the finer of the two levels for an offset, and how many octaves inside its radius that lies.
func (s *strip) locate(z complex128) (level int32, depth float64) {
	const margin = 1e-6 // keeps the corners and the very middle within their levels

	first := s.levels[0]
	squared := float64(real(z)*real(z)) + float64(imag(z)*imag(z))
	depth = math.Log(first.radius*first.radius/squared) / (2 * math.Ln2)
	depth = min(max(depth, margin-first.outside), float64(len(s.levels)-1)-margin)

	level = int32(depth) // which is 0 outside the first radius too
	return level, depth - float64(level)
}
