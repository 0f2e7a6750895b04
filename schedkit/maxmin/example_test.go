package maxmin_test

import (
	"fmt"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/maxmin"
)

func ExampleBalancing() {
	in, _ := schedkit.New([]string{"Ann", "Ben"},
		schedkit.Job("clock", schedkit.Times{"Ann": 5, "Ben": 3}),
		schedkit.Job("desk", schedkit.Times{"Ann": 6, "Ben": 1}))
	run, _ := maxmin.Balancing(in)
	fmt.Println(run)
	fmt.Println(run.Schedule)
	// Output:
	// balancing: maxmin 3, proved bound 3, optimal
	// Ann (load 6): desk
	// Ben (load 3): clock
}

func ExampleFlaw() {
	in, _ := schedkit.FromMatrix([][]int64{{5, 6}, {3, 1}})
	printed, _ := maxmin.EarlyStop.BalancingAt(in, schedkit.Int(3))
	corrected, _ := maxmin.BalancingAt(in, schedkit.Int(3))
	fmt.Println(printed)
	fmt.Println(corrected)
	// Output:
	// T = 3 is accepted: the least load is 1
	// T = 3 is accepted: the least load is 3
}

func ExampleHalf() {
	in, _ := schedkit.FromMatrix([][]int64{{2, 2, 2}, {2, 2, 2}})
	run, _ := maxmin.Half(in)
	fmt.Println(run.Target, run.Schedule.Loads())
	// Output: 3 [3 3]
}

func ExampleSparsify() {
	in, _ := schedkit.FromMatrix([][]int64{{6, 4, 2}, {6, 4, 2}})
	halves, _ := schedkit.NewHalfSchedule(in, []int{0, 0, 0}, []int{1, 1, 1})
	r, _ := maxmin.Sparsify(halves)
	fmt.Println(r.After)
	// Output:
	// M0 (load 7): ½ J0, J1
	// M1 (load 5): ½ J0, J2
}

func ExampleFewBig() {
	in, _ := schedkit.FromJobs(2, []map[int]int64{{0: 9, 1: 1}, {1: 2}, {1: 2}, {1: 2}})
	run, _ := maxmin.FewBig(in, schedkit.WithMaxBig(1))
	fmt.Println(run)
	fmt.Println("big machines:", run.Guess.Big, "conditional:", run.Conditional)
	// Output:
	// few-big: maxmin 6, proved bound 6, optimal
	// big machines: [0] conditional: false
}
