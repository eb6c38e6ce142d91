package derive

import (
	"slices"
	"strings"
)

// borrowed holds, by class and method, the equations that give a newtype the instance of its field.
var borrowed = map[string]map[string]string{
	"Num":  equations(binary, "+ - *", unary, "negate abs signum", into, "fromInteger"),
	"Real": {},
	"Enum": equations(unary, "succ pred", into, "toEnum", outOf, "fromEnum",
		"(#) (C'0 x) = map C'0 ((#) x)", "enumFrom",
		"(#) (C'0 x) (C'0 y) = map C'0 ((#) x y)", "enumFromThen enumFromTo",
		"(#) (C'0 x) (C'0 y) (C'0 z) = map C'0 ((#) x y z)", "enumFromThenTo"),
	"Integral": equations(binary, "quot rem div mod", outOf, "toInteger",
		"(#) (C'0 x) (C'0 y) = case (#) x y of (q, r) -> (C'0 q, C'0 r)", "quotRem divMod"),
	"Semigroup": equations(binary, "<>"),
	"Monoid":    equations("(#) = C'0 (#)", "mempty"),
}

// The usual shapes of a method, where # is its name.
const (
	binary = "(#) (C'0 x) (C'0 y) = C'0 ((#) x y)"
	unary  = "(#) (C'0 x) = C'0 ((#) x)"
	into   = "(#) x = C'0 ((#) x)"
	outOf  = "(#) (C'0 x) = (#) x"
)

// equations takes shapes, each followed by the methods that have it.
func equations(list ...string) map[string]string {
	texts := map[string]string{}
	for i := 0; i < len(list); i += 2 {
		for method := range strings.FieldsSeq(list[i+1]) {
			if slices.Contains([]string{"+", "-", "*", "<>"}, method) {
				texts[method] = strings.ReplaceAll(list[i], "#", method)
			} else {
				texts[method] = strings.ReplaceAll(list[i], "(#)", method)
			}
		}
	}
	return texts
}
