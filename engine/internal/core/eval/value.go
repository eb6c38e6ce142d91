package eval

import "residua/engine/internal/core/term"

// A Value is a result, as far as it has been evaluated. It is flat, so that
// nothing needs to recurse along a list.
type Value struct {
	Heads        []Head             // by Ref
	Constructors []term.Constructor // by Con
}

// Status says how the evaluation of one position ended.
type Status uint8

// The statuses. Those from NoBranch to Loops are certain: the position has no value.
const (
	Constructed      Status = iota // it is a constructor
	Function                       // it is a function
	NoBranch                       // a case has no branch for its selector
	CaseOfFunction                 // a case met a function
	NotAFunction                   // a constructor was applied
	ComparedFunction               // == met a function
	NotANumber                     // a primitive met an operand of another type
	ZeroDivisor
	OutOfRange // the least Int was divided by -1, or chr met a code that is no character's
	Raised     // error was called; its message is at Parts
	Loops      // a value depends on itself
	OutOfFuel
	OutOfMemory
	Skipped // it was not evaluated
)

// IsValue reports whether the position has a value.
func (s Status) IsValue() bool { return s <= Function }

// Failed reports whether the position is known to have no value.
func (s Status) Failed() bool { return NoBranch <= s && s <= Loops }

// Exhausted reports whether the evaluation was given up.
func (s Status) Exhausted() bool { return s == OutOfFuel || s == OutOfMemory }

// A Ref is a position in a result. Positions are numbered as they come to light.
type Ref int32

// Root is the position of the whole result.
const Root Ref = 0

// A Head is the outermost part of a value.
type Head struct {
	Status Status
	Con    Con // the constructor; for NoBranch and NotAFunction the one at fault, or NoCon
	Parts  Ref // the first of the constructor's fields, which are consecutive, or the function's result
}

// A Con is a machine's number for a constructor. A number in a result is a constructor too.
type Con int32

// NoCon is the number of no constructor.
const NoCon Con = -1
