package infer

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/typed"
)

// otherLanguages has Haskell's way to write what newcomers bring along.
var otherLanguages = map[string]string{
	"!=": "`/=`", "%": "`mod x y` for a remainder", "//": "`div x y` for a quotient", "true": "`True`", "false": "`False`",
	"...": "`..` in a range", "–": "the plain `-`", "−": "the plain `-`",
}

// advice ends the message about a name that is not in scope.
func (c *checker) advice(space namespace, n *ast.Node) string {
	if c.Report.Full() || c.quiet || c.module.index != nil { // finding advice opens the whole library
		return ""
	}
	if ours := otherLanguages[n.Name]; ours != "" {
		return "; Haskell writes " + ours
	}
	if before, _ := around(n.Span); n.Kind == ast.Con && space == values && n.Span.File == c.module.syntax.File && c.inputs == nil && (before == "" || strings.HasSuffix(before, "\n")) {
		return "; the name of a function starts with a small letter"
	}
	if home := c.importFor(space, n.Name); home != "" && n.Qualifier == "" {
		if slices.ContainsFunc(c.module.imports, func(i imported) bool { return i.from != nil && i.from.name == home }) {
			return fmt.Sprintf("; it is in %s, but the import of that module does not bring it in", home)
		}
		return fmt.Sprintf("; it is in %s, so add `import %s`", home, home)
	}
	if n.Qualifier != "" && !slices.ContainsFunc(c.module.imports, func(i imported) bool { return i.Alias == n.Qualifier }) {
		return fmt.Sprintf("; no module is imported as %s", n.Qualifier)
	}
	if n.Kind == ast.Con && space == values && c.lookup(c.module, types, n) != nil {
		return "; there is a type of that name, but here one of its constructors is needed"
	}
	if c.work -= 20 * len(c.module.own[space]); c.work < baseWork/2 {
		return ""
	}
	return source.Suggest(n.Name, c.inScope(space, n.Kind == ast.Con))
}

// importFor returns a module of the library that exports the name, or "".
func (c *checker) importFor(space namespace, name string) string {
	found := ""
	for _, other := range library.Names() {
		if e := c.exported(c.libraryModule(other), space, name); e != nil && (found == "" || e.home.name == other || other == "Data.List") {
			if found = other; other == library.Prelude {
				break
			}
		}
	}
	return found
}

func (c *checker) inScope(space namespace, capital bool) iter.Seq[string] {
	var names []string
	for name, b := range c.locals {
		if b != nil && space == values {
			names = append(names, name)
		}
	}
	for name := range c.module.own[space] {
		names = append(names, name)
	}
	for _, i := range c.module.imports {
		if i.from != nil && i.from.index != nil {
			for name := range i.from.index.Exports {
				names = append(names, name)
			}
			for name := range i.from.index.Values {
				if capital && space == values {
					names = append(names, name)
				}
			}
		}
	}
	return slices.Values(slices.DeleteFunc(names, func(name string) bool {
		return strings.Contains(name, " ") || capital && !unicode.IsUpper([]rune(name)[0])
	}))
}

// around returns the text of a place's file before it and after it.
func around(at source.Span) (before, after string) {
	return at.File.Text[:at.Start], at.File.Text[at.End:]
}

// mismatchAdvice guesses what was meant at a place that has the type got, and should have the type want.
func mismatchAdvice(at source.Span, got, want *typed.Type) string {
	var p typed.Printer
	has, needed, text := p.Type(got), p.Type(want), at.Text()
	before, after := around(at)
	holds := func(name string, outer *typed.Type, inner string) bool {
		return outer.Head().Con != nil && outer.Head().Con.Name == name && len(outer.Args()) == 1 && p.Type(outer.Args()[0]) == inner
	}
	switch isFunction, wantsFunction := got.Head() == typed.Arrow, want.Head() == typed.Arrow; {
	case isFunction && !wantsFunction && strings.Contains(text, " -") && !strings.Contains(text, "- ") && !strings.Contains(text, "->"):
		return "; a negative argument needs parentheses, as in `(-1)`"
	case isFunction && !wantsFunction:
		return "; is an argument missing?"
	case wantsFunction && !isFunction && (strings.HasSuffix(strings.TrimRight(before, " "), ".") || strings.HasPrefix(after, ".")):
		return "; `.` joins two functions, and `f $ x` applies one"
	case has == "Int" && needed == "Integer", has == "Integer" && needed == "Int":
		return "; `fromIntegral` converts between them"
	case needed == "String" && (has == "Int" || has == "Integer"):
		return "; `show` makes a string of a number"
	case needed == "Char" && strings.HasPrefix(text, `"`):
		return "; a character stands between single quotes"
	case holds("[]", want, has):
		return "; `[x]` is the list of one element"
	case holds("Maybe", want, has):
		return "; is a `Just` missing?"
	case holds("Maybe", got, needed):
		return "; a `case` or `maybe` takes a `Maybe` apart"
	case strings.HasSuffix(before, "[") && strings.HasPrefix(after, "]") && has[0] == '[' && strings.Count(text, ":") == 1:
		return "; a head and a tail are written `(x : xs)`, with no square brackets"
	case strings.HasPrefix(text, "(") && has[0] == '(' && needed[0] != '(' && got.Head().Con != nil && strings.HasPrefix(got.Head().Con.Name, "(,"):
		return "; several arguments are written `f x y`, with no commas"
	}
	return ""
}

// argumentAdvice guesses what was meant by giving an argument to a value that takes none.
func argumentAdvice(head, arg *ast.Node) string {
	switch {
	case arg.Kind == ast.List && arg.Span.Start == head.Span.End:
		return "; an element of a list is `xs !! i`"
	case arg.Name == "and" || arg.Name == "or":
		return "; between two conditions, write `&&` or `||`"
	case arg.Kind == ast.Var && slices.Contains([]string{"mod", "div", "rem", "quot", "elem"}, arg.Name):
		return "; between its operands, a name needs backquotes"
	}
	return ""
}

// capitalAdvice asks whether a signature's variable, such as int, was meant to be a type.
func capitalAdvice(t *typed.Type) string {
	for _, name := range [...]string{"Int", "Integer", "Bool", "Char", "String"} {
		if v := t.Head().Rigid; v != nil && strings.EqualFold(v.Name, name) {
			return fmt.Sprintf("; `%s` is a type variable, so did you mean `%s`?", v.Name, name)
		}
	}
	return ""
}

// superclassAdvice has what to add to an instance from a book that is older than its superclass.
var superclassAdvice = map[string]string{
	"Monad":       "; it can be `pure = return; (<*>) = ap`, with `ap` from Control.Monad",
	"Applicative": "; for a monad it can be `fmap = liftM`, with `liftM` from Control.Monad",
	"Monoid":      "; it defines `(<>)`, which older books call `mappend`",
}
