package lp_test

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/schedlab/schedlab/schedkit"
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
		e, err := lp.Simplex{}.Solve(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		if sol := proved(t, m)(lp.SolveExact(t.Context(), m, e.Basis)); sol.ExactPivots > 0 && sol.Status != lp.Unbounded {
			t.Errorf("model %d: %v only after %d rational pivots", k, sol.Status, sol.ExactPivots)
		}
	}
}

func TestRefinementResolvesNearTies(t *testing.T) {
	rng, m := rand.New(rand.NewPCG(1, 1)), master(30)
	for range 200 {
		entries := pattern(rng, 30, 30, 6)
		m.Column("", schedkit.Int(len(entries)).Sub(schedkit.Frac(rng.IntN(100), int64(1e15))), entries)
	}
	e, err := lp.Simplex{}.Solve(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	plain, refined := proved(t, m)(lp.SolveExact(t.Context(), m, e.Basis)), proved(t, m)(lp.Solve(t.Context(), m))
	if plain.ExactPivots == 0 || refined.ExactPivots > 0 {
		t.Errorf("%d rational pivots without refinement and %d with it, want some and none", plain.ExactPivots, refined.ExactPivots)
	}
}

func TestSimplex(t *testing.T) { lptest.Run(t, lp.Simplex{}) }

// liar claims that a random basis, or a random point, is optimal.
type liar struct{ rng *rand.Rand }

func (l liar) Solve(_ context.Context, m *lp.Model) (*lp.Estimate, error) {
	e := &lp.Estimate{Status: lp.Optimal, Basis: &lp.Basis{}}
	for range m.Vars() {
		e.X, e.Basis.Vars = append(e.X, float64(l.rng.IntN(3))), append(e.Basis.Vars, lp.State(l.rng.IntN(4)))
	}
	for range l.rng.IntN(m.Rows() + 3) {
		e.Basis.Rows = append(e.Basis.Rows, lp.State(l.rng.IntN(3)))
	}
	if l.rng.IntN(2) == 0 {
		e.Basis = nil
	}
	return e, nil
}

func TestWrongSolverCannotChangeTheAnswer(t *testing.T) {
	solver := liar{rand.New(rand.NewPCG(1, 1))}
	for seed := range uint64(600) {
		m := lptest.Random(seed, 15)
		proved(t, m)(lp.SolveWith(t.Context(), solver, m))
	}
}

func TestDifferencesBelowAnyTolerance(t *testing.T) {
	for _, exponent := range []int64{12, 30, 400} {
		tiny := one.Div(schedkit.FromBigInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(exponent), nil)))
		m := lp.NewModel(lp.Maximize)
		x, y := m.Column("x", one, nil), m.Column("y", one.Add(tiny), nil)
		m.Row("", []lp.Term{x.Times(one), y.Times(one)}, lp.LE, one)
		if sol := proved(t, m)(lp.Solve(t.Context(), m)); !sol.Objective.Equal(one.Add(tiny)) {
			t.Errorf("1e-%d: objective %v", exponent, sol.Objective)
		}
		m.Row("", []lp.Term{x.Times(one.Div(tiny))}, lp.GE, one.Div(tiny).Add(one))
		if sol := proved(t, m)(lp.Solve(t.Context(), m)); sol.Status != lp.Infeasible {
			t.Errorf("1e-%d: status %v", exponent, sol.Status)
		}
	}
}

// Modulo the first prime of the exact solver, the only feasible basis is singular.
func TestDeterminantDivisibleByThePrime(t *testing.T) {
	m := lp.NewModel(lp.Minimize)
	x, y, z := m.Var("x"), m.Var("y"), m.Var("z")
	for _, row := range [][3]int64{{1<<62 - 56, 1, 1}, {1, 2, 1}, {1, 1, 1}} {
		terms := []lp.Term{x.Times(schedkit.Int(row[0])), y.Times(schedkit.Int(row[1])), z.Times(schedkit.Int(row[2]))}
		m.Row("", terms, lp.EQ, schedkit.Int(row[0]+row[1]+row[2]))
	}
	if sol := proved(t, m)(lp.SolveExact(t.Context(), m, nil)); fmt.Sprint(sol.X) != "[1 1 1]" {
		t.Errorf("got %v", sol.X)
	}
}

// countdown is a context that ends after it has been asked a number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppingAnywhere(t *testing.T) {
	m := partition(20, 50, 20, 8)
	for asked := 0; ; asked++ {
		ctx, s := &countdown{t.Context(), asked}, lp.NewIncremental(m)
		if _, err := s.Solve(ctx); err != nil {
			t.Fatal(err)
		}
		sol, err := s.Confirm(ctx)
		if ctx.left >= 0 {
			proved(t, m)(sol, err)
			return
		}
		if err != nil || sol.Status != lp.Stopped {
			t.Fatalf("after %d questions: %v, %v", asked, sol, err)
		}
		if status, err := s.Solve(t.Context()); status != lp.Optimal {
			t.Fatalf("going on after %d questions: %v, %v", asked, status, err)
		}
	}
}

func TestEmptyRangeIsAnError(t *testing.T) {
	m := lp.NewModel(lp.Minimize)
	m.SetBounds(m.Var("weld"), lp.Between(one, one.Neg()))
	_, err := lp.Solve(t.Context(), m)
	for _, err := range []error{err, m.WriteMPS(io.Discard)} {
		if err == nil || !strings.Contains(err.Error(), `"weld"`) {
			t.Errorf("got %v, want an error that names the variable", err)
		}
	}
}

func TestCheckRefusesForgeries(t *testing.T) {
	for seed := range uint64(200) {
		m := lptest.Random(seed, 8)
		sol := proved(t, m)(lp.Solve(t.Context(), m))
		for status := range lp.Unbounded + 1 {
			forged := lp.Solution{Status: status, Objective: sol.Objective, X: sol.X, Dual: sol.Dual, Ray: sol.Ray}
			if status == lp.Optimal {
				forged.Objective = sol.Objective.Add(one)
			}
			if forged.X == nil {
				forged.X = make([]schedkit.Rat, m.Vars())
			}
			if forged.Dual == nil {
				forged.Dual = make([]schedkit.Rat, m.Rows())
			}
			if forged.Ray == nil {
				forged.Ray = forged.X
			}
			if (status != sol.Status || status == lp.Optimal) && forged.Check(m) == nil {
				t.Errorf("seed %d: a forged %v passes for a model that is %v", seed, status, sol.Status)
			}
		}
	}
}
