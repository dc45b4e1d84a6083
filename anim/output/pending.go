package output

import (
	"context"
	"io"
	"os"
	"path/filepath"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/staged"
)

// A pendingOutput is being written, or is whole and does not have its name yet.
type pendingOutput struct {
	destination
	settings settings
	encoder  encoder
	file     *staged.File // nil for a folder, and for a stream to stdout
	folder   *folder
	result   Result
}

// open gives an output its temporary file or folder, and its encoder.
func (j *Job) open(ctx context.Context, out *pendingOutput, plan *anim.Plan) (err error) {
	out.result = Result{Path: out.path, Format: out.format.name, Size: out.settings.size, Frames: 1}
	if out.format.moves() {
		out.result.Frames = plan.Ticks()
		out.result.Seconds = j.seconds()
	}

	switch {
	case out.format.isFolder():
		out.folder, err = j.stageFolder(out.path, &out.result.Bytes)
		if err == nil {
			out.encoder = out.folder
		}
		return err
	case out.path != Stdout:
		out.file, err = staged.Create(out.path)
	case out.budget > 0: // it may have to be encoded again, so it cannot go to stdout yet
		out.file, err = staged.Create(staged.Beside(filepath.Join(os.TempDir(), "out")))
	}
	if err != nil {
		return err
	}

	in := encoderInput{pendingOutput: out, job: j, plan: plan, writer: out.file, scene: j.sceneFor(out.destination)}
	if out.file == nil {
		in.writer = countingWriter{j.machine.Stdout, &out.result.Bytes}
	}
	out.encoder, err = out.format.newEncoder(ctx, in)
	return err
}

func (out *pendingOutput) write(f anim.Frame) error {
	return staged.Explain(out.path, out.encoder.Write(f))
}

func (out *pendingOutput) close() (err error) {
	if out.encoder != nil {
		err = out.encoder.Close()
	}
	if err == nil && out.file != nil {
		out.result.Bytes, err = out.file.Size()
	}
	return err
}

// commit moves a whole output to its place.
func (j *Job) commit(out *pendingOutput) error {
	switch {
	case out.folder != nil:
		return out.folder.commit()
	case out.file == nil: // it has been streamed
		return nil
	case out.path == Stdout:
		_, err := io.Copy(j.machine.Stdout, io.NewSectionReader(out.file, 0, out.result.Bytes))
		return err
	}
	return out.file.Commit()
}

// discard removes what is not committed. An output may be nil.
func discard(outputs ...*pendingOutput) {
	for _, out := range outputs {
		switch {
		case out == nil:
		case out.file != nil:
			out.file.Discard()
		case out.folder != nil:
			out.folder.discard()
		}
	}
}

// A countingWriter counts the bytes that pass through it.
type countingWriter struct {
	w     io.Writer
	bytes *int64
}

func (c countingWriter) Write(p []byte) (int, error) {
	n, err := c.w.Write(p)
	*c.bytes += int64(n)
	return n, err
}
