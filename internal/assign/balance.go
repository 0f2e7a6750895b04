package assign

import (
	"context"
	"math"
	"slices"
)

const (
	// One job of average length changes a machine's weight by the factor
	// exp(stiffness), which falls from pass to pass between these values.
	firstStiffness = 0.2
	warmStiffness  = 0.02
	lastStiffness  = 0.002

	maxExponent   = 8     // of a weight's change in one pass
	smallestGuide = 1e-30 // keeps the guide positive
)

// balance finds nearly optimal weights and a nearly balanced assignment by the
// exponential method of multipliers: jobs move to their cheapest machine, whose
// weight grows with its load, and each pass starts from the weights that the
// last one ended with.
func (s *Solver) balance(ctx context.Context) {
	m, n := s.in.Machines(), s.in.Jobs()
	// With many machines and few pairs, passes are cheap and pivots are dear.
	passes, first := 12+min(300, 2*m*m/(s.in.Pairs()+1)), firstStiffness
	if s.guide == nil {
		s.guide = s.inverseMeanTimes()
	} else if slices.Min(s.guide) > 1e-3 {
		passes, first = passes/2, warmStiffness
	}
	for j := range n {
		s.setKey(s.cheapest(j, s.guide))
	}
	w := make([]float64, m)
	for pass := 0; pass < passes && ctx.Err() == nil; pass++ {
		var total, weighted, weights float64
		for i, load := range s.load {
			total, weighted, weights = total+float64(load), weighted+s.guide[i]*float64(load), weights+s.guide[i]
		}
		if total == 0 {
			return
		}
		stiffness := first * math.Pow(lastStiffness/first, float64(pass)/float64(passes-1))
		rate, mean := s.sign*stiffness*float64(n)/total, weighted/weights
		weight := func(i int, load int64) float64 {
			return s.guide[i] * math.Exp(max(-maxExponent, min(maxExponent, rate*(float64(load)-mean))))
		}
		for i := range w {
			w[i] = weight(i, s.load[i])
		}
		for j, from := range s.key {
			to := s.cheapest(j, w)
			if to.machine == from.machine {
				continue
			}
			// Compare halfway through the move, so that a job does not swing to and fro.
			if weight(to.machine, s.load[to.machine]+to.ticks/2)*to.p < weight(from.machine, s.load[from.machine]-from.ticks/2)*from.p {
				s.setKey(to)
				w[from.machine], w[to.machine] = weight(from.machine, s.load[from.machine]), weight(to.machine, s.load[to.machine])
			}
		}
		greatest := slices.Max(w)
		for i := range w {
			s.guide[i] = max(w[i]/greatest, smallestGuide)
		}
	}
}

// inverseMeanTimes returns the weights that are optimal if machines differ only in speed.
func (s *Solver) inverseMeanTimes() []float64 {
	sum, count := make([]float64, len(s.load)), make([]float64, len(s.load))
	for j := range s.key {
		for _, c := range s.in.Choices(j) {
			sum[c.Machine] += float64(c.Ticks)
			count[c.Machine]++
		}
	}
	for i := range sum {
		// A mean of few times says little about speed.
		if count[i] < float64(len(s.key))/4 {
			return slices.Repeat([]float64{1}, len(sum))
		}
		sum[i] = (count[i] + 1) / (sum[i] + 1)
	}
	return sum
}
