package term

import (
	"math/big"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"residua/engine/internal/core/number"
)

// A number is a constructor without fields, as a character is, so that
// unification, == and generalisation need no rule for it. No case has one as a
// pattern. Programs with numbers or primitives are always typed.

// The constructors that a comparison gives. A program that compares declares them.
var (
	True  = Intern("True")
	False = Intern("False")
)

// Char returns the constructor for r.
func Char(r rune) Symbol {
	if utf16.IsSurrogate(r) { // Haskell has these too, and Go would make them all one
		return Intern(string([]byte{'\'', 0xed, 0x80 | byte(r>>6)&0x3f, 0x80 | byte(r)&0x3f, '\''}))
	}
	return Intern("'" + string(r) + "'")
}

// IsChar reports whether s names a character. A character is a constructor
// without fields, spelt as the character itself, unescaped, between quotes.
func (s Symbol) IsChar() bool {
	text := s.String()
	return text != "" && text[0] == '\''
}

// Literal returns the constructor for a number or a character. A number is spelt
// in decimal, but the Int 1 and the Integer 1 are different symbols.
func Literal(v number.Value) Symbol {
	small, fits := v.Int64()
	if v.Type == number.Char {
		return Char(rune(small))
	}
	return intern(spelling{text: v.String(), of: v.Type, small: small, large: !fits})
}

// IsNumber reports whether s names an Int or an Integer.
func (s Symbol) IsNumber() bool {
	spelt := s.spelling()
	return spelt.of != number.None && spelt.op == number.NoOp
}

// Value returns the number or character that s names, and otherwise one of the type None.
func (s Symbol) Value() number.Value {
	switch spelt := s.spelling(); {
	case s.IsChar():
		r, width := utf8.DecodeRuneInString(spelt.text[1:])
		if r == utf8.RuneError && width == 1 {
			r = 0xd000 | rune(spelt.text[2]&0x3f)<<6 | rune(spelt.text[3]&0x3f)
		}
		return number.Of(number.Char, int64(r))
	case spelt.large:
		n, _ := new(big.Int).SetString(spelt.text, 10)
		return number.OfBig(spelt.of, n)
	case s.IsNumber():
		return number.Of(spelt.of, spelt.small)
	}
	return number.Value{}
}

// NewLiteral returns a number or a character.
func NewLiteral(v number.Value) *Term { return NewCon(Literal(v)) }

// NewPrim returns op applied to all its operands, which have the type operand:
// None for Seq and Raise. The term's Sym is spelt as Haskell names the operation.
func NewPrim(op number.Op, operand number.Type, operands ...*Term) *Term {
	return build(Prim, intern(spelling{text: op.Name(operand), of: operand, op: op}), nil, operands...)
}

// Op returns the operation of a Prim, and NoOp for any other term.
func (t *Term) Op() number.Op { return t.Sym.spelling().op }

// Operand returns the type of a Prim's operands.
func (t *Term) Operand() number.Type { return t.Sym.spelling().of }

// TypeOf returns the name of a primitive type.
func TypeOf(t number.Type) Symbol { return primitiveTypes[t] }

var primitiveTypes = [...]Symbol{number.Int: IntType, number.Integer: IntegerType, number.Char: CharType}

// maxFolded is the most bits in the operands that Compute takes. Repeated
// squaring would otherwise outgrow any budget within a few steps.
const maxFolded = 1024

// Compute returns the result of arithmetic, a comparison or a conversion on
// literals. It returns nil for any other term, if the operation fails, and if
// the operands are too large to work on before the program runs.
func (t *Term) Compute() *Term {
	if t.Kind != Prim || t.Operand() == number.None {
		return nil
	}
	var operands [2]number.Value
	for i, kid := range t.Kids {
		if kid.Kind != Con || len(kid.Sym.String()) > maxFolded/3 {
			return nil
		}
		if operands[i] = kid.Sym.Value(); operands[i].Type != t.Operand() {
			return nil
		}
	}
	switch op := t.Op(); {
	case !op.Orders():
		if result, fault := op.Apply(operands[0], operands[1]); fault == number.OK {
			return NewLiteral(result)
		}
		return nil
	case op.Holds(operands[0], operands[1]):
		return NewCon(True)
	}
	return NewCon(False)
}

// Offset writes t as rest + offset, for a literal offset, or returns t and nil.
func (t *Term) Offset() (rest, offset *Term) {
	switch op := t.Op(); {
	case op == number.Add && t.Kids[0].isNumber():
		return t.Kids[1], t.Kids[0]
	case op == number.Add && t.Kids[1].isNumber():
		return t.Kids[0], t.Kids[1]
	case op == number.Subtract && t.Kids[1].isNumber() && t.Kids[1].Negated() != nil:
		return t.Kids[0], t.Kids[1].Negated()
	}
	return t, nil
}

// Negated returns the opposite of the number t, or nil if it is too large to compute.
func (t *Term) Negated() *Term {
	of := t.Sym.Value().Type
	return NewPrim(number.Subtract, of, NewLiteral(number.Of(of, 0)), t).Compute()
}

func (t *Term) isNumber() bool { return t.Kind == Con && t.Sym.IsNumber() }

// Results returns the first of the kids of t that are its result, as the branches of a case are, or 0 if it makes its own.
func (t *Term) Results() int {
	switch {
	case t.Kind == Case, t.Kind == Let, t.Op() == number.Seq, t.Op() == number.Raise:
		return 1
	case t.Kind == If:
		return 2
	}
	return 0
}

// EndsIn reports whether the free variable v is the result of t in some branch.
func (t *Term) EndsIn(v *Term) bool {
	from := t.Results()
	return t == v || from > 0 && slices.ContainsFunc(t.Kids[from:], func(kid *Term) bool { return kid.EndsIn(v) })
}

// Outside reports whether the i-th kid of t is neither a branch nor under a binder.
func (t *Term) Outside(i int) bool {
	switch t.Kind {
	case Case:
		return i == 0
	case If:
		return i < 2
	case Prim:
		return i < t.Op().Strict()
	}
	return t.Kind == App || t.Kind == Con
}
