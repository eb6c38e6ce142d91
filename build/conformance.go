package main

import "flag"

// conformanceCommand runs the tests of package conformance that need GHC.
func conformanceCommand(args []string) error {
	flags := flag.NewFlagSet("conformance", flag.ContinueOnError)
	part := flags.String("part", "", "take only the parts that match this `regexp`: Library, Character, Gallery and RandomPrograms")
	flags.String("only", "", "take only the functions and programs whose names match this `regexp`")
	flags.Int("calls", 40, "call each library function this `number` of times")
	flags.Int("programs", 2000, "the `number` of random programs in Haskell; a tenth as many are in HLL")
	flags.Int("seed", 1, "the `number` that the arguments and the programs start from")
	flags.Bool("freeze", false, "write the share of GHC's answers that the ordinary tests keep")
	parseFlags(flags, args)

	compiler, err := installGHC()
	if err != nil {
		return err
	}
	test := []string{"test", "./engine/internal/conformance", "-v", "-count=1", "-timeout=0", "-run=(" + *part + ").*AgainstGHC", "-ghc=" + compiler}
	flags.Visit(func(f *flag.Flag) {
		if f.Name != "part" {
			test = append(test, "-"+f.Name+"="+f.Value.String())
		}
	})
	return run(nil, "go", test...)
}
