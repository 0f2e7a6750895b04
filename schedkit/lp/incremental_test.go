package lp_test

import (
	"math/rand/v2"
	"testing"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/lp"
	"github.com/schedlab/schedlab/schedkit/lp/lptest"
)

// change makes one random change of those that an Incremental follows.
func change(rng *rand.Rand, s *lp.Incremental) {
	m, number := s.Model(), func() schedkit.Rat { return schedkit.Int(rng.IntN(7) - 2) }
	if m.Vars() == 0 || m.Rows() == 0 {
		m.Row("", []lp.Term{m.Var("").Times(one)}, lp.LE, one)
	}
	v, r := lp.Var(rng.IntN(m.Vars())), lp.Row(rng.IntN(m.Rows()))
	switch rng.IntN(7) {
	case 0:
		s.SetCost(v, number())
	case 1:
		s.SetBounds(v, lp.Between(schedkit.Int(-rng.IntN(3)), schedkit.Int(rng.IntN(3))))
	case 2:
		s.SetRHS(r, number())
	case 3:
		s.RemoveColumns(func(u lp.Var) bool { return u == v })
	case 4:
		m.Row("", []lp.Term{v.Times(number())}, lp.LE, schedkit.Int(5))
	default:
		s.Column("", number(), []lp.Entry{{Row: r, Coef: number()}, {Row: lp.Row(rng.IntN(m.Rows())), Coef: number()}})
	}
}

func TestIncrementalFollowsChanges(t *testing.T) {
	for seed := range uint64(150) {
		rng, m := rand.New(rand.NewPCG(seed, 7)), lptest.Random(seed, 12)
		s := lp.NewIncremental(m)
		for round := range 25 {
			for range 1 + rng.IntN(3) {
				change(rng, s)
			}
			status, err := s.Solve(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			got := &lp.Estimate{Status: status, Objective: s.Objective()}
			for v := range lp.Var(m.Vars()) {
				got.X = append(got.X, s.Value(v))
				if d := s.ReducedCost(v); status == lp.Optimal && s.IsBasic(v) && max(d, -d) > 1e-7 {
					t.Fatalf("seed %d, round %d: basic variable %d has reduced cost %v", seed, round, v, d)
				}
			}
			for r := range lp.Row(m.Rows()) {
				got.Dual = append(got.Dual, s.Dual(r))
			}
			want := proved(t, m)(s.Confirm(t.Context()))
			if err := lptest.Agree(m, got, want); err != nil {
				t.Fatalf("seed %d, round %d: %v\n%v", seed, round, err, m)
			}
			for r, y := range got.Dual {
				if status == lp.Infeasible && want.Dual[r].Sign() != 0 && y*want.Dual[r].Float() <= 0 {
					t.Fatalf("seed %d, round %d: Farkas ray %v, want a multiple of %v", seed, round, got.Dual, want.Dual)
				}
			}
		}
	}
}

func TestColumnGenerationStartsWarm(t *testing.T) {
	s := generate(t, 10, 100, 40)
	before := s.Iterations()
	if status, err := s.Solve(t.Context()); status != lp.Optimal {
		t.Fatal(status, err)
	}
	cold := lp.NewIncremental(s.Model())
	if status, err := cold.Solve(t.Context()); status != lp.Optimal {
		t.Fatal(status, err)
	}
	if warm := s.Iterations() - before; 2*warm > cold.Iterations() {
		t.Errorf("%d iterations from the last basis, %d from scratch", warm, cold.Iterations())
	}
	if sol := proved(t, s.Model())(lp.SolveExact(t.Context(), s.Model(), s.Basis())); sol.ExactPivots > 0 {
		t.Errorf("%d rational pivots", sol.ExactPivots)
	}
}
