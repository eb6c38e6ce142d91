package types

import (
	"cmp"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
)

// An Origin says where in the text a term came from. Terms are shared and know
// no places, so origins form a tree of their own, of the same shape. A nil
// Origin knows nothing.
type Origin struct {
	Span    source.Span
	NameEnd int32 // where the variable, function or constructor ends that Span starts with, if it does
	Kids    []*Origin
	detail  *Detail
}

// A Detail is the part of an Origin that most terms lack.
type Detail struct {
	Note     string        // a likely cause, should the term's type be wrong
	Patterns []source.Span // of a case
	Binders  []Binder      // the names that come into scope here
	Heads    []source.Span // of a definition: its name in each clause
}

// Detail returns o's Detail, to read or to fill in.
func (o *Origin) Detail() *Detail {
	if o.detail == nil {
		o.detail = &Detail{}
	}
	return o.detail
}

func (o *Origin) detailIfAny() Detail {
	if o == nil || o.detail == nil {
		return Detail{}
	}
	return *o.detail
}

// A Binder is the place where a variable is introduced.
type Binder struct {
	Span     source.Span
	Variable *term.Term
}

func (o *Origin) kid(i int) *Origin {
	if o == nil {
		return nil
	}
	return o.Kids[i]
}

func (o *Origin) span() source.Span {
	if o == nil {
		return source.Span{}
	}
	return o.Span
}

func (o *Origin) name() source.Span {
	if o == nil || o.NameEnd == 0 {
		return source.Span{}
	}
	return source.Span{File: o.Span.File, Start: o.Span.Start, End: o.NameEnd}
}

func (o *Origin) pattern(i int) source.Span {
	if o == nil {
		return source.Span{}
	}
	return o.detail.Patterns[i]
}

// branchOrder fills order with the positions of a case's branches, in the order of the text.
func (o *Origin) branchOrder(order []int) []int {
	for i := range order {
		order[i] = i
	}
	if o != nil {
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(o.pattern(i).Start, o.pattern(j).Start) })
	}
	return order
}

// describe names the term in a message.
func (o *Origin) describe() string {
	if o == nil || o.Span.End-o.Span.Start > 40 || strings.Contains(o.Span.Text(), "\n") {
		return "this expression"
	}
	return source.Quote(o.Span.Text())
}
