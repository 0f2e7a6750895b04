// Package ratlu solves sparse systems of linear equations exactly.
//
// Pivots that cause no net fill are eliminated in rationals. They cover
// triangles and cycles, and so every basis of an assignment LP. The remaining
// core is factorised modulo a prime and solved by Dixon's p-adic lifting, which
// never handles numbers much longer than the answer.
package ratlu

import (
	"context"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// Entry is a nonzero of a sparse vector.
type Entry struct {
	Index int
	Value schedkit.Rat
}

// Defect lists the columns to drop from a matrix, and the rows whose unit
// columns to add, to make it square and regular.
type Defect struct{ Rows, Columns []int }

// The two sides of a matrix. Transposing swaps them.
const (
	byRow = iota
	byColumn
)

// step is one rational pivot, with the other entries of its row and its column.
type step struct {
	at    [2]int
	pivot schedkit.Rat
	line  [2][]Entry
}

// LU is a factorised matrix.
type LU struct {
	steps []step
	core  *core
}

// Factor factorises the matrix with the given columns, or returns its defect.
// Very rarely a regular matrix is singular modulo the prime, and is reported as
// defective. Each value of attempt uses another prime.
func Factor(ctx context.Context, rows int, cols [][]Entry, attempt int) (*LU, Defect, error) {
	a := newActive(rows, cols)
	lu := &LU{}
	for row, col, ok := a.cheapPivot(); ok; row, col, ok = a.cheapPivot() {
		if err := ctx.Err(); err != nil {
			return nil, Defect{}, err
		}
		lu.steps = append(lu.steps, a.eliminate(row, col))
	}
	lu.core = newCore(a)
	defect, err := lu.core.factor(ctx, attempt)
	if err != nil || len(defect.Rows)+len(defect.Columns) > 0 {
		return nil, defect, err
	}
	return lu, defect, nil
}

// Solve returns x with Ax = b, and overwrites b.
func (lu *LU) Solve(ctx context.Context, b []schedkit.Rat) ([]schedkit.Rat, error) {
	return lu.solve(ctx, b, byRow)
}

// SolveTransposed returns y with yᵀA = cᵀ, and overwrites c.
func (lu *LU) SolveTransposed(ctx context.Context, c []schedkit.Rat) ([]schedkit.Rat, error) {
	return lu.solve(ctx, c, byColumn)
}

// solve treats the lines of the given side as equations.
func (lu *LU) solve(ctx context.Context, b []schedkit.Rat, side int) ([]schedkit.Rat, error) {
	other := 1 - side
	for _, s := range lu.steps {
		if b[s.at[side]].Sign() == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		factor := b[s.at[side]].Div(s.pivot)
		for _, e := range s.line[other] {
			b[e.Index] = b[e.Index].Sub(e.Value.Mul(factor))
		}
	}
	// Until the end x is scaled by the core's denominator, which spares the gcds.
	x := make([]schedkit.Rat, len(b))
	scale, err := lu.core.solve(ctx, b, x, side)
	if err != nil {
		return nil, err
	}
	for _, s := range slices.Backward(lu.steps) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sum := b[s.at[side]].Mul(scale)
		for _, e := range s.line[side] {
			if x[e.Index].Sign() != 0 {
				sum = sum.Sub(e.Value.Mul(x[e.Index]))
			}
		}
		x[s.at[other]] = sum.Div(s.pivot)
	}
	if !scale.Equal(schedkit.Int(1)) {
		for k := range x {
			x[k] = x[k].Div(scale)
		}
	}
	return x, nil
}
