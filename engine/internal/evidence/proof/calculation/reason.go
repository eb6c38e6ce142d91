package calculation

import (
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A reason is what some steps rest on.
type reason struct {
	functions []string // whose definitions
	lemmas    []*kernel.Lemma
	facts     []string // that are assumed
	others    []string
}

func (r reason) and(s reason) reason {
	return reason{union(r.functions, s.functions), union(r.lemmas, s.lemmas), union(r.facts, s.facts), union(r.others, s.others)}
}

func union[T comparable](a, b []T) []T {
	for _, x := range b {
		if !slices.Contains(a, x) {
			a = append(slices.Clip(a), x)
		}
	}
	return a
}

func (r reason) onlyEvaluates() bool { return r.lemmas == nil && r.facts == nil && r.others == nil }

// cite writes a reason, and numbers the lemmas that it is the first to name.
func (w writer) cite(r reason) (text string, uses []int) {
	var parts []string
	for _, l := range r.lemmas {
		switch {
		case l == w.lemma:
			parts, w.inductive = append(parts, "induction hypothesis"), true
		case l.Name != "":
			parts = append(parts, l.Name)
		default:
			w.order = union(w.order, []*kernel.Lemma{l})
			i := slices.Index(w.order, l)
			parts, uses = append(parts, w.title(i)), append(uses, i)
		}
	}
	if len(r.functions) == 1 {
		parts = append(parts, "definition of "+r.functions[0])
	} else if len(r.functions) > 1 {
		parts = append(parts, "definitions of "+list(r.functions))
	}
	if parts = append(parts, r.others...); r.facts != nil {
		parts = append(parts, "since "+list(r.facts))
	}
	return strings.Join(parts, "; "), uses
}

// why returns the reason for a step that changes one place.
func (w writer) why(step *kernel.Step) reason {
	g := w.Goals[step]
	switch step.Rule {
	case kernel.Rewrite:
		if origin, derived := w.origins[step.Line]; derived {
			return origin
		}
		return reason{facts: []string{w.claim(g[step.Line])}}
	case kernel.Use:
		r := reason{lemmas: []*kernel.Lemma{step.Lemma}}
		for i, v := range step.Lemma.Vars {
			switch {
			case step.Lemma != w.lemma:
			case w.Change(v, step.Values[i], g) == kernel.Smaller: // a number that counts down
				w.split = union(w.split, []string{w.show(v)})
			case w.Climbs(i, step.Lemma.Vars, step.Values, g, func(k int) bool { return k != i }):
				w.split = union(w.split, []string{"how far " + w.show(v) + " has to go"})
			}
		}
		for _, condition := range step.From[:len(step.From)-1] {
			r = r.and(reason{facts: []string{w.claim(w.Goals[condition][0])}})
			for ; linear(condition) && rewrites(condition); condition = last(condition) {
				r = r.and(reason{lemmas: w.why(condition).lemmas})
			}
		}
		return r
	case kernel.Calculate:
		if step.Subject.Kind == term.Con && !step.Subject.Sym.IsNumber() {
			return reason{facts: []string{w.claim(kernel.Equation{g.At(step.At), step.Subject})}}
		}
		return reason{others: []string{"arithmetic"}}
	case kernel.Reduce:
		switch head, _ := g.At(step.At).Spine(); {
		case head.Kind == term.Fun && w.loop(head.Sym) != nil:
			return reason{functions: []string{"the comprehension"}}
		case head.Kind == term.Fun && !kernel.IsUndefined(head):
			return reason{functions: []string{w.spelling(head.Sym).String()}}
		case head.Kind == term.Prim || head.Kind == term.If:
			return reason{others: []string{"evaluation"}}
		}
	}
	return reason{}
}

func last(step *kernel.Step) *kernel.Step { return step.From[len(step.From)-1] }

// linear reports whether a proof only rewrites its conclusion, so that a reason can sum it up.
func linear(step *kernel.Step) bool {
	for ; step.Rule != kernel.Same && step.Rule != kernel.Arithmetic && step.Rule != kernel.Counting; step = last(step) {
		if !rewrites(step) || step.At.Line > 0 || !plainUse(step) {
			return false
		}
	}
	return true
}

func rewrites(step *kernel.Step) bool {
	return step.Rule == kernel.Reduce || step.Rule == kernel.Calculate || step.Rule == kernel.Rewrite || step.Rule == kernel.Use
}

func plainUse(step *kernel.Step) bool {
	return !slices.ContainsFunc(step.From[:len(step.From)-1], func(condition *kernel.Step) bool { return !linear(condition) })
}

// lines is a set of premises. Those from the 63rd on count as one.
type lines uint64

func line(i int) lines { return 1 << min(i, 63) }

// needed returns the premises without which a proof would fail, and the conclusion.
func (b *book) needed(step *kernel.Step) lines {
	if b.needs[step] != 0 {
		return b.needs[step]
	}
	set := line(0)
	if b.idle(step) {
		set = b.needed(last(step))
	} else {
		for _, from := range step.From {
			set |= b.needed(from)
		}
		switch step.Rule {
		case kernel.Rewrite, kernel.Inject, kernel.Substitute:
			set |= line(step.Line)
		case kernel.Arithmetic, kernel.Counting, kernel.Calculate:
			set |= b.calculatedFrom(step)
		}
	}
	// Those that the step itself adds are not for the steps before it to supply.
	b.needs[step] = set & (line(len(b.Goals[step])) - 1 | line(63))
	return b.needs[step]
}

// calculatedFrom returns the premises that a step's arithmetic cannot do without.
func (b *book) calculatedFrom(step *kernel.Step) (set lines) {
	g := slices.Clone(b.Goals[step])
	if step.Rule == kernel.Calculate {
		g[0] = kernel.Equation{g.At(step.At), step.Subject}
	}
	for i := len(g) - 1; i > 0; i-- {
		premise := g[i]
		if g[i] = (kernel.Equation{b.Yes, b.Yes}); !b.calculates(step, g) {
			g[i], set = premise, set|line(i)
		}
	}
	return set
}

// calculates reports whether the arithmetic of a step would show another goal too.
func (b *book) calculates(step *kernel.Step, g kernel.Goal) bool {
	return b.Arithmetic(g, func(*term.Term) bool { return true }, step.Rule == kernel.Counting)
}

// idle reports whether a step only prepares a premise that nothing needs.
func (b *book) idle(step *kernel.Step) bool {
	added := ^(line(len(b.Goals[step])) - 1)
	switch {
	case rewrites(step):
		return b.needed(last(step))&line(step.At.Line) == 0
	case step.Rule == kernel.Have:
		return b.needed(last(step))&added == 0
	case step.Rule == kernel.Inject && len(step.From) > 0:
		return b.needed(last(step))&(added|line(step.Line)) == 0
	}
	return false
}
