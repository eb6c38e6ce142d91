package main

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/cover"
)

// The families of random programs, as their modes' names begin.
var families = []string{"typed", "untyped", "haskell"}

// A rule is a basic block of the supercompiler.
type rule struct {
	file  string
	line  int
	text  string
	fired []int // by family
}

func (r rule) total() (sum int) {
	for _, n := range r.fired {
		sum += n
	}
	return sum
}

// rulesCommand runs the property test with Go's coverage counters, and lists
// the blocks of code that random programs reach least.
func rulesCommand(args []string) error {
	flags := flag.NewFlagSet("rules", flag.ContinueOnError)
	programs := flags.Int("programs", 3000, "how many random programs, of all families together")
	seed := flags.Int("seed", 1, "the number of the first program")
	below := flags.Int("below", 20, "list the blocks that some family reaches fewer times than this")
	packages := flags.String("packages", "form,strategy,need,residual,constraint", "the packages of super to count in")
	parseFlags(flags, args)

	dir, err := os.MkdirTemp("", "residua-rules")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	const super = "./engine/internal/super/"
	binary, counted := filepath.Join(dir, "job.test"), super+strings.ReplaceAll(*packages, ",", ","+super)
	if err := run(nil, "go", "test", "-c", "-o", binary, "-covermode=count", "-coverpkg="+counted, "./engine/internal/job"); err != nil {
		return err
	}
	// These counters are not atomic, so each family has a process with one thread.
	results := make(chan error)
	for _, family := range families {
		go func() {
			results <- run(nil, binary, "-test.run=ResidualsOfRandom", "-test.v", "-test.cpu=1", "-test.coverprofile="+filepath.Join(dir, family),
				"-modes=^"+family, "-seed="+strconv.Itoa(*seed), "-programs="+strconv.Itoa(*programs/len(families)))
		}()
	}
	var failure error
	for range families {
		failure = cmp.Or(failure, <-results)
	}
	rules, err := readRules(dir)
	if err == nil {
		printRules(rules, *below)
	}
	return cmp.Or(failure, err)
}

// readRules joins the families' profiles, which list the same blocks in the same order.
func readRules(dir string) (rules []rule, err error) {
	for i, family := range families {
		profiles, err := cover.ParseProfiles(filepath.Join(dir, family))
		if err != nil {
			return nil, err
		}
		next := 0
		for _, profile := range profiles {
			source, err := os.ReadFile(strings.TrimPrefix(profile.FileName, "residua/"))
			if err != nil {
				return nil, err
			}
			_, file, _ := strings.Cut(profile.FileName, "/super/")
			lines := strings.Split(string(source), "\n")
			for _, block := range profile.Blocks {
				if i == 0 {
					rules = append(rules, rule{file: file, line: block.StartLine, text: strings.TrimSpace(lines[block.StartLine-1])})
				}
				rules[next].fired = append(rules[next].fired, block.Count)
				next++
			}
		}
	}
	return rules, nil
}

func printRules(rules []rule, below int) {
	rare := slices.DeleteFunc(slices.Clone(rules), func(r rule) bool { return slices.Min(r.fired) >= below })
	slices.SortStableFunc(rare, func(a, b rule) int { return cmp.Compare(a.total(), b.total()) })
	fmt.Printf("\n%d of %d blocks are reached fewer than %d times by some family.\n\n", len(rare), len(rules), below)
	for _, family := range families {
		fmt.Printf("%8s", family)
	}
	fmt.Println()
	for _, r := range rare {
		for _, n := range r.fired {
			fmt.Printf("%8d", n)
		}
		fmt.Printf("  %-28s %.90s\n", fmt.Sprint(r.file, ":", r.line), r.text)
	}
}
