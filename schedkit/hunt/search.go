// Package hunt searches a class of small instances for the largest gap of an
// LP, and for counterexamples to a claim.
//
// A [Search] names the class and its limits. [Search.Gap] and [Search.Refute]
// start from no known instance. They take turns at three methods:
//
//   - annealing on an LP solution, from which the instance is read off (plant.go);
//   - annealing on the instance itself (climb.go);
//   - if the class is small, listing it without symmetric copies (enumerate.go).
//
// These work on small integer tables and only propose. Every value that is
// reported comes from the packages relax and exact, or from the claim, and every
// find is shrunk until no single step keeps it (shrink.go).
package hunt

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// Class is a kind of instance.
type Class string

// The classes that can be searched.
const (
	Identical      Class = "identical"       // a job has one time, on every machine
	Restricted     Class = "restricted"      // one time, on some of the machines
	Graph          Class = "graph"           // one time, on one or two machines
	UnrelatedGraph Class = "unrelated-graph" // any times, on one or two machines
	Unrelated      Class = "unrelated"       // any times, on some of the machines
)

// Classes returns the classes that can be searched.
func Classes() []Class { return []Class{Identical, Restricted, Graph, UnrelatedGraph, Unrelated} }

func (c Class) oneTime() bool { return c != UnrelatedGraph && c != Unrelated }

// degree returns the most machines that a job may have, out of m.
func (c Class) degree(m int) int {
	if c == Graph || c == UnrelatedGraph {
		return min(m, 2)
	}
	return m
}

// A search may be given greater limits than these, but looks at no greater instance.
const (
	MaxMachines = 12
	MaxJobs     = 30
	MaxTime     = 1_000_000
)

// Search is a set of instances to hunt in: those of the class with at most
// Machines machines and Jobs jobs, and whole times from 1 to MaxTime.
type Search struct {
	Class          Class
	Machines, Jobs int
	MaxTime        int64

	// Steps ends the search after that many candidates; 0 means no limit. Unlike
	// a time limit, it gives the same result for the same seed on every run.
	Steps int64
}

// String describes the instances.
func (s Search) String() string {
	return fmt.Sprintf("class %s, machines ≤ %d, jobs ≤ %d, times ≤ %d", s.Class, s.Machines, s.Jobs, s.MaxTime)
}

func (s Search) validate() error {
	switch {
	case !slices.Contains(Classes(), s.Class):
		return fmt.Errorf("there is no class %q; choose one of %v", s.Class, Classes())
	case s.Machines < 1 || s.Jobs < 1 || s.MaxTime < 1:
		return fmt.Errorf("no instance has %v; each limit must be at least 1", s)
	case s.Steps < 0:
		return fmt.Errorf("the budget of %d steps is negative; give 0 for no limit", s.Steps)
	}
	return nil
}

// clamped returns the part of s that is looked at.
func (s Search) clamped() Search {
	s.Machines, s.Jobs, s.MaxTime = min(s.Machines, MaxMachines), min(s.Jobs, MaxJobs), min(s.MaxTime, MaxTime)
	return s
}

// End says why a search ended.
type End string

// The ends of a search. After any but Stopped, the result depends only on the
// search and its seed.
const (
	Exhausted End = "exhausted" // every instance was examined, up to the order of jobs and machines
	Ceiling   End = "ceiling"   // the gap meets a proved upper bound for the whole class
	Refuted   End = "refuted"   // a counterexample was found
	Budget    End = "budget"    // the steps are used up
	Stopped   End = "stopped"   // by the time limit or the context
)

// hunter is the state that both kinds of search share.
type hunter struct {
	Search   // clamped
	settings schedkit.Settings
	random   *rand.Rand
	listable bool // the whole of the caller's class can be enumerated
	steps    int64
	end      End // empty while the search runs
	err      error
}

func newHunter(s Search, settings schedkit.Settings) hunter {
	return hunter{Search: s.clamped(), settings: settings, listable: s.listable(), random: rand.New(rand.NewPCG(settings.Seed, 0))}
}

// running reports whether the search goes on.
func (h *hunter) running() bool {
	switch {
	case h.end != "":
	case h.err != nil || h.settings.Stopped():
		h.end = Stopped
	case h.Steps > 0 && h.steps >= h.Steps:
		h.end = Budget
	}
	return h.end == ""
}

// step counts one candidate, unless the search is over.
func (h *hunter) step() bool {
	if !h.running() {
		return false
	}
	h.steps++
	return true
}

// inner is the option for the solvers that a search calls: its clock, but not its progress.
func (h *hunter) inner() schedkit.Option { return schedkit.WithContext(h.settings.Context) }

// run alternates rounds of local search with stretches of the enumeration,
// so that a find need not wait for its turn in the list.
func (h *hunter) run(round func(), stretch int, examine func(*table)) {
	if h.listable {
		listed := 0
		for t := range h.tables() {
			if listed++; listed%stretch == 0 {
				round()
			}
			if !h.step() {
				return
			}
			examine(t)
		}
		if h.end == "" && h.err == nil && !h.settings.Stopped() {
			h.end = Exhausted
		}
	}
	for h.running() {
		round()
	}
}

// upTo draws a size from 1 to limit: often the limit, and otherwise any.
func (h *hunter) upTo(limit int) int {
	if h.random.IntN(3) == 0 {
		return limit
	}
	return min(2+h.random.IntN(limit), limit)
}

// size draws the numbers of machines and jobs for one round. Small ones are
// quick to search, so generous limits must not crowd them out.
func (h *hunter) size() (m, n int) {
	m = h.upTo(int(min(int64(h.Machines), 6+h.steps/1000)))
	return m, min(h.Jobs, m+1+h.random.IntN(2*m+2)+h.random.IntN(8)/7*h.random.IntN(h.Jobs))
}
