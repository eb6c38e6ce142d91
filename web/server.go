package web

import (
	"bytes"
	"compress/gzip"
	"io/fs"
	"mime"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"
)

// Handler serves a built site as a good static host would: compressed, with
// hashed files cached for good, and with no listing of folders.
func Handler(site fs.FS) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /", &server{site: site})
	return mux
}

type server struct {
	site       fs.FS
	compressed sync.Map // of hashed files, by name
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	} else if _, err := fs.Stat(s.site, name+"/index.html"); err == nil {
		http.Redirect(w, r, path.Base(name)+"/", http.StatusMovedPermanently)
		return
	}
	content, err := fs.ReadFile(s.site, name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	header := w.Header()
	header.Set("Content-Type", contentType(name))
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Vary", "Accept-Encoding")
	header.Set("Cache-Control", "no-cache")
	if hashed(name) {
		header.Set("Cache-Control", "max-age=31536000, immutable")
	}
	if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
		header.Set("Content-Encoding", "gzip")
		content = s.compress(name, content)
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

func hashed(name string) bool { return strings.HasPrefix(name, "assets/") }

func contentType(name string) string {
	if known := mime.TypeByExtension(path.Ext(name)); known != "" {
		return known
	}
	return "text/plain; charset=utf-8"
}

func (s *server) compress(name string, content []byte) []byte {
	if known, ok := s.compressed.Load(name); ok {
		return known.([]byte)
	}
	var buffer bytes.Buffer
	writer := gzip.NewWriter(&buffer)
	_, _ = writer.Write(content) // a Buffer does not fail
	_ = writer.Close()
	if hashed(name) {
		s.compressed.Store(name, buffer.Bytes())
	}
	return buffer.Bytes()
}
