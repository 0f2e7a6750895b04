package simplex

import "slices"

// ranking finds the highest of many scores of which few change at a time. It
// remembers the leader of each group of 64.
type ranking struct {
	score  []float64
	top    []float64 // by group: no score in it is higher
	leader []int32   // by group: who has that score, or −1 if it must be looked for
}

func (r *ranking) reset(n int) {
	groups := (n + 63) / 64
	r.score = append(r.score[:0], make([]float64, 64*groups)...)
	r.top = append(r.top[:0], make([]float64, groups)...)
	r.leader = slices.Grow(r.leader[:0], groups)[:groups]
}

func (r *ranking) set(k int32, score float64) {
	r.score[k] = score
	if g := k >> 6; score > r.top[g] {
		r.top[g], r.leader[g] = score, k
	} else if r.leader[g] == k {
		r.leader[g] = -1
	}
}

// best returns the index of the highest positive score, or −1.
func (r *ranking) best() int32 {
	best, highest := int32(-1), 0.0
	for g, top := range r.top {
		if top <= highest {
			continue
		}
		if r.leader[g] < 0 {
			top = 0
			for k, score := range r.score[g<<6 : (g+1)<<6] {
				if score > top {
					top, r.leader[g] = score, int32(g<<6+k)
				}
			}
			r.top[g] = top
		}
		if top > highest {
			best, highest = r.leader[g], top
		}
	}
	return best
}
