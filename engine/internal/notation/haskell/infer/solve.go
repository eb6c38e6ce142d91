package infer

import (
	"cmp"
	"fmt"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/derive"
	"residua/engine/internal/notation/haskell/library"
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
			if head := w.t.Head().Rigid; head != nil && (head.Applied == nil || c.openVariable(w) == nil) {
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
	if head == typed.Unknown || head.Rigid != nil && (head == w.t.Find() && isGiven(head, w.class) || isApplied(w.class, w.t)) {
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
		c.refuse(&typed.Refusal{Span: w.at, Message: fmt.Sprintf("this needs an instance `%s`, which Residua takes only from the context of a function's signature", constraint)})
		return
	}
	if head.Con != nil {
		if c.refuse(head.Con.Refusal); c.module.refused[head.Con.Name] != nil {
			c.refuse(c.module.refused[w.class.Name])
		}
		if mayBeInBase(w.class, head.Con) {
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
		message += cmp.Or(capitalAdvice(head), fmt.Sprintf("; add `%s =>` to the signature or instance that introduces `%s`", constraint, t))
	case w.below != nil && w.below.Module != "" && superclassAdvice[w.below.Name] != "":
		message += superclassAdvice[w.below.Name]
	case head == typed.Arrow:
		message += "; that is the type of a function, so is an argument missing or one too many?"
	case head.Con.Module == "" && w.class.Module != "" && derive.Stock(w.class.Name):
		message += fmt.Sprintf("; add `deriving %s` to the declaration of %s", w.class.Name, quote(head.Con.Name))
	}
	fail(w.at, "%s", message)
}

// mayBeInBase reports whether GHC may have an instance that the library lacks: for a wrapper such as Sum, or a long tuple.
func mayBeInBase(class *typed.Class, con *typed.TypeCon) bool {
	if class.Module == "" || con.Module == "" {
		return false
	}
	return con.Module != library.Prelude || len(con.Params) > 2 && !numeric([]wanted{{class: class}}) && class.Name != "Enum"
}
