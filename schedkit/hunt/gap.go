package hunt

import (
	"errors"
	"fmt"
	"math"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/relax"
)

// GapResult is the largest gap that a search found.
type GapResult struct {
	*Witness
	Largest bool // it is proved that no instance of the search has a larger gap
	End     End
	Steps   int64

	Records   []Record // each time that the gap grew
	Shrinking []Stage  // from the last find to the witness
	Minimal   bool     // no single step of shrinking keeps the gap
}

// Record is a gap that was larger than all before it.
type Record struct {
	Step  int64
	Ratio schedkit.Rat
}

// String gives the gap and says how the search ended.
func (r *GapResult) String() string {
	verdict := "a larger one may exist"
	if r.Largest {
		verdict = "the largest there is"
	}
	return fmt.Sprintf("%v; %s (%s, %d steps)", r.Witness, verdict, r.End, r.Steps)
}

// Gap searches for the instance on which the LP is farthest from the optimum.
// It ends by itself once it has seen the whole class, or has met the bound that
// rounding puts on the gap. Otherwise it runs until Steps, the time limit or the
// context ends it, and returns the best so far.
//
// Instances with an optimum of 0 are passed over. Only MaxMin has them; its
// capped and configuration LPs are then 0 too, and the plain LP's gap may be infinite.
func (s Search) Gap(o schedkit.Objective, kind relax.LP, options ...schedkit.Option) (*GapResult, error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	settings, stop := schedkit.Start(options...)
	defer stop()
	g := &gapHunter{hunter: newHunter(s, settings), objective: o, lp: kind, ceiling: s.ceiling(o, kind), best: &table{1, []job{{1}}}}
	g.walk = g.walker(o)

	// One job on one machine, outside the clock: there is always a result.
	in, err := g.best.instance()
	if err == nil {
		g.result.Witness, err = Measure(in, o, kind)
	}
	if err != nil {
		return nil, err
	}
	g.result.Shrinking, g.result.Minimal = []Stage{{"as found", in}}, true
	g.record()

	g.run(g.round, 500, func(t *table) { g.grade(t, math.Inf(1)) })
	if end := g.end; end == Exhausted || end == Ceiling {
		g.result.Largest, g.end = true, ""
		for g.patience = g.steps + patience; g.steps < g.patience && g.plantSmaller(); {
		}
		if g.running() {
			g.end = end
		}
	}
	g.report()
	if g.err != nil {
		return nil, g.err
	}
	g.result.End, g.result.Steps = g.end, g.steps
	return &g.result, nil
}

// ceiling bounds the gap from above, or is nil. With P the longest time, rounding
// by slots changes a load by less than min(P, T), which is worst at T = P. For
// the plain LP, a job's greatest share is at least 1 over its number of machines.
func (s Search) ceiling(o schedkit.Objective, kind relax.LP) *schedkit.Rat {
	bound := schedkit.Int(s.MaxTime)
	switch {
	case s.Machines == 1:
		bound = schedkit.Int(1)
	case kind == relax.Plain && o == schedkit.MaxMin:
		return nil
	case kind == relax.Plain:
		bound = schedkit.Int(s.Class.degree(s.Machines))
	case o == schedkit.Makespan:
		bound = schedkit.Int(2).Sub(schedkit.Frac(1, s.MaxTime))
	}
	return &bound
}

// patience is the number of steps that a finished search spends in vain on a smaller witness.
const patience = 30_000

type gapHunter struct {
	hunter
	objective schedkit.Objective
	lp        relax.LP
	ceiling   *schedkit.Rat
	walk      *walker
	best      *table
	patience  int64 // the step at which the last search for a smaller witness ends
	result    GapResult
}

func (g *gapHunter) report() {
	ratio := g.result.Ratio
	g.settings.Progress(schedkit.Progress{Stage: "hunting a gap", Done: g.steps, Total: g.Steps, Value: &ratio, Bound: g.ceiling})
}

func (g *gapHunter) record() {
	g.result.Records = append(g.result.Records, Record{g.steps, g.result.Ratio})
	if g.ceiling != nil && g.result.Ratio.Equal(*g.ceiling) {
		g.end = Ceiling
	}
	g.report()
}

// round is one run of a local search. A planted solution restricts each job to
// its pieces and has a whole target, which rules out identical machines and the plain LP.
func (g *gapHunter) round() {
	defer g.report()
	turn := g.random.IntN(40)
	if turn%10 == 9 && g.plantSmaller() {
		return
	}
	if turn > 0 && g.Class != Identical && (g.lp != relax.Plain || turn > 30) {
		g.plantBeyond()
	} else if g.random.IntN(3) == 0 {
		g.climb(g.best, 100, g.grade)
	} else {
		g.climb(g.fresh(), 100<<g.random.IntN(3), g.grade)
	}
}

func (g *gapHunter) plantBeyond() {
	aim := g.aim(g.objective, g.lp, g.result.Ratio)
	if aim.target == 0 {
		g.climb(g.fresh(), 100, g.grade)
	} else if t := g.plant(aim, g.step); t != nil {
		g.grade(t, math.Inf(1))
	}
}

// plantSmaller tries once for the best gap so far with fewer jobs, since shrinking
// cannot leave a local minimum. It reports whether that was worth trying.
func (g *gapHunter) plantSmaller() bool {
	target, whole := g.result.LP.Bound.Int64()
	opt, _ := g.result.Optimum.Value().Int64()
	if !g.running() || g.Class == Identical || !whole || target < 2 || len(g.best.jobs) <= 3 {
		return false
	}
	aim := goal{g.objective, g.lp, target, opt - 1}
	if g.objective == schedkit.MaxMin {
		aim.deny = opt + 1
	}
	limits := g.Search
	g.Machines, g.Jobs = g.best.m, len(g.best.jobs)-1
	t := g.plant(aim, g.step)
	if g.Search = limits; t != nil {
		g.confirm(t)
	}
	return true
}

// aim draws a goal that beats the ratio and that rounding does not rule out,
// or the zero goal. Small targets come first: their instances are simpler.
func (h *hunter) aim(o schedkit.Objective, kind relax.LP, ratio schedkit.Rat) goal {
	for range 50 {
		top := min(2*h.MaxTime, int64(math.Ceil(ratio.Float()))+h.logUniform(2, 40))
		target := h.logUniform(2, top)
		if h.random.IntN(8) == 0 {
			target = h.logUniform(2, 3*h.MaxTime)
		}
		reach := min(h.MaxTime, target) - 1
		deny, _ := ratio.Mul(schedkit.Int(target)).Floor().Int64()
		possible := deny < target+reach
		if o == schedkit.MaxMin {
			deny, _ = schedkit.Int(target).Div(ratio).Ceil().Int64()
			possible = deny > target-reach
		}
		if possible {
			return goal{o, kind, target, deny}
		}
	}
	return goal{}
}

// grade returns the table's gap, and keeps it if it is a record. Cheap filters
// spare the LP wherever the gap is 1, or is neither a record nor up to the bar.
func (g *gapHunter) grade(t *table, bar float64) float64 {
	opt, known := optimum(g.walk, t)
	switch {
	case !known && math.IsInf(bar, 1):
		g.confirm(t) // the enumeration may skip nothing
		return math.Inf(-1)
	case !known || opt == 0:
		return math.Inf(-1)
	case !g.mayExceed(t, opt, schedkit.Int(1)):
		return 1
	}
	least := g.result.Ratio
	if bar <= least.Float() {
		least = schedkit.Frac(int64(max(bar, 1)*1024)-1, 1024)
	}
	ratio, ok := g.ratio(t, opt, least)
	if !ok {
		return math.Inf(-1)
	}
	if g.result.Ratio.Less(ratio) {
		g.confirm(t)
	}
	return ratio.Float()
}

// ratio returns the gap of a table with a positive optimum. It may decline if that is at most least.
func (g *gapHunter) ratio(t *table, opt int64, least schedkit.Rat) (ratio schedkit.Rat, ok bool) {
	if !g.mayExceed(t, opt, least) {
		return ratio, false
	}
	var lp *relax.Result
	in, err := t.instance()
	if err == nil {
		lp, err = relax.Bound(in, g.objective, g.lp, g.inner())
	}
	if g.err = err; err != nil || !lp.Complete {
		return ratio, false
	}
	return lp.Bound.Max(schedkit.Int(opt)).Div(lp.Bound.Min(schedkit.Int(opt))), true
}

// mayExceed is false only if the gap of a table with this optimum is at most the ratio.
func (g *gapHunter) mayExceed(t *table, opt int64, ratio schedkit.Rat) bool {
	// The plain LP is tested on a grid, at the nearest point that is no harder than the exact one.
	den, edge := int64(1), schedkit.Rat{}
	if g.lp == relax.Plain {
		den = 720720
	}
	switch scaled := schedkit.Int(opt * den); {
	case g.objective == schedkit.MaxMin && den > 1:
		edge = scaled.Mul(ratio).Floor()
	case g.objective == schedkit.MaxMin:
		edge = scaled.Mul(ratio).Floor().Add(schedkit.Int(1))
	case den > 1:
		edge = scaled.Div(ratio).Ceil()
	default:
		edge = scaled.Div(ratio).Ceil().Sub(schedkit.Int(1))
	}
	num, ok := edge.Int64()
	return ok && num <= MaxJobs*MaxTime*den && t.mayReach(g.objective, g.lp, num, den)
}

// confirm keeps the table if it is a record, or a smaller witness of the last one.
// It shrinks first, because the exact solver must prove the optimum of what is left.
func (g *gapHunter) confirm(t *table) {
	// A ratio just below the one wanted lets ties through the filter.
	gap := func(t *table, wanted schedkit.Rat) (ratio schedkit.Rat) {
		if opt, known := optimum(g.walk, t); known && opt > 0 {
			ratio, _ = g.ratio(t, opt, wanted.Sub(schedkit.Frac(1, 1<<20)))
		} else if !known {
			if w := g.measure(t); w != nil {
				ratio = w.Ratio
			}
		}
		return ratio
	}
	before := g.result.Ratio
	best := gap(t, before)
	if best.Less(before) || best.Equal(before) && len(t.jobs) >= len(g.best.jobs) {
		return
	}
	t, stages, minimal := g.shrink(t.clone(), func(t *table, _ *schedkit.Instance) bool {
		ratio := gap(t, best)
		best = best.Max(ratio)
		return ratio.Equal(best)
	})
	w := g.measure(t)
	if w == nil {
		return
	}
	if !w.Ratio.Equal(best) {
		g.err = fmt.Errorf("internal error: the search took the gap for %v, but the solvers find %v", best, w)
		return
	}
	g.best, g.patience = t, g.steps+patience
	g.result.Witness, g.result.Shrinking, g.result.Minimal = w, stages, minimal
	if before.Less(best) {
		g.record()
	}
}

// measure returns nil if the table has no finite gap, or the search is over.
func (g *gapHunter) measure(t *table) (w *Witness) {
	in, err := t.instance()
	if err == nil {
		w, err = Measure(in, g.objective, g.lp, g.inner())
	}
	if err != nil && !errors.Is(err, ErrStopped) && !errors.Is(err, ErrUnbounded) {
		g.err = err
	}
	return w
}
