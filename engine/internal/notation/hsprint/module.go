package hsprint

import (
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/listing"
)

// misleading are the source's extensions that would change what the printed text means, and that no copied declaration needs.
var misleading = setOf("MonoLocalBinds NoImplicitPrelude OverloadedLists OverloadedStrings")

// heading returns the pragma and the module's head. It goes by what has been written.
func (w *writer) heading() []listing.Listing {
	extensions := slices.DeleteFunc(slices.Clone(w.support.Extensions), func(name string) bool { return misleading[name] })
	if w.bangs {
		extensions = append(extensions, "BangPatterns")
	}
	if w.deep && w.typings != nil && w.typings.Ambiguous {
		extensions = append(extensions, "ExtendedDefaultRules")
	}
	var heading []listing.Listing
	slices.Sort(extensions)
	if slices.ContainsFunc(extensions, func(name string) bool { return name == "GADTs" || name == "TypeFamilies" }) {
		extensions = append(extensions, "NoMonoLocalBinds") // last, to undo what they imply: a local function has no signature here
	}
	if len(extensions) > 0 {
		heading = lines("{-# LANGUAGE " + strings.Join(slices.Compact(extensions), ", ") + " #-}")
	}
	if !w.module {
		return heading
	}
	w.Open()
	w.Text("module Residual (goal")
	for _, data := range w.data {
		w.Text(",")
		if w.Fill(indent); isOperator(data.Name.String()) {
			w.Text("type ")
		}
		w.Text(w.typeName(data.Name) + " (..)")
	}
	w.Text(") where")
	w.Close()
	return append(heading, w.Flush(w.width))
}

// copiedImports returns those of the source's imports that the declarations copied from it may need.
func (w *writer) copiedImports() []string {
	needed := len(w.support.Declarations) > 0
	for _, data := range w.program.Data {
		needed = needed || len(w.data) > 0 && !slices.Contains([]string{"", prelude}, w.types[data.Name].module)
	}
	return slices.DeleteFunc(slices.Clone(w.support.Imports), func(declaration string) bool {
		// A second, wider import of the Prelude would undo what ours hides.
		module, qualified := imported(declaration)
		return !needed || !inBase(module) || module == prelude && !qualified
	})
}

func imported(declaration string) (module string, qualified bool) {
	words := strings.Fields(strings.ReplaceAll(declaration, "(", " "))
	if words[1] == "qualified" {
		return words[2], true
	}
	return words[1], slices.Contains(words, "qualified")
}

// isImported reports whether a copied import may bring a name.
func (w *writer) isImported(name string) bool {
	return slices.ContainsFunc(w.support.Imports, func(declaration string) bool {
		module, _ := imported(declaration)
		_, exported := library.Find(module).Exports[name]
		return exported
	})
}

func (w *writer) importDeclarations() []listing.Listing {
	all := w.importLines(w.defined)
	for _, declaration := range w.support.Imports {
		if module, _ := imported(declaration); module == prelude && (all == nil || !strings.HasPrefix(all[0], "import Prelude")) {
			all = slices.Insert(all, 0, "import Prelude") // which is no longer implied
		}
		if !slices.Contains(all, declaration) {
			all = append(all, declaration)
		}
	}
	return lines(all...)
}

// helpers returns what a program from HLL, SLL or POT needs beside its own
// definitions. There, == evaluates both its sides whole, and takes any type.
func (w *writer) helpers() (all []listing.Listing) {
	if !w.deep {
		return nil
	}
	eq := w.borrowed(prelude, "Eq")
	if w.comparesDeeply {
		all = lines("-- Equality that evaluates both sides whole, as the source's does.\ninfix 4 ===\n" +
			"(===) :: " + eq + " a => a -> a -> " + w.borrowed(prelude, "Bool") + "\nx === y = x == x `seq` y == y `seq` x == y")
	}
	if w.typings != nil && w.typings.ComparesFunctions || slices.ContainsFunc(w.data, func(data term.DataType) bool {
		return slices.ContainsFunc(data.Variants, func(v term.Variant) bool { return slices.ContainsFunc(v.Fields, hasArrow) })
	}) {
		w.borrowed(prelude, "show") // which a method's definition needs in scope, if only qualified
		all = append(all, lines(
			"instance "+eq+" (a -> b) where\n  _ == _ = error \"functions cannot be compared\"",
			"instance "+w.borrowed(prelude, "Show")+" (a -> b) where\n  show _ = \"<function>\"")...)
	}
	return all
}
