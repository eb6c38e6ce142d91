package kernel

import (
	"math/big"
	"slices"
)

// refuted reports whether no whole numbers make the bounds at least 0 and the others not 0. It is
// Fourier-Motzkin elimination, after a split of each nonzero into positive and negative.
func (th *Theory) refuted(bounds, nonzero []polynomial) bool {
	if len(nonzero) > 0 {
		with := func(sign int64) []polynomial {
			return append(slices.Clip(bounds), polynomial{}.plus(sign, nonzero[0]).plus(-1, one).tightened())
		}
		return th.refuted(with(1), nonzero[1:]) && th.refuted(with(-1), nonzero[1:])
	}
	for !slices.ContainsFunc(bounds, polynomial.negative) {
		unknown := cheapest(bounds)
		if unknown == "" || len(bounds) > maxBounds {
			return false
		}
		th.Eliminated += len(bounds)
		bounds = eliminate(bounds, unknown)
	}
	return true
}

func (p polynomial) negative() bool { return len(p) == 1 && p[""] != nil && p[""].Sign() < 0 }

// cheapest returns the unknown whose elimination adds the fewest bounds, or "" if there is none.
func cheapest(bounds []polynomial) (best string) {
	signs, least := map[string][2]int{}, 0
	for _, p := range bounds {
		for product, n := range p {
			count := signs[product]
			count[max(n.Sign(), 0)]++
			signs[product] = count
		}
	}
	delete(signs, "")
	for product, count := range signs {
		if added := count[0]*count[1] - count[0] - count[1]; best == "" || added < least || added == least && product > best {
			best, least = product, added
		}
	}
	return best
}

const maxBounds = 100

func eliminate(bounds []polynomial, unknown string) (rest []polynomial) {
	for _, p := range bounds {
		if p[unknown] == nil {
			rest = append(rest, p)
			continue
		}
		for _, q := range bounds {
			if p[unknown].Sign() > 0 && q[unknown] != nil && q[unknown].Sign() < 0 {
				rest = append(rest, q.scaled(p[unknown]).plus(-1, p.scaled(q[unknown])).tightened())
			}
		}
	}
	return rest
}

// tightened divides the bound p by the common factor of its unknowns, and rounds: 2x ≥ 1 becomes x ≥ 1.
func (p polynomial) tightened() polynomial {
	factor := new(big.Int)
	for product, n := range p {
		if product != "" {
			factor.GCD(nil, nil, factor, n)
		}
	}
	if factor.BitLen() <= 1 {
		return p
	}
	result := polynomial{}
	for product, n := range p {
		result.add(product, new(big.Int).Div(n, factor))
	}
	return result
}

// implies reports whether p is at least 0 where the bounds are.
func (th *Theory) implies(bounds []polynomial, p polynomial) bool {
	return th.refuted(slices.Insert(slices.Clip(bounds), 0, polynomial{}.plus(-1, p).plus(-1, one)), nil)
}
