package residual

import "residua/engine/internal/core/term"

// Each pass can open the way for the other. Only untyped oddities such as
// f x = f, whose new λ is again an unused parameter, never settle.
const maxRounds = 12

// tidy removes unused parameters and inlines what it can without repeating work
// or much code. It inlines only the functions that mayInline accepts.
func tidy(p *term.Program, mayInline func(term.Symbol) bool) *term.Program {
	for range maxRounds {
		trimmed := dropUnusedParameters(p)
		inlined := inline(trimmed, mayInline)
		if inlined == p {
			break
		}
		p = inlined.Reachable()
	}
	return p
}
