package exact

import (
	"github.com/schedlab/schedlab/internal/branch"
	"github.com/schedlab/schedlab/internal/localsearch"
)

// prove refutes one target after another. A tree is far smaller at a hard target
// than at an easy one, so it starts at the bound. While trees hardly grow it
// takes longer strides, up to the last step before the best schedule.
func (w *worker) prove() {
	stride, last := 1.0/16, int64(0)
	for w.spend(0) {
		steps := int64(stride * float64((w.value-w.bound)/(w.sign*w.step)))
		target := w.bound + w.sign*w.step*steps
		if !w.better(target, w.value) {
			target = w.beyond(w.value)
		}
		_, work := w.tree(branch.Plan{Target: target}, 0)
		if work < 2*last+longestRound {
			stride = min(1, 2*stride)
		}
		last = work
	}
}

// moveWork is the work of one move that the local search tries.
const moveWork = 6

// improve runs the local search.
func (w *worker) improve() {
	s := localsearch.New(w.in, w.objective, w.weights, w.machines, w.seed)
	s.Offer(w.start)
	const moves = 1 << 12
	for w.spend(moves * moveWork) {
		if w.better(w.value, s.Value) {
			s.Offer(w.machines)
		}
		if s.Run(moves, w.bound); w.better(s.Value, w.value) {
			w.machines, w.value = s.Best, s.Value
		}
	}
}
