package main

import (
	"bytes"
	"maps"
	"path"
	"slices"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// addServiceWorker adds the one script whose name never changes. It comes last,
// since its text must change whenever any other file does.
func (s *site) addServiceWorker() error {
	var everything []byte
	for _, name := range slices.Sorted(maps.Keys(s.files)) {
		everything = append(everything, name+digest(s.files[name])...)
	}
	release := map[string]any{
		"version": digest(everything),
		"assets":  s.assetsNeededBy("index.html"),
		"script":  s.assets["playground.page.js"],
	}
	bundles, err := s.bundle(
		esbuild.BuildOptions{EntryPoints: []string{"web/ui/offline/service-worker.ts"}, Format: esbuild.FormatIIFE},
		map[string]any{"RELEASE": release},
	)
	if err != nil {
		return err
	}
	s.files["service-worker.js"] = bundles[0].Contents
	return nil
}

// assetsNeededBy returns the assets that a file names, those that they name, and so on.
func (s *site) assetsNeededBy(file string) []string {
	assets := slices.Sorted(maps.Values(s.assets))
	needed := []string{file}
	for i := 0; i < len(needed); i++ {
		for _, asset := range assets {
			if !slices.Contains(needed, asset) && bytes.Contains(s.files[needed[i]], []byte(path.Base(asset))) {
				needed = append(needed, asset)
			}
		}
	}
	return needed[1:]
}
