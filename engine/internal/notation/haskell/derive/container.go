package derive

import (
	"fmt"
	"slices"
	"strings"

	"residua/engine/internal/notation/haskell/typed"
)

func mentions(t, v *typed.Type) bool {
	return t == v || t.Fun != nil && (mentions(t.Fun, v) || mentions(t.Arg, v))
}

func isTuple(t *typed.Type) bool {
	con := t.Head().Con
	return con != nil && strings.HasPrefix(con.Name, "(,")
}

// Containers visits the types that hold v in a field of the type t, and so must be mapped or folded in their turn.
func Containers(t, v *typed.Type, visit func(*typed.Type)) {
	switch {
	case t == v || !mentions(t, v):
	case isTuple(t):
		for _, part := range t.Args() {
			Containers(part, v, visit)
		}
	default:
		visit(t.Fun)
		Containers(t.Arg, v, visit)
	}
}

func mappable(data *typed.TypeCon, functions bool) bool {
	v, ok := data.Params[len(data.Params)-1], true
	for _, con := range data.Constructors {
		for _, field := range con.Fields {
			Containers(field, v, func(t *typed.Type) { ok = ok && !mentions(t, v) && (functions || t.Head() != typed.Arrow) })
		}
	}
	return ok
}

func (w *writer) element() *typed.Type { return w.Params[len(w.Params)-1] }

func (w *writer) fmap(con *typed.Constructor) {
	w.line("fmap f %s = C'%d %s", pattern(con, "x"), con.Index, strings.Join(w.mapped(con.Fields), " "))
}

// mapped writes the images of x1, x2 and so on, which have the types.
func (w *writer) mapped(types []*typed.Type) (images []string) {
	for i, t := range types {
		image := fmt.Sprintf("x%d", i+1)
		if mentions(t, w.element()) {
			image = fmt.Sprintf("(%s %s)", w.mapper(t), image)
		}
		images = append(images, image)
	}
	return images
}

func (w *writer) mapper(t *typed.Type) string {
	switch {
	case t == w.element():
		return "f"
	case isTuple(t):
		return fmt.Sprintf(`(\%s -> (%s))`, tuplePattern(t), strings.Join(w.mapped(t.Args()), ", "))
	}
	return "(fmap " + w.mapper(t.Arg) + ")"
}

func tuplePattern(t *typed.Type) string {
	return "(" + strings.Join(fields(t.Head().Con.Constructors[0], "x%d"), ", ") + ")"
}

func (w *writer) foldr(con *typed.Constructor) {
	w.line("foldr f z %s = %s", pattern(con, "x"), w.folded(con.Fields))
}

// folded writes the fold into z of x1, x2 and so on, which have the types.
func (w *writer) folded(types []*typed.Type) string {
	result := "z"
	for i, t := range slices.Backward(types) {
		if mentions(t, w.element()) {
			result = fmt.Sprintf("(%s x%d %s)", w.folder(t), i+1, result)
		}
	}
	return result
}

func (w *writer) folder(t *typed.Type) string {
	switch {
	case t == w.element():
		return "f"
	case isTuple(t):
		return fmt.Sprintf(`(\%s z -> %s)`, tuplePattern(t), w.folded(t.Args()))
	}
	return "flip (foldr (" + w.folder(t.Arg) + "))"
}

func (w *writer) traverse(con *typed.Constructor) {
	w.line("traverse f %s = %s", pattern(con, "x"), w.traversed(fmt.Sprintf("C'%d", con.Index), con.Fields))
}

// traversed writes the action that runs through x1, x2 and so on, which have the types, and builds them up again.
func (w *writer) traversed(build string, types []*typed.Type) string {
	var params, actions []string
	for i, t := range types {
		x := fmt.Sprintf("x%d", i+1)
		if build += " " + x; mentions(t, w.element()) {
			params, actions = append(params, x), append(actions, fmt.Sprintf("(%s %s)", w.traverser(t), x))
		}
	}
	if actions == nil {
		return "pure (" + build + ")"
	}
	if build = fmt.Sprintf(`(\%s -> %s)`, strings.Join(params, " "), build); len(actions) == 1 {
		return "fmap " + build + " " + actions[0]
	}
	return "liftA2 " + build + " " + actions[0] + " " + strings.Join(actions[1:], " <*> ")
}

func (w *writer) traverser(t *typed.Type) string {
	switch {
	case t == w.element():
		return "f"
	case isTuple(t):
		return fmt.Sprintf(`(\%s -> %s)`, tuplePattern(t), w.traversed(t.Head().Con.Name, t.Args()))
	}
	return "(traverse " + w.traverser(t.Arg) + ")"
}
