// Package gen draws instances from seeded families.
//
// A family, a Spec and its seed name one instance for good: the draws use
// integer arithmetic on a PCG stream, and are the same in every release and on
// every platform.
package gen

import (
	"fmt"
	"strings"

	"github.com/schedlab/schedlab/schedkit"
)

// Spec says which instance of a family to draw. Only Jobs and Machines are needed.
type Spec struct {
	Jobs, Machines int
	Seed           uint64

	// Min and Max bound the times, both included. Zero stands for the
	// default, which is 1 for Min and 100 for Max.
	Min, Max int64

	// Times, if given, is the set that times are drawn from in place of a
	// range. A time that is listed twice is twice as likely.
	Times []int64

	// Degree is the number of machines that may run each job, in Restricted
	// and Sparse. Zero stands for the family's default.
	Degree int
}

// Uniform draws every time on its own. With the default range, this is the
// U(1,100) class of the benchmarks.
func Uniform(s Spec) (*schedkit.Instance, error) {
	return draw(s, everyMachine, (*source).unrelated)
}

// JobCorrelated draws a time for each job, and adds on each machine a noise
// from 1 to a fifth of the greatest time: a long job is long everywhere.
func JobCorrelated(s Spec) (*schedkit.Instance, error) {
	return draw(s, everyMachine, func(r *source, job []schedkit.Choice) {
		base := r.time()
		for k := range job {
			job[k].Ticks = base + r.noise()
		}
	})
}

// MachineCorrelated draws a time for each machine, and adds for each job a noise
// from 1 to a fifth of the greatest time: a slow machine is slow at everything.
func MachineCorrelated(s Spec) (*schedkit.Instance, error) {
	var base []int64
	return draw(s, everyMachine, func(r *source, job []schedkit.Choice) {
		for len(base) < len(job) {
			base = append(base, r.time())
		}
		for k := range job {
			job[k].Ticks = base[k] + r.noise()
		}
	})
}

// Identical gives each job one time, the same on every machine.
func Identical(s Spec) (*schedkit.Instance, error) {
	return draw(s, everyMachine, (*source).equal)
}

// Restricted gives each job one time and a random set of machines that may run
// it. By default the size of the set is random too, from 1 to Machines.
func Restricted(s Spec) (*schedkit.Instance, error) {
	return draw(s, degree{most: s.Machines, random: true, adjustable: true}, (*source).equal)
}

// Graph draws an instance of graph balancing: each job is an edge between two
// machines, with the same time on both. With one machine, every job is a loop.
func Graph(s Spec) (*schedkit.Instance, error) {
	return draw(s, degree{most: 2}, (*source).equal)
}

// UnrelatedGraph is like Graph, but draws a time for each end of an edge.
func UnrelatedGraph(s Spec) (*schedkit.Instance, error) {
	return draw(s, degree{most: 2}, (*source).unrelated)
}

// Sparse gives each job a few random machines, 3 by default, and draws a time for each.
func Sparse(s Spec) (*schedkit.Instance, error) {
	return draw(s, degree{most: 3, adjustable: true}, (*source).unrelated)
}

// WideRange draws every time t with a chance proportional to 1/t, so that all
// orders of magnitude are about equally likely. Max defaults to 1,000,000 here.
func WideRange(s Spec) (*schedkit.Instance, error) {
	if len(s.Times) > 0 {
		return nil, fmt.Errorf("wide-range times come from a range; give min and max, not a set of times")
	}
	if s.Max == 0 {
		s.Max = 1_000_000
	}
	return draw(s, everyMachine, func(r *source, job []schedkit.Choice) {
		for k := range job {
			job[k].Ticks = r.logUniform()
		}
	})
}

var families = []struct {
	name string
	draw func(Spec) (*schedkit.Instance, error)
}{
	{"uniform", Uniform},
	{"job-correlated", JobCorrelated},
	{"machine-correlated", MachineCorrelated},
	{"identical", Identical},
	{"restricted", Restricted},
	{"graph", Graph},
	{"unrelated-graph", UnrelatedGraph},
	{"sparse", Sparse},
	{"wide-range", WideRange},
}

// Names lists the families that ByName knows.
func Names() []string {
	names := make([]string, len(families))
	for k, f := range families {
		names[k] = f.name
	}
	return names
}

// ByName draws from the family with the given name, such as "unrelated-graph".
func ByName(name string, s Spec) (*schedkit.Instance, error) {
	for _, f := range families {
		if f.name == name {
			return f.draw(s)
		}
	}
	return nil, fmt.Errorf("there is no family %q; choose one of %s", name, strings.Join(Names(), ", "))
}
