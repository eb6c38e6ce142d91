package whistle

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A Substitution puts Values for Vars, all at once.
type Substitution struct{ Vars, Values []*term.Term }

// IsRenaming reports whether the values are distinct variables.
func (s Substitution) IsRenaming() bool {
	for i, value := range s.Values {
		if value.Kind != term.Var || slices.Contains(s.Values[:i], value) {
			return false
		}
	}
	return true
}

// Match returns the substitution that turns general into instance, if there is
// one. Its Vars are all those of general, in order of first occurrence.
func (w *Whistle) Match(general, instance *term.Term) (Substitution, bool) {
	w.matched.Vars, w.matched.Values = w.matched.Vars[:0], w.matched.Values[:0]
	if !w.match(general, instance) {
		return Substitution{}, false
	}
	both, n := slices.Concat(w.matched.Vars, w.matched.Values), len(w.matched.Vars)
	return Substitution{both[:n:n], both[n:]}, true
}

// Renames is [Whistle.Match] for renamings.
func (w *Whistle) Renames(a, b *term.Term) (Substitution, bool) {
	if a.Hash() != b.Hash() {
		return Substitution{}, false
	}
	s, ok := w.Match(a, b)
	return s, ok && s.IsRenaming()
}

func (w *Whistle) match(general, instance *term.Term) bool {
	w.Steps++
	switch {
	case general.Kind == term.Var:
		return w.bind(general, instance)
	case !general.HasVars():
		return term.Equal(general, instance)
	case !general.MayFitIn(instance):
		return false
	}
	kids := instance.Kids
	if !term.SameHead(general, instance) {
		// An unknown function can stand for a partial application.
		extra := len(kids) - len(general.Kids)
		if general.Kind != term.App || instance.Kind != term.App || general.Kids[0].Kind != term.Var || extra < 0 {
			return false
		}
		kids = append([]*term.Term{term.NewApp(kids[0], kids[1:1+extra]...)}, kids[1+extra:]...)
	}
	for i, kid := range general.Kids {
		if !w.match(kid, kids[i]) {
			return false
		}
	}
	return true
}

func (w *Whistle) bind(v, value *term.Term) bool {
	s := &w.matched
	if i := slices.Index(s.Vars, v); i >= 0 {
		return term.Equal(s.Values[i], value)
	}
	s.Vars, s.Values = append(s.Vars, v), append(s.Values, value)
	return value.Loose() == 0
}
