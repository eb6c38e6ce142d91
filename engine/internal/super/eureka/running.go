package eureka

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// inStep returns the group with running totals in the place of its sums and products, if that
// makes all its calls tail calls. The tupled function then builds one tuple, and not one in each round.
func (t *tupling) inStep(group []walk) []walk {
	running := slices.Clone(group)
	for i, w := range group {
		name, args := t.called(w.Term)
		sum, ok := t.summation(name, group)
		if !ok {
			return group
		}
		if sum != nil {
			running[i].Term = term.NewApp(t.running(name, sum), append(slices.Clip(args), unitOf(sum))...)
			t.ranks[running[i].Kids[0].Sym] = t.ranks[name]
		}
	}
	return running
}

// summation reports whether a function is a simple loop, whose only call into the group is of itself,
// as its result or an operand of one sum or product. It returns that operation, if there is one.
func (t *tupling) summation(name term.Symbol, group []walk) (sum *term.Term, ok bool) {
	_, body := t.open(name)
	others, ok := 0, true
	body.Calls(func(callee term.Symbol, _ []*term.Term) {
		if slices.ContainsFunc(group, func(w walk) bool { return w.Kids[0].Sym == callee }) {
			others++
		}
	})
	t.results(body, func(result *term.Term) *term.Term {
		if _, again := t.addend(name, result); again != nil {
			if others--; again != result {
				ok, sum = ok && (sum == nil || sum.Sym == result.Sym), result
			}
		}
		return result
	})
	return sum, ok && others == 0
}

// addend takes a result apart into the function's call of itself, if any, and the other operand.
func (t *tupling) addend(name term.Symbol, result *term.Term) (other, again *term.Term) {
	own := func(e *term.Term) bool {
		callee, _ := t.called(e)
		return callee == name
	}
	if own(result) {
		return nil, result
	}
	if result.Kind == term.Prim && (result.Op() == number.Add || result.Op() == number.Multiply) {
		if i := slices.IndexFunc(result.Kids, own); i >= 0 {
			return result.Kids[1-i], result.Kids[i]
		}
	}
	return result, nil
}

func unitOf(sum *term.Term) *term.Term {
	if sum.Op() == number.Multiply {
		return term.NewLiteral(number.Of(sum.Operand(), 1))
	}
	return term.NewLiteral(number.Of(sum.Operand(), 0))
}

// running returns the function for total + f xs. The operation is strict, associative and commutative.
func (t *tupling) running(name term.Symbol, sum *term.Term) *term.Term {
	if t.totals[name] != nil {
		return t.totals[name]
	}
	params, body := t.open(name)
	counts := term.Equal(t.lazily(body), body) // a seq of its own may fail
	t.results(body, func(result *term.Term) *term.Term {
		other, again := t.addend(name, result)
		counts = counts && (again == nil || other == nil || isLiteral(other))
		return result
	})
	total := t.Fresh(term.Intern("total"))
	if counts {
		total = t.Fresh(term.Intern("count"))
	}
	head := t.declare(t.stem(name), "From", append(slices.Clip(params), total))
	t.totals[name], t.copies = head.Kids[0], append(t.copies, defining(head, sum.With(total, call(name, params...))))
	t.counters[head.Kids[0].Sym] = counts
	t.define(head, t.results(body, func(result *term.Term) *term.Term {
		other, again := t.addend(name, result)
		next := total
		if other != nil && !term.Equal(other, unitOf(sum)) {
			next = sum.With(total, other)
		}
		if again == nil {
			return next
		}
		return t.named(total.Sym.String(), next, func(next *term.Term) *term.Term {
			return term.NewPrim(number.Seq, number.None, next, term.NewApp(again.WithKid(0, head.Kids[0]), next))
		})
	}))
	return t.totals[name]
}
