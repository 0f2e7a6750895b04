package floatlu

import (
	"math"
	"math/rand/v2"
	"testing"
)

// dominant returns a column whose entry in the given row outweighs the others,
// so that columns with distinct such rows are independent.
func dominant(rng *rand.Rand, n, row, others int) []Entry {
	col := []Entry{{int32(row), float64(others + 1)}}
	for _, i := range rng.Perm(n)[:rng.IntN(min(n, others)+1)] {
		if i != row {
			col = append(col, Entry{int32(i), 2*rng.Float64() - 1})
		}
	}
	return col
}

func TestSolvesSurviveReplacements(t *testing.T) {
	var f LU
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 1))
		n, others := 1+rng.IntN(200), 1<<rng.IntN(6)
		rows, cols := rng.Perm(n), make([][]Entry, n)
		for j := range cols {
			cols[j] = dominant(rng, n, rows[j], others)
		}
		if drop, add := f.Factor(t.Context(), n, cols); drop != nil || add != nil {
			t.Fatalf("seed %d: a regular matrix has defect %v, %v", seed, drop, add)
		}
		for range 20 {
			j := int32(rng.IntN(n))
			row := NewVector(n)
			row.Add(j, 1)
			f.SolveTransposed(row)
			column := dominant(rng, n, rows[j], others)
			x, residual := NewVector(n), NewVector(n)
			x.AddScaled(1, column)
			f.Solve(x)
			residual.AddScaled(-1, column)
			for _, k := range x.Index {
				residual.AddScaled(x.Value[k], cols[k])
			}
			for k := range cols {
				product := row.Dot(cols[k])
				if k == int(j) {
					product--
				}
				if !(math.Abs(product)+math.Abs(residual.Value[k]) < 1e-9) {
					t.Fatalf("seed %d: residuals %v and %v", seed, residual.Value[k], product)
				}
			}
			f.Replace(j, x)
			cols[j] = column
		}
	}
}

func TestDependentColumnIsReported(t *testing.T) {
	var f LU
	drop, add := f.Factor(t.Context(), 3, [][]Entry{{{0, 1}, {1, 2}}, {{2, 1}}, {{0, 3}, {1, 6}}})
	if len(drop) != 1 || drop[0] == 1 || len(add) != 1 || add[0] == 2 {
		t.Errorf("drop %v and add %v, want one of columns 0 and 2, and one of rows 0 and 1", drop, add)
	}
}
