package job

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
)

// byNeed is the strategy that promises to take no more steps than its input.
const byNeed = "residua"

// slower reports whether a sound residual takes more steps than the subject. The
// evaluator counts f x y as one step even if it is two calls, of f and of what f
// returns. A residual may write those two out, so the subject gets the same count.
func (s *subject) slower(residual *term.Program) bool {
	if !s.reports[s.outline(residual)].Slower {
		return false
	}
	p := curried(s.Program)
	return verify.New(sample.NewSpace(p), p, verify.Quick).Check(residual).Slower
}

// curried returns p with an application of its own for each argument that may be for the result of a call.
func curried(p *term.Program) *term.Program {
	var r term.Rewriter
	var curry func(_ int, t *term.Term) *term.Term
	curry = func(_ int, t *term.Term) *term.Term {
		head, args := r.Under(t, curry).Spine()
		f := head
		if i := slices.IndexFunc(p.Defs, func(def term.Def) bool { return head.Kind == term.Fun && def.Name == head.Sym }); i >= 0 {
			f = p.Defs[i].Body
		}
		_, arity := f.Peel(math.MaxInt)
		first := min(max(arity, 1), len(args))
		t = term.NewApp(head, args[:first]...)
		for _, arg := range args[first:] {
			t = term.NewLet(term.Intern("f"), t, term.NewApp(term.NewBound(0), arg))
		}
		return t
	}
	return p.Map(func(t *term.Term) *term.Term { return curry(0, t) })
}

// tidy checks that p has no dead function and no unused parameter. A function
// that is passed around must keep the parameters that its type has.
func tidy(p *term.Program) error {
	if live := p.Reachable(); len(live.Defs) < len(p.Defs) {
		return fmt.Errorf("dead function: %d of %d are reached", len(live.Defs), len(p.Defs))
	}
	fewest := map[term.Symbol]int{} // arguments in any mention
	var visit func(t *term.Term) bool
	visit = func(t *term.Term) bool {
		head, args := t.Spine()
		if head.Kind != term.Fun {
			return true
		}
		if n, seen := fewest[head.Sym]; !seen || len(args) < n {
			fewest[head.Sym] = len(args)
		}
		for _, arg := range args {
			arg.Walk(visit)
		}
		return false
	}
	p.Goal.Walk(visit)
	for _, def := range p.Defs {
		def.Body.Walk(visit)
	}
	for _, def := range p.Defs {
		for i, body := 0, def.Body; i < fewest[def.Name] && body.Kind == term.Lam; i, body = i+1, body.Kids[0] {
			if body.Kids[0].Uses(0) == 0 {
				return fmt.Errorf("unused parameter: %s of %s", body.Sym, def.Name)
			}
		}
	}
	return nil
}

func TestAFunctionThatIsPassedOnKeepsItsIdleParameter(t *testing.T) {
	s, err := newSubject(`data N = Z | S N; data L a = Nil | Cons a (L a);
		f where
		f xs idle = case xs of { Nil -> xs; Cons n r -> foldl (case n of { Z -> \a b -> r; S m -> \a b -> r; }) (f r Z) r; };
		foldl g z xs = case xs of { Nil -> z; Cons x r -> foldl g (g z x) r; };`, "")
	if err == nil {
		err = s.try(byNeed)
	}
	if err != nil {
		t.Error(err)
	}
}
