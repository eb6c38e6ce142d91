package conformance

import (
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
)

// How much of a value is compared, in words, and the fuel for each.
const mostWords, fuel = 80, 200_000

// observe writes the beginning of the value at a position, in preorder. It reports
// false if some part takes too long, or for ever, since GHC would then hang on it.
func observe(m *eval.Machine, unit *syntax.Unit, at eval.Ref) (text string, ok bool) {
	var words []string
	for pending := []eval.Ref{at}; len(pending) > 0 && len(words) < mostWords; {
		head := m.Force(pending[len(pending)-1], fuel)
		pending = pending[:len(pending)-1]
		switch {
		case head.Status.Exhausted() || head.Status == eval.Loops:
			return "", false
		case head.Status.Failed():
			words = append(words, "_")
		case head.Status == eval.Function:
			words = append(words, "function")
		default:
			con := m.Result().Constructors[head.Con]
			for i := con.Arity - 1; i >= 0; i-- {
				pending = append(pending, head.Parts+eval.Ref(i))
			}
			if con.Name.IsChar() {
				words = append(words, "'"+con.Name.Value().String())
			} else if !isNewtype(unit, con.Name) {
				words = append(words, con.Name.String())
			}
		}
	}
	return strings.Join(words, " "), true
}

// isNewtype reports whether GHC's heap lacks the constructor.
func isNewtype(unit *syntax.Unit, con term.Symbol) bool {
	for _, data := range unit.Program.Data {
		if unit.Legend != nil && len(data.Variants) == 1 && data.Variants[0].Name == con {
			return unit.Legend.Data[data.Name].Newtype
		}
	}
	return false
}
