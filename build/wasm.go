package main

import (
	"os"

	"residua/build/relink"
)

// coldPackages take little of a transformation's time. They are compiled without
// inlining, whose copies and tables compress badly.
var coldPackages = []string{
	"compress/...", "encoding/...", "fmt", "internal/strconv", "os", "reflect", "strconv", "syscall/...", "time",
	"residua/wasm/...", "residua/engine", "residua/engine/internal/job", "residua/engine/lessons",
	"residua/engine/internal/explain", "residua/engine/internal/notation/lower", "residua/engine/internal/notation/parse",
	"residua/engine/internal/evidence/proof", "residua/engine/internal/core/source", "residua/engine/internal/notation/syntax",
}

func (s *site) addEngine() error {
	// The file stays, so that Go need not link it again while nothing changes.
	const path = ".cache/engine.wasm"
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-o", path}
	for _, pattern := range coldPackages {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	if err := run(wasmTarget, "go", append(args, "./wasm")...); err != nil {
		return err
	}
	module, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if module, err = relink.Module(module, "residua"); err != nil {
		return err
	}
	s.addAsset("engine.wasm", module)
	return nil
}
