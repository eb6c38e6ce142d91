// Package derive writes the methods that a deriving clause stands for, as Haskell text.
//
// The text is read in the Prelude's scope, where the user's names are unknown.
// So it calls the type's constructors C'0, C'1 and so on.
package derive

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"residua/engine/internal/notation/haskell/typed"
)

// Obstacle says why a class cannot be derived for a type, or returns "".
func Obstacle(class *typed.Class, data *typed.TypeCon) string {
	switch name := class.Name; {
	case class.Module == "":
	case data.Newtype && borrowed[name] != nil:
		return ""
	case name == "Enum" && !isEnumeration(data):
		return "that needs constructors without fields"
	case name == "Bounded" && !isEnumeration(data) && len(data.Constructors) != 1:
		return "that needs a single constructor, or constructors without fields"
	case (name == "Functor" || name == "Foldable" || name == "Traversable") && !mappable(data, name == "Functor"):
		return "its last parameter stands where nothing can map over it"
	case Stock(name):
		return ""
	}
	return "only Eq, Ord, Show, Read, Enum, Bounded, Functor, Foldable and Traversable can be; write an instance instead"
}

// Stock reports whether a class is one that data types may derive.
func Stock(class string) bool {
	return slices.Contains([]string{"Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Functor", "Foldable", "Traversable"}, class)
}

func isEnumeration(data *typed.TypeCon) bool {
	return len(data.Constructors) > 0 && !slices.ContainsFunc(data.Constructors, func(con *typed.Constructor) bool { return len(con.Fields) > 0 })
}

// Method returns the equations of a derived method, or "" if the class's default serves.
func Method(class, method string, data *typed.TypeCon) string {
	w := &writer{TypeCon: data, last: len(data.Constructors) - 1}
	if w.last < 0 {
		return ""
	}
	if data.Newtype && borrowed[class] != nil {
		return borrowed[class][method]
	}
	switch class + " " + method {
	case "Eq ==":
		w.equal()
	case "Ord compare":
		w.compare()
	case "Show showsPrec":
		w.each(w.show)
	case "Read readsPrec":
		w.read()
	case "Functor fmap":
		w.each(w.fmap)
	case "Foldable foldr":
		w.each(w.foldr)
	case "Traversable traverse":
		w.each(w.traverse)
	case "Bounded minBound":
		w.line("minBound = C'0%s", strings.Repeat(" minBound", len(data.Constructors[0].Fields)))
	case "Bounded maxBound":
		w.line("maxBound = C'%d%s", w.last, strings.Repeat(" maxBound", len(data.Constructors[0].Fields)))
	default:
		if class == "Enum" {
			w.enum(method)
		}
	}
	return w.text.String()
}

type writer struct {
	*typed.TypeCon
	last int
	text strings.Builder
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(&w.text, format+"\n", args...) }

func (w *writer) each(write func(*typed.Constructor)) {
	for _, con := range w.Constructors {
		write(con)
	}
}

// fields writes something for each field, which the format knows by its number.
func fields(con *typed.Constructor, format string) []string {
	texts := make([]string, len(con.Fields))
	for i := range texts {
		texts[i] = fmt.Sprintf(format, i+1)
	}
	return texts
}

// pattern names con's fields x1, x2 and so on, for the letter x.
func pattern(con *typed.Constructor, letter string) string {
	return fmt.Sprintf("(C'%d%s)", con.Index, strings.Join(fields(con, " "+letter+"%d"), ""))
}

// wide is how many constructors make a case for each pair of them too much.
const wide = 6

// pairwise defines a method on two values, by what it gives if their constructors are the same and if they differ.
func (w *writer) pairwise(method string, same, different func(*typed.Constructor) string) {
	w.line("%s x y = case x of", method)
	w.each(func(con *typed.Constructor) {
		w.line("    %s -> case y of { %s -> %s; %s }", pattern(con, "x"), pattern(con, "y"), same(con), different(con))
	})
}

func (w *writer) equal() {
	if w.last >= wide && isEnumeration(w.TypeCon) {
		w.line("x == y = primEqual x y")
		return
	}
	w.pairwise("(==)", func(con *typed.Constructor) string {
		return cmp.Or(strings.Join(fields(con, "x%[1]d == y%[1]d"), " && "), "True")
	}, func(*typed.Constructor) string { return "_ -> False" })
}

func (w *writer) compare() {
	if w.last < wide {
		w.pairwise("compare", compareFields, func(con *typed.Constructor) string {
			var earlier strings.Builder
			for i := range con.Index {
				fmt.Fprintf(&earlier, "C'%d {} -> GT; ", i)
			}
			return earlier.String() + "_ -> LT"
		})
		return
	}
	if isEnumeration(w.TypeCon) {
		w.line("compare x y = compare (position x) (position y)")
	} else {
		w.pairwise("compare", compareFields, func(*typed.Constructor) string { return "_ -> byPosition" })
	}
	w.line("  where\n    byPosition = compare (position x) (position y)")
	w.each(func(con *typed.Constructor) { w.line("    position (C'%[1]d {}) = %[1]d :: Int", con.Index) })
}

func compareFields(con *typed.Constructor) string {
	result := "EQ"
	for i, test := range slices.Backward(fields(con, "compare x%[1]d y%[1]d")) {
		if i < len(con.Fields)-1 {
			test = fmt.Sprintf("case %s of { LT -> LT; EQ -> %s; GT -> GT }", test, result)
		}
		result = test
	}
	return result
}

func (w *writer) enum(method string) {
	failure := func(why string) string { return "error " + literal("Prelude.Enum."+w.Name+"."+method+": "+why) }
	switch method {
	case "fromEnum":
		w.each(func(con *typed.Constructor) { w.line("fromEnum C'%[1]d = %[1]d", con.Index) })
	case "toEnum":
		w.each(func(con *typed.Constructor) { w.line("toEnum %[1]d = C'%[1]d", con.Index) })
		w.line("toEnum _ = %s", failure("bad argument"))
	case "succ", "pred":
		for i := range w.last {
			w.line(map[string]string{"succ": "succ C'%[1]d = C'%[2]d", "pred": "pred C'%[2]d = C'%[1]d"}[method], i, i+1)
		}
		w.line("%s !_ = %s", method, failure("bad argument"))
	case "enumFrom":
		w.line("enumFrom x = enumFromTo x C'%d", w.last)
	case "enumFromThen":
		w.line("enumFromThen x y = enumFromThenTo x y (if fromEnum y >= fromEnum x then C'%d else C'0)", w.last)
	}
}
