package hunt

import (
	"fmt"
	"iter"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// Stage is one instance on the way from a find to a minimal one. Jobs and
// machines are numbered afresh at each stage.
type Stage struct {
	Change   string // what led here, in the names of the stage before
	Instance *schedkit.Instance
}

// shrink applies steps for as long as keep accepts their result. It returns the
// last table and all the stages. The table is minimal unless the clock ended it.
func (h *hunter) shrink(t *table, keep func(*table, *schedkit.Instance) bool) (last *table, stages []Stage, minimal bool) {
	in, err := t.instance()
	stages = []Stage{{"as found", in}}
	for shrunk := err == nil; shrunk; {
		shrunk = false
		for change, next := range h.smaller(t, in) {
			candidate, err := next.instance()
			if h.settings.Stopped() || h.err != nil {
				break
			}
			if shrunk = err == nil && keep(next, candidate); shrunk {
				t, in, stages = next, candidate, append(stages, Stage{change, candidate})
				break
			}
		}
	}
	return t, stages, !h.settings.Stopped() && h.err == nil
}

// smaller lists the tables of the class that are one step below t, boldest first.
func (h *hunter) smaller(t *table, names *schedkit.Instance) iter.Seq2[string, *table] {
	return func(yield func(string, *table) bool) {
		going := true
		try := func(change func(*table), format string, args ...any) {
			if going {
				next := t.clone()
				change(next)
				next.jobs = slices.DeleteFunc(next.jobs, func(p job) bool { return p == job{} })
				going = len(next.jobs) == 0 || next.m == 0 || yield(fmt.Sprintf(format, args...), next)
			}
		}
		for i := range t.m {
			try(func(t *table) { t.dropMachine(i) }, "drop machine %s, and any job that has no other", names.MachineName(i))
		}
		for j := range t.jobs {
			try(func(t *table) { t.jobs[j] = job{} }, "drop job %s", names.JobName(j))
		}
		for j, p := range t.jobs {
			for i := range t.m {
				if h.Class != Identical && p[i] > 0 && p.degree() > 1 {
					try(func(t *table) { t.jobs[j][i] = 0 }, "forbid %s on %s", names.JobName(j), names.MachineName(i))
				}
			}
		}
		times := t.times()
		for _, by := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(append([]int32{2, 3}, times...))))) {
			if by > 1 && times[len(times)-1] > 1 {
				try(func(t *table) { t.retime(func(time int32) int32 { return (time + by - 1) / by }) }, "divide all times by %d, rounding up", by)
			}
		}
		for _, from := range times {
			for to := range lower(from) {
				try(func(t *table) { t.replace(from, to) }, "lower every time of %d to %d", from, to)
			}
		}
		for j, p := range t.jobs {
			if h.Class.oneTime() {
				for to := range lower(p.longest()) {
					try(func(t *table) { t.jobs[j].setAll(to) }, "lower the time of %s to %d", names.JobName(j), to)
				}
				continue
			}
			for i := range t.m {
				for to := range lower(p[i]) {
					try(func(t *table) { t.jobs[j][i] = to }, "lower the time of %s on %s to %d", names.JobName(j), names.MachineName(i), to)
				}
			}
		}
	}
}

// lower lists times from 1 up to one below the given one, halving the distance.
func lower(time int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for by := time - 1; by > 0 && yield(time-by); by /= 2 {
		}
	}
}
