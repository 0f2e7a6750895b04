package makespan_test

import (
	"fmt"
	"testing"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
	"github.com/schedlab/schedlab/schedkit/gen"
	"github.com/schedlab/schedlab/schedkit/makespan"
)

func TestLSTAndGreedyAgainstBruteForce(t *testing.T) {
	for seed := range uint64(600) {
		in := testcases.Awkward(seed, 4, 8, 4)
		opt, run := testcases.BruteForce(in, schedkit.Makespan), testcases.Must(makespan.LST(in))
		if run.Bound.Add(run.Bound).Less(run.Value()) {
			t.Errorf("seed %d: %s is over twice its bound", seed, run)
		}
		for _, r := range []*cert.Result{&run.Result, testcases.Must(makespan.Greedy(in))} {
			if _, err := cert.Verify(in, r.Certificate()); err != nil || opt.Less(r.Bound) || r.Value().Less(opt) {
				t.Errorf("seed %d: %s, optimum %s, certificate: %v", seed, r, opt, err)
			}
		}
	}
}

func BenchmarkLST(b *testing.B) {
	for _, family := range gen.Names() {
		for _, spec := range []gen.Spec{{Jobs: 1000, Machines: 50}, {Jobs: 10_000, Machines: 100}} {
			b.Run(fmt.Sprintf("%s/%dx%d", family, spec.Jobs, spec.Machines), func(b *testing.B) {
				in := testcases.Must(gen.ByName(family, spec))
				for b.Loop() {
					testcases.Must(makespan.LST(in))
				}
			})
		}
	}
}

func ExampleLST() {
	in, _ := schedkit.FromMatrix([][]int64{{2, 2, 2}, {2, 2, 2}})
	run, _ := makespan.LST(in)
	fmt.Println(run)
	// Output: lst: makespan 4, proved bound 3
}
