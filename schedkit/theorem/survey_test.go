package theorem_test

import (
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/gen"
	"github.com/schedlab/schedlab/schedkit/theorem"
)

func TestEveryClaimHoldsOnSeededInstances(t *testing.T) {
	for seed := range uint64(120) {
		in := testcases.Awkward(seed, 4, 7, 2+int(seed%3))
		if seed%4 == 0 {
			in = testcases.Must(gen.UnrelatedGraph(gen.Spec{Jobs: 6, Machines: 4, Times: []int64{1, 3}, Seed: seed}))
		}
		for _, f := range testcases.Must(theorem.Survey(in, theorem.All())) {
			decided := f.Status == theorem.StatusHolds && len(f.Check.Lines) > 0 || f.Status == theorem.StatusDoesNotApply && f.Check.Reason != ""
			if !decided {
				t.Errorf("seed %d: %s: %s", seed, f.Status, f.Check)
			}
		}
	}
}

// A claim whose time is up may be undecided, but must neither fail nor err.
func TestNoClaimFailsForLackOfTime(t *testing.T) {
	for seed := range uint64(6) {
		in := testcases.Must(gen.UnrelatedGraph(gen.Spec{Jobs: 30, Machines: 12, Min: 10, Max: 30, Seed: seed}))
		for _, claim := range theorem.All() {
			if check, err := claim.Evaluate(in, schedkit.WithTimeLimit(time.Nanosecond)); err != nil || !check.Holds() {
				t.Errorf("seed %d: %s: %s, %v", seed, claim, check, err)
			}
		}
	}
}

func TestSurveySharesItsTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // the clock is simulated
		var claims []theorem.Claim
		for _, needs := range []time.Duration{time.Hour, 0, time.Second, 3 * time.Second, 0, 0, 0, 0, 0, 0} {
			claims = append(claims, theorem.Claim{Evaluate: func(_ *schedkit.Instance, options ...schedkit.Option) (theorem.Check, error) {
				settings, stop := schedkit.Start(options...)
				defer stop()
				select {
				case <-time.After(needs):
					return theorem.Check{Applies: true}, nil
				case <-settings.Context.Done():
					return theorem.Check{}, nil
				}
			}})
		}
		start := time.Now()
		for k, f := range testcases.Must(theorem.Survey(nil, claims, schedkit.WithTimeLimit(12*time.Second))) {
			if (f.Status == theorem.StatusUndecided) != (k == 0) {
				t.Errorf("claim %d: %s", k, f.Status)
			}
		}
		if took := time.Since(start); took > 12*time.Second {
			t.Errorf("it took %s", took)
		}
	})
}

func ExampleSurvey() {
	in, _ := schedkit.FromMatrix([][]int64{{1, 4}, {2, 5}})
	findings, _ := theorem.Survey(in, theorem.All(), schedkit.WithTimeLimit(time.Minute))
	for _, f := range findings {
		if f.Claim.Number == 13 || f.Claim.Number == 14 {
			fmt.Println(f.Claim.Number, f.Status)
		}
	}
	// Output:
	// 13 does-not-apply
	// 14 holds
}
