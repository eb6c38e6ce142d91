package hsprint

import (
	"maps"
	"slices"
	"strings"

	"residua/engine/internal/core/term"
)

// chooseData keeps all the user's types in a module, and beside their instances. Otherwise it keeps those in use.
func (w *writer) chooseData() {
	w.data = w.nameData(w.program.Data)
	needed := mentioned(w.program, w.borrows)
	used := slices.DeleteFunc(slices.Clone(w.data), func(data term.DataType) bool { return !needed[data.Name] })
	if w.Support != nil && (w.module || len(used) > 0) {
		w.support = w.Support()
	}
	if !w.module && len(w.support.Declarations) == 0 {
		w.data = used
	}
	w.support.Imports = w.copiedImports()
}

// nameAll names the inputs first, since a user refers to them, then what was
// copied from the source, then what is borrowed, and then the functions.
func (w *writer) nameAll() {
	w.chooseData()
	free := map[*term.Term]string{}
	for _, input := range w.program.Inputs {
		free[input] = w.names.Variable(identifier(input.Sym.String())).Name
		w.inputs, w.own[free[input]] = append(w.inputs, free[input]), true
	}
	w.variable = func(v *term.Term) string { return free[v] }
	w.nameCopied()
	maps.Copy(w.names.Taken, w.defined)
	for sym := range w.borrows {
		w.values[sym], w.called[sym.String()] = entry{sym.String(), w.Functions[sym].Module, prefix(sym.String())}, true
	}
	maps.Copy(w.names.Taken, w.called)
	w.nameFunctions()
	maps.Copy(w.own, w.defined)
}

// nameCopied enters what the data types and their support define.
func (w *writer) nameCopied() {
	types, values := slices.Clone(w.support.Types), slices.Clone(w.support.Names)
	texts := slices.Clone(w.support.Declarations)
	hidden := func(label string) bool { return w.own[label] || w.isImported(label) }
	for _, data := range w.data {
		if types = append(types, w.types[data.Name].name); w.asWritten(data) {
			texts = append(texts, w.Data[data.Name].Source)
		}
		for i, variant := range data.Variants {
			if values = append(values, w.values[variant.Name].name); w.asWritten(data) {
				labels := w.Data[data.Name].Constructors[i].Fields
				if values = append(values, labels...); len(data.Variants) == 1 && !slices.ContainsFunc(labels, hidden) {
					w.labels[variant.Name] = labels
				}
			}
		}
	}
	// An import that hid Int for a constructor's sake would hide the type, which copied text cannot qualify.
	copied := strings.Join(texts, "\n")
	values = slices.DeleteFunc(values, func(name string) bool { return isPreludeType(name) && strings.Count(copied, name) > 1 })
	for _, name := range slices.Concat(values, slices.DeleteFunc(types, isPreludeConstructor)) {
		w.defined[name] = true
	}
}

// nameFunctions lets a function hide a library's only if the user's did, and no copied source could be misled.
func (w *writer) nameFunctions() {
	var functions []term.Symbol
	users := map[string]bool{}
	for _, def := range w.program.Defs {
		if w.isLabel(def) {
			w.values[def.Name] = entry{name: def.Name.String()}
		} else {
			functions = append(functions, def.Name)
		}
	}
	if w.source != nil && len(w.support.Declarations)+len(w.support.Imports) == 0 {
		for _, def := range w.source.Defs {
			if name := def.Name.String(); w.Functions[def.Name].Module == "" && !methods[name] {
				users[name] = true
			}
		}
	}
	w.names.Reserved = func(name string) bool {
		return unusable(name) || name == "main" || w.source != nil && !users[name] && (methods[name] || preludeNames[name] || w.isImported(name))
	}
	for sym, name := range w.names.TakeAll(functions, identifier) {
		w.values[sym], w.defined[name] = entry{name: name}, true
	}
	w.names.Reserved = unusable
}

// isLabel reports whether def is the selector that the declaration of its record already gives.
func (w *writer) isLabel(def term.Def) bool {
	body, params := def.Body.Peel(1)
	field := w.selected(body)
	if params != 1 || field < 0 || body.Kids[0].Kind != term.Bound {
		return false
	}
	labels := w.labels[body.Brand.Patterns[0].Con]
	return labels != nil && labels[field] == def.Name.String()
}
