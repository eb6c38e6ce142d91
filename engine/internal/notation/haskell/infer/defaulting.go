package infer

import (
	"fmt"
	"slices"

	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/parse"
	"residua/engine/internal/notation/haskell/typed"
)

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
