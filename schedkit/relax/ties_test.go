package relax_test

import (
	"math/rand/v2"
	"testing"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
	"github.com/schedlab/schedlab/schedkit/relax"
)

// Two identical machines and every time twice: half the total is the value of
// every LP, and the knapsacks one unit beyond it are subset sums that nobody can solve.
func TestConfigOnSubsetSums(t *testing.T) {
	random, half := rand.New(rand.NewPCG(1, 2)), int64(0)
	var times []int64
	for range 60 {
		time := 1 + random.Int64N(1e14)
		times, half = append(times, time, time), half+time
	}
	in := testcases.Must(schedkit.FromMatrix([][]int64{times, times}))
	for o, beyond := range map[schedkit.Objective]int64{schedkit.Makespan: half - 1, schedkit.MaxMin: half + 1} {
		r := testcases.Must(relax.Bound(in, o, relax.Config))
		if _, err := cert.Verify(in, r.Certificate()); err != nil || !r.Complete || !r.Bound.Equal(schedkit.Int(half)) {
			t.Errorf("%s: got %s, %v; want %d", o, r, err, half)
		}
		v := testcases.Must(relax.Feasible(in, o, relax.Config, schedkit.Int(beyond)))
		if err := cert.Refutes(in, o, schedkit.Int(beyond), v.Proof); err != nil || v.Feasible || v.Stopped {
			t.Errorf("%s: one unit beyond the value is not refuted: %v", o, err)
		}
	}
}
