package infer

import (
	"fmt"
	"slices"
	"strings"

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

var wholeOperators = map[string]string{"/": "`div`", "**": "`^`"}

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
		r := refusal(n.Span, name, what)
		if whole := wholeOperators[n.Name]; whole != "" {
			r.Message += "; whole numbers have " + whole
		}
		return r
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
	// Double and its kin are types, and no constructors.
	if r := c.whyLeftOut(n); r != nil && (space == types || n.Kind != ast.Con || n.Qualifier != "" || needs(n.Name) == "") {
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

// IsIO reports whether a name is one of the Prelude's actions.
func IsIO(name string) bool { return needs(name) == inputOutput }

// NeedsIO reports whether a refusal is that of an action.
func NeedsIO(r *typed.Refusal) bool {
	return strings.Contains(r.Message, "needs "+inputOutput) || strings.Contains(r.Message, " from System.")
}
