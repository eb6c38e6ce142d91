package calculation

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A chain is the forms that one side takes.
type chain struct {
	forms   []*term.Term
	reasons []reason // each leads to the form after its own
	current *term.Term
	pending reason // for current, if it is not yet among the forms
}

func newChain(t *term.Term) chain { return chain{forms: []*term.Term{t}, current: t} }

// extend adds a form, unless it is in the midst of a clause: it has a case or a let more than the one before.
func (c *chain) extend(t *term.Term, why reason) {
	c.current, c.pending = t, c.pending.and(why)
	if scaffolding(t) <= scaffolding(c.forms[len(c.forms)-1]) {
		c.close()
	}
}

func scaffolding(t *term.Term) (count int) {
	t.Walk(func(t *term.Term) bool {
		if t.Kind == term.Case || t.Kind == term.Let {
			count++
		}
		return t.Kind != term.Lam && t.HasBinder()
	})
	return count
}

func (c *chain) close() {
	if !term.Equal(c.current, c.forms[len(c.forms)-1]) {
		if c.pending.functions == nil && c.pending.onlyEvaluates() {
			c.pending.others = []string{"evaluation"}
		}
		c.forms, c.reasons = append(slices.Clip(c.forms), c.current), append(slices.Clip(c.reasons), c.pending)
	}
	c.pending = reason{}
}

// maxRun is how many links in a row may only apply definitions.
const maxRun = 3

// finish closes the chain, and shortens its long runs of evaluation.
func (c *chain) finish() {
	c.close()
	forms, reasons := c.forms[:1:1], []reason(nil)
	for i := 0; i < len(c.reasons); {
		end := i + 1
		for end < len(c.reasons) && c.reasons[i].onlyEvaluates() && c.reasons[end].onlyEvaluates() {
			end++
		}
		for width := (end - i + maxRun - 1) / maxRun; i < end; {
			var all reason
			for stop := min(i+width, end); i < stop; i++ {
				all = all.and(c.reasons[i])
			}
			forms, reasons = append(forms, c.forms[i]), append(reasons, all)
		}
	}
	c.forms, c.reasons = forms, reasons
}

// forwards writes a chain from its first form.
func (w writer) forwards(c chain) {
	w.add("term", w.show(c.forms[0]), reason{})
	for i, why := range c.reasons {
		w.add("equal", w.show(c.forms[i+1]), why)
	}
}

// meet writes one calculation from the left side to the right. bridge is why their last forms are equal.
func (w writer) meet(sides [2]chain, bridge string) {
	sides[0].finish()
	sides[1].finish()
	w.forwards(sides[0])
	if bridge != "" {
		w.add("equal", w.show(sides[1].current), reason{others: []string{bridge}})
	}
	for i, why := range slices.Backward(sides[1].reasons) {
		w.add("equal", w.show(sides[1].forms[i]), why)
	}
	if len(sides[0].reasons)+len(sides[1].reasons) == 0 && bridge == "" {
		w.add("equal", w.show(sides[1].current), reason{others: []string{"the same term"}})
	}
}

// progress writes how far each side has come, and reports whether either has moved.
func (w writer) progress(sides [2]chain) (moved bool) {
	for _, c := range sides {
		if c.finish(); len(c.reasons) > 0 {
			w.forwards(c)
			moved = true
		}
	}
	return moved
}
