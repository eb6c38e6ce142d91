package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"residua/engine"
)

// warm repeats a request without its check. It returns the result, and the mean
// milliseconds for building and residualising the tree in the runs after the first.
func warm(request engine.Request) (result *engine.Result, millis float64, err error) {
	const mostRuns, enough = 200, 50 * time.Millisecond
	request.NoCheck = true
	if _, err := engine.Transform(request); err != nil {
		return nil, 0, err
	}
	runs, micros := 0, 0.0
	for start := time.Now(); runs == 0 || runs < mostRuns && time.Since(start) < enough; runs++ {
		if result, err = engine.Transform(request); err != nil {
			return nil, 0, err
		}
		micros += float64(result.Micros) + 0.5 // Micros is rounded down
	}
	return result, micros / 1000 / float64(runs), nil
}

func millisSince(start time.Time) float64 { return time.Since(start).Seconds() * 1000 }

// A series is a figure for each of some programs.
type series map[string]float64

func (s series) median() float64 { return slices.Sorted(maps.Values(s))[len(s)/2] }

func (s series) sum() (sum float64) {
	for _, value := range s {
		sum += value
	}
	return sum
}

func (s series) geometricMean() float64 {
	logs := 0.0
	for _, value := range s {
		logs += math.Log(value)
	}
	return math.Exp(logs / float64(len(s)))
}

func (s series) describe(unit string) string {
	worst := slices.MaxFunc(slices.Collect(maps.Keys(s)), func(a, b string) int { return cmp.Compare(s[a], s[b]) })
	return fmt.Sprintf("median %.3g %s, worst %.4g %s (%s)", s.median(), unit, s[worst], unit, worst)
}

// against says how many times as long s takes as base, which has the same programs.
func (s series) against(base series) string {
	return fmt.Sprintf("%.1f× in geometric mean (%.3g against %.3g ms), %.1f× on the sum (%.4g against %.4g ms)",
		s.geometricMean()/base.geometricMean(), s.geometricMean(), base.geometricMean(), s.sum()/base.sum(), s.sum(), base.sum())
}
