package assign

import (
	"fmt"
	"testing"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit/gen"
)

// Package relax would hide a wrong basis by repairing it, slowly.
func TestBasisIsExactlyOptimal(t *testing.T) {
	for _, family := range gen.Names() {
		for seed := range uint64(12) {
			in := testcases.Must(gen.ByName(family, gen.Spec{Jobs: 20 + 40*int(seed), Machines: 3 + 17*int(seed%4), Seed: seed}))
			for _, o := range testcases.Objectives {
				s := New(in, o)
				solved := s.Solve(t.Context(), NoLimit)
				if x, w := s.Exact(); !solved || x == nil || !in.ToTicks(x.Value(o)).Equal(Weigh(in, o, NoLimit, w)) {
					t.Errorf("%s, seed %d, %s: solved %v, feasible %v, %d pivots", family, seed, o, solved, x != nil, s.Pivots)
				}
			}
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, family := range gen.Names() {
		specs := []gen.Spec{{Jobs: 1000, Machines: 50}, {Jobs: 10_000, Machines: 100}}
		if family == "graph" || family == "unrelated-graph" || family == "sparse" {
			specs = append(specs, gen.Spec{Jobs: 10_000, Machines: 2000})
		}
		for _, spec := range specs {
			b.Run(fmt.Sprintf("%s/%dx%d", family, spec.Jobs, spec.Machines), func(b *testing.B) {
				in := testcases.Must(gen.ByName(family, spec))
				for b.Loop() {
					s := New(in, "makespan")
					s.Solve(b.Context(), NoLimit)
					b.ReportMetric(float64(s.Pivots), "pivots")
				}
			})
		}
	}
}
