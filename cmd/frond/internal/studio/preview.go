package studio

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"math"
	"net/http"
	"slices"
	"time"

	"github.com/frond/frond/anim"
)

// A message is one of those with which a preview or an export is answered. Each
// is sent as two blocks, its JSON and a PNG, with their lengths before them.
type message struct {
	Description *description `json:"description,omitempty"`
	Reel        *reel        `json:"reel,omitempty"`
	Picture     *picture     `json:"picture,omitempty"`
	Progress    *float64     `json:"progress,omitempty"`
	Download    *download    `json:"download,omitempty"`
	Problem     *problem     `json:"problem,omitempty"`
}

// A reel is the frames that a preview plays: all of the clip's, or an even choice.
type reel struct {
	Frames  []int     `json:"frames"`
	Steps   []int64   `json:"steps"`
	Order   []int     `json:"order"`   // of playing, as places in Frames
	Seconds []float64 `json:"seconds"` // for each in Order
}

type picture struct {
	Place int `json:"place"` // in the reel; -1 for a draft
	// Projection takes the plane to shares of the picture's width and height: a, b, c, d, e, f.
	Projection [6]float64 `json:"projection"`
	View       [4]float64 `json:"view"`
}

type stream struct {
	w       http.ResponseWriter
	picture bytes.Buffer
	buffer  *png.EncoderBuffer
}

func newStream(w http.ResponseWriter) *stream {
	w.Header().Set("Content-Type", "application/octet-stream")
	return &stream{w: w}
}

// Get and Put let one PNG encoder serve all frames.
func (s *stream) Get() *png.EncoderBuffer  { return s.buffer }
func (s *stream) Put(b *png.EncoderBuffer) { s.buffer = b }

func (s *stream) send(m message) error {
	text, err := json.Marshal(m)
	if err != nil {
		return err
	}
	head := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(len(text))), uint32(s.picture.Len()))
	defer s.picture.Reset()
	if _, err := s.w.Write(slices.Concat(head, text, s.picture.Bytes())); err != nil {
		return err
	}
	return http.NewResponseController(s.w).Flush()
}

// end tells of an error that came after the answer had begun.
func (s *stream) end(err error) error {
	if err != nil {
		_ = s.send(message{Problem: newProblem(err)}) // the page may have gone
	}
	return nil
}

// frames renders frames of a plan, at most side pixels wide or high, and with at most so many points.
func (s *stream) frames(ctx context.Context, plan *anim.Plan, side int, points int64, frames []int, place func(frame int) int) error {
	small, err := shrunk(plan, side, points)
	if err != nil {
		return err
	}
	return small.RenderFrames(ctx, frames, anim.SinkFunc(func(f anim.Frame) error {
		m, view := small.Camera(f.Index)
		w, h := float64(f.Image.Rect.Dx()), float64(f.Image.Rect.Dy())
		if err := (&png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: s}).Encode(&s.picture, f.Image); err != nil {
			return err
		}
		return s.send(message{Picture: &picture{
			place(f.Index), [6]float64{m.A / w, m.B / w, m.C / h, m.D / h, m.E / w, m.F / h}, [4]float64{view.Min.X, view.Min.Y, view.Max.X, view.Max.Y},
		}})
	}))
}

func shrunk(plan *anim.Plan, side int, points int64) (*anim.Plan, error) {
	size := plan.Clip().Size
	share := min(float64(side)/float64(max(size.X, size.Y)), 1)
	return plan.Resize(image.Pt(int(math.Ceil(share*float64(size.X)-1e-9)), int(math.Ceil(share*float64(size.Y)-1e-9))), points)
}

type previewRequest struct {
	State state   `json:"state"`
	Side  int     `json:"side"`
	At    float64 `json:"at"` // the share of the frames at which the scrubber stands
}

// preview sends a quick draft of one frame, that frame in full, and then the reel.
func (s *Server) preview(w http.ResponseWriter, r *http.Request) error {
	const draftSide, draftPoints = 380, 150_000
	request, err := decode[previewRequest](r)
	if err != nil {
		return err
	}
	if request.Side < 16 || request.Side > maxPreviewSide || request.At < 0 || request.At > 1 {
		return fmt.Errorf("a preview's side is 16 to %d pixels, and its moment 0 to 1", maxPreviewSide)
	}
	if err := s.previews.take(r.Context(), "previews"); err != nil {
		return err
	}
	defer s.previews.give()
	shot, err := s.open(request.State)
	if err != nil {
		return err
	}
	clip, err := shot.scene.Clip()
	if err != nil {
		return err
	}
	clip.Threads = s.machine.Threads
	draft, err := sketch(clip).Plan(r.Context())
	if err != nil {
		return err
	}
	out, frame := newStream(w), int(math.Round(request.At*float64(draft.Frames()-1)))
	if err = out.send(message{Description: s.describe(shot, clip, draft)}); err == nil {
		err = out.frames(r.Context(), draft, min(draftSide, request.Side), draftPoints, []int{frame}, func(int) int { return -1 })
	}
	if err == nil {
		err = out.refine(r.Context(), clip, request)
	}
	return out.end(err)
}

// sketch gives a sweep few frames, since planning builds the figure of each.
func sketch(clip anim.Clip) anim.Clip {
	const frames = 7
	clip.Parts, clip.Poster = slices.Clone(clip.Parts), false
	for i := range clip.Parts {
		if part := &clip.Parts[i]; len(part.Tracks) > 0 {
			part.Frames, part.Blur = min(part.Frames, max(frames-4*len(part.Sheet), 2)), 0
		}
	}
	return clip
}

func (s *stream) refine(ctx context.Context, clip anim.Clip, request previewRequest) error {
	const stillPoints, reelPoints = 4e7, 3e6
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
	at := int(math.Round(request.At * float64(len(r.Frames)-1)))
	place := func(frame int) int { return slices.Index(r.Frames, frame) }
	if err := s.frames(ctx, plan, request.Side, stillPoints, r.Frames[at:at+1], place); err != nil {
		return err
	}
	return s.frames(ctx, plan, request.Side, reelPoints, slices.Delete(slices.Clone(r.Frames), at, at+1), place)
}

func newReel(plan *anim.Plan) *reel {
	const mostFrames = 240
	r, n, last := &reel{}, min(plan.Frames(), mostFrames), plan.Frames()-1
	for i := range n {
		frame := i * last / max(n-1, 1)
		r.Frames, r.Steps = append(r.Frames, frame), append(r.Steps, plan.Step(frame))
	}
	for frame, ticks := range plan.Order() {
		place, _ := slices.BinarySearch(r.Frames, frame)
		if len(r.Order) == 0 || r.Order[len(r.Order)-1] != place {
			r.Order, r.Seconds = append(r.Order, place), append(r.Seconds, 0)
		}
		r.Seconds[len(r.Seconds)-1] += float64(ticks) / plan.Clip().FPS
	}
	return r
}
