package hsprint

import (
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/clause"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/signature"
)

// Options say where a program comes from, and how to write it.
type Options struct {
	Legend *legend.Legend // nil unless it was read from Haskell
	Source *term.Program  // what was read, and the Legend belongs to
	Width  int
	Twins  listing.Twins // if not nil, places are noted
	Module bool          // write the module Residual, for GHC
}

// Program writes p as Haskell. Its goal becomes the function goal of its inputs.
func Program(p *term.Program, o Options) listing.Listing {
	w := &writer{printer: newPrinter(o.Legend), source: o.Source, module: o.Module, defined: map[string]bool{"goal": true}}
	w.width, w.Twins, w.ascii = o.Width, o.Twins, o.Module
	w.tip = ComparesByTip(w.Legend)
	whole := p
	p = w.borrow(p)
	w.linkTo(whole, p)
	if w.typings == nil && o.Legend == nil {
		p = universal(p)
		w.typings = signature.Of(p, nil)
	}
	w.rules = clause.Rules{Siblings: clause.SiblingsIn(p), Primitives: true, Twins: o.Twins}
	w.program = p
	if w.nameAll(); w.support.Defaults {
		w.typings = signature.WithoutDefaults(p, w.borrows)
	}
	w.annotate()
	declarations, definitions := w.declarations(), w.definitions()
	var out listing.Builder
	for _, part := range [][]listing.Listing{w.heading(), w.importDeclarations(), declarations, definitions} {
		if out.Len() > 0 && len(part) > 0 {
			out.WriteByte('\n')
		}
		out.Paragraphs(part)
	}
	return out.Listing()
}

// A writer prints a whole program.
type writer struct {
	*printer
	program *term.Program
	source  *term.Program
	borrows map[term.Symbol]signature.Import
	typings *signature.Typings // nil if the program has no type that can be found
	module  bool
	data    []term.DataType // those to be declared
	support legend.Support
	inputs  []string
	defined map[string]bool // at the top level
}

// linkTo lets the definitions of rewritten stand for those of p.
func (w *writer) linkTo(p, rewritten *term.Program) {
	bodies := map[term.Symbol]*term.Term{}
	for _, def := range p.Defs {
		bodies[def.Name] = def.Body
	}
	w.Twins.Link(rewritten.Goal, p.Goal)
	for _, def := range rewritten.Defs {
		w.Twins.Link(def.Body, bodies[def.Name])
	}
}

// annotate wraps the nodes whose types must be stated. Without typings those are all the Ints.
func (w *writer) annotate() {
	w.annotations = map[term.Symbol]signature.Scheme{}
	var wanted map[int]signature.Scheme
	var next int
	var wrap func(t *term.Term) *term.Term
	wrap = func(t *term.Term) *term.Term {
		scheme := wanted[next]
		if w.typings == nil && t.Kind == term.Con && t.Sym.IsNumber() {
			scheme.Type = &term.Type{Name: term.TypeOf(t.Sym.Value().Type)}
		}
		next++
		if t = w.Twins.Pair(t.Map(func(_ int, kid *term.Term) *term.Term { return wrap(kid) }), t); scheme.Type == nil {
			return t
		}
		wrapper := term.Intern(":: " + w.scheme(scheme))
		w.annotations[wrapper] = scheme
		return term.NewCon(wrapper, t)
	}
	i := -1
	w.program = w.program.Map(func(body *term.Term) *term.Term {
		next, wanted = 0, w.typing(i).Annotations
		i++
		return wrap(body)
	})
}

// typing returns that of the i-th definition, or for -1 the goal's.
func (w *writer) typing(i int) signature.Typing {
	switch {
	case w.typings == nil:
		return signature.Typing{}
	case i < 0:
		return w.typings.Goal
	}
	return w.typings.Defs[i]
}

func (w *writer) signature(i int) string {
	if w.typings == nil {
		return ""
	}
	return w.scheme(w.typing(i).Scheme)
}

func (w *writer) definitions() []listing.Listing {
	all := []listing.Listing{w.definition(term.Symbol{}, "goal", w.signature(-1), func(next func()) {
		next()
		w.Text(strings.Join(append([]string{"goal"}, w.inputs...), " "))
		w.body(w.program.Goal, true)
		w.unbind(0)
	})}
	w.names.Forget(slices.DeleteFunc(w.inputs, func(name string) bool { return w.defined[name] || w.called[name] }))
	for i, def := range w.program.Defs {
		if w.isLabel(def) {
			continue
		}
		name := w.value(def.Name)
		all = append(all, w.fixity(def.Name)...)
		all = append(all, w.definition(def.Name, name, w.signature(i), func(next func()) { w.equations(def.Name, name, def.Body, next) }))
	}
	return append(all, w.helpers()...)
}

func (w *writer) declarations() (all []listing.Listing) {
	var fixities []listing.Listing
	for _, data := range w.data {
		all = append(all, w.declaration(data))
		for _, variant := range data.Variants {
			if w.value(variant.Name) != variant.Name.String() { // the others' are among the support
				fixities = append(fixities, w.fixity(variant.Name)...)
			}
		}
	}
	all = append(all, fixities...)
	signed := false
	for _, text := range lines(w.support.Declarations...) {
		if signed {
			all[len(all)-1].Text += "\n" + text.Text
		} else {
			all = append(all, text)
		}
		_, rest, _ := strings.Cut(text.Text, " ")
		signed = strings.HasPrefix(strings.TrimSpace(rest), "::")
	}
	return all
}

// fixity returns the declaration that an operator needs, if any.
func (w *writer) fixity(sym term.Symbol) []listing.Listing {
	fixity, declared := w.Fixities[sym]
	name := w.value(sym)
	if !isOperator(name) || !declared || fixity == legend.Default {
		return nil
	}
	return lines([...]string{legend.Left: "infixl ", legend.Right: "infixr ", legend.Neither: "infix "}[fixity.Side] + strconv.Itoa(fixity.Level) + " " + name)
}

func lines(texts ...string) (all []listing.Listing) {
	for _, text := range texts {
		all = append(all, listing.Listing{Text: strings.TrimRight(text, "\n")})
	}
	return all
}
