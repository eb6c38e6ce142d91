package drive

import (
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A place is a field of a constructor or, as field -1, the selector of a case
// whose first pattern is that constructor.
type place struct {
	con   term.Symbol
	field int
}

// Anonymous is the hint where the source has none.
var Anonymous = term.Intern("v")

var anonymousFunction, anonymousNumber = term.Intern("f"), term.Intern("n")

// Hint returns a name for a variable that stands for the i-th kid of t: the one
// that the source uses for that parameter, field or selector.
func (ds *Definitions) Hint(t *term.Term, i int) term.Symbol {
	var hint term.Symbol
	switch {
	case t.Kind == term.Fun, t.Kind == term.App && i == 0:
		return anonymousFunction
	case t.Kind == term.App:
		head := t.Kids[0]
		switch head.Kind {
		case term.Fun:
			head = ds.Body(head.Sym)
		case term.Letrec:
			head = head.Kids[0]
		}
		if rest, _ := head.Peel(i - 1); rest.Kind == term.Lam {
			hint = rest.Sym
		}
	case t.Kind == term.Prim && t.Operand() != number.None:
		return anonymousNumber
	case t.Kind == term.Let && i == 0:
		hint = t.Sym
	case t.Kind == term.Con:
		hint = ds.sourceHints()[place{t.Sym, i}]
	case t.Kind == term.Case && i == 0 && len(t.Kids) > 1:
		hint = ds.sourceHints()[place{t.Brand.Patterns[0].Con, -1}]
	}
	if hint == (term.Symbol{}) || hint.String() == "_" {
		return Anonymous
	}
	return hint
}

func (ds *Definitions) sourceHints() map[place]term.Symbol {
	if ds.hints == nil {
		ds.hints = map[place]term.Symbol{}
		for _, def := range ds.program.Reachable().Defs {
			ds.collectHints(def.Body, nil)
		}
	}
	return ds.hints
}

func (ds *Definitions) collectHints(t *term.Term, scope []term.Symbol) {
	if t.Loose() == 0 && t.Kind == term.Con {
		return
	}
	if t.Kind == term.Case && len(t.Kids) > 1 {
		if selector := t.Kids[0]; selector.Kind == term.Bound {
			ds.suggest(place{t.Brand.Patterns[0].Con, -1}, scope[len(scope)-1-int(selector.Index)])
		}
		for _, p := range t.Brand.Patterns {
			for i, field := range p.Fields {
				ds.suggest(place{p.Con, i}, field)
			}
		}
	}
	for i, kid := range t.Kids {
		if len(kid.Kids) > 0 {
			ds.collectHints(kid, append(scope, t.Hints(i)...))
		}
	}
}

func (ds *Definitions) suggest(at place, hint term.Symbol) {
	if _, taken := ds.hints[at]; !taken {
		ds.hints[at] = hint
	}
}
