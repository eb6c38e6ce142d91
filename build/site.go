package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"residua/web"
)

const distDir = "dist"

// A site is the content of dist/ or of lib/, in the making.
type site struct {
	files   map[string][]byte // by path from the site's root
	assets  web.Assets
	sources map[string]bool // the files that went into the bundles
}

func newSite() *site {
	return &site{files: map[string][]byte{}, assets: web.Assets{}, sources: map[string]bool{}}
}

func siteCommand(args []string) error {
	parseFlags(flag.NewFlagSet("site", flag.ContinueOnError), args)
	return writeSite(distDir)
}

// writeSite builds the site and puts it in place of dir.
func writeSite(dir string) error {
	s, err := buildSite()
	if err != nil {
		return err
	}
	return s.write(dir)
}

func buildSite() (*site, error) {
	if err := installPackages(); err != nil {
		return nil, err
	}
	s := newSite()
	// A file's name holds the hash of its content, so each step comes after
	// those whose files it names.
	for _, step := range []func() error{
		s.addEngine, s.addImages, s.addWorkers, s.addScripts, s.addStyles, s.addPages, s.addNotices, s.addServiceWorker,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// write puts the files in place of dir.
func (s *site) write(dir string) error {
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	for name, content := range s.files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		mode := os.FileMode(0o644)
		if bytes.HasPrefix(content, []byte("#!")) {
			mode = 0o755
		}
		if err := os.WriteFile(path, content, mode); err != nil {
			return err
		}
	}
	log.Printf("wrote %d files to %s/", len(s.files), dir)
	return nil
}

func (s *site) addPages() error {
	pages, err := web.Pages()
	if err != nil {
		return err
	}
	for _, page := range pages {
		var html bytes.Buffer
		if err := page.Render(context.Background(), &html, s.assets); err != nil {
			return fmt.Errorf("page /%s: %w", page.Path, err)
		}
		s.files[page.Path+"index.html"] = html.Bytes()
	}
	return nil
}
