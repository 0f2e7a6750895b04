package golp_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/lp"
	"github.com/schedlab/schedlab/schedkit/lp/golp"
	"github.com/schedlab/schedlab/schedkit/lp/lptest"
)

func TestSolver(t *testing.T) { lptest.Run(t, golp.Solver{}) }

func ExampleSolver() {
	m := lp.NewModel(lp.Maximize)
	x := m.Column("x", schedkit.Int(1), nil)
	m.Row("limit", []lp.Term{x.Times(schedkit.Int(3))}, lp.LE, schedkit.Int(2))
	sol, err := lp.SolveWith(context.Background(), golp.Solver{}, m)
	fmt.Println(sol.Objective, sol.Dual, err)
	// Output: 2/3 [1/3] <nil>
}
