package web

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"net/url"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/andybalholm/brotli"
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
	compressed sync.Map // of hashed files, by name and encoding
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	} else if _, err := fs.Stat(s.site, name+"/index.html"); err == nil {
		folder := url.URL{Path: path.Base(name) + "/", RawQuery: r.URL.RawQuery}
		http.Redirect(w, r, folder.String(), http.StatusMovedPermanently)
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
	if encoding, ok := negotiate(strings.Join(r.Header.Values("Accept-Encoding"), ",")); ok {
		header.Set("Content-Encoding", encoding.name)
		content = s.compress(name, content, encoding)
	}
	sum := sha256.Sum256(content)
	header.Set("ETag", fmt.Sprintf(`"%x"`, sum[:12]))
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

func hashed(name string) bool { return strings.HasPrefix(name, "assets/") }

func contentType(name string) string {
	if known := mime.TypeByExtension(path.Ext(name)); known != "" {
		return known
	}
	return "text/plain; charset=utf-8"
}

type encoding struct {
	name      string
	newWriter func(io.Writer) io.WriteCloser
}

// encodings holds the better one first.
var encodings = []encoding{
	{"br", func(w io.Writer) io.WriteCloser { return brotli.NewWriter(w) }},
	{"gzip", func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) }},
}

// negotiate returns the encoding that an Accept-Encoding header weighs most,
// unless it accepts none of ours or would rather have none.
func negotiate(header string) (best encoding, ok bool) {
	weights := map[string]float64{}
	for item := range strings.SplitSeq(strings.ToLower(header), ",") {
		name, parameter, _ := strings.Cut(item, ";")
		weight := 1.0
		if q, given := strings.CutPrefix(strings.TrimSpace(parameter), "q="); given {
			weight, _ = strconv.ParseFloat(q, 64) // a malformed one refuses
		}
		weights[strings.TrimSpace(name)] = weight
	}
	weigh := func(name string) float64 {
		if weight, named := weights[name]; named {
			return weight
		}
		return weights["*"]
	}
	most := 0.0
	for _, encoding := range encodings {
		if weight := weigh(encoding.name); weight > most {
			best, most = encoding, weight
		}
	}
	return best, most > 0 && most >= weigh("identity")
}

func (s *server) compress(name string, content []byte, encoding encoding) []byte {
	key := [2]string{name, encoding.name}
	if known, ok := s.compressed.Load(key); ok {
		return known.([]byte)
	}
	var buffer bytes.Buffer
	writer := encoding.newWriter(&buffer)
	_, _ = writer.Write(content) // a Buffer does not fail
	_ = writer.Close()
	if hashed(name) {
		s.compressed.Store(key, buffer.Bytes())
	}
	return buffer.Bytes()
}
