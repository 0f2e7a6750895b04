package hunt

import (
	"math/bits"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// job holds a time for each machine, and 0 where it may not run.
type job [MaxMachines]int32

// table is an instance in a form that is cheap to change.
type table struct {
	m    int
	jobs []job
}

func (t *table) clone() *table { return &table{t.m, slices.Clone(t.jobs)} }

// machines returns the set of machines on which the job takes at most limit.
func (p *job) machines(limit int64) (set uint) {
	for i, time := range p {
		if time > 0 && int64(time) <= limit {
			set |= 1 << i
		}
	}
	return set
}

func (p *job) degree() int    { return bits.OnesCount(p.machines(MaxTime)) }
func (p *job) longest() int32 { return slices.Max(p[:]) }

// setAll gives the job one time on all of its machines.
func (p *job) setAll(time int32) {
	for i := range p {
		if p[i] > 0 {
			p[i] = time
		}
	}
}

// retime changes every time in the table.
func (t *table) retime(to func(time int32) int32) {
	for j := range t.jobs {
		for i, time := range t.jobs[j] {
			if time > 0 {
				t.jobs[j][i] = to(time)
			}
		}
	}
}

// instance needs every job to have a machine.
func (t *table) instance() (*schedkit.Instance, error) { return t.build(schedkit.Builder{}) }

func (t *table) build(b schedkit.Builder) (*schedkit.Instance, error) {
	b.Machines = t.m
	var choices []schedkit.Choice
	for _, p := range t.jobs {
		choices = choices[:0]
		for i, time := range p[:t.m] {
			if time > 0 {
				choices = append(choices, schedkit.Choice{Machine: i, Ticks: int64(time)})
			}
		}
		b.AddJob(choices...)
	}
	return b.Instance()
}

// times returns the distinct times, in increasing order.
func (t *table) times() (times []int32) {
	for _, p := range t.jobs {
		times = append(times, p[:t.m]...)
	}
	slices.Sort(times)
	return slices.DeleteFunc(slices.Compact(times), func(time int32) bool { return time == 0 })
}

func (t *table) replace(from, to int32) {
	t.retime(func(time int32) int32 {
		if time == from {
			return to
		}
		return time
	})
}

func (t *table) dropMachine(i int) {
	for j := range t.jobs {
		_ = slices.Delete(t.jobs[j][:t.m], i, i+1) // shifts the times, and clears the last
	}
	t.m--
}
