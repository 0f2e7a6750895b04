package ratlu

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedlab/schedlab/schedkit"
)

func TestRepairedMatricesSolveExactly(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 1))
		n, longest, size := 1+rng.IntN(25), 1+rng.IntN(8), int64(1)<<(rng.IntN(3)*rng.IntN(25))
		number := func() schedkit.Rat { return schedkit.Frac(1+rng.Int64N(size), 1+rng.Int64N(min(size, 5))) }
		cols := make([][]Entry, rng.IntN(2*n))
		for j := range cols {
			for _, i := range rng.Perm(n)[:rng.IntN(min(n, longest)+1)] {
				cols[j] = append(cols[j], Entry{i, number()})
			}
		}
		_, defect, _ := Factor(t.Context(), n, cols, 0)
		for _, j := range defect.Columns {
			cols[j] = nil
		}
		cols = slices.DeleteFunc(cols, func(col []Entry) bool { return col == nil })
		for _, i := range defect.Rows {
			cols = append(cols, []Entry{{i, schedkit.Int(1)}})
		}
		lu, defect, err := Factor(t.Context(), n, cols, int(seed%3))
		if lu == nil {
			t.Fatalf("seed %d: after the repair: %v, %v", seed, defect, err)
		}
		want, b, c := make([]schedkit.Rat, n), make([]schedkit.Rat, n), make([]schedkit.Rat, n)
		for k := range want {
			want[k] = number().Sub(number()).Div(number())
		}
		for j, col := range cols {
			for _, e := range col {
				b[e.Index], c[j] = b[e.Index].Add(e.Value.Mul(want[j])), c[j].Add(e.Value.Mul(want[e.Index]))
			}
		}
		x, _ := lu.Solve(t.Context(), b)
		y, _ := lu.SolveTransposed(t.Context(), c)
		if !slices.EqualFunc(x, want, schedkit.Rat.Equal) || !slices.EqualFunc(y, want, schedkit.Rat.Equal) {
			t.Fatalf("seed %d: got %v and %v, want %v", seed, x, y, want)
		}
	}
}
