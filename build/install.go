package main

import (
	"encoding/json"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

// installPackages makes node_modules agree with the lock file.
func installPackages() error {
	if packagesInstalled() {
		return nil
	}
	log.Print("installing the npm packages")
	// The package's prepare script calls this build, so scripts stay off. When npm
	// is the caller, its settings must not steer this run, nor this run's report
	// end up in its output.
	_, err := output(nil, "npm", "ci", "--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund",
		"--global=false", "--location=project", "--dry-run=false", "--package-lock-only=false", "--json=false", "--prefix=.")
	return err
}

// packagesInstalled holds the lock file against npm's own record of node_modules.
func packagesInstalled() bool {
	wanted, installed := readLock("package-lock.json"), readLock("node_modules/.package-lock.json")
	for path, p := range wanted {
		// The empty path is the project, and an optional package is for one platform.
		if path != "" && !p.Optional && installed[path].Version != p.Version {
			return false
		}
	}
	return len(wanted) > 0
}

type lockedPackage struct {
	Version  string
	Optional bool
}

// readLock returns a lock file's packages by path. One that cannot be read has none.
func readLock(path string) map[string]lockedPackage {
	var lock struct{ Packages map[string]lockedPackage }
	if text, err := os.ReadFile(path); err != nil || json.Unmarshal(text, &lock) != nil {
		return nil
	}
	return lock.Packages
}

// npx runs a program of an installed npm package.
func npx(env []string, args ...string) error {
	return run(env, "npx", append([]string{"--no", "--"}, args...)...)
}

// installGHC returns the path of the Haskell compiler.
func installGHC() (string, error) { return require("GHC", onPath("ghc"), "ghc") }

// installLinter returns the path of the pinned golangci-lint. It is built apart
// from go.mod, so that its hundreds of dependencies do not become ours.
func installLinter() (string, error) {
	const version = "v2.15.0"
	dir, err := filepath.Abs(filepath.Join(".cache", "golangci-lint-"+version))
	if err != nil {
		return "", err
	}
	path := filepath.Join(dir, "golangci-lint")
	if _, err := exec.LookPath(path); err == nil {
		return path, nil
	}
	log.Print("installing golangci-lint ", version)
	return path, run([]string{"GOBIN=" + dir}, "go", "install", "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@"+version)
}
