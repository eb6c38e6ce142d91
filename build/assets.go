package main

// What goes into assets/, and under which name the pages ask for it:
//
//	wasm/                      engine.wasm
//	static/NAME.svg            NAME.svg
//	static/NAME.css            NAME.css
//	web/ui/*/NAME.worker.ts    NAME.worker.js, a classic worker
//	web/ui/*/NAME.head.ts      NAME.head.js, a classic script that runs before the first paint
//	web/ui/*/NAME.page.ts      NAME.page.js, a module

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// addAsset stores a file under its name and the hash of its content.
func (s *site) addAsset(name string, content []byte) {
	extension := filepath.Ext(name)
	path := fmt.Sprintf("assets/%s-%s%s", strings.TrimSuffix(name, extension), digest(content), extension)
	s.assets[name] = path
	s.files[path] = content
}

func digest(content []byte) string {
	sum := sha256.Sum256(content)
	return fmt.Sprintf("%x", sum[:5])
}

func (s *site) addImages() error {
	for _, path := range glob("static/*.svg") {
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		s.addAsset(filepath.Base(path), content)
	}
	return nil
}

func (s *site) addWorkers() error {
	return s.addBundles(esbuild.FormatIIFE, append(glob("web/ui/*/*.worker.ts"), "wasm/js/engine.worker.ts"))
}

func (s *site) addScripts() error {
	return errors.Join(
		s.addBundles(esbuild.FormatIIFE, glob("web/ui/*/*.head.ts")),
		s.addBundles(esbuild.FormatESModule, glob("web/ui/*/*.page.ts")),
	)
}

func (s *site) addStyles() error {
	return s.addBundles(esbuild.FormatDefault, glob("static/*.css"))
}

func (s *site) addBundles(format esbuild.Format, entries []string) error {
	bundles, err := s.bundle(esbuild.BuildOptions{EntryPoints: entries, Format: format}, map[string]any{"ASSETS": s.assets})
	for _, bundle := range bundles {
		s.addAsset(filepath.Base(bundle.Path), bundle.Contents)
	}
	return err
}

// bundle runs esbuild, with the site's settings added to the options and with
// the given values for global constants.
func (s *site) bundle(options esbuild.BuildOptions, constants map[string]any) ([]esbuild.OutputFile, error) {
	runtime, err := wasmSupport("wasm_exec.js")
	if err != nil {
		return nil, err
	}
	options.Alias = map[string]string{"go-wasm-runtime": runtime}
	options.Define = map[string]string{}
	for name, value := range constants {
		text, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		options.Define[name] = string(text)
	}
	options.Bundle, options.Metafile = true, true
	options.Outdir, options.EntryNames = distDir, "[name]"
	options.Target, options.Charset = esbuild.ES2022, esbuild.CharsetUTF8
	options.MinifyWhitespace, options.MinifyIdentifiers, options.MinifySyntax = true, true, true
	options.LegalComments = esbuild.LegalCommentsNone // they are in the notices
	options.LogLevel = esbuild.LogLevelWarning
	result := esbuild.Build(options)
	if len(result.Errors) > 0 {
		return nil, fmt.Errorf("cannot bundle %s", strings.Join(options.EntryPoints, ", "))
	}
	var meta struct{ Inputs map[string]any }
	if err := json.Unmarshal([]byte(result.Metafile), &meta); err != nil {
		return nil, err
	}
	for source := range meta.Inputs {
		s.sources[source] = true
	}
	return result.OutputFiles, nil
}

func glob(pattern string) []string {
	paths, _ := filepath.Glob(pattern) // only a malformed pattern fails
	return paths
}
