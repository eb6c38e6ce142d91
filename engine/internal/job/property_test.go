package job

import (
	"cmp"
	"flag"
	"fmt"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/super/strategy"
)

var (
	programCount = flag.Int("programs", 0, "how many random programs each property is tested on; if 0, a few seconds' worth")
	firstSeed    = flag.Uint64("seed", 1, "the number of the first random program")
	modePattern  = flag.String("modes", "", "a regular expression for the kinds of random program, such as ^untyped or comparing")
	strategyList = flag.String("strategies", strings.Join(append(strategy.Names(), derived), ","), "the strategies to test, with commas between; auto may be one")
	testBudget   = flag.Int("budget", 100_000, "the budget for a random program")
)

const maxFailures = 5

// eachSeed calls test for every random program in HLL, one after another.
func eachSeed(t *testing.T, test func(mode generate.Mode, seed uint64) error) {
	t.Helper()
	spreadSeeds(t, generate.Modes, cmp.Or(*programCount, 150), 1, test)
}

// spreadSeeds calls test for count random programs, with the modes in turn, on
// so many goroutines. It stops after a few failures.
func spreadSeeds(t *testing.T, modes []generate.Mode, count, workers int, test func(mode generate.Mode, seed uint64) error) {
	t.Helper()
	pattern, err := regexp.Compile(*modePattern)
	if modes = slices.DeleteFunc(slices.Clone(modes), func(m generate.Mode) bool { return err != nil || !pattern.MatchString(m.Name) }); len(modes) == 0 {
		t.Fatalf("no mode matches %s", *modePattern)
	}
	// Little lives from one program to the next, so at the usual pace the collector would run all the time.
	defer debug.SetGCPercent(debug.SetGCPercent(600))
	var taken, failures atomic.Int64
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for n := taken.Add(1); n <= int64(count) && failures.Load() < maxFailures; n = taken.Add(1) {
				seed := *firstSeed + uint64(n) - 1
				mode := modes[seed%uint64(len(modes))]
				if err := test(mode, seed); err != nil {
					t.Errorf("-modes ^%s -seed %d -programs 1: %v", mode.Name, seed, err)
					failures.Add(1)
				}
			}
		})
	}
	group.Wait()
}

func TestResidualsOfRandomPrograms(t *testing.T) {
	var total, valued, partial, lemmas, tuples atomic.Int64
	names := strings.Split(*strategyList, ",")
	spreadSeeds(t, slices.Concat(generate.Modes, generate.HaskellModes), cmp.Or(*programCount, 400), runtime.GOMAXPROCS(0), func(mode generate.Mode, seed uint64) error {
		text := mode.Program(seed)
		s, err := newSubject(text, mode.Dialect())
		if err != nil {
			return fmt.Errorf("%w\n%s", err, text)
		}
		for _, name := range names {
			if err := s.try(name); err != nil {
				return s.shrink(name, err)
			}
		}
		total.Add(1)
		partial.Add(int64(s.partial))
		lemmas.Add(int64(min(s.lemmas, 1)))
		tuples.Add(int64(min(s.tuples, 1)))
		if s.hasValue() {
			valued.Add(1)
		}
		return nil
	})
	t.Logf("%d programs, %d with a value; %d of %d residuals partial", total.Load(), valued.Load(), partial.Load(), total.Load()*int64(len(names)))
	t.Logf("%d programs were rewritten with lemmas, and %d without", lemmas.Load(), tuples.Load())
	if total.Load() >= 100 && *strategyList != derived && valued.Load() < total.Load()*8/10 {
		t.Errorf("only %d of %d programs have a value, so the test shows little", valued.Load(), total.Load())
	}
}
