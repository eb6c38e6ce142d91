package hsprint

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/clause"
)

// idiom returns t in the words that people have for it, if any: even n, fst p, or a variable of a pattern binding.
func (p *printer) idiom(t *term.Term) (f form, ok bool) {
	if !p.idiomatic() {
		return f, false
	}
	if name, n := parity(t); n != nil && p.sees(name) {
		return p.call(p.borrowed(prelude, name), []*term.Term{n}), true
	}
	if written := p.asComprehension(t); written != nil {
		return p.comprehension(written), true
	}
	field := p.selected(t)
	if field < 0 {
		return f, false
	}
	if part := p.partOf(t); part != "" {
		return p.token(part), true
	}
	con := t.Brand.Patterns[0].Con
	if con.String() == "(,)" {
		if name := [...]string{"fst", "snd"}[field]; p.sees(name) {
			return p.call(p.borrowed(prelude, name), t.Kids[:1]), true
		}
	}
	if labels := p.labels[con]; labels != nil {
		return p.call(prefix(labels[field]), t.Kids[:1]), true
	}
	return f, false
}

// sees reports whether a name of the Prelude is hidden by nothing. In Haskell
// a let's variable hides it in its own value, and in those before it, too.
func (p *printer) sees(name string) bool {
	return !p.own[name] && (p.called[name] || !p.names.Taken[name])
}

// parity returns even or odd and its argument, if that is what the comparison t asks.
func parity(t *term.Term) (name string, n *term.Term) {
	if t.Kind != term.Con || t.Sym != equality && t.Sym != inequality {
		return "", nil
	}
	if rest := t.Kids[0]; rest.Op() != number.Rem || rest.Kids[1].Sym.String() != "2" || t.Kids[1].Sym.String() != "0" {
		return "", nil
	}
	if t.Sym == equality {
		return "even", t.Kids[0].Kids[0]
	}
	return "odd", t.Kids[0].Kids[0]
}

// selected returns the field that t takes from its selector, or -1 if it does anything else.
func (p *printer) selected(t *term.Term) int {
	if t.Kind != term.Case || len(t.Kids) != 2 || t.Kids[1].Kind != term.Bound {
		return -1
	}
	return max(t.Binds(1)-1-int(t.Kids[1].Index), -1)
}

// partOf returns the variable of a pattern binding that t stands for, or "".
func (p *printer) partOf(t *term.Term) string {
	if field := p.selected(t); field >= 0 && t.Kids[0].Kind == term.Bound {
		if parts := p.parts[len(p.bound)-1-int(t.Kids[0].Index)]; parts != nil {
			return parts[field].Name
		}
	}
	return ""
}

// bindParts names the variable of the let t, and returns what to write for it. That is a pattern if the
// body selects from it, as in (ys, zs) = span p xs. A pattern binding is as lazy as those selections.
func (p *printer) bindParts(t *term.Term) (pattern string, ok bool) {
	var con term.Symbol
	var fields []clause.Var
	whole, mixed := false, false
	var visit func(u *term.Term, index int)
	visit = func(u *term.Term, index int) {
		if u.Loose() <= index {
			return
		}
		if i := p.selected(u); i >= 0 && u.Kids[0].Kind == term.Bound && int(u.Kids[0].Index) == index {
			if fields == nil {
				con, fields = u.Brand.Patterns[0].Con, make([]clause.Var, u.Binds(1))
			} else if u.Brand.Patterns[0].Con != con {
				mixed = true
				return
			}
			fields[i] = clause.Var{Hint: u.Hints(1)[i], Used: true}
			return
		}
		whole = whole || u.Kind == term.Bound && int(u.Index) == index
		for i, kid := range u.Kids {
			visit(kid, index+u.Binds(i))
		}
	}
	if !p.idiomatic() || t.Kind != term.Let || !t.Kids[1].Has(term.Case) {
		return "", false
	}
	if visit(t.Kids[1], 0); fields == nil || mixed {
		return "", false
	}
	c, top := &clause.Clause{Vars: append([]clause.Var{{Hint: t.Sym, Used: whole}}, fields...)}, clause.Pattern{Con: con}
	for i := range fields {
		top.Fields = append(top.Fields, clause.Pattern{Level: 1 + i})
	}
	level := len(p.bound)
	p.bindAll(c)
	pattern = p.pattern(c, top, argument)
	p.parts[level], p.bound = slices.Clone(p.bound[level+1:]), p.bound[:level+1]
	return pattern, true
}

// spelledOut returns the elements as a string to put before ++, if they are enough characters for that.
func (p *printer) spelledOut(elements []*term.Term) string {
	const fewest = 3
	if !p.idiomatic() || len(elements) < fewest || !p.sees("++") {
		return ""
	}
	return p.quoted(elements)
}
