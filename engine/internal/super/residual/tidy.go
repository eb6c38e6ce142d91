package residual

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// Each pass can open the way for the other. Only untyped oddities such as
// f x = f, whose new λ is again an unused parameter, never settle.
const maxRounds = 12

// A tidier knows which of a residual's functions it may change.
type tidier struct {
	Options
	ds        *drive.Definitions
	functions map[term.Symbol]*tree.Node
	keeps     keeping
	frozen    map[term.Symbol]bool // the library's, which must stay as they are to be called by name
}

// tidy removes unused parameters and inlines what it can without repeating work or much code.
func (t tidier) tidy(p *term.Program) *term.Program {
	if t.ByNeed && t.keeps == keepsNeeded {
		// Of two functions that call each other one must stay, and it should not be the short one.
		p = t.keeping(keepsLong).tidy(p)
	}
	for range maxRounds {
		trimmed := dropUnusedParameters(p, t)
		inlined := inline(trimmed, t)
		if inlined == p {
			break
		}
		p = inlined.Reachable()
	}
	return p
}

func (t tidier) mayInline(name term.Symbol) bool {
	return t.keeps != keepsAll && t.ds.Added(name) && (!t.States || t.functions[name] == nil || t.functions[name].Rule != drive.Case)
}

// A keeping says which functions stay.
type keeping uint8

const (
	keepsNeeded keeping = iota
	keepsLong           // even those that are called once
	keepsAll
)

func (t tidier) keeping(k keeping) tidier {
	t.keeps = k
	return t
}
