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
	"residua/engine/internal/notation/haskell/parse"
	"residua/engine/internal/notation/haskell/typed"
)

const inputOutput = "IO"

// The names in GHC's libraries that ours lacks on purpose, by what they need.
var leftOut = [...]struct{ needs, names string }{
	{parse.FloatingPoint, " Double Float Fractional Floating RealFrac RealFloat / ** ^^ recip fromRational realToFrac pi exp log sqrt logBase" +
		" sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh properFraction truncate round ceiling floor" +
		" isNaN isInfinite isNegativeZero isDenormalized isIEEE floatRadix floatDigits floatRange decodeFloat encodeFloat" +
		" exponent significand scaleFloat "},
	{"rational numbers", " Rational toRational "},
	{inputOutput, " IO FilePath IOError print putStr putStrLn putChar getLine getChar getContents interact readFile writeFile appendFile" +
		" readIO readLn ioError userError "},
	{"unsigned numbers", " Word "},
}

func refusal(at source.Span, what, needs string) *typed.Refusal {
	return &typed.Refusal{Span: at, Message: fmt.Sprintf("%s needs %s, which Residua leaves out", what, needs)}
}

// whyLeftOut returns the refusal of a name that is not in scope because of something outside the subset, or nil.
func (c *checker) whyLeftOut(n *ast.Node) *typed.Refusal {
	name := quote(n.Written())
	for _, i := range c.module.imports {
		listed := !i.Hiding && slices.ContainsFunc(i.Items, func(item ast.Item) bool {
			return item.Name.Name == n.Name || slices.ContainsFunc(item.Parts, func(part *ast.Node) bool { return part.Name == n.Name })
		})
		switch {
		case !i.qualifies(n):
		case i.from == nil && (listed || n.Qualifier != ""):
			return missingModule(n.Span, name+" comes from", i)
		case i.from != nil && i.from.index == nil && i.from.refused[n.Name] != nil:
			return i.from.refused[n.Name]
		case i.from != nil && i.from.index != nil && listed && needs(n.Name) == "":
			return &typed.Refusal{Span: n.Span, Message: fmt.Sprintf("%s is not in Residua's %s", name, i.from.name)}
		}
	}
	if what := needs(n.Name); what != "" {
		return refusal(n.Span, name, what)
	}
	return c.module.refused[n.Name]
}

func needs(name string) string {
	for _, group := range leftOut {
		if strings.Contains(group.names, " "+name+" ") {
			return group.needs
		}
	}
	return ""
}

// missingModule explains why a name cannot come from any of some imports.
func missingModule(at source.Span, opening string, missing ...imported) *typed.Refusal {
	var names []string
	for _, i := range missing {
		if i.broken != nil {
			return i.broken
		}
		if !slices.Contains(names, i.Module.Name) {
			names = append(names, i.Module.Name)
		}
	}
	why := "a library that Residua leaves out"
	if len(names) > 1 {
		why = "which Residua does not have"
	} else if !strings.Contains(names[0], ".") {
		why = "which is neither in Residua's library nor a file " + quote(names[0]+".hs") + " beside the program"
	}
	return &typed.Refusal{Span: at, Message: fmt.Sprintf("%s %s, %s", opening, strings.Join(names, " or "), why)}
}

// unknown deals with a name that is not in scope: it refuses the definition, or fails.
func (c *checker) unknown(space namespace, n *ast.Node, what string) {
	if r := c.whyLeftOut(n); r != nil {
		c.refuse(r)
		return
	}
	opening := what + quote(n.Written()) + " is not defined"
	advice := c.advice(space, n)
	var missing []imported
	inLibrary := false
	for _, i := range c.module.imports {
		switch {
		case !i.mayBring(n):
		case i.from == nil:
			missing = append(missing, i)
		case i.from.index != nil && i.from.name != library.Prelude:
			inLibrary = true
		}
	}
	switch {
	case missing != nil && advice != "":
		c.refuse(missingModule(n.Span, opening+strings.TrimSuffix(advice, "?")+", or it may come from", missing...))
	case missing != nil:
		c.refuse(missingModule(n.Span, opening+"; it may come from", missing...))
	case inLibrary && advice == "":
		c.refuse(&typed.Refusal{Span: n.Span, Message: opening + ", here or in Residua's " + c.module.importedLibraries()})
	default:
		fail(n.Span, "%s%s", opening, advice)
	}
}

// mayBring reports whether an import may bring n without naming it.
func (i imported) mayBring(n *ast.Node) bool {
	return i.qualifies(n) && (i.Items == nil || i.Hiding || slices.ContainsFunc(i.Items, func(item ast.Item) bool { return item.All }))
}

func (m *module) importedLibraries() string {
	var names []string
	for _, i := range m.imports {
		if i.from != nil && i.from.index != nil && !slices.Contains(names, i.from.name) {
			names = append(names, i.from.name)
		}
	}
	return strings.Join(names, " or ")
}

// otherLanguages has Haskell's way to write what newcomers bring along.
var otherLanguages = map[string]string{
	"!=": "`/=`", "%": "`mod x y` for a remainder", "//": "`div x y` for a quotient", "true": "`True`", "false": "`False`",
}

// advice ends the message about a name that is not in scope.
func (c *checker) advice(space namespace, n *ast.Node) string {
	if c.Report.Full() || c.quiet || c.module.index != nil { // finding advice opens the whole library
		return ""
	}
	if ours := otherLanguages[n.Name]; ours != "" {
		return "; Haskell writes " + ours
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

// IsIO reports whether a name is one of the Prelude's actions.
func IsIO(name string) bool { return needs(name) == inputOutput }

// NeedsIO reports whether a refusal is that of an action.
func NeedsIO(r *typed.Refusal) bool {
	return strings.Contains(r.Message, "needs "+inputOutput) || strings.Contains(r.Message, " from System.")
}
