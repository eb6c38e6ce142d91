package main

// What the npm package has in lib/, beside the site in dist/:
//
//	residua.js, residua.wasm   the module for pages, and its engine
//	residua.node.js            the same module for Node
//	types/                     their declarations
//	playground.js              the command

import (
	"flag"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

const libDir = "lib"

// packageCommand is the package's prepare script, which npm runs before it
// packs a checkout or installs from git.
func packageCommand(args []string) error {
	parseFlags(flag.NewFlagSet("package", flag.ContinueOnError), args)
	built, err := buildSite()
	if err != nil {
		return err
	}
	lib := newSite()
	lib.files["residua.wasm"] = built.files[built.assets["engine.wasm"]]
	for _, step := range []func() error{
		lib.addPackageScripts, lib.addNotices,
		func() error { return built.write(distDir) },
		func() error { return lib.write(libDir) },
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return npx(nil, "tsc", "--project", "wasm/js")
}

func (s *site) addPackageScripts() error {
	worker, err := s.bundle(esbuild.BuildOptions{EntryPoints: []string{"wasm/js/engine.worker.ts"}, Format: esbuild.FormatIIFE}, nil)
	if err != nil {
		return err
	}
	for name, options := range map[string]esbuild.BuildOptions{
		"residua.js":      {EntryPoints: []string{"wasm/js/residua.ts"}},
		"residua.node.js": {EntryPoints: []string{"wasm/js/residua.ts"}, Platform: esbuild.PlatformNode, Inject: []string{"./wasm/js/node.ts"}},
		"playground.js":   {EntryPoints: []string{"wasm/js/playground.ts"}, Platform: esbuild.PlatformNode},
	} {
		options.Format, options.KeepNames = esbuild.FormatESModule, true // for other people's stack traces
		bundles, err := s.bundle(options, map[string]any{"WORKER": string(worker[0].Contents)})
		if err != nil {
			return err
		}
		s.files[name] = bundles[0].Contents
	}
	return nil
}
