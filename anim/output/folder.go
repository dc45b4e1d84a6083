package output

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/png"
	"github.com/frond/frond/anim/internal/staged"
)

func frameName(file int) string { return fmt.Sprintf("frame-%05d.png", file) }

var framePattern = regexp.MustCompile(`^frame-(\d{5,7})\.png$`)

// A folder writes each frame of motion to all the files that show it.
type folder struct {
	dir, place string // they differ while the folder is staged
	manifest   *manifest
	files      map[int][]int // by frame, until it is written
	count      int
	png        png.Options
	buffer     bytes.Buffer
	bytes      *int64
}

func (j *Job) newFolder(dir, place string, bytes *int64) *folder {
	f := &folder{dir: dir, place: place, manifest: j.manifest(), files: map[int][]int{}, png: j.pngOptions(defaultQuality), bytes: bytes}
	for file, frame := range f.manifest.frames() {
		f.files[frame], f.count = append(f.files[frame], file), file+1
	}
	return f
}

// tryFolder checks that frames can be written to a folder, and would mix with no others there.
func (j *Job) tryFolder(path string) error {
	if ticks := j.plan.Ticks(); ticks > anim.MaxFrames {
		return fmt.Errorf("with its holds the clip has %d frames; the limit for a folder is %d", ticks, anim.MaxFrames)
	}
	earlier, err := readManifest(path)
	if err == nil && j.machine.Shards > 0 && earlier.Identity != j.manifest().Identity {
		return fmt.Errorf("%s holds frames of another scene: empty it, or use another folder", path)
	}
	if info, failure := os.Stat(filepath.Clean(path)); failure == nil && !info.IsDir() {
		return fmt.Errorf("cannot write frames to %s: a file has that name", path)
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	f, err := j.stageFolder(path, nil)
	if err == nil {
		f.discard()
	}
	return err
}

// stageFolder starts a hidden folder, inside the final one if that exists, since it may be a mount.
func (j *Job) stageFolder(path string, bytes *int64) (*folder, error) {
	place := staged.Resolve(path)
	dir := staged.Beside(place)
	if _, err := os.Stat(place); err == nil {
		dir = staged.Beside(filepath.Join(place, "frames"))
	}
	return j.newFolder(dir, place, bytes), staged.Explain(path, os.Mkdir(dir, 0o777))
}

func (f *folder) Write(frame anim.Frame) error {
	files := f.files[frame.Index]
	if delete(f.files, frame.Index); len(files) == 0 {
		return nil
	}
	f.buffer.Reset()
	f.png.Keyword, f.png.Text = frameKeyword, f.manifest.stamp(frame.Index)
	err := png.Encode(&f.buffer, frame.Image, f.png)
	for i := 0; i < len(files) && err == nil; i++ {
		err = staged.WriteFile(filepath.Join(f.dir, frameName(files[i])), f.buffer.Bytes())
		*f.bytes += int64(f.buffer.Len())
	}
	return err
}

// Close writes the manifest.
func (f *folder) Close() error {
	data, err := json.MarshalIndent(f.manifest, "", "  ")
	if err != nil {
		return err
	}
	return staged.WriteFile(filepath.Join(f.dir, manifestName), append(data, '\n'))
}

func (f *folder) discard() { _ = os.RemoveAll(f.dir) }

// commit moves the frames into place, and removes those left of a longer clip. Other files stay.
func (f *folder) commit() error {
	earlier, err := os.ReadDir(f.place)
	if errors.Is(err, fs.ErrNotExist) {
		return os.Rename(f.dir, f.place)
	}
	move := func(name string) error { return os.Rename(filepath.Join(f.dir, name), filepath.Join(f.place, name)) }
	for file := 0; file < f.count && err == nil; file++ {
		err = move(frameName(file))
	}
	for _, entry := range earlier {
		if match := framePattern.FindStringSubmatch(entry.Name()); match != nil && err == nil {
			if file, _ := strconv.Atoi(match[1]); file >= f.count {
				err = os.Remove(filepath.Join(f.place, entry.Name()))
			}
		}
	}
	if err != nil {
		return err
	}
	return move(manifestName)
}
