// Package ratlu solves sparse systems of linear equations exactly.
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

type step struct {
	row, col     int
	pivot        schedkit.Rat
	lower, upper []Entry
}

// LU is a factorised matrix.
type LU struct{ steps []step }

// Factor factorises the matrix with the given columns, or returns its defect.
func Factor(ctx context.Context, rows int, cols [][]Entry) (*LU, Defect, error) {
	a := make([]map[int]schedkit.Rat, rows)
	for i := range a {
		a[i] = map[int]schedkit.Rat{}
	}
	order := make([]int, len(cols))
	for j, col := range cols {
		order[j] = j
		for _, e := range col {
			a[e.Index][j] = e.Value
		}
	}
	slices.SortStableFunc(order, func(p, q int) int { return len(cols[p]) - len(cols[q]) })
	lu, defect := &LU{}, Defect{}
	for _, j := range order {
		s := step{row: -1, col: j}
		for i, row := range a {
			if v, ok := row[j]; ok && (s.row < 0 || len(row) < len(a[s.row])) {
				s.row, s.pivot = i, v
			}
		}
		if s.row < 0 {
			defect.Columns = append(defect.Columns, j)
			continue
		}
		for k, v := range a[s.row] {
			if k != j {
				s.upper = append(s.upper, Entry{k, v})
			}
		}
		a[s.row] = nil
		for i, row := range a {
			if v, ok := row[j]; ok {
				f := v.Div(s.pivot)
				s.lower = append(s.lower, Entry{i, f})
				delete(row, j)
				for _, e := range s.upper {
					if row[e.Index] = row[e.Index].Sub(f.Mul(e.Value)); row[e.Index].Sign() == 0 {
						delete(row, e.Index)
					}
				}
			}
		}
		lu.steps = append(lu.steps, s)
	}
	for i, row := range a {
		if row != nil {
			defect.Rows = append(defect.Rows, i)
		}
	}
	if len(defect.Rows)+len(defect.Columns) > 0 {
		lu = nil
	}
	return lu, defect, ctx.Err()
}

// Solve returns x with Ax = b, and overwrites b.
func (lu *LU) Solve(ctx context.Context, b []schedkit.Rat) ([]schedkit.Rat, error) {
	x := make([]schedkit.Rat, len(b))
	for _, s := range lu.steps {
		for _, e := range s.lower {
			b[e.Index] = b[e.Index].Sub(e.Value.Mul(b[s.row]))
		}
	}
	for _, s := range slices.Backward(lu.steps) {
		for _, e := range s.upper {
			b[s.row] = b[s.row].Sub(e.Value.Mul(x[e.Index]))
		}
		x[s.col] = b[s.row].Div(s.pivot)
	}
	return x, ctx.Err()
}

// SolveTransposed returns y with yᵀA = cᵀ, and overwrites c.
func (lu *LU) SolveTransposed(ctx context.Context, c []schedkit.Rat) ([]schedkit.Rat, error) {
	y := make([]schedkit.Rat, len(c))
	for _, s := range lu.steps {
		y[s.row] = c[s.col].Div(s.pivot)
		for _, e := range s.upper {
			c[e.Index] = c[e.Index].Sub(e.Value.Mul(y[s.row]))
		}
	}
	for _, s := range slices.Backward(lu.steps) {
		for _, e := range s.lower {
			y[s.row] = y[s.row].Sub(e.Value.Mul(y[e.Index]))
		}
	}
	return y, ctx.Err()
}
