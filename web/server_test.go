package web

import (
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/andybalholm/brotli"
)

// testSite serves a folder that has a private file beside it and a link to that file in it.
func testSite(t *testing.T) http.Handler {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{
		"private.txt":                 "private",
		"dist/index.html":             "home",
		"dist/learn/kmp/index.html":   "lesson",
		"dist/assets/engine-abc.wasm": "wasm",
	} {
		path := filepath.Join(dir, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, []byte(content), 0o644))
	}
	must(t, os.Symlink("../private.txt", filepath.Join(dir, "dist/link.txt")))
	root, err := os.OpenRoot(filepath.Join(dir, "dist"))
	must(t, err)
	t.Cleanup(func() { root.Close() })
	return Handler(root.FS())
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func ask(handler http.Handler, method, target, encoding string) *httptest.ResponseRecorder {
	request := httptest.NewRequest(method, target, http.NoBody)
	request.Header.Set("Accept-Encoding", encoding)
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, request)
	return response
}

func TestHandlerServesTheSite(t *testing.T) {
	handler := testSite(t)
	for _, c := range []struct{ target, body, header, value string }{
		{"/", "home", "Cache-Control", "no-cache"},
		{"/learn/kmp/", "lesson", "Content-Type", "text/html"},
		{"/learn/kmp", "Moved", "Location", "/learn/kmp/"},
		{"/learn/kmp?from=a%20b&x", "Moved", "Location", "/learn/kmp/?from=a%20b&x"},
		{"/learn/%6bmp/", "lesson", "Content-Type", "text/html"},
		{"/assets/engine-abc.wasm", "wasm", "Content-Type", "application/wasm"},
		{"/assets/engine-abc.wasm", "wasm", "Cache-Control", "immutable"},
	} {
		response := ask(handler, http.MethodGet, c.target, "")
		if !strings.Contains(response.Body.String(), c.body) || !strings.Contains(response.Header().Get(c.header), c.value) {
			t.Errorf("%s: got %q with %v, want %q with %s: %s", c.target, response.Body, response.Header(), c.body, c.header, c.value)
		}
	}
}

func TestHandlerCompresses(t *testing.T) {
	handler := testSite(t)
	const target = "/assets/engine-abc.wasm"
	for range 2 { // the second answers are remembered ones
		gzipped, err := gzip.NewReader(ask(handler, http.MethodGet, target, "gzip").Body)
		must(t, err)
		for _, reader := range []io.Reader{gzipped, brotli.NewReader(ask(handler, http.MethodGet, target, "gzip, br").Body)} {
			if body, _ := io.ReadAll(reader); string(body) != "wasm" {
				t.Errorf("got %q", body)
			}
		}
	}
}

func TestHandlerHonoursWeights(t *testing.T) {
	handler := testSite(t)
	for accepted, want := range map[string]string{
		"":                       "",
		"gzip, br":               "br",
		"br;q=0, gzip":           "gzip",
		"br; Q=0.0 , GZIP":       "gzip",
		"br;q=0.5, gzip;q=0.8":   "gzip",
		"gzip;q=0":               "",
		"gzip;q=0.5, identity":   "",
		"*":                      "br",
		"*;q=0":                  "",
		"*, br;q=0":              "gzip",
		"brotli, not-gzip, zstd": "",
	} {
		if got := ask(handler, http.MethodGet, "/", accepted).Header().Get("Content-Encoding"); got != want {
			t.Errorf("%q: got %q, want %q", accepted, got, want)
		}
	}
}

func TestATagNamesOneContentInOneEncoding(t *testing.T) {
	handler := testSite(t)
	tag := ask(handler, http.MethodGet, "/", "gzip").Header().Get("ETag")
	for _, c := range []struct {
		target, encoding string
		status           int
	}{
		{"/", "gzip", http.StatusNotModified},
		{"/", "br", http.StatusOK},
		{"/", "", http.StatusOK},
		{"/learn/kmp/", "gzip", http.StatusOK},
	} {
		request, response := httptest.NewRequest(http.MethodGet, c.target, http.NoBody), httptest.NewRecorder()
		request.Header = http.Header{"Accept-Encoding": {c.encoding}, "If-None-Match": {tag}}
		if handler.ServeHTTP(response, request); response.Code != c.status {
			t.Errorf("%+v: status %d", c, response.Code)
		}
	}
}

func TestHandlerServesNothingElse(t *testing.T) {
	handler := testSite(t)
	for _, target := range []string{"/../private.txt", "/%2e%2e/private.txt", "/assets/..%2f..%2fprivate.txt", "/link.txt", "/assets/", "/learn/"} {
		if response := ask(handler, http.MethodGet, target, ""); response.Code == http.StatusOK {
			t.Errorf("%s: served %q", target, response.Body)
		}
	}
	if response := ask(handler, http.MethodPost, "/", ""); response.Code != http.StatusMethodNotAllowed {
		t.Errorf("POST: status %d", response.Code)
	}
}
