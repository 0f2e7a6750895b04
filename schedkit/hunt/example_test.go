package hunt_test

import (
	"fmt"
	"log"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/hunt"
	"github.com/schedlab/schedlab/schedkit/relax"
	"github.com/schedlab/schedlab/schedkit/theorem"
)

func ExampleSearch_Gap() {
	search := hunt.Search{Class: hunt.Graph, Machines: 4, Jobs: 6, MaxTime: 2}
	found, err := search.Gap(schedkit.Makespan, relax.Config)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.LP.Bound, found.Optimum.Value(), found.Ratio, found.Largest)
	// Output: 2 3 3/2 true
}

func ExampleSearch_Refute() {
	claim := theorem.Claim{
		Name: "the LST-LP is exact on identical machines",
		Evaluate: func(in *schedkit.Instance, options ...schedkit.Option) (theorem.Check, error) {
			w, err := hunt.Measure(in, schedkit.Makespan, relax.LST, options...)
			if err != nil {
				return theorem.Check{}, err
			}
			return theorem.That("OPT is at most the LP", w.Optimum.Value(), "<=", w.LP.Bound), nil
		},
	}
	found, err := hunt.Search{Class: hunt.Identical, Machines: 3, Jobs: 5, MaxTime: 4}.Refute(claim)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Counterexample)
	fmt.Println(found.Check)
	// Output:
	// 3 jobs on 2 machines
	// OPT is at most the LP: FAILS
	//   ✗ 4 ≤ 3
}
