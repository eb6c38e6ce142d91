package main

import (
	"maps"
	"slices"
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// addServiceWorker adds the one script whose name never changes. It comes last,
// since it lists all other files, and its text must change whenever one of them does.
func (s *site) addServiceWorker() error {
	var everything []byte
	var paths []string
	for _, name := range slices.Sorted(maps.Keys(s.files)) {
		everything = append(everything, name+digest(s.files[name])...)
		paths = append(paths, strings.TrimSuffix(name, "index.html"))
	}
	bundles, err := s.bundle(
		esbuild.BuildOptions{EntryPoints: []string{"web/ui/offline/service-worker.ts"}, Format: esbuild.FormatIIFE},
		map[string]any{"RELEASE": map[string]any{"version": digest(everything), "files": paths}},
	)
	if err != nil {
		return err
	}
	s.files["service-worker.js"] = bundles[0].Contents
	return nil
}
