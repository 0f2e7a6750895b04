package gap_test

import (
	"fmt"
	"log"

	"github.com/schedlab/schedlab/schedkit/cert"
	"github.com/schedlab/schedlab/schedkit/gap"
)

func ExampleProve() {
	run, err := gap.Prove(gap.Spec{Family: gap.Tree, K: 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(run)
	fmt.Println(run.Cascade)
	// Output:
	// the two trees for k = 4 of height 3 (machines: 74, jobs: 169): LP 5/4, OPT 7/4, ratio 7/5
	// at T = 3/2 the forced jobs leave no machine for job "big" (pairs ruled out: 42, rounds: 3)
}

func ExampleProveByLevel() {
	run, err := gap.ProveByLevel(100, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(cert.Verify(nil, run.Certificate()))
	// Output:
	// The instance is the two trees for k = 100 of height 390, checked level by level.
	// Every schedule has a makespan of at least 1.99.
	// The value of the config LP is 1.01.
	// The schedule has the value 1.99, so it is optimal. <nil>
}

func ExampleMeasure() {
	in, err := gap.Spec{Family: gap.General, K: 3}.Instance()
	if err == nil {
		in, err = in.WithoutJob("j1.1")
	}
	if err != nil {
		log.Fatal(err)
	}
	m, err := gap.Measure(in)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.LP.Bound, m.Best.Value())
	fmt.Println(m.Cascade)
	// Output:
	// 1 4/3
	// at T = 1 the forced jobs leave no machine for job "big" (pairs ruled out: 3, rounds: 1)
}
