package measure

import "cmp"

// GrowsSlower reports whether both growths are clear, and p's is the lower.
func GrowsSlower(p, q *Profile) bool {
	g := p.Growth()
	return g != Unclear && g < q.Growth()
}

// Compare is negative if p is better than q: by growth where both are clear, then by
// cost on the inputs that both finished, then by how many they finished.
func Compare(p, q *Profile) int {
	switch {
	case GrowsSlower(p, q):
		return -1
	case GrowsSlower(q, p):
		return 1
	}
	cost, reach, alike := 0, 0, true
	for shape, samples := range p.Samples[:min(len(p.Samples), len(q.Samples))] {
		others := q.Samples[shape]
		both := min(len(samples), len(others))
		for i := range both {
			cost += samples[i].Total() - others[i].Total()
			alike = alike && samples[i].Comparisons == others[i].Comparisons && negligible(samples[i].Total()-others[i].Total(), samples[both-1].Total())
		}
		reach += len(others) - len(samples)
	}
	if alike {
		cost = 0
	}
	return cmp.Or(cost, reach)
}

// negligible reports whether a difference is only the few steps that peeling a
// round off a loop saves. They are not worth a larger program.
func negligible(difference, highest int) bool {
	return max(difference, -difference) <= min(8, highest/50)
}
