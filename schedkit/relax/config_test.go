package relax_test

import (
	"fmt"
	"testing"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
	"github.com/schedlab/schedlab/schedkit/relax"
)

// confirmed fails unless the verdict is the expected one and carries its proof.
func confirmed(t *testing.T, name string, v *relax.Verdict, feasible bool) {
	t.Helper()
	switch {
	case v.Stopped || v.Feasible != feasible:
		t.Fatalf("%s, %s: %s", name, v.Objective, v)
	case feasible && v.Objective.Better(v.Target, v.Mixture.Value(v.Objective)):
		t.Fatalf("%s, %s: the mixture misses %s", name, v.Objective, v.Target)
	case !feasible:
		if err := cert.Refutes(v.Instance, v.Objective, v.Target, v.Proof); err != nil || v.Proof.LP != relax.Config {
			t.Fatalf("%s, %s: %v", name, v.Objective, err)
		}
	}
}

// agree checks the LP's value against enumeration and brute force, and returns whether it has a gap.
func agree(t *testing.T, name string, in *schedkit.Instance, o schedkit.Objective) bool {
	t.Helper()
	value, opt := proved(t, name, in, o, relax.Config).Bound, testcases.BruteForce(in, o)
	if o.Better(opt, value) {
		t.Fatalf("%s, %s: the bound %s is beyond the optimum %s", name, o, value, opt)
	}
	step := in.Unit().Div(schedkit.Int(3))
	if o == schedkit.Makespan {
		step = step.Neg()
	}
	for k, target := range []schedkit.Rat{value, value.Add(step)} {
		if target.Sign() >= 0 {
			confirmed(t, name, testcases.Must(relax.Enumerate(in, o, target)), k == 0)
			confirmed(t, name, testcases.Must(relax.Feasible(in, o, relax.Config, target)), k == 0)
		}
	}
	return !opt.Equal(value)
}

func TestConfigAgainstEnumerationAndBruteForce(t *testing.T) {
	for seed := range uint64(400) {
		for _, o := range testcases.Objectives {
			agree(t, fmt.Sprint("seed ", seed), testcases.Awkward(seed, 4, 8, 4), o)
		}
	}
}
