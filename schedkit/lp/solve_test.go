package lp_test

import (
	"testing"

	"github.com/schedlab/schedlab/schedkit/lp"
	"github.com/schedlab/schedlab/schedkit/lp/lptest"
)

// proved returns a function that checks the result of a solve of m.
func proved(t *testing.T, m *lp.Model) func(*lp.Solution, error) *lp.Solution {
	return func(sol *lp.Solution, err error) *lp.Solution {
		t.Helper()
		if err == nil {
			err = sol.Check(m)
		}
		if err != nil {
			t.Fatalf("%v\n%v", err, m)
		}
		return sol
	}
}

func TestFloatBasisNeedsNoRationalPivots(t *testing.T) {
	models := []*lp.Model{partition(80, 200, 80, 30), partition(1000, 2000, 12, 5), assignment(8, 60, 8, 1e15), assignment(100, 250, 2, 100)}
	for seed := range uint64(1500) {
		models = append(models, lptest.Random(seed, 3+int(seed%60)))
	}
	for k, m := range models {
		if sol := proved(t, m)(lp.Solve(t.Context(), m)); sol.ExactPivots > 0 && sol.Status != lp.Unbounded {
			t.Errorf("model %d: %v only after %d rational pivots", k, sol.Status, sol.ExactPivots)
		}
	}
}
