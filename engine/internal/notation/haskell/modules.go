package haskell

import (
	"errors"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/parse"
)

// fileNames returns where a module may stand, relative to the program.
func fileNames(module string) []string {
	path := strings.ReplaceAll(module, ".", "/")
	return []string{path + ".hs", path + ".lhs"}
}

// Imports returns the names of the files that may hold the modules which a text imports, the library's aside.
func Imports(file *source.File) (names []string) {
	for _, i := range parse.File(file, &source.Report{}).Imports {
		if !slices.Contains(library.Names(), i.Module.Name) {
			names = append(names, fileNames(i.Module.Name)...)
		}
	}
	return names
}

// load parses what root imports, transitively, and lists each module after those that it imports.
func (u *Unit) load(root *ast.Module, open func(string) *source.File, report *source.Report) {
	var (
		path  []string
		seen  = map[string]bool{}
		visit func(m *ast.Module)
	)
	visit = func(m *ast.Module) {
		path = append(path, m.Name)
		for _, i := range m.Imports {
			name := i.Module.Name
			if at := slices.Index(path, name); at >= 0 && !slices.Contains(library.Names(), name) {
				report.Errorf(i.Module.Span, "the imports form a cycle: %s imports %s", name, strings.Join(append(slices.Clone(path[at+1:]), name), ", which imports "))
			} else if !seen[name] {
				seen[name] = true
				if imported := u.find(name, open); imported != nil {
					visit(imported)
				}
			}
		}
		path, u.modules = path[:len(path)-1], append(u.modules, m)
	}
	visit(root)
}

// find parses a module of the user's. One that is not there, or has an error, is like a library that is left out.
func (u *Unit) find(name string, open func(string) *source.File) *ast.Module {
	for _, fileName := range fileNames(name) {
		if file := open(fileName); file != nil {
			var own source.Report
			m := parse.File(file, &own)
			if faults, _ := errors.AsType[source.Errors](own.Err()); faults != nil { // it may serve main alone
				m = &ast.Module{File: file, Broken: &faults[0]}
			}
			m.Name = name
			return m
		}
	}
	if !strings.Contains(name, ".") && !slices.Contains(library.Names(), name) {
		u.Missing = append(u.Missing, fileNames(name)[0])
	}
	return nil
}
