package studio

import (
	"context"
	"fmt"
	"image"
	"image/png"
	"math"
	"math/big"
	"net/http"
	"slices"
	"time"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// A reel is the frames that a preview plays: all of the clip's, or an even choice.
type reel struct {
	Frames  []int     `json:"frames"`
	Steps   []int64   `json:"steps"`
	Order   []int     `json:"order"`   // of playing, as places in Frames
	Seconds []float64 `json:"seconds"` // for each in Order
}

type picture struct {
	Place int `json:"place"` // in the reel, or draftPlace
	// Projection takes the plane to shares of the picture's width and height: a, b, c, d, e, f.
	Projection [6]float64 `json:"projection"`
	View       [4]float64 `json:"view"`

	// Center is the middle of the view, with all the digits that count at its depth.
	Center [2]string `json:"center"`
	// Across takes a move across the picture, in shares of its sides, to one in the plane, in units of 10^Exponent.
	Across   [4]float64 `json:"across"`
	Exponent int        `json:"exponent"`
}

func newPicture(plan *anim.Plan, frame, place int) *picture {
	m, view := plan.Camera(frame)
	w, h := float64(plan.Clip().Size.X), float64(plan.Clip().Size.Y)

	exact := plan.Place(frame)
	exponent, fraction := math.Modf(-exact.Log2Scale * math.Ln2 / math.Ln10)
	pixel := math.Pow(10, fraction)
	back := engine.Similarity(pixel*m.Stretch(), 0, engine.Point{}).After(m.Inverse())

	const spareBits = 64 // for a large coordinate, and for shares of a pixel
	digits := func(x *big.Float) string {
		return engine.Precise(new(big.Float).SetPrec(uint(max(exact.Log2Scale, 0)) + spareBits).Set(x)).String()
	}
	return &picture{
		Place:      place,
		Projection: [6]float64{m.A / w, m.B / w, m.C / h, m.D / h, m.E / w, m.F / h},
		View:       [4]float64{view.Min.X, view.Min.Y, view.Max.X, view.Max.Y},
		Center:     [2]string{digits(exact.X), digits(exact.Y)},
		Across:     [4]float64{back.A * w, back.B * h, back.C * w, back.D * h},
		Exponent:   int(exponent),
	}
}

// draftPlace is the place of a picture that is not in the reel.
const draftPlace = -1

// A detail limits the work for a frame.
type detail struct {
	side   int // the most pixels in width or height
	points int64
}

const (
	// A draft comes fast enough to follow a drag.
	draftSide   = 380
	draftPoints = 150_000
	// The frame under the scrubber is looked at closely; the others go by.
	stillPoints = 4e7
	reelPoints  = 3e6

	minPreviewSide = 16
	maxReelFrames  = 240
)

// frames renders and sends frames of a plan. place tells where each stands in the reel.
func (s *stream) frames(ctx context.Context, plan *anim.Plan, d detail, frames []int, place func(int) int) error {
	small, err := shrunk(plan, d)
	if err != nil {
		return err
	}

	encoder := png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: s}
	return small.RenderFrames(ctx, frames, anim.SinkFunc(func(f anim.Frame) error {
		if err := encoder.Encode(&s.picture, f.Image); err != nil {
			return err
		}
		return s.send(message{Picture: newPicture(small, f.Index, place(f.Index))})
	}))
}

func shrunk(plan *anim.Plan, d detail) (*anim.Plan, error) {
	const rounding = 1e-9 // keeps a whole number from being rounded up
	size := plan.Clip().Size
	share := min(float64(d.side)/float64(max(size.X, size.Y)), 1)
	scaled := func(pixels int) int { return int(math.Ceil(share*float64(pixels) - rounding)) }
	return plan.Resize(image.Pt(scaled(size.X), scaled(size.Y)), d.points)
}

type previewRequest struct {
	State state   `json:"state"`
	Side  int     `json:"side"`
	At    float64 `json:"at"` // the share of the frames at which the scrubber stands
}

// among returns the one of n frames at which the scrubber stands.
func (r previewRequest) among(n int) int { return int(math.Round(r.At * float64(n-1))) }

// preview sends a quick draft of one frame, that frame in full, and then the reel.
func (s *Server) preview(w http.ResponseWriter, r *http.Request) error {
	request, err := decode[previewRequest](r)
	if err != nil {
		return err
	}
	if request.Side < minPreviewSide || request.Side > maxPreviewSide || request.At < 0 || request.At > 1 {
		return fmt.Errorf("a preview's side is %d to %d pixels, and its moment 0 to 1", minPreviewSide, maxPreviewSide)
	}
	if err := s.previews.take(r.Context(), "previews"); err != nil {
		return err
	}
	defer s.previews.give()

	loaded, err := s.load(r.Context(), request.State)
	if err != nil {
		return err
	}
	clip, err := loaded.scene.ClipContext(r.Context())
	if err != nil {
		return err
	}
	clip.Threads = s.machine.Threads
	draft, err := sketch(clip).Plan(r.Context())
	if err != nil {
		return err
	}

	out := newStream(w)
	err = out.send(message{Description: s.describe(loaded, clip, draft)})
	if err == nil {
		rough := detail{min(draftSide, request.Side), draftPoints}
		frame := request.among(draft.Frames())
		err = out.frames(r.Context(), draft, rough, []int{frame}, func(int) int { return draftPlace })
	}
	if err == nil {
		err = out.refine(r.Context(), clip, request)
	}
	return out.end(err)
}

// sketch gives a sweep few frames, since planning builds the figure of each.
func sketch(clip anim.Clip) anim.Clip {
	const (
		frames       = 7
		fewerPerAxis = 4 // a sheet has many figures in each frame
	)
	clip.Poster = false
	clip.Parts = slices.Clone(clip.Parts)
	for i := range clip.Parts {
		part := &clip.Parts[i]
		if len(part.Tracks) > 0 {
			part.Frames = min(part.Frames, max(frames-fewerPerAxis*len(part.Sheet), 2))
			part.Blur = 0
		}
	}
	return clip
}

func (s *stream) refine(ctx context.Context, clip anim.Clip, request previewRequest) error {
	// The browser needs the cores to show the draft, and in a drag the next change comes at once.
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(60 * time.Millisecond):
	}

	plan, err := clip.Plan(ctx)
	if err != nil {
		return err
	}
	r := newReel(plan)
	if err := s.send(message{Reel: r}); err != nil {
		return err
	}

	at := request.among(len(r.Frames))
	place := func(frame int) int { return slices.Index(r.Frames, frame) }
	if err := s.frames(ctx, plan, detail{request.Side, stillPoints}, r.Frames[at:at+1], place); err != nil {
		return err
	}
	others := slices.Delete(slices.Clone(r.Frames), at, at+1)
	return s.frames(ctx, plan, detail{request.Side, reelPoints}, others, place)
}

func newReel(plan *anim.Plan) *reel {
	r := &reel{}
	n := min(plan.Frames(), maxReelFrames)
	for i := range n {
		frame := i * (plan.Frames() - 1) / max(n-1, 1)
		r.Frames = append(r.Frames, frame)
		r.Steps = append(r.Steps, plan.Step(frame))
	}

	for frame, ticks := range plan.Order() {
		place, _ := slices.BinarySearch(r.Frames, frame)
		if len(r.Order) == 0 || r.Order[len(r.Order)-1] != place {
			r.Order = append(r.Order, place)
			r.Seconds = append(r.Seconds, 0)
		}
		r.Seconds[len(r.Seconds)-1] += float64(ticks) / plan.Clip().FPS
	}
	return r
}
