// Resume leaves functions and comes back to them in each way that Go can, amid loops and jumps.
package main

import (
	"fmt"
	"iter"
	"runtime"
)

func collatz(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for n != 1 && yield(n) {
			if n%2 == 0 {
				n /= 2
				continue
			}
			runtime.Gosched()
			n = 3*n + 1
		}
	}
}

// risky recovers from a fault of each kind, also in the body of a loop over a function.
func risky(n int) (outcome any) {
	var missing *int
	for step := range collatz(n) {
		defer func() {
			if fault := recover(); fault != nil {
				outcome = fault
			}
		}()
		switch step % 16 {
		case 7:
			return *missing
		case 11:
			return n / (step%16 - 11)
		case 13:
			return make([]int, n)[n]
		}
	}
	return n
}

// guard is deferred with an argument, so Go calls it from a wrapper, and must not inline it there.
func guard(outcome *any) { *outcome = recover() }

func guarded() (outcome any) {
	defer guard(&outcome)
	panic("guarded")
}

func main() {
	fmt.Println("recovered:", guarded())
	outcomes := make(chan any)
	go func() {
		defer close(outcomes)
		next, stop := iter.Pull(collatz(27))
		defer stop()
		for n, more := next(); more; n, more = next() {
			outcomes <- risky(n)
		}
	}()
	for outcome := range outcomes {
		runtime.GC()
		fmt.Println(outcome)
	}
}
