package output

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/png"
	"github.com/frond/frond/anim/internal/staged"
)

func frameName(file int) string { return fmt.Sprintf("frame-%05d.png", file) }

// A folder writes each frame of motion to all the files that show it.
type folder struct {
	dir, place string // they differ while the folder is staged
	manifest   *manifest
	files      map[int][]int // by frame, until it is written
	count      int           // of the files
	png        png.Options
	buffer     bytes.Buffer
	bytes      *int64 // where the bytes written are added up
	kept       bool   // it is whole but could not be moved into place, and must outlive discard
}

func (j *Job) newFolder(dir, place string, bytes *int64) *folder {
	f := &folder{
		dir: dir, place: place, bytes: bytes,
		manifest: j.manifest(), files: map[int][]int{}, png: j.pngOptions(defaultQuality, ""),
	}
	f.png.Keyword = frameKeyword

	frames := f.manifest.frames()
	f.count = len(frames)
	for file, frame := range frames {
		f.files[frame] = append(f.files[frame], file)
	}
	return f
}

// tryFolder checks that frames can be written to a folder.
func (j *Job) tryFolder(path string) error {
	ticks := j.plan.Ticks()
	if ticks > anim.MaxFrames {
		return fmt.Errorf("with its holds the clip has %d frames; the limit for a folder is %d", ticks, anim.MaxFrames)
	}
	if info, err := os.Stat(filepath.Clean(path)); err == nil && !info.IsDir() {
		return fmt.Errorf("cannot write frames to %s: a file has that name", path)
	}

	f, err := j.stageFolder(path, nil)
	if err == nil {
		f.discard()
	}
	return err
}

// checkFolders settles the identity of the clip's frames, and checks that
// they would neither replace a user's files nor mix with other frames.
func (j *Job) checkFolders(clip anim.Clip) error {
	if !j.has((*format).isFolder) {
		return nil
	}
	j.options.Identity = cmp.Or(j.options.Identity, j.options.Scene) + fileDigests(clip)
	m := j.manifest()

	for _, d := range j.outputs {
		if !d.format.isFolder() {
			continue
		}
		found, err := takeInventory(d.path, m)
		if err != nil {
			return err
		}
		if j.machine.Shards > 0 && found.identity != "" && found.identity != m.Identity {
			return fmt.Errorf("%s holds frames of another scene, font, picture or piece of music: "+
				"empty it, or use another folder", d.path)
		}
		if len(found.others) > 0 {
			j.note("%s holds files that are named like frames but are not of this clip, and they stay: %s",
				d.path, firstAndCount(found.others))
		}
	}
	return nil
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
	if len(files) == 0 {
		return nil
	}
	delete(f.files, frame.Index) // a bounce brings the frame again

	f.buffer.Reset()
	f.png.Text = f.manifest.stamp(frame.Index)
	if err := png.Encode(&f.buffer, frame.Image, f.png); err != nil {
		return err
	}

	for _, file := range files {
		if err := staged.WriteFile(filepath.Join(f.dir, frameName(file)), f.buffer.Bytes()); err != nil {
			return err
		}
		*f.bytes += int64(f.buffer.Len())
	}
	return nil
}

// Close writes the manifest.
func (f *folder) Close() error {
	data, err := json.MarshalIndent(f.manifest, "", "  ")
	if err != nil {
		return err
	}
	return staged.WriteFile(filepath.Join(f.dir, manifestName), append(data, '\n'))
}

func (f *folder) discard() {
	if !f.kept {
		_ = os.RemoveAll(f.dir)
	}
}

// commit moves the frames into place. If it cannot, the place stays as it was and they are kept elsewhere.
func (f *folder) commit() error {
	if err := f.moveIn(); err != nil {
		f.kept = true
		return staged.Keep(f.dir, f.place, err)
	}
	return nil
}

// moveIn replaces the files of an earlier clip with this one's. Other files stay.
func (f *folder) moveIn() error {
	if _, err := os.Lstat(f.place); errors.Is(err, fs.ErrNotExist) {
		return os.Rename(f.dir, f.place)
	}
	found, err := takeInventory(f.place, f.manifest) // files may have come during the render
	if err != nil {
		return err
	}

	var names []string
	for file := range f.count {
		names = append(names, frameName(file))
	}
	return staged.Exchange(f.place, found.replaced, f.dir, append(names, manifestName))
}
