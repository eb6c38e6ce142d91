// Package conformance holds Residua's Haskell against GHC. It is all tests.
//
// Each function of the library is called on generated arguments, undefined parts
// included, and the residuals of the gallery and of random programs are exported
// and run. On both sides the beginning of the value is written in one form, in
// which a part that fails is _, so that strictness is compared too.
//
// The tests that need GHC run under "go run ./build conformance". The ordinary ones
// use a share of its answers, which that command's -freeze writes to testdata.
package conformance
