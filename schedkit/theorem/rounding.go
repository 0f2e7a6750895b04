package theorem

import (
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/makespan"
	"github.com/schedlab/schedlab/schedkit/relax"
	"github.com/schedlab/schedlab/schedkit/round"
)

// Rounded checks the inequality of Theorem 1 for any fractional solution: no
// machine gains more than the longest job that has a share on it.
func Rounded(r *round.Rounding) Check {
	x := r.Slots.Fractional
	allowed := x.Loads()
	for i, longest := range x.Longest() {
		allowed[i] = allowed[i].Add(longest)
	}
	c := Check{Title: "Theorem 1 (rounding adds at most one job)", Applies: true}
	return c.onEveryMachine(x.Instance(), "load ≤ fractional load + longest job", r.Schedule.Loads(), "≤", allowed)
}

// One checks Theorem 1 on a run of makespan.LST, down to the factor of 2.
func One(run *makespan.Run) Check {
	x := run.Fractional
	return Rounded(&round.Rounding{Slots: run.Slots, Schedule: run.Schedule}).
		And("greatest fractional load ≤ T", x.Value(schedkit.Makespan), "≤", run.Target).
		And("longest job with a share ≤ T", schedkit.Makespan.Worst(x.Longest()), "≤", run.Target).
		And("makespan ≤ 2T", run.Schedule.Makespan(), "≤", run.Target.Mul(schedkit.Int(2)))
}

// Ladder checks that each relaxation of the makespan is at least as strong as the one before.
func Ladder(in *schedkit.Instance, options ...schedkit.Option) (Check, error) {
	settings, stop := schedkit.Start(options...)
	defer stop()
	c := Check{Title: "The ladder of bounds", Applies: true}
	var below *relax.Result
	for _, kind := range relax.LPs(schedkit.Makespan) {
		r, err := relax.Bound(in, schedkit.Makespan, kind, settings.Inherit())
		if err != nil {
			return Check{}, err
		}
		if !r.Complete {
			return Check{Title: c.Title, Reason: "the " + string(kind) + " LP was not solved in time"}, nil
		}
		if below != nil {
			c = c.And(string(below.LP)+" ≤ "+string(kind), below.Bound, "≤", r.Bound)
		}
		below = r
	}
	return c, nil
}

func init() {
	register(Claim{
		Number: 1, Kind: "Theorem", Name: "rounding adds at most one job", Function: "makespan.LST", Notebook: "01-lst-rounding",
		Evaluate: func(in *schedkit.Instance, options ...schedkit.Option) (Check, error) {
			run, err := makespan.LST(in, options...)
			if err != nil {
				return Check{}, err
			}
			return One(run), nil
		},
	})
}
