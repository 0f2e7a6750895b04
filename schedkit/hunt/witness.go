package hunt

import (
	"errors"
	"fmt"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
	"github.com/schedlab/schedlab/schedkit/exact"
	"github.com/schedlab/schedlab/schedkit/relax"
)

// The reasons for which Measure has no ratio to give.
var (
	ErrUnbounded = errors.New("the optimum and the LP's value differ and one is 0, so the gap is infinite")
	ErrStopped   = errors.New("the run was stopped before the gap was known")
)

// Witness is an instance with its gap, proved from all four sides.
type Witness struct {
	Instance *schedkit.Instance
	LP       *relax.Result // the LP's value is LP.Bound
	Optimum  *exact.Run    // and the optimum is Optimum.Value()

	// Ratio is OPT/LP for Makespan and LP/OPT for MaxMin, so it is at least 1.
	// If both are 0, the LP is exact and the ratio is 1.
	Ratio schedkit.Rat
}

// Measure returns the gap of the LP on one instance.
func Measure(in *schedkit.Instance, o schedkit.Objective, kind relax.LP, options ...schedkit.Option) (*Witness, error) {
	settings, stop := schedkit.Start(options...)
	defer stop()
	lp, err := relax.Bound(in, o, kind, settings.Inherit())
	if err != nil {
		return nil, err
	}
	best, err := exact.Solve(in, o, settings.Inherit())
	if err != nil {
		return nil, err
	}
	if !lp.Complete || !best.Optimal() {
		return nil, ErrStopped
	}
	w := &Witness{Instance: in, LP: lp, Optimum: best, Ratio: schedkit.Int(1)}
	switch low, high := lp.Bound.Min(best.Value()), lp.Bound.Max(best.Value()); {
	case low.Sign() > 0:
		w.Ratio = high.Div(low)
	case high.Sign() > 0:
		return nil, ErrUnbounded
	}
	return w, nil
}

// Certificate proves both the optimum and the LP's value.
func (w *Witness) Certificate() *cert.Certificate {
	c := w.Optimum.Certificate()
	claim, _ := w.LP.Claim() // complete, or there would be no witness
	claim.Proof = &w.LP.Proof
	c.Relaxations = []cert.Relaxation{claim}
	return c
}

// String gives both values and their ratio.
func (w *Witness) String() string {
	return fmt.Sprintf("%v: %s LP %v, OPT %v, gap %v", w.Instance, w.LP.LP, w.LP.Bound, w.Optimum.Value(), w.Ratio)
}
