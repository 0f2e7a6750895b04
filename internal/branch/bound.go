package branch

import (
	"math"
	"slices"
)

// relaxation is the Lagrangian form of the configuration-LP at one node. Open
// job j pays z[j] to whichever machines take it, and machine i pays its own
// price for the time. The slack is what the knapsacks can earn, less what the
// jobs pay. A negative slack refutes the node, in whole numbers and so exactly.
// It is never below the slack of cert's inequality for the same z.
type relaxation struct {
	jobs     []int32 // the open ones
	position []int32 // per job: its place in jobs
	sacks    []sack
	weights  []int64 // z of the open jobs, as last evaluated
	takers   []int32 // per open job: the knapsacks that took it
	drift    []float64
	scale    []float64

	spare []*item
	cells []int64
}

const greatestWeight = 1 << 36

func (t *Tree) setUp() {
	t.jobs = t.jobs[:0]
	for j, left := range t.left {
		if left > 1 {
			t.position[j], t.jobs = int32(len(t.jobs)), append(t.jobs, int32(j))
		}
	}
	for i := range t.sacks {
		t.pack(&t.sacks[i], int32(i), t.position)
	}
	n := len(t.jobs)
	t.weights, t.takers, t.drift = slices.Grow(t.weights[:0], n)[:n], slices.Grow(t.takers[:0], n)[:n], slices.Grow(t.drift[:0], n)[:n]
	t.scale = slices.Grow(t.scale[:0], n)[:n]
	t.work += int64(len(t.left) + 4*len(t.pairs))
}

var (
	Pure     = 1
	Memory   = 0.7
	Step0    = 1.0
	Margin   = 0.3
	Precond  = 0.0
	Patience = 3
	Avg      = 0.1
)

// evaluate returns the slack for the weights. With losses it prepares for
// dropping pairs; otherwise it counts the takers of each job.
func (t *Tree) evaluate(losses bool) int64 {
	sign, slack := int64(1), int64(0)
	if t.covering {
		sign = -1
	}
	for _, z := range t.weights {
		slack -= sign * z
	}
	clear(t.takers)
	for i := range t.sacks {
		k := &t.sacks[i]
		// A knapsack that is not coarsened needs no price of time to be tight.
		priced := int64(1)
		if losses && Pure == 1 && int64(k.room) == max(0, min(t.target-t.placed[i], t.offered[i])) || Pure == 2 {
			priced = 0
		}
		for n := range k.items {
			it := &k.items[n]
			it.profit = sign * (t.weights[it.job] - priced*it.cost)
		}
		if slack += priced * k.worth; losses {
			slack += t.losses(k)
			continue
		}
		slack += t.best(k)
		for _, it := range k.items {
			if it.pair.share *= 1 - Avg; it.pair.taken {
				it.pair.share += Avg
				t.takers[it.job]++
			}
		}
	}
	return slack
}

// ascend lowers the slack by a deflected subgradient method, and leaves the best
// weights in place. It reports whether the knapsacks came to take each job once.
func (t *Tree) ascend(rounds int) (slack int64, agreed bool) {
	direction := 1.0
	if t.covering {
		direction = -1
	}
	z := make([]float64, len(t.jobs))
	mean := 0.0
	for n, j := range t.jobs {
		z[n] = t.z[j]
		mean += z[n] / float64(len(z))
	}
	for n := range z {
		t.scale[n] = math.Pow(z[n]/(mean+1)+0.1, Precond)
	}
	clear(t.drift)
	slack = math.MaxInt64
	step, stalled := Step0, 0
	for round := 0; round < rounds && !t.stopped; round++ {
		for n := range z {
			t.weights[n] = int64(z[n])
		}
		now := t.evaluate(false)
		t.spend(0)
		if stalled++; now < slack {
			slack, stalled = now, 0
			for n, j := range t.jobs {
				t.z[j] = z[n]
			}
		} else if stalled > Patience+rounds/20 {
			step, stalled = step*0.6, 0
		}
		if slack < 0 {
			break
		}
		var norm float64
		agreed = true
		for n, takers := range t.takers {
			// An extra taker does no harm to the makespan, nor a missing one to MaxMin.
			need := direction * float64(1-takers)
			agreed = agreed && need <= 0
			if t.drift[n] = Memory*t.drift[n] + need; z[n] > 0 || t.drift[n] > 0 {
				norm += t.drift[n] * t.drift[n] * t.scale[n]
			}
		}
		if agreed || norm == 0 {
			break
		}
		length := step * (float64(now) + Margin*float64(slack) + mean*1e-3 + 1) / norm
		for n := range z {
			z[n] = max(0, min(z[n]+length*t.drift[n]*t.scale[n], greatestWeight))
		}
	}
	for n, j := range t.jobs {
		t.weights[n] = int64(t.z[j])
	}
	return slack, agreed && slack >= 0
}

// hopeless returns the open pairs whose assumption would use up more than the slack.
func (t *Tree) hopeless(slack int64) (drops []int32) {
	for _, j := range t.jobs {
		var leaving int64
		for _, p := range t.of(j) {
			if p.alive {
				leaving = min(leaving+p.out, 4*impossible)
			}
		}
		for e := t.start[j]; e < t.start[j+1]; e++ {
			if p := &t.pairs[e]; p.alive && p.in+leaving-p.out > slack {
				drops = append(drops, e)
			}
		}
	}
	return drops
}
