package relax_test

import (
	"fmt"
	"testing"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/gap"
	"github.com/schedlab/schedlab/schedkit/gen"
	"github.com/schedlab/schedlab/schedkit/relax"
)

// The gap hunter lives on the fixed cost of a call.
func BenchmarkConfigTiny(b *testing.B) {
	var instances []*schedkit.Instance
	for seed := range uint64(200) {
		spec := gen.Spec{Jobs: 7, Machines: 4, Seed: seed, Max: 6}
		instances = append(instances, testcases.Must(gen.Graph(spec)), testcases.Must(gen.Restricted(spec)))
	}
	for k := 0; b.Loop(); k++ {
		testcases.Must(relax.Bound(instances[k%len(instances)], schedkit.Makespan, relax.Config))
	}
}

func BenchmarkConfig(b *testing.B) {
	for _, family := range gen.Names() {
		for _, o := range testcases.Objectives {
			in := testcases.Must(gen.ByName(family, gen.Spec{Jobs: 200, Machines: 20, Seed: 1}))
			b.Run(fmt.Sprint(family, "/", o), func(b *testing.B) {
				for b.Loop() {
					testcases.Must(relax.Bound(in, o, relax.Config))
				}
			})
		}
	}
}

func BenchmarkConfigTree(b *testing.B) {
	in := testcases.Must(gap.Spec{Family: gap.Tree, K: 5}.Instance())
	for b.Loop() {
		if r := testcases.Must(relax.Bound(in, schedkit.Makespan, relax.Config)); !r.Bound.Equal(schedkit.Frac(6, 5)) {
			b.Fatal(r)
		}
	}
}
