package form

import (
	"math"

	"residua/engine/internal/core/term"
)

// A loop is an unfold node taken apart: (letrec self = λParams.body in self) args.
type loop struct {
	self   *term.Term
	params []*term.Term
	body   *term.Term
	args   []*term.Term
}

// isLoop reports whether t is an unfold node, and not any other letrec.
func isLoop(t *term.Term) bool {
	return t.Kind == term.Letrec && len(t.Kids) == 2 && t.Kids[1].Kind == term.Bound && t.Kids[1].Index == 0
}

// openLoop takes t apart, if it is a loop with arguments.
func openLoop(r *term.Rewriter, t *term.Term) (loop, bool) {
	head, args := t.Spine()
	if !isLoop(head) || len(args) == 0 {
		return loop{}, false
	}
	l := loop{self: r.Fresh(head.Hints(0)[0]), args: args}
	f := r.Open(head.Kids[0], l.self)
	_, arity := f.Peel(math.MaxInt)
	for range min(arity, len(args)) {
		l.params, f = append(l.params, r.Fresh(f.Sym)), f.Kids[0]
	}
	l.body = r.Open(f, l.params...)
	return l, true
}

// close puts the loop together.
func (l loop) close(r *term.Rewriter) *term.Term {
	f := r.Close(r.Lambda(l.params, l.body), l.self)
	return term.NewApp(term.NewLetrec([]term.Symbol{l.self.Sym}, []*term.Term{f}, term.NewBound(0)), l.args...)
}

// mapCalls changes, bottom up, the arguments of every call of the loop in t.
func (l loop) mapCalls(r *term.Rewriter, t *term.Term, f func(args []*term.Term) []*term.Term) *term.Term {
	if !t.Mentions(l.self) {
		return t
	}
	head, _ := t.Spine()
	t = r.Under(t, func(i int, kid *term.Term) *term.Term {
		if head == l.self && i == 0 {
			return kid
		}
		return l.mapCalls(r, kid, f)
	})
	if head == l.self {
		_, args := t.Spine()
		return term.NewApp(head, f(args)...)
	}
	return t
}
