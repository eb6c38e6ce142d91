package infer

import (
	"fmt"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/parse"
	"residua/engine/internal/notation/haskell/typed"
)

// A wanted is a constraint that is yet to be met.
type wanted struct {
	class *typed.Class
	t     *typed.Type
	at    source.Span
	name  string         // whose use wants it, or "" for a number
	below *typed.Class   // or the subclass whose instance does
	owner *typed.Binding // the top-level definition
}

func (c *checker) want(at source.Span, name string, class *typed.Class, t *typed.Type) {
	c.wanted = append(c.wanted, wanted{class: class, t: t, at: at, name: name, owner: c.owner})
}

// simplify reduces the constraints from mark on, until each is on a variable that is still open.
func (c *checker) simplify(mark int) {
	todo := slices.Clone(c.wanted[mark:])
	c.wanted = c.wanted[:mark]
	type key struct {
		class *typed.Class
		t     *typed.Type
	}
	seen := map[key]bool{}
	for _, w := range todo {
		c.reduce(w, func(w wanted) {
			if w.t.Head().Rigid != nil {
				c.missing(w)
			} else if k := (key{w.class, w.t.Find()}); !seen[k] {
				seen[k], c.wanted = true, append(c.wanted, w)
			}
		})
	}
}

// reduce replaces w by the context of its instance, and so on. It passes on what is stuck at a variable.
func (c *checker) reduce(w wanted, stuck func(wanted)) {
	c.spend(w.at, 2)
	c.enter(w.at)
	defer c.leave()
	head := w.t.Head()
	if head == typed.Unknown || head.Rigid != nil && head == w.t.Find() && isGiven(head, w.class) {
		return
	}
	candidates := c.Instances(w.class, head.Con)
	if head.IsOpen() || head.Rigid != nil && candidates == nil {
		stuck(w)
		return
	}
	if len(candidates) == 1 {
		if _, matches := candidates[0].Match(w.t); !matches { // no other could be meant
			shape, _ := c.checker(c.module).at(c.level).instantiate(w.at, "", candidates[0].Head)
			c.unify(w.at, shape, w.t)
		}
	}
	for _, instance := range candidates {
		if types, matches := instance.Match(w.t); matches {
			c.refuse(instance.Refusal)
			for i, v := range instance.Head.Vars {
				for _, class := range v.Rigid.Given {
					w.class, w.t = class, types[i]
					c.reduce(w, stuck)
				}
			}
			return
		}
	}
	if len(candidates) > 1 && c.openVariable(w) != nil {
		stuck(w)
		return
	}
	c.missing(w)
}

func (c *checker) at(level int) *checker {
	c.level = level
	return c
}

// openVariable returns the first in w's type, or nil.
func (c *checker) openVariable(w wanted) (open *typed.Type) {
	c.variables(w.at, w.t, func(v *typed.Type) {
		if open == nil && v.IsOpen() {
			open = v
		}
	})
	return open
}

// missing explains that no instance meets w.
func (c *checker) missing(w wanted) {
	var p typed.Printer
	head, constraint, t := w.t.Head(), p.Constraint(w.class, w.t), p.Type(w.t)
	if head.Rigid != nil && head != w.t.Find() {
		c.refuse(refusal(w.at, "the constraint `"+constraint+"`", "the extension FlexibleContexts"))
		return
	}
	if head.Con != nil {
		if c.refuse(head.Con.Refusal); c.module.refused[head.Con.Name] != nil {
			c.refuse(c.module.refused[w.class.Name])
		}
		if w.class.Name == "Read" && w.class.Module != "" && head.Con.Module != "" && head != typed.Arrow {
			c.refuse(&typed.Refusal{Span: w.at, Message: fmt.Sprintf("Residua's library has no instance `%s`", constraint)})
			return
		}
	}
	message := fmt.Sprintf("%s needs an instance `%s`, and there is none", quote(w.name), constraint)
	switch {
	case w.below != nil:
		message = fmt.Sprintf("an instance of %s needs an instance `%s` too, and there is none", quote(w.below.Name), constraint)
	case w.name == "" && w.class.Name == "Num":
		message = fmt.Sprintf("%s is a number, but `%s` is expected here, which has no instance of `Num`", describe(w.at), t)
	}
	switch {
	case head.Rigid != nil:
		message += fmt.Sprintf("; add `%s =>` to the signature or instance that introduces `%s`", constraint, t)
	case head == typed.Arrow:
		message += "; that is the type of a function, so is an argument missing or one too many?"
	case head.Con.Module == "" && w.class.Module != "" && derivable(w.class.Name):
		message += fmt.Sprintf("; add `deriving %s` to the declaration of %s", w.class.Name, quote(head.Con.Name))
	}
	fail(w.at, "%s", message)
}

// settle gives a default to each constrained variable, from mark on, that is ambiguous.
func (c *checker) settle(mark int, ambiguous func(v *typed.Type) bool, choose func(v *typed.Type, on []wanted) *typed.Type) {
	for {
		c.simplify(mark)
		var order []*typed.Type
		on := map[*typed.Type][]wanted{}
		for _, w := range c.wanted[mark:] {
			if v := c.openVariable(w); v != nil && ambiguous(v) {
				if on[v] == nil {
					order = append(order, v)
				}
				on[v] = append(on[v], w)
			}
		}
		if order == nil {
			return
		}
		for _, v := range order {
			if v.Link = choose(v, on[v]); v.Link == nil {
				c.ambiguous(v, on[v])
			}
		}
	}
}

// ambiguous explains that nothing decides v.
func (c *checker) ambiguous(v *typed.Type, on []wanted) {
	w := on[0]
	if i := slices.IndexFunc(on, func(w wanted) bool { return w.name != "" }); i >= 0 {
		w = on[i]
	}
	if numeric(on) && v == w.t.Find() && !c.fits(typed.Integer.Con, v, on) && !slices.ContainsFunc(on, func(w wanted) bool { return w.class.Module == "" }) {
		v.Link = typed.Integer // then an instance is missing, which says more
		c.simplify(0)
	}
	var p typed.Printer
	advice := "say which with an annotation, such as `(... :: Int)`"
	if w.owner != nil && len(w.owner.Scheme.Vars) == 0 && v.Level == 0 {
		advice = fmt.Sprintf("give %s a signature, since a definition without parameters is not overloaded unless it has one", quote(w.owner.Name))
	}
	constraint := p.Constraint(w.class, w.t)
	fail(w.at, "the type is ambiguous: %s needs an instance `%s`, but nothing says which type `%s` is; %s", describe(w.at), constraint, p.Type(v), advice)
}

func numeric(on []wanted) bool {
	return slices.ContainsFunc(on, func(w wanted) bool {
		return w.class.Module == library.Prelude && (w.class.Name == "Num" || w.class.Name == "Real" || w.class.Name == "Integral")
	})
}

// standardDefault is the Report's rule: a number with the library's classes alone has the module's default type.
func (c *checker) standardDefault(v *typed.Type, on []wanted) *typed.Type {
	if c.uses("ExtendedDefaultRules") || c.refusal != nil {
		return c.nearestFit(v, on, c.Type("()"))
	}
	if !numeric(on) || slices.ContainsFunc(on, func(w wanted) bool { return w.class.Module == "" }) {
		return nil
	}
	for _, t := range c.module.defaults {
		if t == typed.Unknown {
			c.refuse(refusal(on[0].at, "the default type of this number", parse.FloatingPoint))
		}
		if t == typed.Unknown || c.fits(t.Head().Con, v, on) {
			return t
		}
	}
	return nil
}

// nearestFit is the rule for a goal: the first of the usual types, and then of the user's, that has the instances.
func (c *checker) nearestFit(v *typed.Type, on []wanted, first *typed.TypeCon) *typed.Type {
	candidates := []*typed.TypeCon{first, typed.Integer.Con, typed.Int.Con, c.Type("[]"), c.Type("Bool"), typed.Char.Con, c.Type("Maybe")}
	for _, instance := range c.own {
		if con := instance.Head.Type.Head().Con; con != nil && instance.Class == on[0].class {
			candidates = append(candidates, con)
		}
	}
	arity := len(on[0].t.Args())
	if on[0].t.Head() != v {
		arity = 0
	} else {
		arity += max(on[0].class.Var.Rigid.Arity, 0)
	}
	for _, con := range candidates {
		if len(con.Params) >= arity && c.fits(con, v, on) {
			t := con.Type
			for range len(con.Params) - arity {
				t = t.Apply(&typed.Type{Level: v.Level})
			}
			return t
		}
	}
	return nil
}

func (c *checker) fits(con *typed.TypeCon, v *typed.Type, on []wanted) bool {
	return !slices.ContainsFunc(on, func(w wanted) bool { return w.t.Head() == v && c.Instances(w.class, con) == nil })
}
