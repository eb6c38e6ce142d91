package eureka

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Functions that are built up in a loop would be copied for ever.
const maxCopies, maxCopied = 24, 120

// specialise turns a call of a loop, such as foldr f z (map g xs), into one of a copy that has its functions built in.
func (w *workshop) specialise(t *term.Term) *term.Term {
	name, args := w.called(t)
	if args == nil {
		return t
	}
	at := w.selector(name)
	if at >= 0 && (args[at].Has(term.Fun) || isAtom(args[at])) && writtenOut(args[at]) {
		return w.unfold(t)
	}
	var holes, values []*term.Term
	var skeleton func(t *term.Term, fused int) *term.Term
	skeleton = func(t *term.Term, fused int) *term.Term {
		f, _ := t.Spine()
		params, _ := w.open(f.Sym)
		return t.Map(func(i int, arg *term.Term) *term.Term {
			switch {
			case i == 0, (w.isFunction(arg) || arg.Kind == term.Con && isAtom(arg)) && w.copyable(arg) && w.static(f.Sym, i-1):
				return arg
			case i-1 == fused:
				return skeleton(arg, -1)
			}
			holes, values = append(holes, w.Fresh(params[i-1].Sym)), append(values, arg)
			return holes[len(holes)-1]
		})
	}
	if at >= 0 && !w.maps(args[at]) {
		at = -1
	}
	if at < 0 && !w.givenFunction(name, args) {
		return t
	}
	general := skeleton(t, at)
	if len(holes) == 0 || general.Size() > maxCopied {
		return t
	}
	if copied := w.copyOf(general, at); copied != nil {
		return w.Substitute(copied, holes, values)
	}
	return t
}

// givenFunction reports whether a call has a function among its arguments that is the same in every round.
func (w *workshop) givenFunction(name term.Symbol, args []*term.Term) bool {
	for i, arg := range args {
		if w.isFunction(arg) && w.copyable(arg) && w.static(name, i) {
			return true
		}
	}
	return false
}

// copyOf returns the call that stands for t. The argument at fused, if any, is a call that t consumes.
func (w *workshop) copyOf(t *term.Term, fused int) *term.Term {
	for _, c := range w.copies {
		if s, ok := w.matcher.Renames(c.Meaning, t); ok {
			return w.Substitute(c.Call, s.Vars, s.Values)
		}
	}
	if len(w.copies) == maxCopies {
		return nil
	}
	name, args := w.called(t)
	stem := w.stem(name)
	if given := args[0]; given.Kind == term.Fun && w.stem(given.Sym) != nameless { // foldl max is named after max
		stem = w.stem(given.Sym)
	}
	head := w.declare(stem, "Loop", term.Vars(t))
	w.copies = append(w.copies, defining(head, t))
	if fused < 0 {
		w.define(head, w.unfold(t))
	} else {
		w.define(head, w.results(w.unfold(args[fused]), func(cell *term.Term) *term.Term { return w.unfold(t.WithKid(fused+1, cell)) }))
	}
	w.turn(head.Kids[0].Sym)
	return head
}

// maps reports whether t calls a copy that builds one constructor in each round, as map f does.
func (w *workshop) maps(t *term.Term) bool {
	name, _ := w.called(t)
	if !slices.ContainsFunc(w.copies, func(c Eureka) bool { return c.Name == name }) {
		return false
	}
	_, body := w.open(name)
	return body.Kind == term.Case && !slices.ContainsFunc(body.Kids[1:], func(branch *term.Term) bool { return branch.Kind != term.Con })
}

// writtenOut reports whether t is a list with all its cells in view.
func writtenOut(t *term.Term) bool {
	return t.Kind == term.Con && (isAtom(t) || writtenOut(t.Kids[len(t.Kids)-1]))
}

// static reports whether a function passes its i-th parameter on to itself unchanged.
func (w *workshop) static(name term.Symbol, i int) bool {
	params, body := w.open(name)
	same := true
	body.Calls(func(callee term.Symbol, args []*term.Term) {
		same = same && (callee != name || i < len(args) && args[i] == params[i])
	})
	return same
}

// selector returns the parameter that a function begins with a case on, or -1.
func (w *workshop) selector(name term.Symbol) int {
	arity := w.arity(name)
	body, _ := w.definition(name).Peel(arity)
	for isSeq(body) {
		body = body.Kids[1]
	}
	if body.Kind != term.Case || body.Kids[0].Kind != term.Bound {
		return -1
	}
	return arity - 1 - int(body.Kids[0].Index)
}
