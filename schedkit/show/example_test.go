package show_test

import (
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/show"
	"github.com/schedlab/schedlab/schedkit/theorem"
)

func ExampleTable() {
	show.Table([]string{"feasible", "T"}, []any{false, 9}, []any{true, schedkit.Frac(19, 2)})
	// Output:
	// feasible     T
	// no           9
	// yes       19/2
}

func ExampleInstance() {
	show.Instance(show.Must(schedkit.FromMatrix([][]int64{{2, 30}, {schedkit.Forbidden, 4}})))
	// Output:
	// machine  J0  J1
	// M0        2  30
	// M1        ∞   4
}

func ExampleCheck() {
	show.Check(theorem.That("within twice the bound", schedkit.Int(14), "<=", schedkit.Int(24)))
	// Output:
	// ✓ within twice the bound
	//   14 ≤ 24
}

func ExampleExercise() {
	double := func(int) int { panic(show.ErrNotYet) }
	check := func() { show.Require(double(3) == 6, "double(3) is %d.", double(3)) }
	show.Exercise("Doubling", "Add n to itself.", check)
	double = func(n int) int { return n * n }
	show.Exercise("Doubling", "Add n to itself.", check)
	double = func(n int) int { return n + n }
	show.Exercise("Doubling", "Add n to itself.", check)
	// Output:
	// ○ Doubling: not yet
	//   Hint: Add n to itself.
	// ✗ Doubling: not quite
	//   double(3) is 9.
	// ✓ Doubling: solved
}
