// Deep recurses a million levels in each way that Go can, collecting garbage and panicking at the bottom.
package main

import (
	"fmt"
	"runtime"
	"slices"
)

const depth = 1_000_000

type list struct{ next *list }

type measurer interface{ length() int }

func build(n int) *list {
	if n == 0 {
		runtime.GC()
		return nil
	}
	return &list{build(n - 1)}
}

func (l *list) length() int {
	if l == nil {
		return 0
	}
	return 1 + measurer(l.next).length()
}

func main() {
	sum := 0
	var descend func(n int) bool
	descend = func(n int) bool {
		if n == 0 {
			return []bool{true}[n+1]
		}
		sum += n
		return slices.ContainsFunc([]int{n - 1}, descend)
	}
	pc, file, line, _ := runtime.Caller(0)
	defer fmt.Printf("%s %s:%d\n", runtime.FuncForPC(pc).Name(), file, line)
	defer func() { fmt.Println(build(depth).length(), sum, recover()) }()
	descend(depth)
}
