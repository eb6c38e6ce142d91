package explain

import (
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// A loop is a new function of the residual, with the right side of its equation.
type loop struct {
	term.Def
	meaning *term.Term
}

// mostOfATopic is how many findings of one kind are told.
const mostOfATopic = 2

// findings says what the transformation did. It claims only what the tree or a checked equation shows.
func (s *seeker) findings(loops []loop) []Finding {
	g, all, told := s.Guide, []Finding{}, map[string]int{}
	tell := func(topic string, text prose) {
		if f := (Finding{topic, plain(text)}); text != nil && told[topic] < mostOfATopic && !slices.Contains(all, f) {
			all, told[topic] = append(all, f), told[topic]+1
		}
	}
	if len(g.nodes) == 0 && term.Equal(g.residual.Goal, g.program.Goal) {
		return all
	}
	fused := map[string]bool{}
	for _, def := range g.residual.Defs[:min(len(g.residual.Defs), mostExplained)] {
		n := g.nodes[def.Name]
		readings := s.readings(n)
		if i := slices.IndexFunc(loops, func(l loop) bool { return l.Name == def.Name }); n != nil && len(readings) == 0 && i >= 0 {
			readings = []*term.Term{loops[i].meaning}
		}
		var parts prose
		for _, reading := range readings {
			if parts == nil {
				parts = g.fusion(n, reading)
			}
		}
		if name := g.printed[def.Name]; parts != nil && !fused[plain(parts)] {
			text := say("The nested calls of %s run as one loop", parts)
			if fused[plain(parts)] = true; name != "" {
				text = say("%s, %s", text, code(name))
			}
			tell("Fusion", say("%s.", text))
		}
	}
	for _, text := range g.specialisations() {
		tell("Specialisation", text)
	}
	for _, l := range loops {
		tell("Accumulator", g.accumulation(l))
	}
	for _, text := range g.tuplings() {
		tell("Tupling", text)
	}
	pruned, generalised := 0, 0
	for _, d := range g.tree.Log {
		if d.Action == tree.AbstractUp && alive(d.Result) {
			generalised++
		}
	}
	for _, n := range g.preorder {
		if n.Rule == drive.Pruned && alive(n) {
			pruned++
		}
	}
	if pruned > 0 {
		tell("Pruning", say("What is already known rules out a branch, %s.", times(pruned)))
	}
	if generalised > 0 {
		tell("Generalisation", say("The whistle made driving start again from a more general term, %s.", times(generalised)))
	}
	return all
}

func times(n int) prose {
	if n == 1 {
		return words("in one place")
	}
	return words("in " + count(n, "place"))
}

// fusion lists the input's loops that are nested in reading, the term of n, and take a step together in a round of n's loop.
func (g *Guide) fusion(n *tree.Node, reading *term.Term) prose {
	var rounds []map[term.Symbol]int
	for _, leaf := range g.preorder[g.of(n).start:g.of(n).end] {
		if leaf.Base == n && alive(leaf) && len(rounds) < mostExhibited {
			rounds = append(rounds, g.round(leaf))
		}
	}
	var fused []prose
	reading.Calls(func(outer term.Symbol, args []*term.Term) {
		for _, arg := range args {
			inner, _ := arg.Spine()
			together := func(steps map[term.Symbol]int) bool {
				return steps[outer] > 0 && steps[inner.Sym] > 0 && (outer != inner.Sym || steps[outer] > 1)
			}
			if arg.Kind == term.App && inner.Kind == term.Fun && slices.ContainsFunc(rounds, together) && g.recurs(outer) && g.recurs(inner.Sym) {
				fused = distinct(append(fused, g.function(outer), g.function(inner.Sym)))
			}
		}
	})
	return list(fused, "and")
}

// round counts the steps that each function takes from a fold's base down to it.
func (g *Guide) round(leaf *tree.Node) map[term.Symbol]int {
	steps := map[term.Symbol]int{}
	for n := leaf.Parent; n != leaf.Base.Parent; n = n.Parent {
		for _, f := range unfoldedAt(n) {
			if !g.local(f) {
				f = g.source(f)
			}
			steps[f]++
		}
	}
	return steps
}

func distinct(items []prose) (kept []prose) {
	for _, item := range items {
		if !slices.ContainsFunc(kept, func(other prose) bool { return slices.Equal(item, other) }) {
			kept = append(kept, item)
		}
	}
	return kept
}

// recurs reports whether the tree's function f calls itself, directly or by way of others.
func (g *Guide) recurs(f term.Symbol) bool { return slices.Contains(g.reached(f)[1:], f) }

// reached returns f, and then all that it calls.
func (g *Guide) reached(f term.Symbol) []term.Symbol {
	all := []term.Symbol{f}
	for i := 0; i < min(len(all), mostNamed); i++ { //nolint:intrange // the list grows
		g.definition(all[i]).Calls(func(callee term.Symbol, _ []*term.Term) {
			if !slices.Contains(all[1:], callee) {
				all = append(all, callee)
			}
		})
	}
	return all
}

// specialisations tells of the goal's calls with known arguments that the residual no longer has in any form.
func (g *Guide) specialisations() (all []prose) {
	goal := g.tree.Nodes[0].Term
	if len(g.program.Inputs) == 0 && len(g.residual.Defs) == 0 && !g.residual.Goal.HasBinder() {
		return []prose{words("The goal has no unknown, so its value is computed once and for all.")}
	}
	unfolded, kept := map[term.Symbol]bool{}, map[uint64]bool{}
	for _, n := range g.preorder {
		for _, f := range unfoldedAt(n) {
			unfolded[f] = unfolded[f] || alive(n)
		}
		// What a let takes out, or a leaf keeps, is not specialised on.
		if alive(n) && (n.Rule == drive.Open || n.Rule == drive.Kept || n.Parent != nil && n.Parent.Rule == drive.Let && g.of(n).slot > 0) {
			fuel := largestMarked
			n.Term.Walk(func(t *term.Term) bool {
				kept[t.Hash()], fuel = true, fuel-1
				return fuel > 0
			})
		}
	}
	var visit func(t *term.Term, depth int)
	visit = func(t *term.Term, depth int) {
		t.Calls(func(f term.Symbol, args []*term.Term) {
			if !unfolded[f] || len(all) >= mostOfATopic {
				return
			}
			known := slices.DeleteFunc(slices.Clone(args), func(arg *term.Term) bool { return arg.HasVars() || arg.Loose() > 0 || kept[arg.Hash()] })
			if len(known) > 0 && len(known) < len(args) && !g.comprehension(f) && !slices.ContainsFunc(g.residual.Defs, func(def term.Def) bool { return def.Name == f }) {
				all = append(all, say("%s is specialised to %s, which it no longer takes at run time.", g.function(f), list(g.codes(known), "and")))
			} else if depth == 0 && !g.recurs(f) {
				visit(g.definition(f), 1) // the goal may only name the function that matters
			}
		})
	}
	visit(goal, 0)
	return all
}

// accumulation tells of a parameter that l builds its result in, where the functions of its meaning have none.
func (g *Guide) accumulation(l loop) prose {
	name := accumulator(l.Name, l.Body)
	if name == "" {
		return nil
	}
	had := false
	l.meaning.Calls(func(f term.Symbol, _ []*term.Term) {
		had = had || slices.ContainsFunc(g.reached(f), func(f term.Symbol) bool { return accumulator(f, g.definition(f)) != "" })
	})
	if had {
		return nil
	}
	return say("%s builds its result on the way, in its parameter %s.", code(g.printed[l.Name]), code(name))
}

// plain writes prose as text, with its code between backquotes.
func plain(text prose) string {
	var out strings.Builder
	for _, span := range text {
		switch {
		case span.Kind != "code":
			out.WriteString(span.Text)
		case strings.Contains(span.Text, "`"):
			out.WriteString("“" + strings.ReplaceAll(span.Text, "`", "‘") + "”")
		default:
			out.WriteString("`" + span.Text + "`")
		}
	}
	return out.String()
}
