package hunt

import (
	"errors"
	"fmt"
	"math"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/relax"
	"github.com/schedlab/schedlab/schedkit/theorem"
)

// ClaimResult is the outcome of a search for a counterexample.
type ClaimResult struct {
	Counterexample *schedkit.Instance // nil if none was found
	Check          theorem.Check      // the claim, failing on it
	Shrinking      []Stage            // from the find to the counterexample
	Minimal        bool               // no single step of shrinking leaves a counterexample

	End     End
	Steps   int64
	Applied int64 // the steps at which the claim's hypothesis was met; with few, the search says little
}

// String says what was found, and how the search ended.
func (r *ClaimResult) String() string {
	if r.Counterexample != nil {
		return fmt.Sprintf("refuted at step %d; the counterexample has %v", r.Steps, r.Counterexample)
	}
	return fmt.Sprintf("no counterexample (%s, %d steps); the hypothesis was met at %d of them", r.End, r.Steps, r.Applied)
}

// Refute searches for an instance on which the claim fails, and shrinks the
// first that it finds. It steers by how close the claim's inequalities come to
// failing, and also tries instances with a gap. A step is one evaluation.
//
// A *schedkit.HypothesisError from the claim means that it does not apply; any
// other error ends the search. Exhausted covers each instance in one order of
// its jobs and machines, which matters if the claim depends on how ties are broken.
func (s Search) Refute(claim theorem.Claim, options ...schedkit.Option) (*ClaimResult, error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	if claim.Evaluate == nil {
		return nil, fmt.Errorf("the claim %q has no Evaluate function", claim)
	}
	settings, stop := schedkit.Start(options...)
	defer stop()
	r := &refuter{hunter: newHunter(s, settings), claim: claim}
	r.run(r.round, 200, func(t *table) { r.grade(t, 0) })
	r.report()
	if r.err != nil {
		return nil, r.err
	}
	r.result.End, r.result.Steps = r.end, r.steps
	return &r.result, nil
}

type refuter struct {
	hunter
	claim  theorem.Claim
	result ClaimResult
}

func (r *refuter) report() {
	r.settings.Progress(schedkit.Progress{Stage: "hunting a counterexample", Done: r.steps, Total: r.Steps})
}

// plantedMoves is what one round may spend on finding a start with a gap.
const plantedMoves = 10_000

// round climbs from a random table or, half of the time, from one with a gap.
func (r *refuter) round() {
	defer r.report()
	var start *table
	if r.Class != Identical && r.random.IntN(2) == 0 {
		start = r.withGap()
	}
	if start == nil || len(start.jobs) == 0 {
		start = r.fresh()
	}
	r.climb(start, 30<<r.random.IntN(3), r.grade)
}

// withGap tries for a table on which some LP has a gap. Claims that random instances satisfy often fail there.
func (r *refuter) withGap() (found *table) {
	o := []schedkit.Objective{schedkit.Makespan, schedkit.MaxMin}[r.random.IntN(2)]
	kind := []relax.LP{relax.Config, relax.Default(o)}[r.random.IntN(4)/3]
	moves := 0
	step := func() bool {
		moves++
		return moves < plantedMoves && r.running()
	}
	for found == nil && step() {
		aim := r.aim(o, kind, schedkit.Frac(4+r.random.IntN(3), 4))
		if aim.target == 0 {
			aim = r.aim(o, kind, schedkit.Int(1))
		}
		if aim.target == 0 {
			return nil
		}
		found = r.plant(aim, step)
	}
	return found
}

func (r *refuter) evaluate(in *schedkit.Instance) theorem.Check {
	check, err := r.claim.Evaluate(in, r.inner())
	if err == nil {
		return check
	}
	if !errors.As(err, new(*schedkit.HypothesisError)) && !r.settings.Stopped() {
		_, jobs := in.Spec()
		r.err = fmt.Errorf("evaluating %q on %v, %v: %w", r.claim, in, jobs, err)
	}
	return theorem.Check{}
}

func (r *refuter) grade(t *table, _ float64) float64 {
	in, err := t.instance()
	if r.err = err; err != nil {
		return math.Inf(-1)
	}
	check := r.evaluate(in)
	if len(check.Lines) > 0 {
		r.result.Applied++
	}
	if check.Holds() {
		return strain(check)
	}
	found := &r.result
	r.end, found.Check, found.Counterexample = Refuted, check, in
	_, found.Shrinking, found.Minimal = r.shrink(t.clone(), func(_ *table, in *schedkit.Instance) bool {
		check := r.evaluate(in)
		if !check.Holds() {
			found.Check, found.Counterexample = check, in
		}
		return !check.Holds()
	})
	return math.Inf(1)
}

// strain grades a check that holds, from −2 to 0, by the relative room in its
// tightest inequality. The mean room breaks ties, since some line is often always tight.
func strain(c theorem.Check) float64 {
	least, sum := 1.0, 0.0
	for _, line := range c.Lines {
		left, right, room := line.Left.Float(), line.Right.Float(), 1.0
		if line.Relation != "=" && (left != 0 || right != 0) {
			room = math.Abs(left-right) / (math.Abs(left) + math.Abs(right))
		}
		least, sum = min(least, room), sum+room
	}
	if len(c.Lines) == 0 {
		return -2
	}
	return -least - sum/float64(2*len(c.Lines))
}
