package measure

import "slices"

// Growth is how steps grow with size.
type Growth uint8

// The growths, the slowest first.
const (
	Unclear Growth = iota
	Constant
	Logarithmic
	Linear
	Linearithmic
	Quadratic
	Cubic
	Exponential
)

func (g Growth) String() string {
	return [...]string{"unclear", "constant", "log n", "linear", "n log n", "quadratic", "cubic", "exponential"}[g]
}

// ceiling is the most, in per cent, that doubling a small size multiplies the rise by.
func (g Growth) ceiling() int { return [...]int{220, 0, 140, 220, 290, 440, 880, 0}[g] }

// Growth names the growth of the worst shape.
func (p *Profile) Growth() Growth {
	if len(p.sizes) == 1 && len(p.Worst()) == 1 {
		return Constant
	}
	if p.doubted {
		return Unclear
	}
	// Regular shapes follow a formula, so their names can be trusted. A costlier
	// shape without a name leaves the whole unclear.
	var worst series
	for _, cost := range p.Worst() {
		worst = append(worst, cost.Steps)
	}
	growth, top := Unclear, 0
	for i, samples := range p.Samples {
		steps := stepsOf(samples)
		if g := steps.growth(); g != Unclear && p.rows[i].shape.Regular() {
			growth, top = max(growth, g), max(top, steps[len(worst)-1])
		}
	}
	if len(worst) > 0 && worst[len(worst)-1] > 3*top+slack {
		if g := worst.growth(); g == Unclear || g > growth {
			return g
		}
	}
	return growth
}

// slack is a number of steps too small to say anything about growth.
const slack = 40

// A series is steps by size, for a prefix of allSizes.
type series []int

func stepsOf(samples []Sample) series {
	steps := make(series, len(samples))
	for i, s := range samples {
		steps[i] = s.Steps
	}
	return steps
}

// minReach is the smallest size from which a polynomial growth is named. Below
// it, a residual may still be in the part that it has unrolled.
const minReach = 24

// growth names the series from its largest sizes. It uses only integers, so
// that every platform decides alike.
func (s series) growth() Growth {
	last := len(s) - 1
	switch {
	case s.explodes():
		return Exponential
	case last < 0 || allSizes[last] < minReach:
		return Unclear
	case len(s) == len(allSizes) && slices.Max(s[last-3:]) <= slices.Max(s[:last-3]):
		return Constant
	}
	// Two readings, at neighbouring sizes, must agree.
	if g := s.reading(last); g == s.reading(last-1) {
		return g
	}
	return Unclear
}

// rise is what the steps gained while the size doubled to the i-th. It is free of the constant term.
func (s series) rise(i int) int { return s[i] - s[i-2] }

// bend is free of the linear term too.
func (s series) bend(i int) int { return s.rise(i) - 2*s.rise(i-2) }

// reading names the growth by what doubling the size to the i-th does to the
// rise: the same is logarithmic, twice as much linear, four times quadratic, eight times cubic.
func (s series) reading(i int) Growth {
	if s.rise(i-2) <= 0 {
		return Unclear
	}
	percent := 100 * s.rise(i) / s.rise(i-2)
	switch {
	case s.rise(i) == s.rise(i-2):
		return Logarithmic
	case percent < 175 || percent > 900:
		return Unclear
	case percent <= 206:
		return Linear
	case percent > 560:
		return Cubic
	}
	// A large lower term hides a higher one in the rise, but not in the bend.
	bend := 0
	if i >= 8 && s.bend(i-2) > 0 {
		bend = 100 * s.bend(i) / s.bend(i-2)
	}
	switch {
	case percent > 440 && bend > 650:
		return Cubic
	case percent > 440:
		return Unclear
	case percent >= 320, 340 <= bend && bend <= 460:
		return Quadratic
	case percent <= 270 && 140 <= bend && bend <= 280:
		return Linearithmic
	case percent <= 215:
		return Linear
	}
	return Unclear
}

// explodes reports whether the series ran out of fuel while doubling the size
// squared the factor by which it rose. For a polynomial that factor levels off.
func (s series) explodes() bool {
	i := len(s) - 1
	if len(s) == len(allSizes) || i < 4 {
		return false
	}
	// The factors by which the steps grew over the last stretch, and over the one half as far out.
	outer, inner := 1000*s[i]/max(s[i-1], 1), max(1000*s[i-2]/max(s[i-3], 1), 1000)
	quartic := 1000 * power4(allSizes[i]) / power4(allSizes[i-1])
	return outer > quartic && outer*outer/inner*1000/inner >= inner
}

func power4(n int) int { return n * n * n * n }
