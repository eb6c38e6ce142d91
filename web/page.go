// Package web is the site's pages, as templ components, and a server for them.
//
// Every page is rendered at build time and refers to other files by relative
// addresses only, so the site works from any static host and under any
// sub-path. What runs in the browser is in ui/, and its tests are in e2e/.
package web

//go:generate go tool templ generate

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/a-h/templ"
)

// A Page is one index.html of the site.
type Page struct {
	Path string // its folder, such as "learn/kmp/"; "" for the root

	title       string
	description string
	styles      []string // names of assets, besides site.css
	scripts     []string
	body        templ.Component // the page's main element
}

// Assets maps a name, such as "site.css", to its hashed path from the site's root.
type Assets map[string]string

// Pages returns every page of the site, with the engine's real output on it.
func Pages() ([]Page, error) {
	var pages []Page
	for _, section := range []func() ([]Page, error){playgroundPages, galleryPages, lessonPages, referencePages, libraryPages} {
		more, err := section()
		if err != nil {
			return nil, err
		}
		pages = append(pages, more...)
	}
	return pages, nil
}

// navigation is the header's links.
var navigation = []struct{ label, path string }{
	{"Playground", ""},
	{"Examples", "examples/"},
	{"Learn", "learn/"},
	{"Reference", "reference/"},
}

// place is what a component needs to know in order to refer to other files.
type place struct {
	path   string
	assets Assets
}

type placeKey struct{}

// Render writes the page's HTML.
func (p Page) Render(ctx context.Context, w io.Writer, assets Assets) error {
	return layout(p).Render(context.WithValue(ctx, placeKey{}, place{p.Path, assets}), w)
}

// href turns a path from the site's root into an address for the page being rendered.
func href(ctx context.Context, path string) templ.SafeURL {
	depth := strings.Count(ctx.Value(placeKey{}).(place).path, "/")
	return templ.SafeURL(cmp.Or(strings.Repeat("../", depth), "./") + path)
}

// asset returns the address of an asset.
func asset(ctx context.Context, name string) (templ.SafeURL, error) {
	path, ok := ctx.Value(placeKey{}).(place).assets[name]
	if !ok {
		return "", fmt.Errorf("no asset is named %s", name)
	}
	return href(ctx, path), nil
}

// within reports whether the page lies under a link of the navigation.
func (p Page) within(path string) bool {
	return p.Path == path || path != "" && strings.HasPrefix(p.Path, path)
}

// contentSecurityPolicy is in the pages themselves, since a static host sends
// no headers of ours. CodeMirror writes style elements; nothing writes scripts.
const contentSecurityPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; " +
	"connect-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; base-uri 'none'; form-action 'none'"
