package calculation

import (
	"maps"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A passage is the writing of a run of steps, up to where the proof ends or branches.
type passage struct {
	writer
	sides  [2]chain
	frames []frame // the constructors that both sides have built, outermost first
}

// A frame is a constructor, and the one field in which the sides still differ.
type frame struct {
	built *term.Term
	field int
}

func (p *passage) restart(g kernel.Goal) {
	p.sides, p.frames = [2]chain{newChain(g[0][0]), newChain(g[0][1])}, nil
}

func (p *passage) framed(t *term.Term) *term.Term {
	for _, f := range slices.Backward(p.frames) {
		t = f.built.WithKid(f.field, t)
	}
	return t
}

// pause writes the calculations so far, and what is left of the goal.
func (p *passage) pause(g kernel.Goal) {
	if p.progress(p.sides) || p.frames != nil {
		p.add("remark", "It remains to show "+p.equation(g[0])+".", reason{})
	}
	p.restart(g)
}

func (w writer) prove(step *kernel.Step) {
	p := passage{writer: w}
	for p.restart(w.Goals[step]); step != nil && w.written <= maxLines; {
		if p.idle(step) {
			step = last(step)
		} else {
			step = p.write(step)
		}
	}
}

// write writes a step, and returns the next of the passage, or nil.
func (p *passage) write(step *kernel.Step) *kernel.Step {
	g := p.Goals[step]
	switch step.Rule {
	case kernel.Same:
		p.meet(p.sides, "")
	case kernel.Arithmetic, kernel.Counting:
		why := "arithmetic"
		if step.Rule == kernel.Counting {
			why = "arithmetic, where no count overflows"
		}
		switch {
		case p.needed(step) == line(0):
			p.meet(p.sides, why)
		case !p.calculates(step, g.To(kernel.Equation{p.No, p.Yes})):
			p.meet(p.sides, why+", from what is assumed")
		default:
			p.add("remark", "No numbers satisfy all that is assumed, so this case cannot arise.", reason{others: []string{why}})
		}
	case kernel.Reduce, kernel.Calculate, kernel.Rewrite, kernel.Use:
		if step.At.Line > 0 {
			return p.premise(step)
		}
		p.conditions(step)
		p.sides[step.At.Side].extend(p.framed(p.Goals[last(step)][0][step.At.Side]), p.why(step))
		return last(step)
	case kernel.Have:
		p.have(step)
		return last(step)
	case kernel.Inject:
		return p.inject(step)
	case kernel.Substitute:
		p.pause(g)
		e := g[step.Line]
		if step.Reverse {
			e[0], e[1] = e[1], e[0]
		}
		p.add("remark", "So put "+p.show(e[1])+" for "+p.show(e[0])+".", reason{})
		p.restart(p.Goals[last(step)])
		return last(step)
	case kernel.Split:
		p.pause(g)
		p.cases(step)
	case kernel.Parts, kernel.Generalise:
		return p.parts(step)
	}
	return nil
}

// conditions writes the proofs of a lemma's premises that are too long for a reason.
func (p *passage) conditions(step *kernel.Step) {
	for _, condition := range step.From[:len(step.From)-1] {
		if !linear(condition) {
			p.under("First, " + p.claim(p.Goals[condition][0])).prove(condition)
		}
	}
}

// premise sums up the steps that simplify one premise.
func (p *passage) premise(step *kernel.Step) *kernel.Step {
	at, before := step.At.Line, p.Goals[step][step.At.Line]
	var why reason
	for ; rewrites(step) && step.At.Line == at; step = last(step) {
		p.conditions(step)
		why = why.and(p.why(step))
	}
	now := p.Goals[step][at]
	text := "From " + p.claim(before) + " follows " + p.claim(now)
	if step.Rule == kernel.Inject && step.Line == at && len(step.From) == 0 {
		text, step = text+", so this case cannot arise", nil
	}
	p.add("remark", text+".", why)
	return step
}

func (p *passage) have(step *kernel.Step) {
	proof, origin := step.From[0], reason{others: []string{"shown above"}}
	if proof.Rule == kernel.Use && last(proof).Rule == kernel.Same {
		p.conditions(proof)
		p.add("remark", "We have "+p.claim(step.Equation)+".", p.why(proof))
		origin = reason{lemmas: []*kernel.Lemma{proof.Lemma}}
	} else {
		p.under("First, " + p.claim(step.Equation)).prove(proof)
	}
	origins := map[int]reason{len(p.Goals[step]): origin}
	maps.Copy(origins, p.origins)
	p.origins = origins
}

func (p *passage) inject(step *kernel.Step) *kernel.Step {
	g := p.Goals[step]
	if len(step.From) == 0 {
		p.add("remark", p.equation(g[step.Line])+" is impossible, so this case cannot arise.", reason{})
		return nil
	}
	next := p.Goals[last(step)]
	parts := []string{p.equation(next[step.Line])}
	for _, e := range next[len(g):] {
		parts = append(parts, p.equation(e))
	}
	p.add("remark", "From "+p.claim(g[step.Line])+" follows "+list(parts)+".", reason{})
	return last(step)
}

func (p *passage) cases(step *kernel.Step) {
	if name := p.show(step.Subject); slices.Contains(p.lemma.Vars, step.Subject) && !p.Flat(step.Values[0].Sym) {
		p.split = union(p.split, []string{name})
	}
	for i, pattern := range step.Values {
		if p.written > maxLines {
			return
		}
		w := p.writer
		w.names = w.names.forFields(w.book, step.Subject, pattern)
		is := " = "
		if step.Subject.Kind != term.Var && len(pattern.Kids) == 0 {
			is = " is "
		}
		w.under("Case " + w.show(step.Subject) + is + w.show(pattern)).prove(step.From[i])
	}
}

// parts goes on inside a constructor if only one field differs. Otherwise each part has its own proof.
func (p *passage) parts(step *kernel.Step) *kernel.Step {
	g := p.Goals[step]
	open := slices.DeleteFunc(slices.Clone(step.From), func(from *kernel.Step) bool { return from.Rule == kernel.Same })
	if step.Rule == kernel.Parts && len(open) == 1 && !step.Reverse && slices.Contains([]term.Kind{term.Con, term.App, term.Prim}, g[0][0].Kind) {
		p.frames = append(p.frames, frame{g[0][0], slices.Index(step.From, open[0])})
		return open[0]
	}
	if len(open) == 0 {
		p.meet(p.sides, "part by part")
		return nil
	}
	p.pause(g)
	p.names = p.names.with(p.book, step.Vars...)
	if step.Rule == kernel.Parts {
		p.add("remark", "The sides are built alike, so compare their parts.", reason{})
	} else {
		p.add("remark", "Put a variable for the parts that are equal.", reason{})
	}
	for _, from := range open {
		p.under("Show " + p.equation(p.Goals[from][0])).prove(from)
	}
	return nil
}
