package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/lp"
)

// rounded scales the master's solution to 1 on each machine and rounds it to
// multiples of 1/parts. It returns nil unless that meets the job rows exactly.
func (s *Solver) rounded(parts int64) []schedkit.Configuration {
	m := s.master
	totals, seen := make([]float64, s.in.Machines()), make([]float64, s.in.Machines())
	for k, c := range m.columns {
		totals[c.Machine] += max(0, m.Value(lp.Var(k+1)))
	}
	var y []schedkit.Configuration
	cover := make([]int64, s.in.Jobs())
	for k, c := range m.columns {
		value, i := m.Value(lp.Var(k+1)), c.Machine
		if value <= 0 {
			continue
		}
		// Rounding the running sum keeps each machine's total exact.
		before := math.Round(seen[i] / totals[i] * float64(parts))
		seen[i] += value
		if count := int64(math.Round(seen[i]/totals[i]*float64(parts)) - before); count > 0 {
			y = append(y, schedkit.Configuration{Machine: i, Jobs: c.Jobs, Y: schedkit.Frac(count, parts)})
			for _, j := range c.Jobs {
				cover[j] += count
			}
		}
	}
	if slices.ContainsFunc(cover, func(count int64) bool { return s.beyond(parts, count) }) || s.covering && slices.Min(totals) == 0 {
		return nil
	}
	return y
}

// Trim turns a solution of the inequalities into one of the paper's equalities.
// For makespan, machines weigh at most 1 and jobs at least 1: the empty
// configuration takes up the rest, and jobs leave configurations. For MaxMin it
// is the other way round: machines give up weight, and jobs join configurations.
func Trim(in *schedkit.Instance, o schedkit.Objective, y []schedkit.Configuration) (*schedkit.Mixture, error) {
	one := schedkit.Int(1)
	left, excess := slices.Repeat([]schedkit.Rat{one}, in.Machines()), slices.Repeat([]schedkit.Rat{one.Neg()}, in.Jobs())
	byMachine := make([][]schedkit.Configuration, in.Machines())
	for _, c := range y {
		if c.Y = c.Y.Min(left[c.Machine]); c.Y.Sign() > 0 {
			c.Jobs = slices.Clone(c.Jobs)
			left[c.Machine], byMachine[c.Machine] = left[c.Machine].Sub(c.Y), append(byMachine[c.Machine], c)
			for _, j := range c.Jobs {
				excess[j] = excess[j].Add(c.Y)
			}
		}
	}
	for i, rest := range left {
		if rest.Sign() > 0 {
			byMachine[i] = append(byMachine[i], schedkit.Configuration{Machine: i, Jobs: []int{}, Y: rest})
		}
	}
	for j, amount := range excess {
		if o == schedkit.MaxMin {
			amount = amount.Neg()
		}
		for _, c := range in.Choices(j) {
			byMachine[c.Machine], amount = toggle(byMachine[c.Machine], j, o == schedkit.Makespan, amount)
		}
	}
	var all []schedkit.Configuration
	for _, list := range byMachine {
		slices.SortFunc(list, func(a, b schedkit.Configuration) int { return slices.Compare(a.Jobs, b.Jobs) })
		for k, c := range list {
			if k > 0 && slices.Equal(c.Jobs, list[k-1].Jobs) {
				all[len(all)-1].Y = all[len(all)-1].Y.Add(c.Y)
			} else {
				all = append(all, c)
			}
		}
	}
	return schedkit.NewMixture(in, all)
}

// toggle takes job j out of configurations of that much weight, or puts it in,
// splitting the last one. It returns the amount that is left to do.
func toggle(list []schedkit.Configuration, j int, out bool, amount schedkit.Rat) ([]schedkit.Configuration, schedkit.Rat) {
	for k := 0; k < len(list) && amount.Sign() > 0; k++ {
		c := list[k]
		at, holds := slices.BinarySearchFunc(c.Jobs, j, cmp.Compare)
		if holds != out {
			continue
		}
		if amount.Less(c.Y) {
			list = append(list, schedkit.Configuration{Machine: c.Machine, Jobs: slices.Clone(c.Jobs), Y: c.Y.Sub(amount)})
			c.Y = amount
		}
		if out {
			c.Jobs = slices.Delete(c.Jobs, at, at+1)
		} else {
			c.Jobs = slices.Insert(c.Jobs, at, j)
		}
		list[k], amount = c, amount.Sub(c.Y)
	}
	return list, amount
}
