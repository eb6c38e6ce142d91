package generate

import (
	"fmt"
	"slices"
	"strings"
)

// What HLL and Haskell write differently. With braces, most is the same.

const (
	hllData = `data Nat = Z | S Nat;
data Bool = False | True;
data Colour = R | G | B;
data List a = Nil | Cons a (List a);
data Pair a b = P a b;
data Tree = Leaf | Node Tree Nat Tree;

`
	haskellHeader = "module Subject where\n\n"
	haskellNat    = "data Nat = Z | S Nat deriving (Eq, Show)\n"
	haskellTree   = "data Tree = Leaf | Node Tree Nat Tree deriving (Eq, Show)\n"
)

// source returns the program, with the part of the library that it or uses needs.
func (g *generator) source(goal *binding, uses string) string {
	definitions := append(g.needed(uses+" "+strings.Join(g.definitions, " ")), g.definitions...)
	if g.haskell {
		return g.module(definitions, goal)
	}
	data := hllData
	if g.untyped {
		data = ""
	}
	return fmt.Sprintf("%s%s where\n\n%s;\n", data, goal.name, strings.Join(definitions, ";\n"))
}

func (g *generator) module(definitions []string, goal *binding) string {
	if len(g.inputs) == 0 {
		g.inputs = bind(inputNames[:1], []*typ{machineInt}) // only a function is found as a goal
	}
	head, types := "subject", []*typ(nil)
	for _, input := range g.inputs {
		head, types = head+" "+input.name, append(types, input.typ)
	}
	subject := &binding{name: "subject", typ: function(append(types, goal.typ)...)}
	definitions = append(definitions, g.signed(subject, head+" = "+goal.name))
	return haskellHeader + haskellNat + haskellTree + "\n" + strings.Join(definitions, "\n\n") + "\n"
}

// signed puts b's signature before its definition.
func (g *generator) signed(b *binding, definition string) string {
	if !g.haskell {
		return definition
	}
	return fmt.Sprintf("%s :: %s\n%s", b.name, b.typ.haskell(b.generic), definition)
}

// annotated states the type of text, which an overloaded operator may leave ambiguous.
func (g *generator) annotated(text string, t *typ) string {
	if !g.haskell {
		return text
	}
	return fmt.Sprintf("(%s :: %s)", text, t.haskell(nil))
}

func (g *generator) letrec(body string, definitions ...string) string {
	group := strings.ReplaceAll(strings.Join(definitions, "; "), "\n", "; ")
	if g.haskell {
		return fmt.Sprintf("(let { %s } in %s)", group, body)
	}
	return fmt.Sprintf("(letrec %s in %s)", group, body)
}

// apply returns a call, a constructor with its fields, or a pattern.
func (g *generator) apply(head string, arguments ...string) string {
	switch {
	case g.haskell && head == "Nil":
		return "[]"
	case g.haskell && head == "Cons":
		return "(" + strings.Join(arguments, " : ") + ")"
	case g.haskell && (head == "P" || head == "Triple"):
		return "(" + strings.Join(arguments, ", ") + ")"
	case len(arguments) == 0:
		return head
	}
	return "(" + head + " " + strings.Join(arguments, " ") + ")"
}

// haskell writes t, whose type variables are among variables.
func (t *typ) haskell(variables []*typ) string {
	args := make([]string, len(t.args))
	for i, arg := range t.args {
		if args[i] = arg.haskell(variables); arg.name == arrow && i == 0 {
			args[i] = "(" + args[i] + ")"
		}
	}
	switch t.name {
	case "":
		return string(rune('a' + slices.Index(variables, t)))
	case arrow:
		return strings.Join(args, " -> ")
	case "List":
		return "[" + args[0] + "]"
	case "Pair", "Triple":
		return "(" + strings.Join(args, ", ") + ")"
	case "Maybe":
		return "Maybe " + args[0] // of an element, which is one word
	}
	return t.name
}
