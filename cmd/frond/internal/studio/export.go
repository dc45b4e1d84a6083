package studio

import (
	"bytes"
	"crypto/rand"
	"mime"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/frond/frond/anim/output"
)

// A download is a finished export.
type download struct {
	ID    string   `json:"id"`
	Name  string   `json:"name"`
	Size  string   `json:"size"`
	Notes []string `json:"notes"`
	path  string
}

// downloads keeps the last few exports.
type downloads struct {
	mu   sync.Mutex
	kept []download
}

func (d *downloads) add(latest download) {
	const most = 4
	d.mu.Lock()
	defer d.mu.Unlock()
	d.kept = append(d.kept, latest)
	if len(d.kept) > most {
		_ = os.Remove(d.kept[0].path) // Close removes what is left
		d.kept = d.kept[1:]
	}
}

func (d *downloads) find(id string) (download, bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if i := slices.IndexFunc(d.kept, func(own download) bool { return own.ID == id }); i >= 0 {
		return d.kept[i], true
	}
	return download{}, false
}

// export tells its progress and then its download. Closing the connection cancels it.
func (s *Server) export(w http.ResponseWriter, r *http.Request) error {
	st, err := decode[state](r)
	if err != nil {
		return err
	}
	if err := s.exports.take(r.Context(), "exports"); err != nil {
		return err
	}
	defer s.exports.give()

	loaded, err := s.load(r.Context(), st)
	if err != nil {
		return err
	}
	clip, err := loaded.scene.ClipContext(r.Context())
	if err != nil {
		return err
	}

	d := download{ID: rand.Text(), Name: loaded.output, Notes: []string{}}
	d.path = filepath.Join(s.files.dir, d.ID+"."+loaded.Format)
	out := newStream(w)
	machine := s.machine
	machine.Note = func(note string) { d.Notes = append(d.Notes, strings.ReplaceAll(note, d.path, d.Name)) }
	machine.Progress = out.progress()

	_, options := loaded.scene.Outputs()
	job, err := machine.Prepare(r.Context(), clip, []string{d.path}, options)
	if err != nil {
		return err
	}
	results, err := job.Run(r.Context())
	if err != nil {
		return out.end(err)
	}

	d.Size = output.Bytes(results[0].Bytes)
	s.downloads.add(d)
	return out.end(out.send(message{Download: &d}))
}

func attach(w http.ResponseWriter, name string) {
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}

func (s *Server) download(w http.ResponseWriter, r *http.Request) error {
	d, ok := s.downloads.find(r.PathValue("id"))
	if !ok {
		return refusal{http.StatusNotFound, "that export is gone: export it again"}
	}
	attach(w, d.Name)
	http.ServeFile(w, r, d.path)
	return nil
}

// sceneFile answers with the scene as TOML, which looks for uploads beside itself.
func (s *Server) sceneFile(w http.ResponseWriter, r *http.Request) error {
	st, err := decode[state](r)
	if err != nil {
		return err
	}
	loaded, err := s.load(r.Context(), st)
	if err != nil {
		return err
	}

	attach(w, loaded.scene.Name()+".toml")
	w.Header().Set("Content-Type", "application/toml")
	text := bytes.ReplaceAll(loaded.scene.TOML(), []byte(s.files.uploads()), nil)
	_, _ = w.Write(text) // the page may have gone
	return nil
}
