package engine_test

import (
	"errors"
	"fmt"
	"log"

	"residua/engine"
)

const reverse = `
data List a = Nil | Cons a (List a);

nrev xs where

nrev [] = [];
nrev (x : xs) = append (nrev xs) [x];

append [] ys = ys;
append (x : xs) ys = x : append xs ys;
`

func ExampleTransform() {
	result, err := engine.Transform(engine.Request{Source: reverse})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Strategy+":", result.Growth.Input, "→", result.Growth.Residual)
	fmt.Print(result.Residual)
	// Output:
	// level-2: quadratic → linear
	// data List a = Nil | Cons a (List a);
	//
	// nrev1 xs [] where
	//
	// nrev1 [] acc = acc;
	// nrev1 (x : xs) acc = nrev1 xs (x : acc);
}

func ExampleResult_Run() {
	result, err := engine.Transform(engine.Request{Source: reverse, Strategy: "level-2"})
	if err != nil {
		log.Fatal(err)
	}
	before, after, err := result.Run(engine.RunOptions{With: []engine.Binding{{Name: "xs", Value: `"distil"`}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(before.Value, "in", before.Allocations, "cells")
	fmt.Println(after.Value, "in", after.Allocations, "cells")
	// Output:
	// "litsid" in 21 cells
	// "litsid" in 6 cells
}

func ExampleProve() {
	for _, sides := range [][2]string{
		{"append (append a b) c", "append a (append b c)"},
		{"append a b", "append b a"},
	} {
		proof, err := engine.Prove(engine.Request{Source: reverse}, sides[0], sides[1])
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(proof.Message)
	}
	// Output:
	// Proved for all inputs, infinite and undefined ones included.
	// Refuted: with a = "a", b = "b", the left side gives "ab" but the right side gives "ba".
}

func ExampleInputError() {
	_, err := engine.Check(engine.Request{Source: "f x where\nf y = frist y;\nfirst y = y;"})
	if input, ok := errors.AsType[*engine.InputError](err); ok {
		fmt.Println(input)
		fmt.Println(input.Diagnostics[0].Excerpt)
	}
	// Output:
	// 2:7: `frist` is not defined; did you mean `first`?
	// f y = frist y;
	//       ^^^^^
}

func ExampleLink() {
	fragment, err := engine.Link(engine.Permalink{Request: engine.Request{Source: reverse, Strategy: "level-2"}})
	if err != nil {
		log.Fatal(err)
	}
	opened, err := engine.ParseLink("https://example.org/residua/" + fragment)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(opened.Strategy, opened.Source == reverse)
	// Output: level-2 true
}
