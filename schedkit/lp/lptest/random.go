package lptest

import (
	"math/rand/v2"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/lp"
)

// Random returns a seeded LP with up to size rows and twice as many variables,
// with all kinds of rows and bounds. Many are degenerate, and some are
// infeasible or unbounded.
func Random(seed uint64, size int) *lp.Model {
	rng := rand.New(rand.NewPCG(seed, 1))
	number := func() schedkit.Rat { return schedkit.Frac(rng.IntN(11)-5, 1+rng.IntN(4)/3*2) }
	m := lp.NewModel(lp.Sense(rng.IntN(2)))
	point := make([]schedkit.Rat, 1+rng.IntN(2*size))
	boxed := rng.IntN(2) == 0
	for k := range point {
		v := m.Var("")
		m.SetCost(v, number())
		point[k] = schedkit.Int(rng.IntN(2))
		switch kind := rng.IntN(10); {
		case kind == 0:
			m.Free(v)
		case kind == 1:
			m.SetBounds(v, lp.AtMost(point[k]))
		case kind == 2 || boxed:
			point[k] = number()
			m.SetBounds(v, lp.Between(point[k].Sub(schedkit.Int(rng.IntN(3))), point[k].Add(schedkit.Int(rng.IntN(3)))))
		}
	}
	feasible := rng.IntN(4) > 0
	for range rng.IntN(size + 1) {
		var terms []lp.Term
		var rhs schedkit.Rat
		for range rng.IntN(8) {
			t := lp.Var(rng.IntN(len(point))).Times(number())
			terms, rhs = append(terms, t), rhs.Add(t.Coef.Mul(point[t.Var]))
		}
		if !feasible && len(terms) > 0 {
			rhs = rhs.Add(number())
		}
		m.Row("", terms, lp.Relation(rng.IntN(3)), rhs)
	}
	return m
}
