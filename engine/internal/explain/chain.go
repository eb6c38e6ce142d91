package explain

import (
	"residua/engine/internal/core/number"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// longestTold is how many steps of a chain its sentence sums up.
const longestTold = 200

// chain explains the collapsed run of deterministic steps from first down to end.
func (g *Guide) chain(first, end *tree.Node) Account {
	var kinds []string
	objects := map[string][]prose{}
	steps := g.of(end).depth - g.of(first).depth
	for n, left := first, min(steps, longestTold); left > 0; n, left = n.Children[0], left-1 {
		kind, things := g.deeds(n)
		if _, seen := objects[kind]; !seen {
			kinds = append(kinds, kind)
		}
		if len(objects[kind]) <= mostListed {
			objects[kind] = distinct(append(objects[kind], things...))
		}
	}
	var deeds []prose
	for _, kind := range kinds {
		deeds = append(deeds, say(kind, list(objects[kind], "and")))
	}
	if steps > longestTold {
		deeds = append(deeds, words("so on"))
	}
	return Account{
		Title:    count(steps, "deterministic step"),
		Text:     say("Driving %s. None of that needs an unknown, so it is done now and not at run time.", clauses(deeds)),
		Exhibits: []Exhibit{g.withRedex("From", first), g.exhibit("To", end.Term, marking{})},
	}
}

// deeds is deed for a step that may be a whole run.
func (g *Guide) deeds(n *tree.Node) (kind string, objects []prose) {
	if called := g.calledBy(n); called != nil {
		return "unfolds %s", called
	}
	kind, object := g.deed(n)
	return kind, []prose{object}
}

// deed says what a deterministic step does, as a format and its object.
func (g *Guide) deed(n *tree.Node) (kind string, object prose) {
	x := n.Redex()
	switch head, _ := x.Spine(); {
	case unfoldsLower(n):
		return "takes %s", words("the result of the level below")
	case n.Rule == drive.Unfold:
		return "unfolds %s", g.function(head.Sym)
	case n.Rule == drive.Reduce:
		return "evaluates %s", words("what is known")
	case n.Rule == drive.Select:
		return "selects the branch for %s", g.constructor(x)
	case n.Rule == drive.Compute && x.Op() == number.Seq:
		return "forces %s", g.code(x.Kids[0])
	case n.Rule == drive.Compute:
		return "computes %s", g.code(x)
	case n.Rule == drive.Decide:
		return "decides %s", g.comparison(x)
	default:
		return "substitutes for %s", code(head.Sym.String())
	}
}
