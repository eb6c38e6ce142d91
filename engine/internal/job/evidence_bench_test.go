package job

import (
	"os"
	"path/filepath"
	"testing"
)

// eachExample times what follows supercompiling, for every program of the gallery.
func eachExample(b *testing.B, judge func(j *job, result *Result)) {
	files, _ := filepath.Glob("../../examples/gallery/*.[hsp][lo][lt]")
	var jobs []*job
	var results []*Result
	for _, file := range files {
		source, _ := os.ReadFile(file)
		j, err := newJob(Request{Source: string(source)})
		if err != nil {
			b.Fatal(err)
		}
		jobs, results = append(jobs, j), append(results, j.transform("perfect", 100_000))
	}
	for b.Loop() {
		for i, j := range jobs {
			fresh, _ := jobFor(j.request, j.unit, j.program)
			result := *results[i]
			judge(fresh, &result)
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	eachExample(b, func(j *job, result *Result) {
		if err := j.check(result); err != nil {
			b.Fatal(err)
		}
	})
}

func BenchmarkMeasure(b *testing.B) {
	eachExample(b, func(j *job, result *Result) { j.measure(result, true) })
}
