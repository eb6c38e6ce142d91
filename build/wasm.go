package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"

	esbuild "github.com/evanw/esbuild/pkg/api"

	"residua/build/relink"
)

// coldPackages take little of a transformation's time. They are compiled without
// inlining, whose copies and tables compress badly.
var coldPackages = []string{
	"compress/...", "encoding/...", "fmt", "internal/strconv", "math/big", "os", "reflect", "strconv", "strings", "syscall/...", "time",
	"residua/wasm/...", "residua/engine", "residua/engine/lessons", internal + "job", internal + "explain/...",
	internal + "core/source", internal + "notation/...", internal + "evidence/proof/...", internal + "super/eureka",
}

const internal = "residua/engine/internal/"

func (s *site) addEngine() error {
	module, err := compileEngine()
	if err != nil {
		return err
	}
	if module, err = relink.Module(module, "residua"); err == nil {
		err = probe(module)
	}
	if err != nil {
		return fmt.Errorf("build/relink does not fit the WebAssembly of %s: %w\n"+
			"Build with the release of Go that go.mod names, or bring build/relink up to date", runtime.Version(), err)
	}
	s.addAsset("engine.wasm", module)
	return nil
}

// compileEngine returns the module as Go's linker writes it.
func compileEngine() ([]byte, error) {
	// The file stays, so that Go need not link it again while nothing changes.
	const path = ".cache/engine.wasm"
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-o", path}
	for _, pattern := range coldPackages {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	if err := run(wasmTarget, "go", append(args, "./wasm")...); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// probe makes a deep call through a module, on less stack than any browser
// gives. Relinking relies on conventions that Go does not promise to keep.
func probe(module []byte) error {
	options := esbuild.BuildOptions{EntryPoints: []string{"build/probe.ts"}, Platform: esbuild.PlatformNode, Format: esbuild.FormatESModule}
	script, err := newSite().bundle(options, nil)
	if err != nil {
		return err
	}
	// A wrongly patched module may never return.
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Minute)
	defer cancel()
	node := exec.CommandContext(ctx, "node", "--stack-size=200", "--input-type=module", "--eval", string(script[0].Contents))
	node.Stdin = bytes.NewReader(module)
	if said, err := node.CombinedOutput(); err != nil {
		return fmt.Errorf("a deep call failed (%w): %.500s", err, bytes.TrimSpace(said))
	}
	return nil
}

// wasmSupport returns the path of a file that the Go toolchain ships for wasm.
func wasmSupport(name string) (string, error) {
	root, err := output(nil, "go", "env", "GOROOT")
	return filepath.Join(root, "lib", "wasm", name), err
}
