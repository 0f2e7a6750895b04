// Package testcases gives tests their independent references: small instances
// with known values, awkward random instances, and brute force.
package testcases

import (
	_ "embed"
	"encoding/json"
	"math/rand/v2"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// Optima come from brute force. LP values come from explicit LPs over all
// configurations, solved by HiGHS and confirmed by GLPK in exact arithmetic.
//
//go:embed small-cases.json
var smallCases []byte

// Values holds the true values of a case for one objective.
type Values struct {
	Opt, LST, Cuts, Capped, Config int64
	Plain                          float64 // rounded to eight decimals
}

// Case is a small instance with its true values.
type Case struct {
	Name             string
	Instance         *schedkit.Instance
	Makespan, MaxMin Values
}

// For returns the values for the objective.
func (c Case) For(o schedkit.Objective) Values {
	if o == schedkit.MaxMin {
		return c.MaxMin
	}
	return c.Makespan
}

// Objectives lists both objectives.
var Objectives = []schedkit.Objective{schedkit.Makespan, schedkit.MaxMin}

// Must returns v, and panics on an error.
func Must[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

// Small returns the reference cases.
func Small() []Case {
	var stored []struct {
		Case
		Machines int
		Jobs     []map[int]int64
	}
	if err := json.Unmarshal(smallCases, &stored); err != nil {
		panic(err)
	}
	cases := make([]Case, len(stored))
	for k, s := range stored {
		cases[k] = s.Case
		cases[k].Instance = Must(schedkit.FromJobs(s.Machines, s.Jobs))
	}
	return cases
}

// Awkward returns a seeded instance with at most the given numbers of machines,
// jobs and machines a job. Across seeds it has ties, zeros, fractional and huge
// times, a single machine, no jobs, idle machines and jobs with one choice.
func Awkward(seed uint64, machines, jobs, degree int) *schedkit.Instance {
	r := rand.New(rand.NewPCG(seed, 1))
	m := 1 + r.IntN(machines)
	b := schedkit.Builder{Machines: m, TicksPerOne: []int64{1, 1, 1, 6}[r.IntN(4)]}
	longest := []int64{1, 2, 3, 6, 20, 20, 100, 1e6, 1e15}[r.IntN(9)]
	shortest, factor := int64(min(1, r.IntN(4))), []int64{1, 1, 1, 5}[r.IntN(4)]
	restricted, dense := r.IntN(3) == 0, r.IntN(2) == 0
	draw := func() int64 { return factor * (shortest + r.Int64N(longest-shortest+1)) }
	for range max(r.IntN(jobs+1), r.IntN(jobs+1)) {
		count, ticks := min(m, degree), draw()
		if !dense {
			count = 1 + r.IntN(count)
		}
		var choices []schedkit.Choice
		for _, i := range r.Perm(m)[:count] {
			if !restricted {
				ticks = draw()
			}
			choices = append(choices, schedkit.Choice{Machine: i, Ticks: ticks})
		}
		b.AddJob(choices...)
	}
	return Must(b.Instance())
}

// BruteForce returns the optimum, by trying every schedule.
func BruteForce(in *schedkit.Instance, o schedkit.Objective) schedkit.Rat {
	loads := make([]int64, in.Machines())
	least, greatest := int64(schedkit.MaxTicks), int64(0)
	var place func(j int)
	place = func(j int) {
		if j == in.Jobs() {
			least, greatest = min(least, slices.Max(loads)), max(greatest, slices.Min(loads))
			return
		}
		for _, c := range in.Choices(j) {
			loads[c.Machine] += c.Ticks
			place(j + 1)
			loads[c.Machine] -= c.Ticks
		}
	}
	place(0)
	if o == schedkit.MaxMin {
		return in.FromTicks(greatest)
	}
	return in.FromTicks(least)
}
