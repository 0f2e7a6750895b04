package colgen

import (
	"math"
	"math/big"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
)

// quantise scales weights so that they add up to about 2⁴⁴, and rounds them.
// That loses less than the simplex's own tolerance.
func quantise(z []int64, weights []float64) {
	scale := (1 << 44) / max(sum(weights), 1e-200)
	for j, w := range weights {
		z[j] = int64(w*scale + 0.5)
	}
}

// Whole returns whole weights in proportion to non-negative ones. The proportion
// is exact if a certificate can hold them, and otherwise as near as it can be.
func Whole(weights []schedkit.Rat) []int64 {
	var total schedkit.Rat
	for _, w := range weights {
		total = total.Add(w)
	}
	z := make([]int64, len(weights))
	if total.Sign() == 0 {
		return z
	}
	limit, scale := schedkit.Int[int64](cert.MaxJobWeight), schedkit.Int(1)
	for _, w := range weights {
		if scale = scale.Mul(w.Div(total).Mul(scale).Denom()); limit.Less(scale) {
			scale = limit
			break
		}
	}
	scale = scale.Div(total)
	for j, w := range weights {
		z[j], _ = w.Mul(scale).Floor().Int64()
	}
	return z
}

// FromMachines turns weights against the LST-LP or the capped LP into weights
// for the jobs: each job weighs what it adds to the left side of that proof.
func FromMachines(in *schedkit.Instance, o schedkit.Objective, target int64, w []schedkit.Rat) []int64 {
	weights := make([]schedkit.Rat, in.Jobs())
	whole := make([]*big.Int, len(w))
	for i := range w {
		whole[i] = w[i].Big().Num()
	}
	var best, cost, time big.Int
	for j := range weights {
		found := false
		best.SetInt64(0)
		for _, c := range in.Choices(j) {
			if o == schedkit.Makespan && c.Ticks > target {
				continue
			}
			cost.Mul(whole[c.Machine], time.SetInt64(min(c.Ticks, target)))
			if !found || (cost.Cmp(&best) > 0) == (o == schedkit.MaxMin) {
				best.Set(&cost)
				found = true
			}
		}
		weights[j] = schedkit.FromBigInt(&best)
	}
	return Whole(weights)
}

// Furthest returns the easiest target before limit that the weights refute,
// given that they refute the first one.
func (p *Pricer) Furthest(refuted, limit int64, z []int64) int64 {
	direction := int64(1)
	if p.covering {
		direction = -1
	}
	// Steps double while they succeed, since most weights do not reach far.
	for step := int64(1); (limit-refuted)*direction > 1; {
		next := refuted + direction*min(step, (limit-refuted)*direction/2)
		if p.refutes(next, z, fullWidth/64) {
			refuted, step = next, min(step, math.MaxInt64/16)*16
		} else {
			limit = next
		}
	}
	return refuted
}

// Simplify returns small weights that refute the target, given some that do.
// They are easier to read, and they bound the work of the checker's knapsacks.
func (p *Pricer) Simplify(target int64, z []int64) []int64 {
	if len(z) == 0 {
		return z
	}
	const fewJobs = 24
	top, small := slices.Max(z), make([]int64, len(z))
	for scale := int64(1); scale < top && p.ctx.Err() == nil; {
		if p.rescaled(target, z, small, float64(scale)/float64(top)) {
			z, top = small, scale
		} else if len(z) <= fewJobs {
			scale += 1 + scale/8
		} else {
			scale *= 2
		}
	}
	// Few, small weights are lowered one by one for as long as any can be.
	z = slices.Clone(z)
	for again := len(z) <= fewJobs && top <= 100; again; {
		again = false
		for j := range z {
			if z[j] == 0 {
				continue
			}
			if z[j]--; p.Refutes(target, z) {
				again = true
			} else {
				z[j]++
			}
		}
	}
	return z
}

// rescaled reports whether some rounding of factor·z, left in small, refutes the target.
func (p *Pricer) rescaled(target int64, z, small []int64, factor float64) bool {
	for _, offset := range []float64{0.5, 1e-6, 1 - 1e-6} {
		for j, w := range z {
			small[j] = int64(float64(w)*factor + offset)
		}
		if p.refutes(target, small, fullWidth/16) {
			return true
		}
	}
	return false
}
