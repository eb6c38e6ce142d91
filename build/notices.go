package main

import (
	_ "embed"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// vizNotice stands in for the licence files that @viz-js/viz does not ship.
//
//go:embed viz-notice.txt
var vizNotice string

var packageFolder = regexp.MustCompile(`^.*node_modules/((?:@[^/]+/)?[^/]+)`)

// addNotices adds the licence of everything that went into the wasm or a bundle.
func (s *site) addNotices() error {
	folders, err := goModules()
	if err != nil {
		return err
	}
	for source := range s.sources {
		if match := packageFolder.FindStringSubmatch(source); match != nil {
			folders[match[1]] = match[0]
		}
	}
	notices := []byte("These files include the following software.\n")
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		text, err := licence(name, folders[name])
		if err != nil {
			return fmt.Errorf("licence of %s: %w", name, err)
		}
		notices = fmt.Appendf(notices, "\n\n%s\n%s\n\n%s\n", name, strings.Repeat("=", len(name)), strings.TrimSpace(text))
	}
	s.files["third-party-notices.txt"] = notices
	return nil
}

// goModules returns the folders of Go itself and of the other modules in the wasm, by name.
func goModules() (map[string]string, error) {
	root, err := output(nil, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	folders := map[string]string{"Go": root}
	listed, err := output(wasmTarget, "go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", "./wasm")
	for line := range strings.Lines(listed) {
		if name, folder, ok := strings.Cut(strings.TrimSpace(line), " "); ok {
			folders[name] = folder
		}
	}
	return folders, err
}

func licence(name, folder string) (string, error) {
	if name == "@viz-js/viz" {
		return vizNotice, nil
	}
	// Homebrew keeps Go's licence one folder up.
	for _, file := range []string{"LICENSE", "LICENSE.md", "LICENSE.txt", "license", "../LICENSE"} {
		if text, err := os.ReadFile(filepath.Join(folder, file)); err == nil {
			return string(text), nil
		}
	}
	// Linux distributions move it out of the toolchain altogether.
	if name == "Go" {
		return "Copyright 2009 The Go Authors. Used under the BSD licence at https://go.dev/LICENSE", nil
	}
	return "", errors.New("no file in " + folder)
}
