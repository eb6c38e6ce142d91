package lower

import (
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/typed"
)

// A scope collects the copies that are asked of one let's definitions.
type scope struct {
	copies []*copied
	named  map[instance]*term.Term
}

func (s *scope) request(l *Lowerer, key instance, types []*typed.Type) *term.Term {
	if s.named[key] == nil {
		s.named[key] = l.variable(key.binding.Name)
		s.copies = append(s.copies, &copied{Binding: key.binding, types: types, name: s.named[key], at: l.at})
		l.count(key.binding)
	}
	return s.named[key]
}

// let puts around a body those copies of the bindings that it reaches.
func (l *Lowerer) let(bindings []*typed.Binding, body func() *term.Term) *term.Term {
	if len(bindings) == 0 {
		return body()
	}
	s := &scope{named: map[instance]*term.Term{}}
	for _, b := range bindings {
		l.lets[b] = s
	}
	t := body()
	for _, b := range slices.Backward(bindings) {
		if b.Strict && !slices.ContainsFunc(b.Scheme.Vars, func(v *typed.Type) bool { return v.Rigid.Constrained() }) {
			l.noteSeq(b.Scheme.Type)
			t = term.NewPrim(number.Seq, number.None, l.expr(&typed.Expr{Binding: b}), t)
		}
	}
	index := map[*term.Term]int{}
	for i := 0; i < len(s.copies); i++ { //nolint:intrange // the list grows
		c := s.copies[i]
		c.value, index[c.name] = l.define(c), i
	}
	edges := make([][]int, len(s.copies))
	for i, c := range s.copies {
		for _, v := range term.Vars(c.value) {
			if k, sibling := index[v]; sibling {
				edges[i] = append(edges[i], k)
			}
		}
	}
	for _, group := range slices.Backward(graph.Components(edges)) {
		t = l.bindGroup(s.copies, group, slices.Contains(edges[group[0]], group[0]), t)
	}
	return t
}

func (l *Lowerer) bindGroup(copies []*copied, group []int, loops bool, body *term.Term) *term.Term {
	l.bounded(body)
	if c := copies[group[0]]; len(group) == 1 && !loops {
		if _, invented := ast.Hint(c.Name); invented {
			return l.shareWork(c.name, c.value, body)
		}
		return term.NewLet(c.name.Sym, c.value, l.Close(body, c.name))
	}
	var vars, values []*term.Term
	for _, i := range group {
		vars, values = append(vars, copies[i].name), append(values, copies[i].value)
	}
	return l.letrec(vars, values, body)
}

func (l *Lowerer) letrec(vars, values []*term.Term, body *term.Term) *term.Term {
	if len(vars) == 0 {
		return body
	}
	names := make([]term.Symbol, len(vars))
	for i, v := range vars {
		names[i], values[i] = v.Sym, l.Close(values[i], vars...)
	}
	return term.NewLetrec(names, values, l.Close(body, vars...))
}

// shareWork gives v a value in body, by a let unless putting it in place repeats neither work nor text.
func (l *Lowerer) shareWork(v, value, body *term.Term) *term.Term {
	if len(value.Kids) > 0 {
		if closed := l.Close(body, v); closed.Uses(0) > 1 || !closed.Linear(0) {
			return term.NewLet(v.Sym, value, closed)
		}
	}
	return l.Substitute(body, []*term.Term{v}, []*term.Term{value})
}

// small is the size up to which a term is repeated rather than named.
const small = 12

// shareText is shareWork for a v that is evaluated at most once.
func (l *Lowerer) shareText(v, value, body *term.Term) *term.Term {
	if value.Size() > small {
		if closed := l.Close(body, v); closed.Uses(0) > 1 {
			return term.NewLet(v.Sym, value, closed)
		}
	}
	return l.Substitute(body, []*term.Term{v}, []*term.Term{value})
}
