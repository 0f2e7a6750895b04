package exact_test

import (
	"fmt"
	"testing"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
	"github.com/schedlab/schedlab/schedkit/exact"
)

func checkOptimum(t *testing.T, name string, in *schedkit.Instance, o schedkit.Objective, want schedkit.Rat) *exact.Run {
	t.Helper()
	run := testcases.Must(exact.Solve(in, o))
	verdict, err := cert.Verify(in, run.Certificate())
	if err != nil || !verdict.Optimal || !run.Optimal() || run.Stopped || !run.Value().Equal(want) {
		t.Fatalf("%s: %s, want %s; certificate: %v", name, run, want, err)
	}
	return run
}

func TestReferenceCases(t *testing.T) {
	for _, c := range testcases.Small() {
		for _, o := range testcases.Objectives {
			checkOptimum(t, c.Name, c.Instance, o, schedkit.Int(c.For(o).Opt))
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range uint64(600) {
		in := testcases.Awkward(seed, 4, 9, 4)
		for _, o := range testcases.Objectives {
			checkOptimum(t, fmt.Sprint("seed ", seed), in, o, testcases.BruteForce(in, o))
		}
	}
}

func ExampleSolve() {
	in, _ := schedkit.FromMatrix([][]int64{{2, 3, 4, 5}, {3, 3, 5, 4}})
	run, _ := exact.Solve(in, schedkit.Makespan)
	fmt.Println(run)
	// Output: exact: makespan 7, proved bound 7, optimal
}
