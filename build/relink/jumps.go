package relink

// Go compiles a function to one loop around nested blocks, each of which ends
// where a basic block begins. A table at the top picks one by its number. That is
// how a goroutine resumes after a call, but it is also how every jump is made:
//
//	i32.const NUMBER; local.set resumePoint; br LOOP
//
// A jump forwards needs no table, since its target's block is still open. Once the
// table leads only to where it must, the browser's compiler sees which variables
// are live, and most of the blocks can go.

import "slices"

// dispatch returns the place of a function's table, or -1. Only assembly has none.
func dispatch(code []*instruction) int {
	at := slices.IndexFunc(code, func(i *instruction) bool { return i.op == brTable })
	if at < 1 || code[at-1].op != localGet || code[at-1].number() != resumePoint {
		return -1
	}
	return at
}

// straighten returns a function's code with direct forward jumps. A function that
// defers is resumed where it recovers, too, so it keeps its whole table.
func straighten(code []*instruction, defers bool) []*instruction {
	at := dispatch(code)
	table := code[at].labels
	ended, resumed := map[*instruction]bool{}, map[*instruction]bool{table[0]: true}
	out := slices.Clone(code[:at+1])
	back := func(n int) *instruction { return out[len(out)-n] }
	for _, next := range code[at+1:] {
		switch {
		case next.op == br && next.labels[0].op == opLoop && back(2).op == i32Const && back(1).op == localSet && back(1).number() == resumePoint:
			if target := table[min(back(2).number(), len(table)-1)]; ended[target] {
				resumed[target] = true
			} else {
				out, next.labels[0] = out[:len(out)-2], target
			}
		case next.op == opEnd && back(2).op == opIf && back(1).op == br && back(1).labels[0] != back(2):
			out, next = out[:len(out)-2], &instruction{op: brIf, labels: back(1).labels}
		case next.op == opEnd:
			ended[next.labels[0]] = true
			if defers || endsWithCall(out) {
				resumed[next.labels[0]] = true
			}
		}
		out = append(out, next)
	}
	// An entry that is never taken repeats its neighbour, which compresses best.
	for i := range table {
		if !resumed[table[i]] {
			table[i] = table[i-1]
		}
	}
	for len(table) > 1 && table[len(table)-1] == table[len(table)-2] {
		table = table[:len(table)-1]
	}
	code[at].labels = table
	return withoutIdleBlocks(returnAtOnce(out))
}

// endsWithCall reports whether code ends as a call that may unwind does:
//
//	call; global.get stackPointer; local.set COPY; br_if UNWIND
func endsWithCall(code []*instruction) bool {
	last := len(code) - 1
	return code[last].op == brIf && (code[last-3].op == call || code[last-3].op == callIndirect)
}

// returnAtOnce spells out the "return 1" that each call branches to. That is more
// bytes, but the same ones everywhere, while the branch's depth differs each time.
func returnAtOnce(code []*instruction) (out []*instruction) {
	last := len(code) - 1
	if code[last-1].op != i32Const || code[last-2].op != opEnd {
		return code
	}
	unwind, one := code[last-2].labels[0], code[last-1]
	for _, next := range code {
		if next.op == brIf && next.labels[0] == unwind {
			test := &instruction{op: opIf, immediate: reader{noResult}}
			out = append(out, test, one, &instruction{op: opReturn})
			next = &instruction{op: opEnd, labels: []*instruction{test}}
		}
		out = append(out, next)
	}
	return out
}

// withoutIdleBlocks removes the blocks and loops that nothing branches to.
func withoutIdleBlocks(code []*instruction) []*instruction {
	targets := map[*instruction]bool{}
	for _, next := range code {
		for _, label := range next.labels {
			targets[label] = targets[label] || next.op != opEnd
		}
	}
	return slices.DeleteFunc(code, func(next *instruction) bool {
		if next.op == opEnd {
			next = next.labels[0]
		}
		return next != nil && (next.op == opBlock || next.op == opLoop) && !targets[next]
	})
}
