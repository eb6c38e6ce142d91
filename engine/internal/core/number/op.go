package number

import (
	"math"
	"math/big"
	"unicode"
)

// An Op is a primitive operation. Equality is none: the core's if compares any data.
type Op uint8

// The operations. All evaluate their operands, from left to right, except as noted.
const (
	NoOp Op = iota

	// Two operands of one type, and a result of that type.
	Add
	Subtract
	Multiply
	Quot // rounds towards zero
	Rem
	Div // rounds down
	Mod

	// Two operands of one type, and a Boolean result.
	Less
	AtMost
	Greater
	AtLeast

	// One operand.
	ToInt     // of an Integer, wrapping, or of a Char
	ToInteger // of an Int
	ToChar    // of an Int

	// One Char, and a Char for a result.
	ToUpper
	ToLower
	ToTitle

	// One Char, and an Int for a result: the number of its general category, or 1 for yes and 0 for no.
	Category
	IsUpper
	IsLower
	IsAlpha
	IsAlphaNum
	IsSpace
	IsPunctuation
	IsSymbol
	IsPrint

	// Operands of any type.
	Seq   // evaluates the first operand to its outermost construct, and then is the second
	Raise // fails; its operand is the message, and is not evaluated
)

var names = [...]string{
	Add: "+", Subtract: "-", Multiply: "*", Quot: "quot", Rem: "rem", Div: "div", Mod: "mod",
	Less: "<", AtMost: "<=", Greater: ">", AtLeast: ">=",
	ToInt: "fromInteger", ToInteger: "toInteger", ToChar: "chr", Seq: "seq", Raise: "error",
	ToUpper: "toUpper", ToLower: "toLower", ToTitle: "toTitle", Category: "generalCategory",
	IsUpper: "isUpper", IsLower: "isLower", IsAlpha: "isAlpha", IsAlphaNum: "isAlphaNum", IsSpace: "isSpace",
	IsPunctuation: "isPunctuation", IsSymbol: "isSymbol", IsPrint: "isPrint",
}

// Name is what Haskell calls op on operands of the type.
func (op Op) Name(operand Type) string {
	if op == ToInt && operand == Char {
		return "ord"
	}
	return names[op]
}

// Arity is the number of operands.
func (op Op) Arity() int {
	if op.Converts() || op == Raise {
		return 1
	}
	return 2
}

// Strict is how many of the operands, from the left, are evaluated before op acts.
func (op Op) Strict() int {
	if op >= Seq {
		return op.Arity() - 1
	}
	return op.Arity()
}

// Orders reports whether op is a comparison.
func (op Op) Orders() bool { return Less <= op && op <= AtLeast }

// Converts reports whether op makes one number or character of another.
func (op Op) Converts() bool { return ToInt <= op && op <= IsPrint }

// Describes reports whether op is one of the conversions that ask about a character.
func (op Op) Describes() bool { return ToUpper <= op && op <= IsPrint }

// Asks reports whether op is one of those that answer yes or no.
func (op Op) Asks() bool { return IsUpper <= op && op <= IsPrint }

// Divides reports whether op fails on a zero divisor.
func (op Op) Divides() bool { return Quot <= op && op <= Mod }

// Result is the type of what an arithmetic operation or a conversion gives.
func (op Op) Result(operand Type) Type {
	switch {
	case Category <= op && op <= IsPrint:
		return Int
	case ToInt <= op && op <= ToChar:
		return Int + Type(op-ToInt)
	}
	return operand
}

// Holds decides a comparison.
func (op Op) Holds(a, b Value) bool {
	switch order := Compare(a, b); op {
	case Less:
		return order < 0
	case AtMost:
		return order <= 0
	case Greater:
		return order > 0
	default:
		return order >= 0
	}
}

// Negation is the comparison that holds where op does not.
func (op Op) Negation() Op { return Less + AtLeast - op }

// Converse is the comparison that says the same with the operands swapped.
func (op Op) Converse() Op { return Less + (op-Less+2)%4 }

// A Fault is why an operation has no result.
type Fault uint8

// The faults.
const (
	OK Fault = iota
	ZeroDivisor
	OutOfRange // the least Int divided by -1, or a code that is no character's
)

// Work is what Apply costs beyond one step, in steps of about the same time.
func (op Op) Work(a, b Value) int {
	if a.large == nil && b.large == nil {
		return 0
	}
	x, y := int64(a.Bits()/64+1), int64(b.Bits()/64+1)
	work := 8 + x + y
	if op == Multiply || op.Divides() {
		work += x * y / 64
	}
	return int(min(work, math.MaxInt32))
}

// Apply does an arithmetic operation, or a conversion of a.
func (op Op) Apply(a, b Value) (Value, Fault) {
	switch {
	case op == ToChar && (a.small < 0 || a.small > unicode.MaxRune):
		return Value{}, OutOfRange
	case op.Describes():
		return Of(op.Result(a.Type), op.describe(a.small)), OK
	case op.Converts() && a.large == nil:
		return Of(op.Result(a.Type), a.small), OK
	case op.Converts():
		return OfBig(op.Result(a.Type), a.large), OK
	case op.Divides() && b.large == nil && b.small == 0:
		return Value{}, ZeroDivisor
	case a.large == nil && b.large == nil:
		n, exact := op.small(a.small, b.small)
		if exact || a.Type == Int && !op.Divides() {
			return Of(a.Type, n), OK
		}
		if a.Type == Int {
			return Value{}, OutOfRange
		}
	}
	return OfBig(Integer, op.large(a.Big(), b.Big())), OK
}

// small returns the wrapped result, and whether it is the true one.
func (op Op) small(a, b int64) (n int64, exact bool) {
	switch op {
	case Add:
		return a + b, (a+b > a) == (b > 0)
	case Subtract:
		return a - b, (a-b < a) == (b > 0)
	case Multiply:
		return a * b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64)
	}
	quotient, remainder := a/b, a%b
	if op >= Div && remainder != 0 && (remainder < 0) != (b < 0) {
		quotient, remainder = quotient-1, remainder+b
	}
	if op == Rem || op == Mod {
		return remainder, true
	}
	return quotient, a != math.MinInt64 || b != -1
}

func (op Op) large(a, b *big.Int) *big.Int {
	switch op {
	case Add:
		return new(big.Int).Add(a, b)
	case Subtract:
		return new(big.Int).Sub(a, b)
	case Multiply:
		return new(big.Int).Mul(a, b)
	}
	quotient, remainder := new(big.Int).QuoRem(a, b, new(big.Int))
	if op >= Div && remainder.Sign() == -b.Sign() {
		quotient.Sub(quotient, big.NewInt(1))
		remainder.Add(remainder, b)
	}
	if op == Rem || op == Mod {
		return remainder
	}
	return quotient
}
