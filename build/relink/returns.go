package relink

// Before each call Go stores its return address, function<<16 | resume point, as
// one constant. No two are alike, so they keep compression from matching one call
// with another. With the function's part in a local, only a small number differs,
// and the browser's compiler folds the two into one constant again.

import "slices"

// ownAddress is the index of the new local. It is the first after the parameter, to be the same everywhere.
const ownAddress = 1

// splitReturnAddresses rewrites the locals and the code of a function whose one parameter is resumePoint.
func splitReturnAddresses(function int, locals reader, code []*instruction) (reader, []*instruction) {
	const i64 = 0x7e
	own := function << 16
	index := reader{ownAddress}
	out := []*instruction{{op: i64Const, immediate: constant(i64Const, own)[1:]}, {op: localSet, immediate: index}}
	for _, next := range code {
		switch {
		case localGet <= next.op && next.op <= localTee && next.number() >= ownAddress:
			next.immediate = appendNumber(nil, next.number()+1)
		case next.op == i64Const && len(next.immediate) == len(out[0].immediate) && next.number()>>16 == function:
			point := &instruction{op: i64Const, immediate: constant(i64Const, next.number()-own)[1:]}
			out = append(out, &instruction{op: localGet, immediate: index}, point)
			next = &instruction{op: i64Or}
		}
		out = append(out, next)
	}
	groups := locals.number()
	return slices.Concat(appendNumber(nil, groups+1), []byte{1, i64}, locals), out
}
