package lp_test

import (
	"testing"

	"github.com/schedlab/schedlab/schedkit/lp"
	"github.com/schedlab/schedlab/schedkit/lp/lptest"
)

func TestExactProvesItsAnswers(t *testing.T) {
	seen := map[lp.Status]int{}
	for seed := range uint64(1000) {
		m := lptest.Random(seed, 10)
		sol, err := lp.SolveExact(t.Context(), m, nil)
		if err == nil {
			err = sol.Check(m)
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		seen[sol.Status]++
	}
	if min(seen[lp.Optimal], seen[lp.Infeasible], seen[lp.Unbounded]) < 50 {
		t.Errorf("the seeds cover too little: %v", seen)
	}
}
