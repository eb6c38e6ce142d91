package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"residua/engine"
)

// mostBytes is enough for the engine to see that a file is past its limit of 1 MiB, in any encoding.
const mostBytes = 4<<20 + 8

// load returns the request for a FILE argument, with the flags applied. Diagnostics
// know its source by the name role.
func (c *call) load(arg, role string) (engine.Request, error) {
	request, dir := c.Request, filepath.Dir(arg)
	var err error
	switch c.paths[role] = arg; {
	case arg == "-":
		c.paths[role] = "<stdin>"
		request.Source, err = readText(c.stdin)
	case isLink(arg):
		c.paths[role] = "<link>"
		return c.loadLink(arg)
	default:
		request.Source, err = readFile(arg)
	}
	if err == nil {
		request.Files, err = c.loadImports(dir, request.Source)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read %s: %w", failure.Path, failure.Err)
	}
	if err != nil {
		return request, unreadable{err}
	}
	return request, nil
}

func isLink(arg string) bool {
	if !strings.Contains(arg, "#v") {
		return false
	}
	_, err := os.Stat(arg)
	return err != nil
}

// loadLink takes from a permalink whatever the flags leave open.
func (c *call) loadLink(link string) (engine.Request, error) {
	held, err := engine.ParseLink(link)
	if err != nil {
		return engine.Request{}, unreadable{err}
	}
	r := c.Request
	r.Source, r.Files, r.Budget = held.Source, held.Files, cmp.Or(r.Budget, held.Budget)
	r.Strategy, r.Dialect, r.Goal = cmp.Or(r.Strategy, held.Strategy), cmp.Or(r.Dialect, held.Dialect), cmp.Or(r.Goal, held.Goal)
	r.Choices = held.Choices
	for _, name := range slices.Sorted(maps.Keys(held.Inputs)) {
		if !slices.ContainsFunc(c.With, func(b engine.Binding) bool { return b.Name == name }) {
			c.With = append(c.With, engine.Binding{Name: name, Value: held.Inputs[name]})
		}
	}
	return r, nil
}

// loadImports reads from dir all that source imports, transitively. What is not
// there it leaves for the engine to report, at the place of the import.
func (c *call) loadImports(dir, source string) (map[string]string, error) {
	files, size := map[string]string{}, 0
	for wanted := engine.Imports(source); len(wanted) > 0 && size < mostBytes; wanted = wanted[1:] {
		name := wanted[0]
		if _, loaded := files[name]; loaded {
			continue
		}
		c.paths[name] = filepath.Join(dir, name)
		text, err := readFile(c.paths[name])
		if errors.Is(err, fs.ErrNotExist) {
			if module, isPOT := strings.CutSuffix(name, ".pot"); isPOT { // some texts could be in either notation
				wanted = append(wanted, module+".hs")
			}
			continue
		} else if err != nil {
			return nil, err
		}
		files[name], size, wanted = text, size+len(text), append(wanted, engine.Imports(text)...)
	}
	return files, nil
}

func readFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	text, err := readText(file)
	return text, cmp.Or(err, file.Close())
}

func readText(r io.Reader) (string, error) {
	text, err := io.ReadAll(io.LimitReader(r, mostBytes))
	return string(text), err
}
