package need

import (
	"slices"

	"residua/engine/internal/core/term"
)

// An entry is a function that answers one question about its argument, and leaves all else
// to another: λy. if y == x then v else rest y. An interpreter's store is a chain of them.
type entry struct {
	test, answer, rest *term.Term
	branch             int // which kid of the test is the answer
}

var key = term.NewVar(term.Intern("key"), 61)

// withoutShadowed removes, from the functions that are passed in t, each entry whose test an outer one has
// already made. A store that is updated in a loop then stays the same size, and the loop can be folded.
func (e *Evaluator) withoutShadowed(t *term.Term) *term.Term {
	if !t.Has(term.Fun) && !t.Has(term.If) {
		return t
	}
	if t.Kind != term.Con && t.Loose() == 0 && e.Known(t) {
		return e.pruned(t, nil)
	}
	return t.Map(func(_ int, kid *term.Term) *term.Term { return e.withoutShadowed(kid) })
}

// withAnswerShared moves the answer out of the λ f, if that is an entry. It may look things up in the older store, which it would keep alive.
func (r *Run) withAnswerShared(f *term.Term) *term.Term {
	en, ok := r.entry(f)
	if !ok || r.copyable(en.answer) || en.answer.Mentions(key) {
		return f
	}
	// Only the answer itself is replaced: the same text elsewhere may have another type.
	v := r.allocate(term.Intern("v"), en.answer)
	return f.WithKid(0, f.Kids[0].WithKid(en.branch, v))
}

func (e *Evaluator) pruned(f *term.Term, tested []*term.Term) *term.Term {
	en, ok := e.entry(f)
	if !ok {
		return f
	}
	if slices.ContainsFunc(tested, func(test *term.Term) bool { return term.Equal(test, en.test) }) {
		return e.pruned(en.rest, tested)
	}
	rest := e.pruned(en.rest, append(tested, en.test))
	if rest == en.rest {
		return f
	}
	// The test and the answer may use the older function too, and they need all of it.
	shorter := e.Replace(f, en.rest, rest)
	if now, ok := e.entry(shorter); !ok || !term.Equal(now.test, en.test) || !term.Equal(now.answer, en.answer) {
		return f
	}
	return shorter
}

func (e *Evaluator) entry(f *term.Term) (en entry, ok bool) {
	head, args := f.Spine()
	if head.Kind == term.Fun && len(args) > 0 {
		head = e.function(head.Sym).body
	}
	body, lambdas := head.Peel(len(args) + 1)
	yes, no := 2, 3
	switch {
	case lambdas <= len(args):
		return en, false
	case body.Kind == term.Case && len(body.Kids) == 3:
		yes, no = 1+body.Brand.Find(term.True), 1+body.Brand.Find(term.False)
	case body.Kind != term.If:
		return en, false
	}
	if yes == 0 || no == 0 || body.Kids[yes].Kind != term.App && body.Kids[no].Kind != term.App {
		return en, false
	}
	body = e.Open(body, append(slices.Clip(args), key)...)
	holds := term.True
	if !passesKey(body.Kids[no]) {
		yes, no, holds = no, yes, term.False
	}
	if !passesKey(body.Kids[no]) {
		return en, false
	}
	call := body.Kids[no].Kids
	en = entry{term.NewCon(holds, body.Kids[:body.Results()]...), body.Kids[yes], term.NewApp(call[0], call[1:len(call)-1]...), yes}
	return en, en.rest.Size() < f.Size() && !en.rest.Mentions(key)
}

func passesKey(t *term.Term) bool { return t.Kind == term.App && t.Kids[len(t.Kids)-1] == key }
