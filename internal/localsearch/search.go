// Package localsearch improves schedules by ejection chains.
//
// It aims at a target one step better than the best schedule so far, and lowers
//
//	Σ_j (reduced cost of job j's pair)  +  Σ_i penalty[i] · (what machine i misses the target by).
//
// The reduced costs come from the LP's machine weights, and keep the schedule
// from wasting time. At a local optimum the penalties of the machines that miss
// rise and the others fall, so the search never rests. The scheme follows
// Yagiura, Ibaraki and Glover's for the generalised assignment problem.
package localsearch

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/schedlab/schedlab/internal/assign"
	"github.com/schedlab/schedlab/schedkit"
)

// Search is a local search that can be paused. It is deterministic.
type Search struct {
	in     *schedkit.Instance
	sign   int64     // +1 for makespan, −1 for MaxMin
	w      []float64 // the LP's weights, with mean 1
	step   int64     // every load is a multiple of this
	random *rand.Rand

	Best  []int // the machine of each job
	Value int64 // of Best, in ticks

	target  int64
	aim     int64 // if harder than the next step, the target
	built   int64 // the target for which the options were chosen
	excess  []int64
	penalty []float64
	missing int // machines with a positive excess
	graph
	chain
	dirty  []int // machines from which a chain may start
	queued []bool
	rounds int
	work   int64
}

// New returns a search from the given machines of the jobs. Any weights that are not negative will do.
func New(in *schedkit.Instance, o schedkit.Objective, weights []float64, start []int, seed uint64) *Search {
	m := in.Machines()
	s := &Search{
		in: in, sign: 1, w: slices.Clone(weights), step: in.FloorTicks(in.GCD()), random: rand.New(rand.NewPCG(seed, 1)),
		excess: make([]int64, m), penalty: make([]float64, m), queued: make([]bool, m),
	}
	if o == schedkit.MaxMin {
		s.sign = -1
	}
	var sum float64
	for _, w := range s.w {
		sum += w
	}
	for i := range s.w {
		if s.w[i] *= float64(m) / sum; !(sum > 0) {
			s.w[i] = 1
		}
		s.penalty[i] = s.basePenalty(i)
	}
	s.Restart(start)
	return s
}

// Improve returns a schedule at least as good as start. It stops at the bound,
// in ticks, or after trying about that many moves.
func Improve(ctx context.Context, start *schedkit.Schedule, o schedkit.Objective, bound int64, effort int) *schedkit.Schedule {
	in := start.Instance()
	if in.FloorTicks(start.Value(o)) == bound {
		return start
	}
	solver := assign.New(in, o)
	solver.Solve(ctx, max(bound, in.FloorTicks(start.Value(o))))
	s := New(in, o, solver.Weights(), Machines(start), 0)
	s.Offer(Heaviest(solver.Rounded()))
	const slice = 1 << 16
	for ; effort > 0 && s.Value != bound && ctx.Err() == nil; effort -= slice {
		s.Run(int64(min(effort, slice)), bound)
	}
	best, _ := schedkit.NewSchedule(in, s.Best) // every machine is one of the job's choices
	return best
}

// Machines returns the machine of each job.
func Machines(s *schedkit.Schedule) []int {
	machines := make([]int, s.Instance().Jobs())
	for j := range machines {
		machines[j] = s.Machine(j)
	}
	return machines
}

// Heaviest returns the machine on which each job has its greatest share.
func Heaviest(x *schedkit.Fractional) []int {
	machines := make([]int, x.Instance().Jobs())
	for j := range machines {
		machines[j] = slices.MaxFunc(x.Of(j), func(a, b schedkit.Share) int { return a.X.Cmp(b.X) }).Machine
	}
	return machines
}

// Restart forgets the best schedule, and goes on from the given one.
func (s *Search) Restart(machines []int) {
	s.Best = nil
	s.Offer(machines)
}

// Offer goes on from the given schedule, and keeps it if it is the best.
func (s *Search) Offer(machines []int) {
	loads := make([]int64, len(s.w))
	for j, i := range machines {
		ticks, _ := s.in.Ticks(i, j)
		loads[i] += s.sign * ticks
	}
	if value := s.sign * slices.Max(loads); s.Best == nil || s.sign*value < s.sign*s.Value {
		s.Best, s.Value = slices.Clone(machines), value
	}
	s.target = s.Value - s.sign*s.step
	for i := range loads {
		s.excess[i] = loads[i] - s.sign*s.target
	}
	s.build(slices.Clone(machines))
	s.wakeAll()
}

// Run searches until it has tried about that many moves, or has met the bound.
func (s *Search) Run(moves, bound int64) {
	for s.work -= moves; s.work < 0 && s.Value != bound; {
		if len(s.dirty) == 0 {
			s.reweigh()
		}
		at := s.random.IntN(len(s.dirty))
		i := s.dirty[at]
		if s.improveFrom(i) {
			if s.missing == 0 {
				s.record()
			}
			continue
		}
		s.dirty[at], s.queued[i] = s.dirty[len(s.dirty)-1], false
		s.dirty = s.dirty[:len(s.dirty)-1]
	}
}

// record keeps the current schedule, which meets the target, and asks for more.
func (s *Search) record() {
	spare := slices.Max(s.excess)
	s.Value = s.target + s.sign*spare
	s.target = s.Value - s.sign*s.step
	for i := range s.excess {
		s.excess[i] += s.step - spare
	}
	s.Best = slices.Clone(s.machine)
	s.work += int64(len(s.machine)/8 + len(s.excess))
	if s.slack(s.target) < s.slack(s.built)/2 {
		s.build(s.machine)
	}
	s.wakeAll()
}

func (s *Search) wakeAll() {
	s.missing = 0
	for i, excess := range s.excess {
		if excess > 0 {
			s.missing++
			s.wake(i)
		}
	}
}

func (s *Search) wake(i int) {
	if !s.queued[i] {
		s.queued[i], s.dirty = true, append(s.dirty, i)
	}
}

// basePenalty is positive even on a machine that the LP has no use for.
func (s *Search) basePenalty(i int) float64 { return s.w[i] + 0.05 }

var (
	Rise   = 0.3
	Low    = 0.1
	High   = 3.0
	Period = 2000
	Wakes  = 2
)

// reweigh leaves a local optimum. The mean level of the penalties sweeps from
// low, where the reduced costs rule, to high, where only the target does.
func (s *Search) reweigh() {
	s.rounds++
	var logs float64
	for i, excess := range s.excess {
		if excess > 0 {
			s.penalty[i] *= 1 + Rise*(0.5+s.random.Float64())
			s.wake(i)
		}
		logs += math.Log(s.penalty[i] / s.basePenalty(i))
	}
	level := Low * math.Pow(High/Low, float64(s.rounds%Period)/float64(Period))
	scale := level / math.Exp(logs/float64(len(s.w)))
	for i := range s.penalty {
		s.penalty[i] = max(min(s.penalty[i]*scale, 30*level*s.basePenalty(i)), level*s.basePenalty(i)/30)
	}
	for range Wakes {
		s.wake(s.random.IntN(len(s.w)))
	}
	s.work += 4 * int64(len(s.w))
}
