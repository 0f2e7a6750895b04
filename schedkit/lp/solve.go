package lp

import "context"

// Solver solves a model in floating point. It does not change the model, ignores
// integer marks, and answers Stopped if the context has ended.
type Solver interface {
	Solve(ctx context.Context, m *Model) (*Estimate, error)
}

// Solve returns the exact answer to m. If ctx ends first, the status is Stopped
// and there is no error.
func Solve(ctx context.Context, m *Model) (*Solution, error) {
	return SolveExact(ctx, m, nil)
}

// SolveWith is Solve with another float solver in front.
func SolveWith(ctx context.Context, solver Solver, m *Model) (*Solution, error) {
	estimate, err := solver.Solve(ctx, m)
	if err != nil {
		return nil, err
	}
	return SolveExact(ctx, m, estimate.Basis)
}
