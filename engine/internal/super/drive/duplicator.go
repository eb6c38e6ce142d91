package drive

import (
	"slices"

	"residua/engine/internal/core/term"
)

// SelfDuplicator is definition 4.11 of Hamilton and Sørensen's "Local Driving":
// the redex has Ω embedded. Every endless run of steps that unfolds no function
// meets one. A let counts as the β-redex that it abbreviates.
func (d *Driver) SelfDuplicator(x *Redex) bool {
	t := x.Term
	switch {
	case x.Rule == Select:
		branch := 1 + t.Brand.Find(t.Kids[0].Sym)
		return d.duplicator(t.Kids[0]) && duplicatesAt(t, branch)
	case x.Rule == Beta && t.Kind == term.Let:
		return d.duplicator(t.Kids[0]) && duplicatesAt(t, 1)
	case x.Rule == Beta:
		return d.duplicator(t.Kids[1]) && d.duplicator(t.Kids[0])
	}
	return false
}

// duplicator is definition 4.10: t has a binder whose variable occurs twice.
func (d *Driver) duplicator(t *term.Term) bool {
	if !t.HasBinder() {
		return false
	}
	d.Built++
	for i := range t.Kids {
		if duplicatesAt(t, i) {
			return true
		}
	}
	return slices.ContainsFunc(t.Kids, d.duplicator)
}

func duplicatesAt(t *term.Term, kid int) bool {
	for index := range t.Binds(kid) {
		if t.Kids[kid].Uses(index) > 1 {
			return true
		}
	}
	return false
}
