package hunt

import (
	"math"
	"slices"
)

// score grades a table; more is better. It may return −∞ for any that is below the bar.
type score func(t *table, bar float64) float64

// climb anneals on the instance itself, from the given table.
func (h *hunter) climb(t *table, moves int, grade score) {
	// Scores are ratios near 1, so this is a loss of a few per cent at most.
	heat := 0.05 * math.Pow(0.1, 2*h.random.Float64())
	current := math.Inf(-1)
	for k := 0; k < moves && h.step(); k++ {
		next := t.clone()
		for changes := min(k, 1+h.random.IntN(3)/2); changes > 0; changes-- {
			h.mutate(next)
		}
		bar := current - heat*h.random.ExpFloat64()
		if value := grade(next, bar); value >= bar {
			t, current = next, value
		}
	}
}

// fresh draws a table with few distinct times, on a scale of its own: ties are
// what makes an instance hard, and large times would hide them.
func (h *hunter) fresh() *table {
	m, n := h.size()
	n = min(n, m+1+h.random.IntN(n))
	scale := h.logUniform(2, 2*h.MaxTime)
	palette := make([]int32, 1+h.random.IntN(4))
	for k := range palette {
		palette[k] = int32(min(1+h.random.Int64N(scale), h.MaxTime))
	}
	t := &table{m, make([]job, n)}
	for j := range t.jobs {
		t.jobs[j] = h.drawJob(m, func() int32 { return palette[h.random.IntN(len(palette))] })
	}
	return t
}

func (h *hunter) logUniform(from, to int64) int64 {
	return int64(float64(from) * math.Pow(float64(to+1)/float64(from), h.random.Float64()))
}

func (h *hunter) drawJob(m int, time func() int32) (p job) {
	degree := min(h.upTo(h.Class.degree(m)+1)-h.random.IntN(2), h.Class.degree(m))
	if h.Class == Identical {
		degree = m
	}
	for _, i := range h.random.Perm(m)[:degree] {
		p[i] = time()
	}
	if h.Class.oneTime() {
		p.setAll(time())
	}
	return p
}

// mutate makes one random change that stays in the class.
func (h *hunter) mutate(t *table) {
	j, i := h.random.IntN(len(t.jobs)), h.random.IntN(t.m)
	p, other := &t.jobs[j], t.jobs[h.random.IntN(len(t.jobs))]
	old := p[i]
	if old == 0 {
		old = p.longest()
	}
	time := func() int32 {
		jump := int32(h.logUniform(1, int64(old)))
		return min(max([]int32{old - 1, old + 1, old - jump, old + jump, other.longest(), 1}[h.random.IntN(6)], 1), int32(h.MaxTime))
	}
	switch kind := h.random.IntN(12); {
	case kind == 0 && len(t.jobs) > 1:
		t.jobs = slices.Delete(t.jobs, j, j+1)
	case kind == 1 && len(t.jobs) < h.Jobs:
		t.jobs = slices.Insert(t.jobs, j, other)
	case kind == 2 && len(t.jobs) < h.Jobs:
		t.jobs = append(t.jobs, h.drawJob(t.m, time))
	case kind <= 3:
		*p = h.drawJob(t.m, time)
	case kind == 4:
		t.replace(old, time())
	case kind == 5 && t.m < h.Machines && h.Class == Identical:
		for k := range t.jobs {
			t.jobs[k][t.m] = t.jobs[k][0]
		}
		if t.m++; len(t.jobs) < h.Jobs {
			t.jobs = append(t.jobs, *p)
		}
	case kind <= 8 && h.Class != Identical:
		switch to := h.random.IntN(t.m); {
		case p[i] == 0 && p.degree() < h.Class.degree(t.m):
			p[i] = old
		case to == i && p.degree() > 1:
			p[i] = 0
		default:
			p[i], p[to] = p[to], p[i]
		}
	case h.Class.oneTime() || p[i] == 0:
		p.setAll(time())
	default:
		p[i] = time()
	}
}
