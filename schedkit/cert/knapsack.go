package cert

import (
	"cmp"
	"errors"
	"math/bits"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// ErrTooHard is returned when a knapsack of a proof needs too much memory to check.
var ErrTooHard = errors.New("a knapsack in the proof is too hard to check")

const (
	unreachable = 2 * MaxJobWeight // more than any jobs weigh
	maxStates   = 1 << 25
)

type item struct{ time, weight int64 }

// carried returns the greatest weight that fits in the room or, for MaxMin, the
// least weight that fills it. If one item may be cut, that is found at once, and
// can only favour the machine. It changes the items.
func (k checker) carried(items []item, room int64, cut bool) (int64, error) {
	if k.objective == schedkit.Makespan {
		return k.knapsack(items, room, cut)
	}
	// The lightest cover leaves out the heaviest set that can be spared.
	var all item
	for n, it := range items {
		if cut {
			items[n].time = min(it.time, room) // a longer job covers no more
		}
		all = item{all.time + items[n].time, all.weight + it.weight}
	}
	if all.time < room {
		return unreachable, nil
	}
	spared, err := k.knapsack(items, all.time-room, cut)
	return all.weight - spared, err
}

// compareProducts compares a·b with c·d, for numbers that are not negative.
func compareProducts(a, b, c, d int64) int {
	hi1, lo1 := bits.Mul64(uint64(a), uint64(b))
	hi2, lo2 := bits.Mul64(uint64(c), uint64(d))
	return cmp.Or(cmp.Compare(hi1, hi2), cmp.Compare(lo1, lo2))
}

// knapsack returns the greatest weight of items whose times fit in the room.
// It starts from the densest items that fit, and decides the others outwards
// from there: add the next one or not, remove the previous one or not. It keeps
// the sets that no other beats in both time and weight, and that could still
// beat the best so far if time were traded at the density of the next item.
func (k checker) knapsack(items []item, room int64, cut bool) (int64, error) {
	items = slices.DeleteFunc(items, func(it item) bool { return it.weight == 0 || it.time > room })
	slices.SortFunc(items, func(a, b item) int { return compareProducts(b.weight, a.time, a.weight, b.time) })
	var start item
	next := 0
	for ; next < len(items) && start.time+items[next].time <= room; next++ {
		start = item{start.time + items[next].time, start.weight + items[next].weight}
	}
	if cut && next < len(items) {
		hi, lo := bits.Mul64(uint64(room-start.time), uint64(items[next].weight))
		part, _ := bits.Div64(hi, lo, uint64(items[next].time))
		return start.weight + int64(part), nil
	}
	best, previous := start.weight, next-1
	hopeless := func(s item) bool {
		if s.time <= room {
			return next == len(items) || compareProducts(room-s.time, items[next].weight, best+1-s.weight, items[next].time) < 0
		}
		return previous < 0 || s.weight <= best || compareProducts(s.time-room, items[previous].weight, s.weight-best-1, items[previous].time) > 0
	}
	sets, spare := []item{start}, []item(nil)
	for turn := 0; len(sets) > 0 && (next < len(items) || previous >= 0); turn++ {
		if err := k.ctx.Err(); err != nil {
			return 0, err
		}
		if len(sets) > maxStates {
			return 0, ErrTooHard
		}
		var change item
		if previous < 0 || next < len(items) && turn%2 == 0 {
			change, next = items[next], next+1
		} else {
			change, previous = item{-items[previous].time, -items[previous].weight}, previous-1
		}
		sets, spare = merge(spare[:0], sets, change), sets
		for _, s := range sets {
			if s.time <= room {
				best = max(best, s.weight)
			}
		}
		sets = slices.DeleteFunc(sets, hopeless)
	}
	return best, nil
}

// merge appends the sets with and without the change, in order of time,
// keeping only those that weigh more than all before them.
func merge(out, sets []item, change item) []item {
	for a, b := 0, 0; a < len(sets) || b < len(sets); {
		var s item
		if b == len(sets) || a < len(sets) && sets[a].time <= sets[b].time+change.time {
			s, a = sets[a], a+1
		} else {
			s, b = item{sets[b].time + change.time, sets[b].weight + change.weight}, b+1
		}
		if len(out) == 0 || s.weight > out[len(out)-1].weight {
			out = append(out, s)
		}
	}
	return out
}
