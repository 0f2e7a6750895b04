package branch

import (
	"math"
	"math/bits"
)

var MaxCells = int64(1024)

const impossible = math.MaxInt64 / 1024 // a loss that no slack pays for

// item is an open pair in its machine's knapsack.
type item struct {
	pair   *pair
	job    int32 // the position among the open jobs
	size   int32 // in cells
	cost   int64
	profit int64
}

// sack is a machine's choice of open jobs. For makespan their sizes must fit in
// the room, and for MaxMin they must fill it. Long times are coarsened in the
// direction that allows more, so the best profit is never too small.
type sack struct {
	items []item
	room  int32 // in cells
	worth int64 // the price of the room, negated for MaxMin
}

// pack sets up machine i's knapsack. position maps jobs to their place among the open ones.
func (t *Tree) pack(k *sack, i int32, position []int32) {
	room := max(0, min(t.target-t.placed[i], t.offered[i]))
	shift := max(0, bits.Len64(uint64(room))-bits.Len64(uint64(MaxCells-1)))
	cells := func(ticks int64) int32 { return int32(ticks >> shift) }
	k.items, k.worth = k.items[:0], t.price(i, room, true)
	most := k.worth
	if t.covering {
		cells = func(ticks int64) int32 { return int32((min(ticks, room) + 1<<shift - 1) >> shift) }
		k.worth = -t.price(i, room, false)
	}
	k.room = cells(room)
	for _, e := range t.byMachine[i] {
		if p := &t.pairs[e]; t.open(p) {
			k.items = append(k.items, item{pair: p, job: position[p.job], size: cells(p.ticks), cost: min(p.cost, most)})
		}
	}
}

// extend fills next with the best profits, by room, once the item may be used too.
func (t *Tree) extend(next, last []int64, size int32, profit int64) {
	small := min(int(size), len(last))
	if t.covering {
		for c := range small {
			next[c] = max(last[c], last[0]+profit)
		}
	} else {
		copy(next, last[:small])
	}
	without := last[small:]
	with, next := last[:len(without)], next[small:][:len(without)]
	for c, old := range without {
		next[c] = max(old, with[c]+profit)
	}
}

// table returns scratch space for rows of best profits, the first of them for no items.
func (t *Tree) table(rows, width int) []int64 {
	if len(t.cells) < rows*width {
		t.cells = make([]int64, 2*rows*width)
	}
	t.empty(t.cells[:width])
	t.work += int64(rows * (width + 8))
	return t.cells
}

func (t *Tree) empty(row []int64) {
	clear(row)
	for c := 1; t.covering && c < len(row); c++ {
		row[c] = -impossible
	}
}

// best solves the knapsack, marks the pairs that it takes, and returns its profit.
// It starts from the items with a profit, and pays the least to mend that set:
// by removing some for makespan, by adding others for MaxMin. Both are covers of
// a shortfall, which is usually far smaller than the room.
func (t *Tree) best(k *sack) (profit int64) {
	shortfall, spare := -int(k.room), t.spare[:0]
	for n := range k.items {
		it := &k.items[n]
		if it.pair.taken = it.profit > 0; it.pair.taken {
			profit, shortfall = profit+it.profit, shortfall+int(it.size)
		}
		if it.pair.taken != t.covering && it.size > 0 {
			spare = append(spare, it)
		}
	}
	t.spare, t.work = spare, t.work+int64(4*len(k.items))
	if t.covering {
		shortfall = -shortfall
	}
	if shortfall <= 0 {
		return profit
	}
	if shortfall > int(k.room) {
		return t.bestPacking(k, spare)
	}
	width := shortfall + 1
	cost := t.table(len(spare)+1, width)
	for c := 1; c < width; c++ {
		cost[c] = impossible
	}
	for n, it := range spare {
		last, next, loss := cost[n*width:][:width], cost[(n+1)*width:][:width], max(it.profit, -it.profit)
		small := min(int(it.size), width)
		for c := range small {
			next[c] = min(last[c], loss)
		}
		without := last[small:]
		with, next := last[:len(without)], next[small:][:len(without)]
		for c, old := range without {
			next[c] = min(old, with[c]+loss)
		}
	}
	for n, c := len(spare), shortfall; n > 0 && c > 0; n-- {
		if cost[n*width+c] != cost[(n-1)*width+c] {
			it := spare[n-1]
			it.pair.taken, c = !it.pair.taken, c-int(it.size)
		}
	}
	return profit - cost[len(spare)*width+shortfall]
}

// bestPacking is best for a makespan knapsack that is overfilled more than twice.
func (t *Tree) bestPacking(k *sack, items []*item) (profit int64) {
	for _, it := range k.items {
		if it.size == 0 {
			profit += max(it.profit, 0)
		}
	}
	width := int(k.room) + 1
	table := t.table(len(items)+1, width)
	for n, it := range items {
		t.extend(table[(n+1)*width:][:width], table[n*width:][:width], it.size, it.profit)
	}
	for n, c := len(items), int(k.room); n > 0; n-- {
		it := items[n-1]
		if it.pair.taken = table[n*width+c] != table[(n-1)*width+c]; it.pair.taken {
			c -= int(it.size)
		}
	}
	return profit + table[len(items)*width+int(k.room)]
}

// losses returns the best profit, and tells each pair what taking or leaving it would lose.
func (t *Tree) losses(k *sack) int64 {
	n, width := len(k.items), int(k.room)+1
	table := t.table(n+3, width)
	row := func(r int) []int64 { return table[r*width:][:width] }
	for r, it := range k.items {
		t.extend(row(r+1), row(r), it.size, it.profit)
	}
	best, after, spare := row(n)[k.room], row(n+1), row(n+2)
	t.empty(after)
	join := func(before []int64, room int32) int64 {
		value, after := int64(-impossible), after[:room+1]
		for c, v := range before[:room+1] {
			value = max(value, v+after[int(room)-c])
		}
		return value
	}
	for r := n - 1; r >= 0; r-- {
		it := k.items[r]
		it.pair.in = min(best-it.profit-join(row(r), max(0, k.room-it.size)), impossible)
		if it.pair.out = 0; it.pair.in == 0 {
			it.pair.out = min(best-join(row(r), k.room), impossible)
		}
		t.extend(spare, after, it.size, it.profit)
		after, spare = spare, after
	}
	t.work += int64(3 * n * width)
	return best
}
