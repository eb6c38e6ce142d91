package lower

import (
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/typed"
)

func primitiveType(t *typed.Type) number.Type {
	switch t {
	case typed.Int:
		return number.Int
	case typed.Integer:
		return number.Integer
	case typed.Char:
		return number.Char
	}
	return number.None
}

var operations = map[string]number.Op{
	"primAdd": number.Add, "primSubtract": number.Subtract, "primMultiply": number.Multiply,
	"primQuot": number.Quot, "primRem": number.Rem, "primDiv": number.Div, "primMod": number.Mod,
	"primLess": number.Less, "primAtMost": number.AtMost, "primGreater": number.Greater, "primAtLeast": number.AtLeast,
	"primGeneralCategory": number.Category, "primToUpper": number.ToUpper, "primToLower": number.ToLower, "primToTitle": number.ToTitle,
	"primIsUpper": number.IsUpper, "primIsLower": number.IsLower, "primIsAlpha": number.IsAlpha, "primIsAlphaNum": number.IsAlphaNum,
	"primIsSpace": number.IsSpace, "primIsPunctuation": number.IsPunctuation, "primIsSymbol": number.IsSymbol, "primIsPrint": number.IsPrint,
	"seq": number.Seq, "error": number.Raise,
}

// primitive returns how to build a target from its operands, or nil if it is an ordinary function.
func (l *Lowerer) primitive(t target) (arity int, build func(operands []*term.Term) *term.Term) {
	if isPrelude(t.Binding, "fromIntegral") && primitiveType(t.types[0]) != number.None && primitiveType(t.types[1]) != number.None || t.Primitive && t.Name == "primConvert" {
		return 1, func(x []*term.Term) *term.Term {
			return convert(primitiveType(t.types[0]), primitiveType(t.types[1]), x[0])
		}
	}
	if !t.Primitive {
		return 0, nil
	}
	kind, yes, no := primitiveType(t.types[0]), term.NewCon(term.True), term.NewCon(term.False)
	switch t.Name {
	case "primEqual":
		return 2, func(x []*term.Term) *term.Term { return term.NewIf(x[0], x[1], yes, no) }
	case "primUnequal":
		return 2, func(x []*term.Term) *term.Term { return term.NewIf(x[0], x[1], no, yes) }
	case "primNegate":
		return 1, func(x []*term.Term) *term.Term {
			return computed(term.NewPrim(number.Subtract, kind, term.NewLiteral(number.Of(kind, 0)), x[0]))
		}
	case "seq":
		l.noteSeq(t.types[0])
		kind = number.None
	case "error":
		kind = number.None
	}
	op := operations[t.Name]
	return op.Arity(), func(x []*term.Term) *term.Term { return term.NewPrim(op, kind, x...) }
}

func convert(from, to number.Type, x *term.Term) *term.Term {
	if from == to {
		return x
	}
	return computed(term.NewPrim(number.ToInt+number.Op(to-number.Int), from, x))
}

func computed(t *term.Term) *term.Term {
	if result := t.Compute(); result != nil {
		return result
	}
	return t
}
